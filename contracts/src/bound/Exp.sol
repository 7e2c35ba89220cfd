// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {clamped, fromMantissas} from "./Arithmetic.sol";
import {Bound, INFINITY, LEADING_BIT, MAX_EXPONENT, ONE, Side, ZERO} from "./Bound.sol";
import {LOG2_E, SMALL_EXPONENT, expSeries, expTable} from "./Constants.sol";
import {exact} from "./Integers.sol";

// The casts here take a bound apart, or act on an exponent whose sign was just tested.
// forge-lint: disable-start(unsafe-typecast)

// 2^r - 1 = r * expSeries(r). Every term is positive and every step truncates, so no computed value is
// above the true one. docs/kernel.md derives how far below it can be.

/// @dev For x below 1/16, 2^x - 1 is short by less than this many units in the last place.
uint256 constant SMALL_EXP_SHORTFALL = 5;

/// @dev The mantissa in `exp2` is short by less than this many units.
uint256 constant EXP_SHORTFALL = 3;

/// @dev Beyond 2^(2^16) and its reciprocal, an exponential is not computed, only bounded.
int256 constant SATURATION_BITS = 16;
int256 constant SATURATION = 2 ** 16;

/// @dev 2^(exponent * 2^bits / 2^128), within 3 * 2^-127 of itself. The shifted exponent has to fit.
function exp2(int256 exponent, int256 bits, Side side) pure returns (Bound result) {
    unchecked {
        if (bits < 0) (exponent, bits) = ((exponent >> uint256(-bits)) + int256(Side.unwrap(side)), 0);
        exponent <<= uint256(bits);
        if (uint256((exponent >> 128) + SATURATION) >= 2 * uint256(SATURATION)) return saturated(exponent, side);

        // The fraction is j/16 + r, and 2^(j/16 + r) = (1 + coarse)(1 + fine).
        uint256 coarse = expTable((uint256(exponent) >> 124) & 15);
        uint256 r = (uint256(exponent) << 132) >> 132;
        uint256 fine = (r * expSeries(r)) >> 128;
        assembly ("memory-safe") {
            let excess := add(add(coarse, fine), shr(128, mul(coarse, fine)))
            let mantissa := add(add(LEADING_BIT, shr(1, excess)), mul(EXP_SHORTFALL, side))
            result := or(add(shl(128, sar(128, exponent)), mantissa), shl(127, side))
        }
    }
}

/// @dev A bound on a power of two that is out of reach, on the side of 1 that `sign` has.
function saturated(int256 sign, Side side) pure returns (Bound) {
    if (sign > 0) return Side.unwrap(side) == 1 ? INFINITY : exact(1, SATURATION);
    return Side.unwrap(side) == 1 ? exact(1, -SATURATION) : ZERO;
}

/// @notice 2^x - 1, within 2^-120 of itself.
function exp2M1(Bound x, Side side) pure returns (Bound result) {
    unchecked {
        int256 exponent = Bound.unwrap(x) >> 128;
        uint256 mantissa = (uint256(Bound.unwrap(x)) << 128) >> 128;
        if (exponent > SMALL_EXPONENT) {
            Bound power = exponent < SATURATION_BITS ? exp2(int256(mantissa), exponent + 1, side) : saturated(1, side);
            return power.sub(ONE, side);
        }
        uint256 series = expSeries(mantissa >> uint256(-1 - exponent));
        result = fromMantissas(mantissa * series, exponent - 1, SMALL_EXP_SHORTFALL * Side.unwrap(side));
        if (exponent <= -MAX_EXPONENT) return x.isZero() ? x : clamped(result, side);
    }
}

/// @notice e^x - 1, within 2^-120 + x * 2^-125 of itself.
function expM1(Bound x, Side side) pure returns (Bound) {
    return x.mul(Bound.wrap(int256(LOG2_E + Side.unwrap(side))), side).exp2M1(side);
}
// forge-lint: disable-end(unsafe-typecast)
