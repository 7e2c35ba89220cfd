// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {fromMantissas} from "./Arithmetic.sol";
import {Bound, LEADING_BIT, MAX_EXPONENT, ONE, Side} from "./Bound.sol";
import {LN_2, SMALL_EXPONENT, logSeries, logTable} from "./Constants.sol";
import {from} from "./Integers.sol";

// The casts here take a bound apart, or act on an exponent whose sign was just tested.
// forge-lint: disable-start(unsafe-typecast)

// log2((1 + s)/(1 - s)) = s * logSeries(s^2). Every term is positive and every step truncates, so no
// computed value is above the true one. docs/kernel.md derives how far below it can be.

/// @dev For x below 1/16, log2(1 + x) is short by less than this many units in the last place.
uint256 constant SMALL_LOG_SHORTFALL = 9;

/// @dev `log2Mantissa` is short by less than this many 2^-128.
uint256 constant LOG_SHORTFALL = 3;

/// @dev log2(mantissa / 2^127), in units of 2^-128.
function log2Mantissa(uint256 mantissa) pure returns (uint256) {
    unchecked {
        // The top five bits are a knot c = 1 + j/16, and s = (m - c)/(m + c) is below 1/33.
        uint256 s;
        assembly ("memory-safe") {
            let knot := shl(123, shr(123, mantissa))
            let halfSum := add(shr(1, add(mantissa, knot)), 1)
            s := div(shl(132, sub(mantissa, knot)), halfSum) // counts 2^-133
        }
        return logTable((mantissa >> 123) - 16) + ((s * logSeries((s * s) >> 138)) >> 131);
    }
}

/// @notice log2(1 + x), within 2^-121 of itself.
function log21p(Bound x, Side side) pure returns (Bound) {
    unchecked {
        int256 exponent = Bound.unwrap(x) >> 128;
        if (exponent > SMALL_EXPONENT) {
            x = x.add(ONE, side);
            if (Bound.unwrap(x) >> 128 > MAX_EXPONENT) return x;
            uint256 sum = uint256(Bound.unwrap(x));
            uint256 log = ((sum >> 128) << 128) + log2Mantissa((sum << 128) >> 128);
            return from(log + LOG_SHORTFALL * Side.unwrap(side), -128, side);
        }
        if (Bound.unwrap(x) << 128 == 0) return x;

        // s = x/(2 + x) keeps the scale of x, and so the precision that 1 + x would lose.
        uint256 s;
        assembly ("memory-safe") {
            let halfSum := add(add(LEADING_BIT, 1), shr(sub(129, exponent), shl(128, x)))
            s := div(shl(128, x), shl(1, halfSum)) // counts 2^(exponent - 128)
        }
        uint256 series = logSeries((s * s) >> uint256(128 - 2 * exponent));
        return fromMantissas(s * series, exponent, SMALL_LOG_SHORTFALL * Side.unwrap(side));
    }
}

/// @notice ln(1 + x), within 2^-121 of itself.
function ln1p(Bound x, Side side) pure returns (Bound) {
    return x.log21p(side).mul(Bound.wrap(int256(LN_2 + Side.unwrap(side)) - 2 ** 128), side);
}
// forge-lint: disable-end(unsafe-typecast)
