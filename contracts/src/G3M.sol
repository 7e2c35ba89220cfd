// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Q64_FORMAT} from "./Format.sol";
import {G3MArbitrage} from "./g3m/G3MArbitrage.sol";
import {G3MJoins} from "./g3m/G3MJoins.sol";
import {G3MMarket} from "./g3m/G3MMarket.sol";
import {G3MSwaps} from "./g3m/G3MSwaps.sol";

// For code that imports this whole file.
// forge-lint: disable-next-line(unused-import)
import {LIMIT, Q64_ONE} from "./Check.sol";
// forge-lint: disable-next-line(unused-import)
import {InsufficientReserves} from "./Errors.sol";

/// @title Weighted pools, with ratios in Q64.64
/// @notice Results are on the pool's side. They are correctly rounded or one unit further while amounts
/// are below 2^112, fees are at most 0.5 and the weights are between 1:99 and 99:1. Each function reverts with
/// `InvalidInput` outside its domain, and with `Overflow` for a raw result of 2^128 or more.
library G3M {
    /// @notice A pool as one trade sees it.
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

    /// @notice A pool of any number of tokens, as a join or an exit in one of them sees it. Of the amount,
    /// n = 1 - (1 - weight) * fee is left after the fee.
    /// @param balance The pool's balance of the token, above 0.
    /// @param weight The token's share of the pool's weights, above 0 and below 1.
    /// @param supply The LP tokens in existence, above 0.
    /// @param fee The pool's swap fee, below 1.
    struct OneSided {
        uint256 balance;
        uint256 weight;
        uint256 supply;
        uint256 fee;
    }

    /// @notice What a pool of two assets holds. Both reserves are above 0.
    /// @param numeraire The reserve of the asset that prices are quoted in.
    /// @param risky The reserve of the asset whose price moves.
    struct Reserves {
        uint256 numeraire;
        uint256 risky;
    }

    /// @notice The weight and the fees of a pool of two assets.
    /// @param theta The weight of the risky asset, above 0 and below 1.
    /// @param feeRisky The fee when the risky asset is paid in, below 1.
    /// @param feeNumeraire The fee when the numeraire is paid in, below 1.
    struct Terms {
        uint256 theta;
        uint256 feeRisky;
        uint256 feeNumeraire;
    }

    /// @notice What a trader gets for paying `amount`, rounded down. It is always below `balanceOut`.
    /// @dev balanceOut * (1 - (1 + (1 - fee) * amount / balanceIn)^(-weightIn / weightOut))
    function outGivenIn(Swap memory swap, uint256 amount) internal pure returns (uint256) {
        return G3MSwaps.outGivenIn(
            swap.balanceIn, swap.weightIn, swap.balanceOut, swap.weightOut, swap.fee, amount, Q64_FORMAT
        );
    }

    /// @notice What a trader pays to get `amount`, fee included, rounded up. Reverts with
    /// `InsufficientReserves` unless `amount` is below `balanceOut`.
    /// @dev balanceIn * ((1 + amount / (balanceOut - amount))^(weightOut / weightIn) - 1) / (1 - fee)
    function inGivenOut(Swap memory swap, uint256 amount) internal pure returns (uint256) {
        return G3MSwaps.inGivenOut(
            swap.balanceIn, swap.weightIn, swap.balanceOut, swap.weightOut, swap.fee, amount, Q64_FORMAT
        );
    }

    /// @notice The LP tokens that paying in `amount` of the token mints, rounded down.
    /// @dev supply * ((1 + n * amount / balance)^weight - 1)
    function lpOutGivenIn(OneSided memory pool, uint256 amount) internal pure returns (uint256) {
        return G3MJoins.lpOutGivenIn(checkedPool(pool), amount);
    }

    /// @notice What minting `amount` LP tokens costs in the token, fee included, rounded up.
    /// @dev balance * ((1 + amount / supply)^(1 / weight) - 1) / n
    function inGivenLpOut(OneSided memory pool, uint256 amount) internal pure returns (uint256) {
        return G3MJoins.inGivenLpOut(checkedPool(pool), amount);
    }

    /// @notice What burning `amount` LP tokens pays in the token, rounded down. Reverts with
    /// `InsufficientReserves` unless `amount` is below `supply`.
    /// @dev balance * (1 - (1 - amount / supply)^(1 / weight)) * n
    function outGivenLpIn(OneSided memory pool, uint256 amount) internal pure returns (uint256) {
        return G3MJoins.outGivenLpIn(checkedPool(pool), amount);
    }

    /// @notice The LP tokens that taking out `amount` of the token burns, rounded up. Reverts with
    /// `InsufficientReserves` unless `amount` is below n * `balance`.
    /// @dev supply * (1 - (1 - amount / (n * balance))^weight)
    function lpInGivenOut(OneSided memory pool, uint256 amount) internal pure returns (uint256) {
        return G3MJoins.lpInGivenOut(checkedPool(pool), amount);
    }

    /// @notice The price and the invariant of a pool in which the risky asset has the weight `theta`.
    /// @return price Of the risky asset before fees, rounded down: theta / (1 - theta) * numeraire / risky.
    /// @return invariant numeraire^(1 - theta) * risky^theta, rounded down.
    function spot(Reserves memory reserves, uint256 theta) internal pure returns (uint256 price, uint256 invariant) {
        return G3MMarket.spot(reserves.numeraire, reserves.risky, theta, Q64_FORMAT);
    }

    /// @notice The risky asset's shares of the pool's value, at the market price, at which no trade profits.
    /// @return lower Below this it pays to sell the risky asset to the pool. It is rounded down.
    /// @return upper Above this it pays to buy it. It is rounded up.
    function noArbitrageInterval(Terms memory terms) internal pure returns (uint256 lower, uint256 upper) {
        return G3MMarket.noArbitrageInterval(checkedTerms(terms));
    }

    /// @notice The most profitable trade when the risky asset is worth `price` elsewhere, or all zeros.
    /// `outGivenIn` pays at least the trade's output for its input.
    /// @return numeraireDelta The change of the pool's numeraire reserve, rounded toward plus infinity.
    /// @return riskyDelta The change of its risky reserve, rounded toward plus infinity.
    /// @return profit What the exact trade gains, in the numeraire, rounded down.
    function arbitrage(Terms memory terms, Reserves memory reserves, uint256 price)
        internal
        pure
        returns (int256 numeraireDelta, int256 riskyDelta, uint256 profit)
    {
        return G3MArbitrage.arbitrage(checkedTerms(terms), reserves.numeraire, reserves.risky, price);
    }

    /// @notice What arbitrage does to a pool that holds the share `weight` of its value in the risky asset.
    /// @return cost The share of the pool's value that the arbitrageur takes, rounded down.
    /// @return weightAfter The risky asset's share of the value that is left, rounded down.
    function adjustment(Terms memory terms, uint256 weight) internal pure returns (uint256 cost, uint256 weightAfter) {
        return G3MArbitrage.adjustment(checkedTerms(terms), weight);
    }

    function checkedPool(OneSided memory pool) private pure returns (G3MJoins.Pool memory) {
        return G3MJoins.checked(pool.balance, pool.weight, pool.supply, pool.fee, Q64_FORMAT);
    }

    function checkedTerms(Terms memory terms) private pure returns (G3MMarket.Terms memory) {
        return G3MMarket.checked(terms.theta, terms.feeRisky, terms.feeNumeraire, Q64_FORMAT);
    }
}
