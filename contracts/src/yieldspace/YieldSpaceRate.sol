// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {TOP_HALF, requireSigned} from "../Check.sol";
import {DivisionByZero, InvalidInput, Overflow} from "../Errors.sol";
import {Format} from "../Format.sol";
import {topBit} from "../TopBit.sol";
import {Bound, DOWN, Side, UP} from "../bound/Bound.sol";
import {quotient, ratio} from "../bound/Integers.sol";
import {Interval} from "../bound/Interval.sol";
import {Products} from "../math/Products.sol";
import {Route} from "./Route.sol";
import {Target} from "./Target.sol";

// The casts here act on amounts and raw ratios, which are below 2^128, or write a negative number into an error.
// forge-lint: disable-start(unsafe-typecast)

/// @title The marginal interest rate, and the trade that moves it to a target
library YieldSpaceRate {
    function spot(Route memory buying, uint256 t, Format format) internal pure returns (int256 rate, uint256 price) {
        if (buying.input == 0) revert DivisionByZero("shares");
        if (buying.output == 0) revert DivisionByZero("fy");
        (uint256 sharesLevel, uint256 fyLevel) = levels(buying);
        uint256 one = format.one();

        // y's level is y times the scale, so it leaves room for the scale once more.
        uint256 growth = fyLevel * one / sharesLevel;
        if (growth >= TOP_HALF + one) revert Overflow(topBit(growth) + 1, 127);
        rate = int256(growth) - int256(one);

        // A level may have more bits than a bound, so only the integers can tell that the two are equal.
        if (sharesLevel == fyLevel) return (rate, one);
        price = format.floorRatio(priceAt(quotient(sharesLevel, fyLevel, DOWN), t, format, DOWN));
        if (price >= TOP_HALF) format.ceilRatio(priceAt(quotient(sharesLevel, fyLevel, UP), t, format, UP));
    }

    /// @dev It holds y against mu * z * (1 + rate) exactly, and takes the route that closes the gap.
    function tradeToRate(Route memory buying, Route memory selling, int256 rate, Format format)
        internal
        pure
        returns (int256 sharesDelta, int256 fyDelta)
    {
        uint256 one = format.one();
        requireSigned("rate", rate);
        if (rate <= -int256(one)) revert InvalidInput("rate", uint256(rate), uint256(-int256(one)));
        uint256 growth = uint256(int256(one) + rate);

        if (leadsTo(buying, one, growth)) {
            Interval memory target = Interval({lower: ratio(one, growth, DOWN), upper: ratio(one, growth, UP)});
            (sharesDelta, fyDelta) = changes(buying, one, growth, target);
        } else if (leadsTo(selling, growth, one)) {
            Interval memory target = Interval({lower: format.bound(growth, DOWN), upper: format.bound(growth, UP)});
            (fyDelta, sharesDelta) = changes(selling, growth, one, target);
        }
    }

    /// @dev Whether the input's level over the output's is below numerator / denominator.
    function leadsTo(Route memory route, uint256 numerator, uint256 denominator) private pure returns (bool) {
        (uint256 inputLevel, uint256 outputLevel) = levels(route);
        return Products.isAbove(outputLevel, numerator, inputLevel, denominator);
    }

    /// @dev The changes of the input and of the output that bring it there. `target` encloses that fraction.
    function changes(Route memory route, uint256 numerator, uint256 denominator, Interval memory target)
        private
        pure
        returns (int256, int256)
    {
        (uint256 inputLevel, uint256 outputLevel) = levels(route);
        Bound rise = Products.excess(outputLevel, numerator, inputLevel, denominator, DOWN);
        (uint256 paidIn, uint256 paidOut) = Target.changes(route, target, rise);
        return (int256(paidIn), -int256(paidOut));
    }

    /// @dev (mu * z / y)^t.
    function priceAt(Bound base, uint256 t, Format format, Side side) private pure returns (Bound) {
        return base.pow(format.bound(t, DOWN), format.bound(t, UP), side);
    }

    function levels(Route memory route) private pure returns (uint256 inputLevel, uint256 outputLevel) {
        return (route.input * route.inputScale, route.output * route.outputScale);
    }
}
// forge-lint: disable-end(unsafe-typecast)
