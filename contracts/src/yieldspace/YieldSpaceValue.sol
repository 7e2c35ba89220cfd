// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {TOP_HALF, requirePositive} from "../Check.sol";
import {Format} from "../Format.sol";
import {Bound, DOWN, Side, UP} from "../bound/Bound.sol";
import {exact, from, ratio} from "../bound/Integers.sol";
import {Route} from "./Route.sol";
import {Target} from "./Target.sol";

/// @title What an LP token is worth
library YieldSpaceValue {
    /// @dev It may leave `selling` turned around.
    function lpValue(Route memory selling, uint256 supply, Format format)
        internal
        pure
        returns (uint256 base, uint256 fy)
    {
        requirePositive("supply", supply);
        fy = format.floorRatio(inFy(selling, supply, DOWN));
        if (fy >= TOP_HALF) format.ceilRatio(inFy(selling, supply, UP));

        // The zero rate lies one way or the other along the same curve, or the pool is at it.
        (uint256 c, uint256 mu) = (selling.outputWeight, selling.inputWeight);
        if (!Target.isAhead(selling)) turnAround(selling);
        base = format.floorRatio(inBase(selling, ratio(c, mu, DOWN), supply, format, DOWN));
        if (base >= TOP_HALF) format.ceilRatio(inBase(selling, ratio(c, mu, UP), supply, format, UP));
    }

    function inBase(Route memory route, Bound cOverMu, uint256 supply, Format format, Side side)
        private
        pure
        returns (Bound)
    {
        Bound level = Target.isAhead(route)
            ? Target.outputLevel(route, side)
            : from(route.output * route.outputScale, 0, side);
        return cOverMu.mul(level.over(format.scale(), side), side).div(exact(supply, 0), side);
    }

    function inFy(Route memory selling, uint256 supply, Side side) private pure returns (Bound) {
        return selling.cost(selling.output, side).add(exact(selling.input, 0), side).div(exact(supply, 0), side);
    }

    function turnAround(Route memory route) private pure {
        (route.input, route.output) = (route.output, route.input);
        (route.inputScale, route.outputScale) = (route.outputScale, route.inputScale);
        (route.inputWeight, route.outputWeight) = (route.outputWeight, route.inputWeight);
    }
}
