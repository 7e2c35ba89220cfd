// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {floorRoot} from "../math/Root.sol";
import {Bound, INFINITY, LEADING_BIT, MAX_EXPONENT, ONE, Side, ZERO} from "./Bound.sol";
import {exact} from "./Integers.sol";

// Each operation truncates the exact result, and an upper bound then adds one unit in the last place. That
// pad is `side` itself, which is 1 for UP and 0 for DOWN. Bound.sol explains how a word is taken apart and
// packed.
//
// A product of two mantissas has 255 bits, and their quotient times 2^128 has 128. Either has one more if it
// is `long`.

/// @dev 2^MAX_EXPONENT, the lower bound of whatever is larger.
Bound constant LARGEST = Bound.wrap(2 ** 148 + 2 ** 127);

/// @dev 2^-MAX_EXPONENT, the upper bound of whatever is smaller.
Bound constant SMALLEST = Bound.wrap(-(2 ** 148) + 2 ** 127);

/// @notice x * y, with both from `side`.
function mul(Bound x, Bound y, Side side) pure returns (Bound result) {
    // `fromMantissas`, written out.
    bool isOutOfRange;
    assembly ("memory-safe") {
        let mantissaX := shr(128, shl(128, x))
        let mantissaY := shr(128, shl(128, y))
        let product := mul(mantissaX, mantissaY)
        let long := shr(255, product)
        let exponent := add(add(sar(128, x), sar(128, y)), long)
        let truncated := shr(add(127, long), product)
        let mantissa := add(truncated, side)
        result := or(add(shl(128, exponent), mantissa), shl(127, side))
        isOutOfRange := gt(add(exponent, MAX_EXPONENT), shl(1, MAX_EXPONENT))
    }
    // A factor of zero leaves the range too.
    if (isOutOfRange) return x.isZero() || y.isZero() ? ZERO : clamped(result, side);
}

/// @dev product * 2^(exponent - 254), for a product of two mantissas. It keeps the top 128 bits, and adds `pad`.
function fromMantissas(uint256 product, int256 exponent, uint256 pad) pure returns (Bound result) {
    assembly ("memory-safe") {
        let long := shr(255, product)
        let truncated := shr(add(127, long), product)
        let mantissa := add(truncated, pad)
        let shiftedExponent := shl(128, add(exponent, long))
        result := or(add(shiftedExponent, mantissa), LEADING_BIT)
    }
}

/// @notice x / divisor, with the divisor from the other side. The true divisor must not be zero.
function div(Bound x, Bound divisor, Side side) pure returns (Bound result) {
    bool isOutOfRange;
    assembly ("memory-safe") {
        let divisorMantissa := shr(128, shl(128, divisor))
        let quotient := div(shl(128, x), divisorMantissa)
        let long := shr(128, quotient)
        let distance := sub(sar(128, x), sar(128, divisor))
        let exponent := sub(add(distance, long), 1)
        let mantissa := add(shr(long, quotient), side)
        result := or(add(shl(128, exponent), mantissa), shl(127, side))
        let isFar := gt(add(exponent, MAX_EXPONENT), shl(1, MAX_EXPONENT))
        isOutOfRange := or(iszero(quotient), isFar)
    }
    if (isOutOfRange) return x.isZero() ? ZERO : clamped(divisor.isZero() ? INFINITY : result, side);
}

/// @notice x * factor, for an exact factor above 0. Unlike `mul`, it pads only if it has truncated.
function times(Bound x, Bound factor, Side side) pure returns (Bound result) {
    bool isOutOfRange;
    assembly ("memory-safe") {
        let mantissaX := shr(128, shl(128, x))
        let factorMantissa := shr(128, shl(128, factor))
        let product := mul(mantissaX, factorMantissa)
        let long := shr(255, product)
        let exponent := add(add(sar(128, x), sar(128, factor)), long)
        let dropped := shl(sub(129, long), product)
        let pad := and(side, gt(dropped, 0))
        let mantissa := add(shr(add(127, long), product), pad)
        result := or(add(shl(128, exponent), mantissa), shl(127, side))
        isOutOfRange := gt(add(exponent, MAX_EXPONENT), shl(1, MAX_EXPONENT))
    }
    if (isOutOfRange) return x.isZero() ? ZERO : clamped(result, side);
}

/// @notice x / divisor, for an exact divisor above 0. Unlike `div`, it pads only if there is a remainder.
function over(Bound x, Bound divisor, Side side) pure returns (Bound result) {
    bool isOutOfRange;
    assembly ("memory-safe") {
        let divisorMantissa := shr(128, shl(128, divisor))
        let quotient := div(shl(128, x), divisorMantissa)
        let remainder := mod(shl(128, x), divisorMantissa)
        let long := shr(128, quotient)
        let distance := sub(sar(128, x), sar(128, divisor))
        let exponent := sub(add(distance, long), 1)
        // Without a remainder the quotient is even, so a long one loses nothing to the shift.
        let pad := and(side, gt(remainder, 0))
        let mantissa := add(shr(long, quotient), pad)
        result := or(add(shl(128, exponent), mantissa), shl(127, side))
        isOutOfRange := gt(add(exponent, MAX_EXPONENT), shl(1, MAX_EXPONENT))
    }
    if (isOutOfRange) return x.isZero() ? ZERO : clamped(result, side);
}

