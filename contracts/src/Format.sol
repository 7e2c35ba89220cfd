// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Q64_ONE, fits, requireBelow, requirePositive} from "./Check.sol";
import {Overflow} from "./Errors.sol";
import {topBit128} from "./TopBit.sol";
import {Bound, DOWN, Side, UP, ZERO} from "./bound/Bound.sol";
import {exact} from "./bound/Integers.sol";

/// @notice How a ratio is stored. Each formula is written once, on raw ratios, and takes their format as an argument.
/// @dev A ratio is the exact fraction raw / scale, and the word is that scale: the raw value of 1. It is at most 2^64,
/// on which the formulas' ranges rest. Only the two constants below are formats.
type Format is uint256;

Format constant Q64_FORMAT = Format.wrap(Q64_ONE);
Format constant WAD_FORMAT = Format.wrap(1e18);

/// @dev 10^18 is this mantissa times 2^(WAD_EXPONENT - 127).
uint256 constant WAD_MANTISSA = 1e18 * 2 ** 68;
uint256 constant WAD_EXPONENT = 59;

using {one, isQ64, scale, bound, floorRatio, ceilRatio, roundRatio, afterFee, otherWeight} for Format global;

/// @notice The raw value of 1.
function one(Format format) pure returns (uint256) {
    return Format.unwrap(format);
}

function isQ64(Format format) pure returns (bool) {
    return Format.unwrap(format) == Format.unwrap(Q64_FORMAT);
}

/// @notice The raw value of 1, as an exact bound.
function scale(Format format) pure returns (Bound) {
    // forge-lint: disable-next-line(unsafe-typecast)
    return Bound.wrap(format.isQ64() ? int256(64 * 2 ** 128 + 2 ** 127) : int256(WAD_EXPONENT << 128 | WAD_MANTISSA));
}

/// @notice The ratio whose raw value is `raw`, which is below 2^128. It is exact for a binary fraction.
/// @dev The same as `exact(raw, 0).over(format.scale(), side)`.
function bound(Format format, uint256 raw, Side side) pure returns (Bound result) {
    if (format.isQ64()) return exact(raw, -64);
    if (raw == 0) return ZERO;
    uint256 top = topBit128(raw);
    assembly ("memory-safe") {
        let dividend := shl(sub(255, top), raw)
        let quotient := div(dividend, WAD_MANTISSA)
        let pad := and(side, gt(mod(dividend, WAD_MANTISSA), 0))
        let long := shr(128, quotient)
        let exponent := sub(add(top, long), add(WAD_EXPONENT, 1))
        // Two mantissas are equal or differ by over 2^-128 of either, so the pad does not carry.
        let mantissa := add(shr(long, quotient), pad)
        result := add(shl(128, exponent), mantissa)
    }
}

/// @notice Rounds a lower bound down to a raw ratio. Reverts with `Overflow` if that is 2^128 or more.
function floorRatio(Format format, Bound x) pure returns (uint256) {
    return format.roundRatio(x, DOWN);
}

/// @notice Rounds an upper bound up to a raw ratio. Reverts with `Overflow` if that is 2^128 or more.
function ceilRatio(Format format, Bound x) pure returns (uint256) {
    return format.roundRatio(x, UP);
}

/// @dev The raw ratio next to x on `side`. It is the same as rounding `x.times(format.scale(), side)`, which goes
/// the same way in two steps.
function roundRatio(Format format, Bound x, Side side) pure returns (uint256 raw) {
    bool overflows;
    assembly ("memory-safe") {
        let product := mul(shr(128, shl(128, x)), format)
        let fractionBits := sub(127, sar(128, x))
        let whole := shr(fractionBits, product)
        let isInexact := lt(shl(fractionBits, whole), product)
        raw := add(whole, and(side, isInexact))
        overflows := or(slt(fractionBits, 0), gt(shr(128, raw), 0))
    }
    if (overflows) {
        fits(raw);
        // x itself has more than 128 bits.
        // forge-lint: disable-next-line(unsafe-typecast)
        revert Overflow(uint256(Bound.unwrap(x) >> 128) + topBit128(format.one()) + 1, 128);
    }
}

/// @notice 1 - fee. Reverts with `InvalidInput` unless the fee is below 1.
function afterFee(Format format, bytes32 name, uint256 fee) pure returns (uint256) {
    requireBelow(name, fee, format.one());
    return format.one() - fee;
}

/// @notice 1 - weight. Reverts with `InvalidInput` unless the weight is above 0 and below 1.
function otherWeight(Format format, bytes32 name, uint256 weight) pure returns (uint256) {
    requirePositive(name, weight);
    return format.afterFee(name, weight);
}
