// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, requireBelow} from "../../Check.sol";
import {Bound, DOWN, ONE, UP} from "../../bound/Bound.sol";
import {exact, from} from "../../bound/Integers.sol";
import {Bracket} from "./Bracket.sol";
import {Goal, Probe} from "./Goal.sol";
import {GifsLegs} from "./GifsLegs.sol";
import {Shortcut} from "./Shortcut.sol";

/// @title A leg of an order for an amount: to its end, or to where the amount runs out
/// @dev One formula decides whether the leg's end is reached, and charges whichever price is chosen: that of
/// `GifsLegs`. The solvers only pick among the leg's own prices, and nothing in them bears on solvency.
library GifsOrders {
    function tradeToward(GifsLegs.Leg memory leg, bool isAmountIn, uint256 amount)
        internal
        pure
        returns (uint256 sqrtPrice, uint256 amountIn, uint256 amountOut, uint256 reinvested)
    {
        requireBelow("amount", amount, LIMIT);
        if (amount == 0) return (leg.start, 0, 0, 0);
        (bool isFilled, Probe memory stop) = stopOf(Goal({leg: leg, isAmountIn: isAmountIn, amount: amount}));
        // An order that is filled trades its whole amount, which is no worse for the pool than the rounded one.
        if (isFilled && isAmountIn) stop.paid = exact(amount, 0);
        if (isFilled && !isAmountIn) stop.received = exact(amount, 0);
        sqrtPrice = stop.price;
        (amountIn, amountOut, reinvested) = GifsLegs.rounded(leg, stop.price, stop.paid, stop.received);
    }

    /// @dev The probe that fills the order, or else the one at the leg's end.
    function stopOf(Goal memory goal) private pure returns (bool isFilled, Probe memory stop) {
        if (!isSurelyTooLong(goal)) {
            stop = goal.probe(goal.leg.end);
            if (!stop.isPast) return (false, stop);
        }
        (isFilled, stop) = Shortcut.solve(goal);
        if (!isFilled) return (true, Bracket.solve(goal));
    }

    /// @dev Whether the move without fees already shows that the whole leg passes the goal. That spares most orders
    /// a probe, and never changes an answer.
    function isSurelyTooLong(Goal memory goal) private pure returns (bool) {
        Bound delta = GifsLegs.leastDelta(goal.leg, goal.isInX());
        if (goal.isAmountIn) return delta.isAtLeast(exact(goal.amount, 0).add(ONE, UP));
        uint256 one = goal.leg.format.one();
        return delta.mul(exact(one - goal.leg.fee, 0), DOWN).isAtLeast(from(goal.amount * one, 0, UP));
    }
}
