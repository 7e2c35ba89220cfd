// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {WAD_FORMAT} from "../Format.sol";
import {CompoundingGrowth} from "../compounding/CompoundingGrowth.sol";
import {CompoundingTiming} from "../compounding/CompoundingTiming.sol";
import {Wad} from "./Wad.sol";

/// @title When to reinvest under fees, with ratios in WAD
/// @notice Growth rounds down, and the wait for a reinvestment rounds up. Results are correctly rounded or one unit
/// further while amounts and raw results are below 2^112 and a proportional fee is at most 0.999. Each function
/// reverts with `InvalidInput` outside its domain, and with `Overflow` for a raw result of 2^128 or more.
library CompoundingWad {
    /// @notice What funds earn, and what reinvesting them costs.
    /// @param rate Simple interest per unit of time.
    /// @param fee The share of the funds that one reinvestment costs, below 1.
    struct Terms {
        Wad rate;
        Wad fee;
    }

    /// @notice What a unit grows to in a unit of time with `periods` even reinvestments, rounded down.
    /// @dev ((1 - fee) * (1 + rate / periods))^periods
    /// @param periods A ratio above 0, which need not be whole.
    function growth(Terms memory terms, Wad periods) internal pure returns (Wad) {
        return Wad.wrap(
            CompoundingGrowth.growth(Wad.unwrap(terms.rate), Wad.unwrap(terms.fee), Wad.unwrap(periods), WAD_FORMAT)
        );
    }

    /// @notice When to reinvest under a proportional `fee`, which is below 1.
    /// @dev The root A of 1 - fee = e^(A / (1 + A)) / (1 + A), in at most 8 Newton steps.
    /// @return interestRatio A: the interest over the principal at which to reinvest, rounded up.
    /// @return efficiency 1 / (1 + A): the share of the rate that is left as a log rate, rounded down.
    function optimum(Wad fee) internal pure returns (Wad interestRatio, Wad efficiency) {
        (uint256 rawRatio, uint256 rawEfficiency) = CompoundingTiming.optimum(Wad.unwrap(fee), WAD_FORMAT);
        return (Wad.wrap(rawRatio), Wad.wrap(rawEfficiency));
    }

    /// @notice The interest from which reinvesting pays under a fixed fee, rounded up.
    /// @dev The root I of fee = principal + I - principal * e^(I / (principal + I)), in at most 8 Newton steps.
    /// @param principal What earns interest now, above 0.
    /// @param fee What one reinvestment costs, as an amount.
    function threshold(uint256 principal, uint256 fee) internal pure returns (uint256) {
        return CompoundingTiming.threshold(principal, fee);
    }

    /// @notice Whether `accrued` interest has reached the threshold. It is never true too early.
    /// @dev accrued - fee >= principal * (e^(accrued / (principal + accrued)) - 1), with no root finding.
    /// @param principal What earns interest now, above 0.
    /// @param accrued The interest that waits to be reinvested.
    /// @param fee What one reinvestment costs, as an amount.
    function shouldCompound(uint256 principal, uint256 accrued, uint256 fee) internal pure returns (bool) {
        return CompoundingTiming.shouldCompound(principal, accrued, fee);
    }
}
