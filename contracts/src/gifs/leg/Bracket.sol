// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {topBit} from "../../TopBit.sol";
import {Estimate, estimate} from "./Estimate.sol";
import {Goal, Probe, distanceBetween, toward} from "./Goal.sol";
import {GifsLegs} from "./GifsLegs.sol";

/// @title Closes in on the price that fills an order, from both ends of its leg
library Bracket {
    /// @dev The most steps of false position. After them, the bracket is bisected.
    uint256 private constant MAX_INTERPOLATIONS = 24;

    /// @dev Narrows the leg to two neighbouring prices, and returns the one that fills the order.
    ///
    /// It bisects up to 8 times, until the ends are within an octave or two. False position then takes about 8
    /// probes. If `MAX_INTERPOLATIONS` are not enough, at most 160 more bisect.
    function solve(Goal memory goal) internal pure returns (Probe memory) {
        Probe memory short = goal.probe(goal.leg.start);
        Probe memory past = goal.probe(goal.leg.end);
        uint256 interpolations = 0;
        bool lastWasPast = false;
        while (distanceBetween(short.price, past.price) > 1) {
            (bool isWide, uint256 middle) = between(short.price, past.price);
            bool bisects = isWide || interpolations == MAX_INTERPOLATIONS;
            Probe memory next = goal.probe(bisects ? middle : interpolated(short, past));
            if (!bisects) {
                if (interpolations > 0 && next.isPast == lastWasPast) {
                    if (next.isPast) lighten(short, past, next);
                    else lighten(past, short, next);
                }
                (interpolations, lastWasPast) = (interpolations + 1, next.isPast);
            }
            if (next.isPast) past = next;
            else short = next;
        }
        return goal.isFilledBy(short) ? short : past;
    }

    /// @dev A price strictly between two that are no neighbours. It is halfway in bits if a whole octave lies between
    /// them, and else halfway.
    function between(uint256 a, uint256 b) private pure returns (bool isWide, uint256 middle) {
        (uint256 low, uint256 high) = GifsLegs.sorted(a, b);
        (uint256 lowBits, uint256 highBits) = (topBit(low) + 1, topBit(high) + 1);
        isWide = highBits > lowBits + 1;
        middle = isWide ? 2 ** ((lowBits + highBits) / 2) - 1 : (low + high) / 2;
    }

    /// @dev Where the line through both ends meets the goal, strictly between them.
    function interpolated(Probe memory short, Probe memory past) private pure returns (uint256) {
        uint256 width = distanceBetween(short.price, past.price);
        uint256 distance = (estimate(width, 0) * short.miss / (short.miss + past.miss)).floor();
        return toward(short.price, past.price, distance == 0 ? 1 : distance < width ? distance : width - 1);
    }

    /// @dev The rule of Anderson and Bjorck. When `next` is about to replace the same end as the probe before it, the
    /// other end's miss is cut, so that the following probe falls on that end's side.
    function lighten(Probe memory other, Probe memory replaced, Probe memory next) private pure {
        Estimate cut = other.miss - other.miss * next.miss / replaced.miss;
        other.miss = cut.isZero() ? other.miss.scaled(-1) : cut;
    }
}
