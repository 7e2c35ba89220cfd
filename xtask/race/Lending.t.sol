// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {LendingHandler} from "./Lending.sol";
import {Driver, InvariantTest} from "./Base.sol";

/// @notice The actions of `lending.toml`.
contract LendingDriver is Driver {
    LendingHandler private immutable HANDLER;

    constructor(LendingHandler handler) {
        HANDLER = handler;
    }

    function borrow(uint256 x) external {
        HANDLER.borrow(upTo(x, HANDLER.headroom()));
    }

    function donate(uint256 x) external {
        HANDLER.donate(upTo(x, HANDLER.collateralWallet()));
    }

    function mint(uint256 x) external {
        HANDLER.mint(upTo(x, HANDLER.collateralWallet()));
    }

    function redeem(uint256 x) external {
        HANDLER.redeem(upTo(x, HANDLER.shares()));
    }

    function redeemUnderlying(uint256 x) external {
        HANDLER.redeemUnderlying(upTo(x, HANDLER.pooled()));
    }

    function repay(uint256 x) external {
        HANDLER.repay(upTo(x, HANDLER.debt()));
    }
}

/// @notice The property of `lending.toml`.
contract LendingTest is InvariantTest {
    LendingHandler private handler;
    uint256 private start;

    function setUp() external {
        handler = new LendingHandler(false);
        handler.setUp();
        start = handler.collateralWallet() + handler.cashWallet();
        target = address(new LendingDriver(handler));
    }

    /// forge-config: default.invariant.depth = 12
    function invariant_noGain() external view {
        require(handler.collateralWallet() + handler.cashWallet() < start + 1e18, "violated");
    }
}
