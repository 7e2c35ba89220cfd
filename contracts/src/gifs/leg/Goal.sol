// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Bound} from "../../bound/Bound.sol";
import {exact} from "../../bound/Integers.sol";
import {Estimate, near} from "./Estimate.sol";
import {GifsLegs} from "./GifsLegs.sol";

/// @dev An order on a leg: the amount to pay if `isAmountIn`, and else the amount to get.
struct Goal {
    GifsLegs.Leg leg;
    bool isAmountIn;
    uint256 amount;
}

/// @dev A price that has been tried.
/// @param paid An upper bound of what the move to there costs.
/// @param received A lower bound of what it delivers.
/// @param isPast Whether it costs more than the amount in, or delivers the amount out.
/// @param miss How far its amount is from the goal's, to either side.
struct Probe {
    uint256 price;
    Bound paid;
    Bound received;
    bool isPast;
    Estimate miss;
}

using {probe, isFilledBy, isInX} for Goal global;

/// @dev Measures the move to `price`, by the formula that also charges it.
function probe(Goal memory goal, uint256 price) pure returns (Probe memory tried) {
    tried.price = price;
    (tried.paid, tried.received) = GifsLegs.amountsTo(goal.leg, price);
    Bound wanted = exact(goal.amount, 0);
    tried.isPast = goal.isAmountIn ? !wanted.isAtLeast(tried.paid) : tried.received.isAtLeast(wanted);
    Estimate reached = near(goal.isAmountIn ? tried.paid : tried.received);
    tried.miss = tried.isPast ? reached - near(wanted) : near(wanted) - reached;
}

/// @dev Whether a pool can book the probe for this order: the amount in pays for it, or it delivers the amount out.
function isFilledBy(Goal memory goal, Probe memory tried) pure returns (bool) {
    return goal.isAmountIn != tried.isPast;
}

/// @dev Whether the order's amount is one of x. Paying x in lowers the price.
function isInX(Goal memory goal) pure returns (bool) {
    return goal.isAmountIn == (goal.leg.end < goal.leg.start);
}

/// @dev The price `distance` units from `price` in the direction of `other`, which is at least that far.
function toward(uint256 price, uint256 other, uint256 distance) pure returns (uint256) {
    return other < price ? price - distance : price + distance;
}

function distanceBetween(uint256 a, uint256 b) pure returns (uint256) {
    return a < b ? b - a : a - b;
}
