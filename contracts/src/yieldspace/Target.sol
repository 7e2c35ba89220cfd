// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Bound, ONE, Side} from "../bound/Bound.sol";
import {exact, from} from "../bound/Integers.sol";
import {Route} from "./Route.sol";

/// @title The move along a route to a zero rate, where the two reserves' levels are equal
library Target {
    /// @dev Whether the route leads to a zero rate. The other functions require that it does.
    function isAhead(Route memory route) internal pure returns (bool) {
        return route.input * route.inputScale < route.output * route.outputScale;
    }

    /// @dev What leaves the output reserve: output * m/(1 + m).
    function paidOut(Route memory route, Side side) internal pure returns (Bound) {
        return exact(route.output, 0).mul(shrinkage(route, side).over1p(side), side);
    }

    /// @dev The output's level after the move, in units of 2^-64.
    function outputLevel(Route memory route, Side side) internal pure returns (Bound) {
        Side other = side.opposite();
        return from(route.output * route.outputScale, 0, side).div(shrinkage(route, other).add(ONE, other), side);
    }

    /// @dev What enters the input reserve.
    function paidIn(Route memory route, Side side) internal pure returns (Bound) {
        Bound level = outputLevel(route, side).mul(ONE, side);
        return level.div(exact(route.inputScale, 0), side).sub(exact(route.input, 0), side);
    }

    /// @dev The m for which the output reserve ends at 1/(1 + m) of itself. With the input's term over the
    /// output's going from x0 to x1, the invariant gives (1 + m)^a = 1 + (x1 - x0)/(1 + x0), and
    /// x1 - x0 = x1 * (1 - (1 + rise)^-a) does not cancel.
    function shrinkage(Route memory route, Side side) private pure returns (Bound) {
        Bound gained = route.inputTermAt(ONE, side);
        uint256 start = route.input * route.inputScale;
        if (start != 0) {
            Side other = side.opposite();
            Bound rise = from(route.output * route.outputScale - start, 0, side).div(from(start, 0, other), side);
            gained = gained.mul(rise.discount(route.exponent(side), side), side);
            gained = gained.div(route.inputTerm(other).add(ONE, other), side);
        }
        return gained.compound(route.inverse(side), side);
    }
}
