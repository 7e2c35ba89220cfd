// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {Vm} from "./Handler.sol";
import {InterestHandler} from "./Interest.sol";
import {Driver, InvariantTest} from "./Base.sol";

/// @notice The actions of `interest.toml`.
contract InterestDriver is Driver {
    InterestHandler private immutable HANDLER;
    Vm private constant VM = Vm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);
    uint256 private clock = block.timestamp;

    constructor(InterestHandler handler) {
        HANDLER = handler;
    }

    modifier waits(uint256 wait) {
        clock += upTo(wait, 365 days);
        VM.warp(clock);
        _;
    }

    function accrue(uint256 wait) external waits(wait) {
        HANDLER.accrue();
    }

    function borrow(uint256 x, uint256 wait) external waits(wait) {
        HANDLER.borrow(upTo(x, HANDLER.available()));
    }

    function repay(uint256 x, uint256 wait) external waits(wait) {
        HANDLER.repay(upTo(x, HANDLER.debt()));
    }
}

/// @notice The property of `interest.toml`.
contract InterestTest is InvariantTest {
    InterestHandler private handler;

    function setUp() external {
        handler = new InterestHandler(false);
        handler.setUp();
        target = address(new InterestDriver(handler));
    }

    /// forge-config: default.invariant.depth = 32
    function invariant_interestIsCharged() external view {
        require((handler.charged() + 10) * 365 days * 1000 * 100 >= handler.principalSeconds() * 999 * 5, "violated");
    }
}
