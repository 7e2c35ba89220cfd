// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {TOP_HALF, fits} from "../Check.sol";
import {DOWN, UP} from "../bound/Bound.sol";
import {Route, isLine} from "./Route.sol";
import {Target} from "./Target.sol";

/// @title The largest trades that the curve allows
library YieldSpaceLimits {
    function maxFyIn(Route memory selling) internal pure returns (uint256 amount) {
        amount = fits(selling.capacity());
        if (amount >= TOP_HALF && !isLine(selling)) selling.cost(selling.output, UP).ceil();
    }

    function maxFyOut(Route memory buying) internal pure returns (uint256) {
        return Target.isAhead(buying) ? Target.paidOut(buying, DOWN).floor() : 0;
    }

    function maxSharesIn(Route memory buying) internal pure returns (uint256) {
        if (!Target.isAhead(buying)) return 0;
        uint256 amount = Target.paidIn(buying, DOWN).floor();
        if (amount >= TOP_HALF) Target.paidIn(buying, UP).ceil();
        // For a vast c/mu the zero rate is within rounding of the curve's end. Stay with what trades.
        uint256 capacity = buying.capacity();
        return amount < capacity ? amount : capacity;
    }
}
