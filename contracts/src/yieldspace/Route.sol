// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, fits, requireBelow} from "../Check.sol";
import {InsufficientReserves} from "../Errors.sol";
import {mulDivDown, mulDivUp} from "../Word.sol";
import {Bound, DOWN, ONE, Side, UP, ZERO} from "../bound/Bound.sol";
import {exact, from, quotient, ratio} from "../bound/Integers.sol";

/// @dev A direction of trade: the trader pays into the input reserve, and is paid from the output reserve.
/// Each is a term weight * (scale * amount)^a of the invariant. Its weight and scale are raw ratios, and each is
/// only ever divided by the other reserve's, so this file holds for any format. The bounds of a are both exactly
/// 1 at maturity, and only then. It is flat because nested structs cost gas.
struct Route {
    uint256 input;
    uint256 inputScale;
    uint256 inputWeight;
    uint256 output;
    uint256 outputScale;
    uint256 outputWeight;
    Bound exponentLower;
    Bound exponentUpper;
}

using {outGivenIn, inGivenOut, cost, capacity, exponent, inverse, inputTerm, inputTermAt} for Route global;

Bound constant HALF = Bound.wrap(2 ** 127 - 2 ** 128);

/// @dev The input's term over the output's.
function inputTerm(Route memory route, Side side) pure returns (Bound) {
    (uint256 input, uint256 output) =
        (rawLevel(route.input, route.inputScale), rawLevel(route.output, route.outputScale));
    return route.inputTermAt(quotient(input, output, side), side);
}

/// @dev The input's term over the output's, where their levels have the given ratio.
function inputTermAt(Route memory route, Bound levels, Side side) pure returns (Bound) {
    Bound power = levels.pow(route.exponentLower, route.exponentUpper, side);
    return ratio(route.inputWeight, route.outputWeight, side).mul(power, side);
}

/// @dev The output's term over the input's.
function outputTerm(Route memory route, Side side) pure returns (Bound) {
    (uint256 input, uint256 output) =
        (rawLevel(route.input, route.inputScale), rawLevel(route.output, route.outputScale));
    Bound power = quotient(output, input, side).pow(route.exponentLower, route.exponentUpper, side);
    return ratio(route.outputWeight, route.inputWeight, side).mul(power, side);
}

/// @dev scale * amount, where an empty reserve counts as one unit.
function rawLevel(uint256 amount, uint256 scale) pure returns (uint256 product) {
    assembly ("memory-safe") {
        product := mul(or(amount, iszero(amount)), scale)
    }
}

/// @dev `rawLevel`, as a bound.
function level(uint256 amount, uint256 scale, Side side) pure returns (Bound) {
    return from(rawLevel(amount, scale), 0, side);
}

/// @dev What a unit of the input and of the output adds to the invariant at maturity.
function slopes(Route memory route) pure returns (uint256, uint256) {
    return (route.inputScale * route.inputWeight, route.outputScale * route.outputWeight);
}

/// @dev a.
function exponent(Route memory route, Side side) pure returns (Bound) {
    return Side.unwrap(side) == 0 ? route.exponentLower : route.exponentUpper;
}

/// @dev 1/a.
function inverse(Route memory route, Side side) pure returns (Bound) {
    return ONE.div(route.exponent(side.opposite()), side);
}

/// @dev At maturity the curve is a line, on which results and limits are rational and exact.
function isLine(Route memory route) pure returns (bool) {
    return Bound.unwrap(route.exponentLower) == Bound.unwrap(ONE);
}

/// @dev output * (1 - (1 - u)^(1/a)), where u = inputTerm * ((1 + amount/input)^a - 1) is the part of the
/// output's term that the payment replaces.
function outGivenIn(Route memory route, uint256 amount) pure returns (uint256) {
    requireBelow("amount", amount, LIMIT);
    if (amount == 0) return 0;
    if (isLine(route)) {
        requireCapacity(route, amount);
        (uint256 inputSlope, uint256 outputSlope) = slopes(route);
        return mulDivDown(amount, inputSlope, outputSlope);
    }
    Bound replaced = route.input == 0
        ? exact(amount, 0).pow(route.exponentLower, route.exponentUpper, DOWN)
        : ratio(amount, route.input, DOWN).compound(route.exponentLower, DOWN);
    replaced = route.inputTerm(DOWN).mul(replaced, DOWN);

    // A lower bound cannot show that u <= 1. Below 1/2 it is far too precise for there to be doubt.
    if (route.output == 0 || replaced.isAtLeast(HALF)) {
        requireCapacity(route, amount);
        if (replaced.isAtLeast(ONE)) return route.output;
    }
    Bound odds = replaced.div(ONE.sub(replaced, UP), DOWN);
    return odds.discount(route.inverse(DOWN), DOWN).floorTimes(route.output);
}

/// @dev `cost`, rounded up.
function inGivenOut(Route memory route, uint256 amount) pure returns (uint256) {
    requireBelow("amount", amount, LIMIT);
    if (amount > route.output) revert InsufficientReserves(amount, route.output);
    if (isLine(route)) {
        (uint256 inputSlope, uint256 outputSlope) = slopes(route);
        return fits(mulDivUp(amount, outputSlope, inputSlope));
    }
    if (amount == 0) return 0;
    return costPerUnit(route, amount, UP).ceilTimes(route.input == 0 ? 1 : route.input);
}

/// @dev input * ((1 + u)^(1/a) - 1), where u = outputTerm * (1 - (1 - taken/output)^a) is what the input's
/// term has to make up, as a part of itself. `taken` is at most the output reserve.
function cost(Route memory route, uint256 taken, Side side) pure returns (Bound) {
    if (taken == 0) return ZERO;
    return exact(route.input == 0 ? 1 : route.input, 0).mul(costPerUnit(route, taken, side), side);
}

/// @dev `cost` over the input reserve, which counts as one unit if it is empty. `taken` is above 0.
function costPerUnit(Route memory route, uint256 taken, Side side) pure returns (Bound) {
    Bound missing = outputTerm(route, side);
    unchecked {
        uint256 left = route.output - taken;
        if (left != 0) missing = missing.mul(ratio(taken, left, side).discount(route.exponent(side), side), side);
    }
    if (route.input == 0) return missing.pow(route.inverse(DOWN), route.inverse(UP), side);
    return missing.compound(route.inverse(side), side);
}

/// @dev The payment that takes the whole output reserve, rounded down, or 2^128 or more if it overflows.
function capacity(Route memory route) pure returns (uint256) {
    if (isLine(route)) {
        (uint256 inputSlope, uint256 outputSlope) = slopes(route);
        return mulDivDown(route.output, outputSlope, inputSlope);
    }
    Bound most = route.cost(route.output, DOWN);
    return most.isAtLeast(exact(1, 128)) ? LIMIT : most.floor();
}

function requireCapacity(Route memory route, uint256 amount) pure {
    uint256 limit = route.capacity();
    if (amount > limit) revert InsufficientReserves(amount, limit);
}
