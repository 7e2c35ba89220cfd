// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {WAD_FORMAT} from "../src/Format.sol";
import {Bound, Side} from "../src/bound/Bound.sol";
import {from, quotient, roundWord} from "../src/bound/Integers.sol";
import {Products} from "../src/math/Products.sol";

/// @title The kernel's operations, callable from outside for the tests
contract KernelHarness {
    /// @notice x + y, x - y, x * y, x / y, x * 2^999, x / (1 + x), ln(1 + x), e^x - 1, the three powers, the square
    /// root, and x times and over 10^18.
    function operations(Bound x, Bound y, Side side) external pure returns (Bound[14] memory results) {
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
        results[11] = x.sqrt(side);
        results[12] = x.times(WAD_FORMAT.scale(), side);
        results[13] = x.over(WAD_FORMAT.scale(), side);
    }

    /// @notice a, a / b, the low half of a as a WAD, and the excess of a * (2^128 - 1) over b * (2^127 + 1).
    function conversions(uint256 a, uint256 b, Side side) external pure returns (Bound[4] memory results) {
        results[0] = from(a, 0, side);
        results[1] = quotient(a, b, side);
        results[2] = WAD_FORMAT.bound(a % 2 ** 128, side);
        results[3] = Products.excess(a, 2 ** 128 - 1, b, 2 ** 127 + 1, side);
    }

    /// @notice x as a raw WAD.
    function toWad(Bound x, Side side) external pure returns (uint256) {
        return WAD_FORMAT.roundRatio(x, side);
    }

    /// @notice x as a word.
    function toWord(Bound x, Side side) external pure returns (uint256) {
        return roundWord(x, side);
    }
}