/// @notice x + y, with both from `side`.
function add(Bound x, Bound y, Side side) pure returns (Bound result) {
    if (Bound.unwrap(x) < Bound.unwrap(y)) (x, y) = (y, x);
    if (Bound.unwrap(y) << 128 == 0) return x;
    // Shift the smaller mantissa under the larger, and add.
    assembly ("memory-safe") {
        let distance := sub(sar(128, x), sar(128, y))
        let aligned := shr(add(128, distance), shl(128, y))
        let sum := add(shr(128, shl(128, x)), aligned)
        let carry := shr(128, sum)
        let exponent := add(sar(128, x), carry)
        let mantissa := add(shr(carry, sum), side)
        result := or(add(shl(128, exponent), mantissa), shl(127, side))
    }
    if (Bound.unwrap(result) >> 128 > MAX_EXPONENT) return clamped(result, side);
}

/// @notice max(0, x - y), with y from the other side.
function sub(Bound x, Bound y, Side side) pure returns (Bound result) {
    if (Bound.unwrap(y) == Bound.unwrap(ZERO) || Bound.unwrap(x) >> 128 > MAX_EXPONENT) return x;
    if (Bound.unwrap(x) <= Bound.unwrap(y)) return ZERO;
    uint256 difference;
    assembly ("memory-safe") {
        let distance := sub(sar(128, x), sar(128, y))
        let aligned := shr(add(128, distance), shl(128, y))
        // Shifting y under x truncates what is taken away, so a lower bound takes away one more.
        let isShifted := gt(distance, 0)
        let taken := add(aligned, gt(isShifted, side))
        difference := sub(shr(128, shl(128, x)), taken)
    }
    unchecked {
        int256 exponent = Bound.unwrap(x) >> 128;
        if (difference >> 126 == 0 || exponent == -MAX_EXPONENT) {
            return clamped(exact(difference, exponent - 127), side);
        }
        // At most one bit has cancelled, which takes no search.
        assembly ("memory-safe") {
            let lost := iszero(shr(127, difference))
            result := add(shl(128, sub(exponent, lost)), shl(lost, difference))
        }
    }
}

/// @notice x * 2^bits, exactly while that is in range.
function scaled(Bound x, int16 bits, Side side) pure returns (Bound) {
    return x.isZero() ? x : clamped(Bound.wrap(Bound.unwrap(x) + (int256(bits) << 128)), side);
}

/// @notice The square root of x.
function sqrt(Bound x, Side side) pure returns (Bound result) {
    if (x.isZero()) return x;
    // An odd exponent hands one of its twos to the radicand. The root then has 128 bits either way.
    uint256 radicand;
    assembly ("memory-safe") {
        let isEven := iszero(and(sar(128, x), 1))
        radicand := shr(isEven, shl(128, x))
    }
    uint256 root = floorRoot(radicand);
    assembly ("memory-safe") {
        let exponent := sar(129, x)
        let mantissa := add(root, side)
        result := or(add(shl(128, exponent), mantissa), shl(127, side))
    }
    return clamped(result, side);
}

/// @dev x, or if it has left the exponent's range, the nearest bound on `side` that has not.
function clamped(Bound x, Side side) pure returns (Bound) {
    int256 exponent = Bound.unwrap(x) >> 128;
    if (exponent > MAX_EXPONENT) return Side.unwrap(side) == 1 ? INFINITY : LARGEST;
    if (exponent < -MAX_EXPONENT) return Side.unwrap(side) == 1 ? SMALLEST : ZERO;
    return x;
}

/// @notice x / (1 + x). A lower bound is below 1.
function over1p(Bound x, Side side) pure returns (Bound result) {
    // It rises with x, so x may be taken as exact in both places.
    if (Bound.unwrap(x) >= 0) {
        return Bound.unwrap(x) >> 128 > MAX_EXPONENT ? ONE : div(x, add(x, ONE, side.opposite()), side);
    }
    // The same for x below 1, where the sum has an exponent of 0 and need not be packed.
    assembly ("memory-safe") {
        let aligned := shr(sub(128, sar(128, x)), shl(128, x))
        let sum := add(add(LEADING_BIT, aligned), iszero(side))
        let quotient := div(shl(128, x), sum)
        let long := shr(128, quotient)
        let exponent := sub(add(sar(128, x), long), 1)
        let mantissa := add(shr(long, quotient), side)
        result := or(add(shl(128, exponent), mantissa), shl(127, side))
    }
    if (Bound.unwrap(x) >> 128 <= -MAX_EXPONENT) return x.isZero() ? x : clamped(result, side);
}
