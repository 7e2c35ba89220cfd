// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Bound, INFINITY, LEADING_BIT, MAX_EXPONENT, ONE, Side, ZERO} from "./Bound.sol";
import {exact} from "./Integers.sol";

// Each operation truncates the exact result, and an upper bound then adds one unit in the last place.

/// @notice x * y, with both from `side`.
function mul(Bound x, Bound y, Side side) pure returns (Bound result) {
    // `fromMantissas`, written out.
    bool isOutOfRange;
    assembly ("memory-safe") {
        let product := mul(shr(128, shl(128, x)), shr(128, shl(128, y)))
        let long := shr(255, product)
        let exponent := add(add(sar(128, x), sar(128, y)), long)
        result := or(add(shl(128, exponent), add(shr(add(127, long), product), side)), LEADING_BIT)
        isOutOfRange := gt(add(exponent, MAX_EXPONENT), shl(1, MAX_EXPONENT))
    }
    // A factor of zero leaves the range too.
    if (isOutOfRange) return x.isZero() || y.isZero() ? ZERO : clamped(result, side);
}

/// @dev product * 2^(exponent - 254), for a product of 255 bits, or of 256 if it is `long`. It keeps the
/// top 128, and adds `pad`.
function fromMantissas(uint256 product, int256 exponent, uint256 pad) pure returns (Bound result) {
    assembly ("memory-safe") {
        let long := shr(255, product)
        result := or(add(shl(128, add(exponent, long)), add(shr(add(127, long), product), pad)), LEADING_BIT)
    }
}

/// @notice x / divisor, with the divisor from the other side. The true divisor must not be zero.
function div(Bound x, Bound divisor, Side side) pure returns (Bound result) {
    // The quotient of the mantissas, times 2^128, has 128 bits, or 129 if it is `long`.
    bool isOutOfRange;
    assembly ("memory-safe") {
        let quotient := div(shl(128, x), shr(128, shl(128, divisor)))
        let long := shr(128, quotient)
        let exponent := sub(add(sub(sar(128, x), sar(128, divisor)), long), 1)
        result := or(add(shl(128, exponent), add(shr(long, quotient), side)), LEADING_BIT)
        isOutOfRange := or(iszero(quotient), gt(add(exponent, MAX_EXPONENT), shl(1, MAX_EXPONENT)))
    }
    if (isOutOfRange) return x.isZero() ? ZERO : clamped(divisor.isZero() ? INFINITY : result, side);
}

/// @notice x + y, with both from `side`.
function add(Bound x, Bound y, Side side) pure returns (Bound result) {
    if (Bound.unwrap(x) < Bound.unwrap(y)) (x, y) = (y, x);
    if (Bound.unwrap(y) << 128 == 0) return x;
    // Shift the smaller mantissa under the larger, and add.
    assembly ("memory-safe") {
        let sum := add(shr(128, shl(128, x)), shr(add(128, sub(sar(128, x), sar(128, y))), shl(128, y)))
        let carry := shr(128, sum)
        result := or(add(shl(128, add(sar(128, x), carry)), add(shr(carry, sum), side)), LEADING_BIT)
    }
    if (Bound.unwrap(result) >> 128 > MAX_EXPONENT) return clamped(result, side);
}

/// @notice max(0, x - y), with y from the other side.
function sub(Bound x, Bound y, Side side) pure returns (Bound) {
    if (Bound.unwrap(y) == Bound.unwrap(ZERO) || Bound.unwrap(x) >> 128 > MAX_EXPONENT) return x;
    if (Bound.unwrap(x) <= Bound.unwrap(y)) return ZERO;
    // Shifting y under x truncates what is taken away, so a lower bound takes away one more.
    uint256 difference;
    int256 bits;
    assembly ("memory-safe") {
        let distance := sub(sar(128, x), sar(128, y))
        difference := sub(shr(128, shl(128, x)), shr(add(128, distance), shl(128, y)))
        difference := sub(difference, gt(gt(distance, 0), side))
        bits := sub(sar(128, x), 127)
    }
    return clamped(exact(difference, bits), side);
}

/// @notice x * 2^bits, exactly while that is in range.
function scaled(Bound x, int16 bits, Side side) pure returns (Bound) {
    return x.isZero() ? x : clamped(Bound.wrap(Bound.unwrap(x) + (int256(bits) << 128)), side);
}

/// @dev x, or if it has left the exponent's range, the nearest bound on `side` that has not.
function clamped(Bound x, Side side) pure returns (Bound) {
    int256 exponent = Bound.unwrap(x) >> 128;
    if (exponent > MAX_EXPONENT) return Side.unwrap(side) == 1 ? INFINITY : exact(1, MAX_EXPONENT);
    if (exponent < -MAX_EXPONENT) return Side.unwrap(side) == 1 ? exact(1, -MAX_EXPONENT) : ZERO;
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
        let sum := add(add(LEADING_BIT, shr(sub(128, sar(128, x)), shl(128, x))), iszero(side))
        let quotient := div(shl(128, x), sum)
        let long := shr(128, quotient)
        result := or(add(shl(128, sub(add(sar(128, x), long), 1)), add(shr(long, quotient), side)), LEADING_BIT)
    }
    if (Bound.unwrap(x) >> 128 <= -MAX_EXPONENT) return x.isZero() ? x : clamped(result, side);
}
