// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, TOP_HALF, requireBelow, requirePositive} from "../Check.sol";
import {InsufficientReserves} from "../Errors.sol";
import {Format} from "../Format.sol";
import {Bound, DOWN, Side, UP} from "../bound/Bound.sol";
import {exact, quotient, ratio} from "../bound/Integers.sol";

/// @title Joins and exits that pay in, or take out, a single token of a weighted pool
/// @dev Only the part 1 - weight of the amount is swapped and bears the fee, so n = 1 - (1 - weight) * fee is left.
library G3MJoins {
    /// @dev A pool within the domain. n is the exact fraction kept / whole. Both are from 1 to 2^128, so either
    /// times an amount fits a word.
    struct Pool {
        uint256 balance;
        uint256 weight;
        uint256 supply;
        uint256 kept;
        uint256 whole;
        Format format;
    }

    /// @dev Reverts with `InvalidInput` outside the domain.
    function checked(uint256 balance, uint256 weight, uint256 supply, uint256 fee, Format format)
        internal
        pure
        returns (Pool memory pool)
    {
        requirePositive("balance", balance);
        uint256 otherWeights = format.otherWeight("weight", weight);
        requirePositive("supply", supply);
        requireBelow("fee", fee, format.one());
        (pool.balance, pool.weight, pool.supply, pool.format) = (balance, weight, supply, format);
        pool.whole = format.one() * format.one();
        pool.kept = pool.whole - otherWeights * fee;
    }

    function lpOutGivenIn(Pool memory pool, uint256 amount) internal pure returns (uint256 lpTokens) {
        requireBelow("amount", amount, LIMIT);
        lpTokens = minted(pool, amount, DOWN).floor();
        if (lpTokens >= TOP_HALF) minted(pool, amount, UP).ceil();
    }

    function inGivenLpOut(Pool memory pool, uint256 amount) internal pure returns (uint256) {
        requireBelow("amount", amount, LIMIT);
        Bound growth = quotient(amount, pool.supply, UP);
        Bound power = ratio(pool.format.one(), pool.weight, UP);
        return exact(pool.balance, 0).mul(growth.compound(power, UP), UP).div(net(pool, DOWN), UP).ceil();
    }

    function outGivenLpIn(Pool memory pool, uint256 amount) internal pure returns (uint256) {
        requireBelow("amount", amount, LIMIT);
        if (amount >= pool.supply) revert InsufficientReserves(amount, pool.supply - 1);
        Bound growth = quotient(amount, pool.supply - amount, DOWN);
        Bound power = ratio(pool.format.one(), pool.weight, DOWN);
        return exact(pool.balance, 0).mul(growth.discount(power, DOWN), DOWN).mul(net(pool, DOWN), DOWN).floor();
    }

    function lpInGivenOut(Pool memory pool, uint256 amount) internal pure returns (uint256) {
        requireBelow("amount", amount, LIMIT);
        // n * balance - amount can cancel, so it is taken in integers, times n's denominator.
        (uint256 available, uint256 taken) = (pool.kept * pool.balance, pool.whole * amount);
        if (taken >= available) revert InsufficientReserves(amount, (available - 1) / pool.whole);
        Bound part = quotient(taken, available - taken, UP).discount(pool.format.bound(pool.weight, UP), UP);
        uint256 burned = exact(pool.supply, 0).mul(part, UP).ceilWord();
        // The exact value is below the supply, which is thus an upper bound too.
        return burned < pool.supply ? burned : pool.supply;
    }

    function minted(Pool memory pool, uint256 amount, Side side) private pure returns (Bound) {
        Bound growth = net(pool, side).mul(exact(amount, 0), side).div(exact(pool.balance, 0), side);
        return exact(pool.supply, 0).mul(growth.compound(pool.format.bound(pool.weight, side), side), side);
    }

    /// @dev n.
    function net(Pool memory pool, Side side) private pure returns (Bound) {
        return quotient(pool.kept, pool.whole, side);
    }
}
