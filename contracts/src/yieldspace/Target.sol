// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Bound, DOWN, ONE, Side, UP, ZERO} from "../bound/Bound.sol";
import {exact, from, quotient} from "../bound/Integers.sol";
import {Interval} from "../bound/Interval.sol";
import {Route} from "./Route.sol";

/// @title A move along a route that raises the input's level over the output's
/// @dev A reserve's level is its scale times its amount. At a zero rate the two levels are equal, and all functions
/// but `changes` are about the move to there.
library Target {
    /// @dev Whether the route leads to a zero rate. `paidOut`, `outputLevel` and `paidIn` require that it does.
    function isAhead(Route memory route) internal pure returns (bool) {
        return route.input * route.inputScale < route.output * route.outputScale;
    }

    /// @dev What leaves the output reserve.
    function paidOut(Route memory route, Side side) internal pure returns (Bound) {
        return outputFall(route, shrinkageToZeroRate(route, side), side);
    }

    /// @dev The output's level after the move, as a raw ratio.
    function outputLevel(Route memory route, Side side) internal pure returns (Bound) {
        return levelAfter(route, shrinkageToZeroRate(route, side.opposite()), side);
    }

    /// @dev What enters the input reserve.
    function paidIn(Route memory route, Side side) internal pure returns (Bound) {
        return inputRise(route, outputLevel(route, side).mul(ONE, side), side);
    }

    /// @dev What enters the input reserve, rounded up, and what leaves the output reserve, rounded down.
    /// @param levels The input's level over the output's, after the move.
    /// @param rise A lower bound of the part of itself by which that ratio rises. An empty input needs none.
    function changes(Route memory route, Interval memory levels, Bound rise) internal pure returns (uint256, uint256) {
        Bound m = shrinkage(route, levels.lower, rise, DOWN);
        Bound inputLevel = levelAfter(route, m, UP).mul(levels.upper, UP);
        return (inputRise(route, inputLevel, UP).ceil(), outputFall(route, m, DOWN).floor());
    }

    /// @dev output * m/(1 + m).
    function outputFall(Route memory route, Bound m, Side side) private pure returns (Bound) {
        return exact(route.output, 0).mul(m.over1p(side), side);
    }

    /// @dev The output's level over 1 + m, with m from the other side.
    function levelAfter(Route memory route, Bound m, Side side) private pure returns (Bound) {
        return from(route.output * route.outputScale, 0, side).div(m.add(ONE, side.opposite()), side);
    }

    /// @dev What brings the input reserve to `level`.
    function inputRise(Route memory route, Bound level, Side side) private pure returns (Bound) {
        return level.div(exact(route.inputScale, 0), side).sub(exact(route.input, 0), side);
    }

    function shrinkageToZeroRate(Route memory route, Side side) private pure returns (Bound) {
        unchecked {
            uint256 start = route.input * route.inputScale;
            Bound rise = start == 0 ? ZERO : quotient(route.output * route.outputScale - start, start, side);
            return shrinkage(route, ONE, rise, side);
        }
    }

    /// @dev The m for which the output reserve ends at 1/(1 + m) of itself. With the input's term over the
    /// output's going from x0 to x1, the invariant gives (1 + m)^a = 1 + (x1 - x0)/(1 + x0), and
    /// x1 - x0 = x1 * (1 - (1 + rise)^-a) does not cancel. With an empty input x0 is 0, and `rise` is not used.
    function shrinkage(Route memory route, Bound levels, Bound rise, Side side) private pure returns (Bound) {
        Bound gained = route.inputTermAt(levels, side);
        if (route.input != 0) {
            Side other = side.opposite();
            gained = gained.mul(rise.discount(route.exponent(side), side), side);
            gained = gained.div(route.inputTerm(other).add(ONE, other), side);
        }
        return gained.compound(route.inverse(side), side);
    }
}
