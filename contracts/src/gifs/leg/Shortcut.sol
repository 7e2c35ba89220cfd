// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Ticks} from "../../Ticks.sol";
import {DOWN} from "../../bound/Bound.sol";
import {Cubic} from "./Cubic.sol";
import {Estimate, estimate, near} from "./Estimate.sol";
import {Goal, Probe, distanceBetween, toward} from "./Goal.sol";
import {GifsLegs} from "./GifsLegs.sol";

/// @title Goes straight to the price that fills an order
/// @dev The cubic tells how much the move trades without fees, and the curve tells how far that moves the price.
/// Both are estimates, so the price is probed, and used only if it holds.
library Shortcut {
    /// @dev A probe short of the leg's end that fills the order, and misses its amount by no more than two units of
    /// price trade. Without one, the order is left to `Bracket`.
    function solve(Goal memory goal) internal pure returns (bool isFound, Probe memory found) {
        GifsLegs.Leg memory leg = goal.leg;
        uint256 distance = distanceFor(goal);
        // What is left over at the end of the leg may still buy something on the next.
        if (distance >= distanceBetween(leg.start, leg.end)) return (false, found);
        found = goal.probe(toward(leg.start, leg.end, distance));
        // One unit of price trades about amount / distance.
        bool isClose = estimate(goal.amount, 1).isAtLeast(found.miss * estimate(distance, 0));
        isFound = isClose && goal.isFilledBy(found);
    }

    /// @dev The units of price by which the order moves the leg, rounded the way that fills it, or the largest word.
    /// Trading delta of y moves it by delta / L, and delta of x by delta * p / (L +- delta * sqrt(p)).
    function distanceFor(Goal memory goal) private pure returns (uint256) {
        Estimate liquidity = estimate(goal.leg.liquidity, -GifsLegs.LIQUIDITY_BITS);
        Estimate root = estimate(goal.leg.start, -Ticks.PRICE_BITS);
        Estimate fee = near(goal.leg.format.bound(goal.leg.fee, DOWN));
        (bool isFound, Estimate u, Estimate v) = Cubic.feeFreePart(lines(goal, liquidity, root), fee, goal.isAmountIn);
        if (!isFound) return type(uint256).max;

        // delta and L, both times v.
        (Estimate numerator, Estimate denominator) = (estimate(goal.amount, 0) * u, liquidity * v);
        if (goal.isInX()) {
            numerator = numerator * root;
            denominator = goal.isAmountIn ? denominator + numerator : denominator - numerator;
            numerator = numerator * root;
        }
        Estimate distance = numerator.scaled(Ticks.PRICE_BITS) / denominator;
        return goal.isAmountIn ? distance.floor() : distance.ceil();
    }

    /// @dev With t for the leg's virtual reserve of the order's token, and A for the order's amount, the fee's split
    /// is (t + z * A)/(2t + z * A) for an amount in, and t/(2t - z * A) for an amount out.
    function lines(Goal memory goal, Estimate liquidity, Estimate root) private pure returns (Cubic.Lines memory s) {
        // For x, both are taken times sqrt(p), which spares the division in L / sqrt(p).
        Estimate amount = estimate(goal.amount, 0);
        if (goal.isInX()) (s.n0, amount) = (liquidity, root * amount);
        else s.n0 = liquidity * root;
        s.d0 = s.n0.scaled(1);
        (s.n1, s.d1) = goal.isAmountIn ? (s.n0 + amount, s.d0 + amount) : (s.n0, s.d0 - amount);
    }
}
