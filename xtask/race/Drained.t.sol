// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {DrainedHandler} from "./Drained.sol";
import {Driver, InvariantTest} from "./Base.sol";

/// @notice The actions of `drained.toml`.
contract DrainedDriver is Driver {
    DrainedHandler private immutable HANDLER;
    uint256 private immutable FIRST_SUPPLY;

    struct State {
        uint256 reserve0;
        uint256 reserve1;
        uint256 supply;
    }

    /// @notice The pool before the last call.
    State public before;

    constructor(DrainedHandler handler) {
        HANDLER = handler;
        FIRST_SUPPLY = handler.supply();
        remember();
    }

    modifier remembers() {
        remember();
        _;
    }

    function buy0(uint256 x) external remembers {
        HANDLER.buy(0, upTo(x, HANDLER.reserve(0)));
    }

    function buy1(uint256 x) external remembers {
        HANDLER.buy(1, upTo(x, HANDLER.reserve(1)));
    }

    function exit(uint256 x) external remembers {
        HANDLER.exit(upTo(x, HANDLER.shares()));
    }

    function join(uint256 x) external remembers {
        HANDLER.join(upTo(x, FIRST_SUPPLY));
    }

    function sell0(uint256 x) external remembers {
        HANDLER.sell(0, upTo(x, HANDLER.wallet(0)));
    }

    function sell1(uint256 x) external remembers {
        HANDLER.sell(1, upTo(x, HANDLER.wallet(1)));
    }

    function remember() private {
        before = State(HANDLER.reserve(0), HANDLER.reserve(1), HANDLER.supply());
    }
}

/// @notice The property of `drained.toml`.
contract DrainedTest is InvariantTest {
    DrainedHandler private handler;

    function setUp() external {
        handler = new DrainedHandler(false);
        handler.setUp();
        target = address(new DrainedDriver(handler));
    }

    /// forge-config: default.invariant.depth = 12
    function invariant_shareKeepsItsWorth() external view {
        (uint256 reserve0, uint256 reserve1, uint256 supply) = DrainedDriver(target).before();
        uint256 d = stableSwap(handler.reserve(0), handler.reserve(1));
        require(100 * d * supply >= 99 * stableSwap(reserve0, reserve1) * handler.supply(), "violated");
    }

    /// @dev The invariant in thousandths of a wei, in which the rate of 1.114 scales a reserve exactly.
    function stableSwap(uint256 reserve0, uint256 reserve1) private pure returns (uint256 d) {
        (uint256 x, uint256 y) = (reserve0 * 1000, reserve1 * 1114);
        d = x + y;
        while (true) {
            uint256 product = d * d / (2 * x) * d / (2 * y);
            uint256 next = (400 * (x + y) + 2 * product) * d / (399 * d + 3 * product);
            if (next >= d) break;
            d = next;
        }
    }
}
