// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {ShareHandler} from "./ShareVault.sol";
import {Driver, InvariantTest} from "./Base.sol";

/// @notice The actions of `shares.toml`.
contract SharesDriver is Driver {
    ShareHandler private immutable HANDLER;

    constructor(ShareHandler handler) {
        HANDLER = handler;
    }

    function deposit(uint256 x) external {
        HANDLER.deposit(upTo(x, HANDLER.wallet()));
    }

    function donate(uint256 x) external {
        HANDLER.donate(upTo(x, HANDLER.wallet()));
    }

    function redeem(uint256 x) external {
        HANDLER.redeem(upTo(x, HANDLER.shares()));
    }

    function victimDeposits() external {
        HANDLER.victimDeposits();
    }
}

/// @notice The property of `shares.toml`.
contract SharesTest is InvariantTest {
    ShareHandler private handler;
    uint256 private start;

    function setUp() external {
        handler = new ShareHandler(0);
        start = handler.wallet();
        target = address(new SharesDriver(handler));
    }

    /// forge-config: default.invariant.depth = 12
    function invariant_noGain() external view {
        require(handler.wallet() < start + 1e18, "violated");
    }
}
