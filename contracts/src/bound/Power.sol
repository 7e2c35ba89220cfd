// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Bound, INFINITY, MAX_EXPONENT, ONE, Side, ZERO} from "./Bound.sol";
import {exp2} from "./Exp.sol";
import {LOG_SHORTFALL, log2Mantissa} from "./Log.sol";

// The casts here take a bound apart, or act on an exponent whose sign was just tested.
// forge-lint: disable-start(unsafe-typecast)

/// @dev From 2^this on, the product of a power and a logarithm might not fit a word.
int256 constant POWER_BITS = 100;

/// @notice (1 + x)^power - 1, with both from `side`. It keeps its relative precision near zero.
function compound(Bound x, Bound power, Side side) pure returns (Bound) {
    return x.log21p(side).mul(power, side).exp2M1(side);
}

/// @notice 1 - (1 + x)^-power, with both from `side`. It keeps its relative precision near zero.
function discount(Bound x, Bound power, Side side) pure returns (Bound) {
    return x.compound(power, side).over1p(side);
}

/// @notice x^power, within (power + 1) * 2^-124 of itself. 0^0 is 1.
/// @dev It takes both bounds of the power, because it rises with it only for a base above 1.
function pow(Bound x, Bound powerLower, Bound powerUpper, Side side) pure returns (Bound) {
    int256 base = Bound.unwrap(x);
    int256 power = Bound.unwrap((base < 0) == (Side.unwrap(side) == 0) ? powerUpper : powerLower);
    if (power << 128 == 0) return ONE;
    if (base << 128 == 0) return x;
    if (base >> 128 > MAX_EXPONENT) return x;
    if (power >> 128 >= POWER_BITS) return Side.unwrap(side) == 1 ? INFINITY : ZERO;
    return powOfParts(uint128(uint256(base)), base >> 128, uint128(uint256(power)), power >> 128, side);
}

/// @dev `pow`, from the mantissa and the exponent of a base and of a power that are both in range.
function powOfParts(uint256 mantissa, int256 exponent, uint256 factor, int256 factorExponent, Side side)
    pure
    returns (Bound)
{
    // log2(x) is the exponent plus the logarithm of the mantissa. The first product is exact.
    // The second is short by the logarithm's shortfall, and by 1 from its own truncation.
    unchecked {
        uint256 fraction = ((log2Mantissa(mantissa) * factor) >> 128) + (LOG_SHORTFALL + 1) * Side.unwrap(side);
        return exp2(exponent * int256(factor) + int256(fraction), factorExponent + 1, side);
    }
}
// forge-lint: disable-end(unsafe-typecast)
