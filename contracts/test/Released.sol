// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

// Every name that the last release declared, at its path. This file compiles only while all are still there.
// Q64Calls.sol calls the released libraries with their signatures of that time.

import {LIMIT, Q64_ONE, fits, requireBelow, requirePositive} from "../src/Check.sol";
import {Compounding} from "../src/Compounding.sol";
import {Elementary} from "../src/Elementary.sol";
import {DivisionByZero, InsufficientReserves, InvalidInput, Overflow} from "../src/Errors.sol";
import {G3M} from "../src/G3M.sol";
import {Gifs} from "../src/Gifs.sol";
import {mulDivDown, mulDivUp, topBit, topBit128} from "../src/Word.sol";
import {YieldSpace} from "../src/YieldSpace.sol";
import {add, clamped, div, fromMantissas, mul, over1p, scaled, sub} from "../src/bound/Arithmetic.sol";
import {
    Bound,
    DOWN,
    INFINITY,
    LEADING_BIT,
    MAX_EXPONENT,
    ONE,
    Side,
    UP,
    ZERO,
    isAtLeast,
    isZero,
    nextUp,
    opposite
} from "../src/bound/Bound.sol";
import {LN_2, LOG2_E, SMALL_EXPONENT, expSeries, expTable, logSeries, logTable} from "../src/bound/Constants.sol";
import {
    EXP_SHORTFALL,
    SATURATION,
    SATURATION_BITS,
    SMALL_EXP_SHORTFALL,
    exp2,
    exp2M1,
    expM1,
    saturated
} from "../src/bound/Exp.sol";
import {
    ceil,
    ceilQ64,
    ceilTimes,
    exact,
    floor,
    floorQ64,
    floorTimes,
    from,
    ratio,
    round
} from "../src/bound/Integers.sol";
import {LOG_SHORTFALL, SMALL_LOG_SHORTFALL, ln1p, log21p, log2Mantissa} from "../src/bound/Log.sol";
import {POWER_BITS, compound, discount, pow, powOfParts} from "../src/bound/Power.sol";
import {
    HALF,
    Route,
    capacity,
    cost,
    costPerUnit,
    exponent,
    inGivenOut,
    inputTerm,
    inputTermAt,
    inverse,
    isLine,
    level,
    outGivenIn,
    outputTerm,
    requireCapacity,
    slopes
} from "../src/yieldspace/Route.sol";
import {Target} from "../src/yieldspace/Target.sol";
