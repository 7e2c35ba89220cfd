// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT} from "../../Check.sol";
import {Estimate, estimate} from "./Estimate.sol";

// The casts here act on a number whose range or sign was just tested.
// forge-lint: disable-start(unsafe-typecast)

/// @title How much of an order's amount is left for the move along a leg, once the fee is taken
/// @dev Let the move without fees trade z times the order's amount, and let s be the fee's split. Then
///
///     z = U/V      U = 1 - phi * s^2      V = U + phi * s - k      k = 0 for an amount in, phi for an amount out
///     s = (n0 + (n1 - n0) * z) / (d0 + (d1 - d0) * z)
///
/// With every n and d divided by d1, that makes s a root of
///
///     -phi * s^3 + phi * (n1 + d0) * s^2 + (1 - phi * n0 - k * d0) * s - (n1 - k * n0)
///
/// Signed numbers here count 2^-124. Each n and d is below 2 and s is at most 1, so no product wraps. It gives up
/// wherever the Rust code's 128-bit numbers would overflow, so that both try the same prices.
library Cubic {
    int256 private constant ONE = 2 ** 124;

    /// @dev The Rust code's numbers lie from -8 to just below 8.
    int256 private constant RANGE = 8 * ONE;

    uint256 private constant MAX_STEPS = 8;

    /// @dev A step of under 2^-60 is the last: the error that it leaves is about its square.
    int256 private constant LAST_STEP = 2 ** 64;

    /// @dev Stands for a number that was not found.
    int256 private constant NONE = -1;

    /// @dev The two lines in z whose quotient is s, by their values at 0 and at 1.
    struct Lines {
        Estimate n0;
        Estimate n1;
        Estimate d0;
        Estimate d1;
    }

    /// @dev -cube * s^3 + square * s^2 + linear * s - offset.
    struct Polynomial {
        int256 cube;
        int256 square;
        int256 linear;
        int256 offset;
    }

    /// @dev z = u / v, if Newton's method settles on a root at which the cubic rises.
    function feeFreePart(Lines memory lines, Estimate fee, bool isAmountIn)
        internal
        pure
        returns (bool isFound, Estimate u, Estimate v)
    {
        int256 phi = small(fee);
        int256 k = isAmountIn ? int256(0) : phi;
        int256 s = split(lines, phi, k);
        if (s == NONE) return (false, u, v);
        int256 phiS = mul(phi, s);
        int256 numerator = ONE - mul(phiS, s);
        int256 denominator = numerator + phiS - k;
        if (denominator < 0) return (false, u, v);
        return (true, estimate(uint256(numerator), -124), estimate(uint256(denominator), -124));
    }

    /// @dev s, or `NONE`.
    function split(Lines memory lines, int256 phi, int256 k) private pure returns (int256) {
        Estimate perD1 = estimate(1, 0) / lines.d1;
        (int256 n0, int256 n1, int256 d0) = (small(lines.n0 * perD1), small(lines.n1 * perD1), small(lines.d0 * perD1));
        if (n0 == NONE || n1 == NONE || d0 == NONE) return NONE;
        Polynomial memory cubic;
        cubic.cube = phi;
        cubic.square = mul(phi, n1 + d0);
        cubic.linear = ONE - mul(phi, n0) - mul(k, d0);
        cubic.offset = n1 - mul(k, n0);
        return risingRoot(cubic, n1 < ONE ? n1 : ONE);
    }

    /// @dev Newton's method from `s`, kept between 0 and 1. It gives `NONE` if it does not settle.
    function risingRoot(Polynomial memory cubic, int256 s) private pure returns (int256) {
        for (uint256 i = 0; i < MAX_STEPS; ++i) {
            (int256 value, int256 slope) = valueAndSlope(cubic, s);
            // The slope and its reciprocal keep only 60 fractional bits.
            if (slope >= RANGE || slope >> 64 <= 0) return NONE;
            int256 perSlope = (2 ** 120 / (slope >> 64)) << 64;
            if (perSlope >= RANGE) return NONE;
            int256 step = mul(value, perSlope);
            if (step < -RANGE || step >= RANGE) return NONE;
            s -= step;
            s = s < 0 ? int256(0) : s > ONE ? ONE : s;
            if (-LAST_STEP < step && step < LAST_STEP) return s;
        }
        return NONE;
    }

    /// @dev Horner's rule, for both at once.
    function valueAndSlope(Polynomial memory cubic, int256 s) private pure returns (int256 value, int256 slope) {
        unchecked {
            int256 cubeS = mul(cubic.cube, s);
            int256 inner = cubic.square - cubeS;
            int256 outer = mul(inner, s) + cubic.linear;
            return (mul(outer, s) - cubic.offset, outer + mul(inner - cubeS, s));
        }
    }

    /// @dev The value in units of 2^-124, or `NONE` unless it is below 2.
    function small(Estimate value) private pure returns (int256) {
        uint256 bits = value.scaled(127).floor();
        return bits < LIMIT ? int256(bits >> 3) : NONE;
    }

    function mul(int256 a, int256 b) private pure returns (int256) {
        unchecked {
            return (a * b) >> 124;
        }
    }
}
// forge-lint: disable-end(unsafe-typecast)
