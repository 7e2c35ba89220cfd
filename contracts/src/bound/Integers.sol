// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {fits} from "../Check.sol";
import {Overflow} from "../Errors.sol";
import {topBit128} from "../Word.sol";
import {Bound, DOWN, LEADING_BIT, Side, UP, ZERO} from "./Bound.sol";

// The casts here take a bound apart, or act on an exponent whose sign was just tested.
// forge-lint: disable-start(unsafe-typecast)

// WARNING: to save gas, these do not check the ranges that they state, and outside them they return
// nonsense. `bits` has to be within 2^20.

/// @notice value * 2^bits for a value below 2^128: an amount with 0 bits, or a ratio with -64.
/// @dev It is exact, and so a bound from both sides.
function exact(uint256 value, int256 bits) pure returns (Bound result) {
    if (value == 0) return ZERO;
    uint256 top = topBit128(value);
    assembly ("memory-safe") {
        result := or(shl(128, add(top, bits)), shl(sub(127, top), value))
    }
}

/// @notice value * 2^bits for any word. It is exact if the value has at most 128 significant bits.
function from(uint256 value, int256 bits, Side side) pure returns (Bound result) {
    if (value >> 128 == 0) return exact(value, bits);
    uint256 top = topBit128(value >> 128);
    // The mantissa is the top 128 bits. An upper bound is padded if any others are set.
    assembly ("memory-safe") {
        let normal := shl(sub(127, top), value)
        let pad := and(side, gt(shl(128, normal), 0))
        result := or(add(shl(128, add(add(top, 128), bits)), add(shr(128, normal), pad)), LEADING_BIT)
    }
}

/// @notice a / b, for two values that are above 0 and below 2^128.
/// @dev The same as `exact(a, 0).div(exact(b, 0), side)`, without packing the two in between.
function ratio(uint256 a, uint256 b, Side side) pure returns (Bound result) {
    uint256 topA = topBit128(a);
    uint256 topB = topBit128(b);
    assembly ("memory-safe") {
        let quotient := div(shl(sub(255, topA), a), shl(sub(127, topB), b))
        let long := shr(128, quotient)
        let exponent := sub(add(topA, long), add(topB, 1))
        result := or(add(shl(128, exponent), add(shr(long, quotient), side)), LEADING_BIT)
    }
}

/// @notice Rounds a lower bound down to an amount. Reverts with `Overflow` if that is 2^128 or more.
function floor(Bound x) pure returns (uint256) {
    return round(x, 0, DOWN);
}

/// @notice Rounds a lower bound down to a ratio. Reverts with `Overflow` if that is 2^64 or more.
function floorQ64(Bound x) pure returns (uint256) {
    return round(x, 64, DOWN);
}

/// @notice Rounds an upper bound up to an amount. Reverts with `Overflow` if that is 2^128 or more.
function ceil(Bound x) pure returns (uint256) {
    return round(x, 0, UP);
}

/// @notice Rounds an upper bound up to a ratio. Reverts with `Overflow` if that is 2^64 or more.
function ceilQ64(Bound x) pure returns (uint256) {
    return round(x, 64, UP);
}

/// @dev The integer next to x * 2^bits on `side`.
function round(Bound x, int256 bits, Side side) pure returns (uint256 result) {
    unchecked {
        int256 exponent = (Bound.unwrap(x) >> 128) + bits;
        if (exponent > 127) revert Overflow(uint256(exponent) + 1, 128);
        // mantissa >> (127 - exponent), and for UP one more if shifting back does not give the mantissa.
        assembly ("memory-safe") {
            result := shr(sub(255, exponent), shl(128, x))
            result := add(result, and(side, lt(shl(sub(255, exponent), result), shl(128, x))))
        }
    }
}

/// @notice A lower bound times an amount below 2^128, rounded down. The result has to be an amount.
/// @dev The same as `exact(amount, 0).mul(x, DOWN).floor()`, which truncates in two steps.
function floorTimes(Bound x, uint256 amount) pure returns (uint256 result) {
    assembly ("memory-safe") {
        result := shr(sub(127, sar(128, x)), mul(shr(128, shl(128, x)), amount))
    }
}

/// @notice An upper bound times an amount below 2^128, both above 0, rounded up.
/// Reverts with `Overflow` from 2^128 on.
/// @dev The same as `exact(amount, 0).mul(x, UP).ceil()`, whose pad always reaches the next integer.
function ceilTimes(Bound x, uint256 amount) pure returns (uint256) {
    int256 exponent = Bound.unwrap(x) >> 128;
    if (exponent > 127) revert Overflow(uint256(exponent) + 1, 128);
    unchecked {
        return fits(floorTimes(x, amount) + 1);
    }
}
// forge-lint: disable-end(unsafe-typecast)
