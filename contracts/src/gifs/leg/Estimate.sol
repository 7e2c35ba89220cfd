// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Bound, DOWN} from "../../bound/Bound.sol";
import {from} from "../../bound/Integers.sol";

/// @dev A number that is close to a value, but on no known side of it: the kernel's arithmetic without its promise.
/// Estimates only choose which price to try. A difference stops at zero, and a quotient by zero is huge.
type Estimate is int256;

using {plus as +, minus as -, product as *, quotient as /} for Estimate global;
using {scaled, isZero, isAtLeast, floor, ceil} for Estimate global;

/// @dev value * 2^bits.
function estimate(uint256 value, int256 bits) pure returns (Estimate) {
    return near(from(value, bits, DOWN));
}

/// @dev The number that a bound holds.
function near(Bound x) pure returns (Estimate) {
    return Estimate.wrap(Bound.unwrap(x));
}

function held(Estimate x) pure returns (Bound) {
    return Bound.wrap(Estimate.unwrap(x));
}

function plus(Estimate x, Estimate y) pure returns (Estimate) {
    return near(held(x).add(held(y), DOWN));
}

function minus(Estimate x, Estimate y) pure returns (Estimate) {
    return near(held(x).sub(held(y), DOWN));
}

function product(Estimate x, Estimate y) pure returns (Estimate) {
    return near(held(x).mul(held(y), DOWN));
}

function quotient(Estimate x, Estimate y) pure returns (Estimate) {
    return near(held(x).div(held(y), DOWN));
}

/// @dev x * 2^bits.
function scaled(Estimate x, int16 bits) pure returns (Estimate) {
    return near(held(x).scaled(bits, DOWN));
}

function isZero(Estimate x) pure returns (bool) {
    return held(x).isZero();
}

function isAtLeast(Estimate x, Estimate other) pure returns (bool) {
    return held(x).isAtLeast(held(other));
}

/// @dev The integer below, or the largest word.
function floor(Estimate x) pure returns (uint256) {
    return fitsWord(x) ? held(x).floorWord() : type(uint256).max;
}

/// @dev The integer above, or the largest word.
function ceil(Estimate x) pure returns (uint256) {
    return fitsWord(x) ? held(x).ceilWord() : type(uint256).max;
}

function fitsWord(Estimate x) pure returns (bool) {
    return Estimate.unwrap(x) >> 128 < 256;
}
