// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {fits} from "../Check.sol";
import {Overflow} from "../Errors.sol";
import {topBit, topBit128} from "../TopBit.sol";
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
    if (value == 0) return ZERO;
    uint256 top = topBit(value);
    // The mantissa is the top 128 bits. An upper bound is padded if any others are set.
    assembly ("memory-safe") {
        let normal := shl(sub(255, top), value)
        let pad := and(side, gt(shl(128, normal), 0))
        let mantissa := add(shr(128, normal), pad)
        result := or(add(shl(128, add(top, bits)), mantissa), shl(127, side))
    }
}

/// @notice a / b, for any word a and any word b above 0.
/// @dev The same as `from(a, 0, side).div(from(b, 0, side.opposite()), side)`, without packing the two in between.
function quotient(uint256 a, uint256 b, Side side) pure returns (Bound result) {
    if (a == 0) return ZERO;
    uint256 topA = topBit(a);
    uint256 topB = topBit(b);
    assembly ("memory-safe") {
        // Each keeps its top 128 bits, and the one that is an upper bound is padded if any others are set.
        let normalB := shl(sub(255, topB), b)
        let padB := and(iszero(side), gt(shl(128, normalB), 0))
        let divisor := add(shr(128, normalB), padB)
        let normalA := shl(sub(255, topA), a)
        let padA := and(side, gt(shl(128, normalA), 0))
        let dividend := add(shr(128, normalA), padA)
        // A pad may carry into bit 128. The divisor has room for that, and the dividend is halved.
        let carry := and(side, shr(128, dividend))
        let digits := div(shl(sub(128, carry), dividend), divisor)
        let long := shr(128, digits)
        let exponent := sub(add(add(topA, carry), long), add(topB, 1))
        let mantissa := add(shr(long, digits), side)
        result := or(add(shl(128, exponent), mantissa), shl(127, side))
    }
}

/// @notice a / b, for two values that are above 0 and below 2^128.
/// @dev The same as `exact(a, 0).div(exact(b, 0), side)`, without packing the two in between.
function ratio(uint256 a, uint256 b, Side side) pure returns (Bound result) {
    uint256 topA = topBit128(a);
    uint256 topB = topBit128(b);
    assembly ("memory-safe") {
        let dividend := shl(sub(255, topA), a)
        let digits := div(dividend, shl(sub(127, topB), b))
        let long := shr(128, digits)
        let exponent := sub(add(topA, long), add(topB, 1))
        let mantissa := add(shr(long, digits), side)
        result := or(add(shl(128, exponent), mantissa), shl(127, side))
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

/// @notice Rounds a lower bound down to a word. Reverts with `Overflow` if that is 2^256 or more.
function floorWord(Bound x) pure returns (uint256) {
    return roundWord(x, DOWN);
}

/// @notice Rounds an upper bound up to a word. Reverts with `Overflow` if that is 2^256 or more.
function ceilWord(Bound x) pure returns (uint256) {
    return roundWord(x, UP);
}

/// @dev The integer next to x on `side`. From 2^127 on a bound has no fraction.
function roundWord(Bound x, Side side) pure returns (uint256) {
    unchecked {
        int256 exponent = Bound.unwrap(x) >> 128;
        if (exponent < 128) return round(x, 0, side);
        if (exponent > 255) revert Overflow(uint256(exponent) + 1, 256);
        return (uint256(Bound.unwrap(x)) << 128) >> uint256(255 - exponent);
    }
}

/// @dev The integer next to x * 2^bits on `side`.
function round(Bound x, int256 bits, Side side) pure returns (uint256 result) {
    unchecked {
        // The mantissa is raised to the top of a word, of which these bits lie after the point.
        int256 fractionBits = 255 - bits - (Bound.unwrap(x) >> 128);
        if (fractionBits < 128) revert Overflow(uint256(256 - fractionBits), 128);
        assembly ("memory-safe") {
            let raised := shl(128, x)
            let whole := shr(fractionBits, raised)
            let isInexact := lt(shl(fractionBits, whole), raised)
            result := add(whole, and(side, isInexact))
        }
    }
}

/// @notice A lower bound times an amount below 2^128, rounded down. The result has to be an amount.
/// @dev The same as `exact(amount, 0).mul(x, DOWN).floor()`, which truncates in two steps.
function floorTimes(Bound x, uint256 amount) pure returns (uint256 result) {
    assembly ("memory-safe") {
        let product := mul(shr(128, shl(128, x)), amount)
        result := shr(sub(127, sar(128, x)), product)
    }
}

/// @notice An upper bound times an amount below 2^128, both above 0, rounded up.
/// Reverts with `Overflow` from 2^128 on.
/// @dev The same as `exact(amount, 0).mul(x, UP).ceil()`, whose pad always reaches the next integer.
function ceilTimes(Bound x, uint256 amount) pure returns (uint256 result) {
    int256 exponent = Bound.unwrap(x) >> 128;
    if (exponent > 127) revert Overflow(uint256(exponent) + 1, 128);
    assembly ("memory-safe") {
        let product := mul(shr(128, shl(128, x)), amount)
        result := add(shr(sub(127, exponent), product), 1)
    }
    if (result >> 128 != 0) fits(result);
}

/// @notice An upper bound times an amount below 2^128, both above 0.
/// @dev The same as `exact(amount, 0).mul(x, UP)`, without packing the amount. It does not clamp the exponent, so its
/// result is fit only for rounding.
function mulAmount(Bound x, uint256 amount) pure returns (Bound result) {
    uint256 top = topBit128(amount);
    assembly ("memory-safe") {
        let product := mul(shr(128, shl(128, x)), shl(sub(127, top), amount))
        let long := shr(255, product)
        let exponent := add(add(sar(128, x), top), long)
        let mantissa := add(shr(add(127, long), product), 1)
        result := or(add(shl(128, exponent), mantissa), LEADING_BIT)
    }
}
// forge-lint: disable-end(unsafe-typecast)
