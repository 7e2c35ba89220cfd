// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {add, div, mul, over, over1p, scaled, sqrt, sub, times} from "./Arithmetic.sol";
import {exp2M1, expM1} from "./Exp.sol";
import {ceil, ceilQ64, ceilTimes, ceilWord, floor, floorQ64, floorTimes, floorWord} from "./Integers.sol";
import {ln1p, log21p} from "./Log.sol";
import {compound, discount, pow} from "./Power.sol";

/// @notice A number that is not negative, and lies on one side of a true value.
/// @dev The high half of the word is a signed exponent and the low half a mantissa in [2^127, 2^128).
/// The value is mantissa * 2^(exponent - 127), and words compare as their values do.
///
/// The side is not stored. Each operation takes the side of its result, and says from which side its
/// operands have to come. In Rust the compiler checks that. Here nothing does, and nothing checks the
/// ranges that Integers.sol states: the libraries validate their inputs before they reach the kernel.
///
/// Calls to small helpers would double the gas, so the operations spell out four idioms in assembly:
///
///   - `sar(128, x)` is the exponent of x.
///   - `shr(128, shl(128, x))` is its mantissa.
///   - `shl(128, x)` is 0 only if x is ZERO.
///   - `or(add(shl(128, exponent), mantissa), shl(127, side))` packs a bound, as Rust's `outward` does. The
///     mantissa of an upper bound has been padded, and may carry into the exponent. The `or` then restores
///     its leading bit, and what is left counts double.
type Bound is int256;

/// @notice A side of a true value.
type Side is uint256;

/// @dev At most the true value.
Side constant DOWN = Side.wrap(0);

/// @dev At least the true value.
Side constant UP = Side.wrap(1);

/// @dev Exactly 0: no mantissa, and an exponent of -2^29, which not even infinity brings back into range.
Bound constant ZERO = Bound.wrap(-(2 ** 157));

/// @dev Exactly 1.
Bound constant ONE = Bound.wrap(2 ** 127);

/// @dev Exactly 2.
Bound constant TWO = Bound.wrap(2 ** 128 + 2 ** 127);

/// @dev The upper bound of a value that is out of reach. `ceil` reports it as an overflow.
Bound constant INFINITY = Bound.wrap(2 ** 156 + 2 ** 127);

/// @dev The mantissa of 1, and the bit that is set in every mantissa but that of zero.
uint256 constant LEADING_BIT = 0x80000000000000000000000000000000;

/// @dev Finite bounds other than zero have exponents within plus or minus this, 2^20.
int256 constant MAX_EXPONENT = 0x100000;

using {add, sub, mul, div, times, over, scaled, sqrt, over1p} for Bound global;
using {log21p, ln1p, exp2M1, expM1, compound, discount, pow} for Bound global;
using {floor, floorQ64, floorTimes, floorWord, ceil, ceilQ64, ceilTimes, ceilWord} for Bound global;
using {isAtLeast, isZero, nextUp} for Bound global;
using {opposite} for Side global;

/// @notice The other side, from which divisors and subtrahends come.
function opposite(Side side) pure returns (Side) {
    return Side.wrap(Side.unwrap(side) ^ 1);
}

/// @notice Whether the bound is 0. For an upper bound, so is the true value.
function isZero(Bound x) pure returns (bool) {
    return Bound.unwrap(x) << 128 == 0;
}

/// @notice Whether the lower bound `x` is at least the upper bound `other`.
function isAtLeast(Bound x, Bound other) pure returns (bool) {
    return Bound.unwrap(x) >= Bound.unwrap(other);
}

/// @notice One more unit in the last place: it turns the lower bound of one operation into its upper bound.
function nextUp(Bound x) pure returns (Bound result) {
    assembly ("memory-safe") {
        result := or(add(x, 1), LEADING_BIT)
    }
}
