// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Bound, Side} from "../src/bound/Bound.sol";

/// @title The kernel's operations, callable from outside for the tests
contract KernelHarness {
    /// @notice x + y, x - y, x * y, x / y, x * 2^999, x / (1 + x), ln(1 + x), e^x - 1, and the three powers.
    function operations(Bound x, Bound y, Side side) external pure returns (Bound[11] memory results) {
        results[0] = x.add(y, side);
        results[1] = x.sub(y, side);
        results[2] = x.mul(y, side);
        results[3] = x.div(y, side);
        results[4] = x.scaled(999, side);
        results[5] = x.over1p(side);
        results[6] = x.ln1p(side);
        results[7] = x.expM1(side);
        results[8] = x.compound(y, side);
        results[9] = x.discount(y, side);
        results[10] = x.pow(y, y, side);
    }
}
