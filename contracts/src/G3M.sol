// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, Q64_ONE, requireBelow, requirePositive} from "./Check.sol";
import {InsufficientReserves} from "./Errors.sol";
import {Bound, DOWN, UP} from "./bound/Bound.sol";
import {exact, from, ratio} from "./bound/Integers.sol";

/// @title The two swaps of a weighted pool
/// @notice Results are on the pool's side. They are correctly rounded or one unit further while amounts
/// are below 2^112, the fee is at most 0.5 and the weights are between 1:99 and 99:1.
library G3M {
    /// @notice A pool as one trade sees it. Ratios are Q64.64.
    /// @param balanceIn The pool's balance of the token paid in, above 0.
    /// @param weightIn That token's weight, above 0. Only the ratio of the two weights matters.
    /// @param balanceOut The pool's balance of the token paid out, above 0.
    /// @param weightOut That token's weight, above 0.
    /// @param fee The part of the payment that does not move along the curve, below 1.
    struct Swap {
        uint256 balanceIn;
        uint256 weightIn;
        uint256 balanceOut;
        uint256 weightOut;
        uint256 fee;
    }

    /// @notice What a trader gets for paying `amount`, rounded down. It is always below `balanceOut`.
    /// @dev balanceOut * (1 - (1 + (1 - fee) * amount / balanceIn)^(-weightIn / weightOut))
    function outGivenIn(Swap memory swap, uint256 amount) internal pure returns (uint256) {
        unchecked {
            uint256 gamma = checked(swap, amount);
            Bound growth = from(gamma * amount, -64, DOWN).div(exact(swap.balanceIn, 0), DOWN);
            Bound power = ratio(swap.weightIn, swap.weightOut, DOWN);
            return growth.discount(power, DOWN).floorTimes(swap.balanceOut);
        }
    }

    /// @notice What a trader pays to get `amount`, fee included, rounded up. Reverts with
    /// `InsufficientReserves` unless `amount` is below `balanceOut`, and with `Overflow` from 2^128 on.
    /// @dev balanceIn * ((1 + amount / (balanceOut - amount))^(weightOut / weightIn) - 1) / (1 - fee)
    function inGivenOut(Swap memory swap, uint256 amount) internal pure returns (uint256) {
        unchecked {
            uint256 gamma = checked(swap, amount);
            if (amount >= swap.balanceOut) revert InsufficientReserves(amount, swap.balanceOut - 1);
            if (amount == 0) return 0;
            Bound growth = ratio(amount, swap.balanceOut - amount, UP);
            Bound power = ratio(swap.weightOut, swap.weightIn, UP);
            return growth.compound(power, UP).div(exact(gamma, -64), UP).ceilTimes(swap.balanceIn);
        }
    }

    /// @dev Reverts with `InvalidInput` outside the domain, and returns 1 - fee.
    function checked(Swap memory swap, uint256 amount) private pure returns (uint256) {
        unchecked {
            // A zero wraps to a word with its high half set.
            uint256 zeros = (swap.weightIn - 1) | (swap.weightOut - 1) | (swap.balanceIn - 1) | (swap.balanceOut - 1);
            uint256 sizes = swap.weightIn | swap.weightOut | swap.balanceIn | swap.balanceOut | amount;
            if (((zeros | sizes) >> 128) | (swap.fee >> 64) != 0) {
                requirePositive("weight_in", swap.weightIn);
                requirePositive("weight_out", swap.weightOut);
                requirePositive("balance_in", swap.balanceIn);
                requirePositive("balance_out", swap.balanceOut);
                requireBelow("fee", swap.fee, Q64_ONE);
                requireBelow("amount", amount, LIMIT);
            }
            return Q64_ONE - swap.fee;
        }
    }
}
