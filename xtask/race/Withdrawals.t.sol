// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {WithdrawalsHandler} from "./Withdrawals.sol";
import {Driver, InvariantTest} from "./Base.sol";

/// @notice The actions of `withdrawals.toml`.
contract WithdrawalsDriver is Driver {
    WithdrawalsHandler private immutable HANDLER;

    constructor(WithdrawalsHandler handler) {
        HANDLER = handler;
    }

    function deposit(uint256 x) external {
        HANDLER.deposit(upTo(x, HANDLER.wallet()));
    }

    function withdraw(uint256 x) external {
        HANDLER.withdraw(upTo(x, HANDLER.shares()));
    }
}

/// @notice The property of `withdrawals.toml`.
contract WithdrawalsTest is InvariantTest {
    WithdrawalsHandler private handler;
    uint256 private others;
    uint256 private start;

    function setUp() external {
        handler = new WithdrawalsHandler(false);
        handler.setUp();
        others = handler.supply() - handler.shares();
        start = othersActive();
        target = address(new WithdrawalsDriver(handler));
    }

    /// forge-config: default.invariant.depth = 64
    function invariant_activeBalanceStays() external view {
        require(othersActive() + 24e18 > start, "violated");
    }

    /// @dev The other provider's part of the active balance, with 18 more decimals.
    function othersActive() private view returns (uint256) {
        return others * handler.active() * 1e18 / handler.supply();
    }
}
