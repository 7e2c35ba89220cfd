// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, TOP_HALF, requireBelow, requirePositive} from "../Check.sol";
import {Format} from "../Format.sol";
import {Bound, DOWN, ONE, Side, UP} from "../bound/Bound.sol";
import {quotient} from "../bound/Integers.sol";

/// @title What a unit grows to
library CompoundingGrowth {
    function growth(uint256 rate, uint256 fee, uint256 periods, Format format) internal pure returns (uint256 result) {
        uint256 retention = format.afterFee("fee", fee);
        requirePositive("periods", periods);
        requireBelow("rate", rate, LIMIT);
        // The base is retention * (periods + rate) over periods. Times the scale squared, both are below 2^193.
        (uint256 end, uint256 start) = (retention * (periods + rate), format.one() * periods);
        if (end == start) return format.one();
        result = format.floorRatio(power(end, start, periods, format, DOWN));
        if (result >= TOP_HALF) format.ceilRatio(power(end, start, periods, format, UP));
    }

    /// @dev (end / start)^periods. Their exact difference keeps a base near 1 precise.
    function power(uint256 end, uint256 start, uint256 periods, Format format, Side side) private pure returns (Bound) {
        if (end > start) return rising(end, start, format.bound(periods, side), side);
        Side other = side.opposite();
        return ONE.div(rising(start, end, format.bound(periods, other), other), side);
    }

    function rising(uint256 high, uint256 low, Bound periods, Side side) private pure returns (Bound) {
        return quotient(high - low, low, side).compound(periods, side).add(ONE, side);
    }
}
