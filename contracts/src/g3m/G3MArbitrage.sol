// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {requirePositive} from "../Check.sol";
import {Format} from "../Format.sol";
import {Bound, DOWN, ONE, Side, UP} from "../bound/Bound.sol";
import {exact, from} from "../bound/Integers.sol";
import {Interval} from "../bound/Interval.sol";
import {Products} from "../math/Products.sol";
import {G3MMarket} from "./G3MMarket.sol";
import {G3MSwaps} from "./G3MSwaps.sol";

/// @title The arbitrageur's best trade, in amounts and as shares of the pool's value
/// @dev With V for the value of a reserve at the market price, the first unit paid in returns
/// rho = gamma * wIn * VOut / (wOut * VIn) times its worth. While rho > 1 the best trade pays in
/// (rho^wOut - 1)/gamma of one reserve, and takes 1 - rho^-wIn of the other.
library G3MArbitrage {
    /// @dev A direction of trade, in raw ratios. The two intervals are set only if it profits.
    /// @param shareIn (rho^wOut - 1)/gamma.
    /// @param takenOverLeft rho^wIn - 1.
    struct Trade {
        bool paysRisky;
        uint256 weightIn;
        uint256 weightOut;
        uint256 gamma;
        uint256 valueIn;
        uint256 valueOut;
        Format format;
        Interval shareIn;
        Interval takenOverLeft;
    }

    function arbitrage(G3MMarket.Terms memory terms, uint256 numeraire, uint256 risky, uint256 price)
        internal
        pure
        returns (int256 numeraireDelta, int256 riskyDelta, uint256 gain)
    {
        requirePositive("numeraire", numeraire);
        requirePositive("risky", risky);
        requirePositive("price", price);
        Trade memory trade;
        if (!find(trade, terms, numeraire * terms.format.one(), risky * price)) return (0, 0, 0);
        if (trade.paysRisky) {
            (riskyDelta, numeraireDelta) = changes(trade, risky, numeraire);
        } else {
            (numeraireDelta, riskyDelta) = changes(trade, numeraire, risky);
            // Only a purchase can gain more than an amount holds. The lower bound might hide that.
            profit(trade, UP).ceil();
        }
        gain = profit(trade, DOWN).floor();
    }

    function adjustment(G3MMarket.Terms memory terms, uint256 weight)
        internal
        pure
        returns (uint256 cost, uint256 weightAfter)
    {
        Format format = terms.format;
        Trade memory trade;
        if (!find(trade, terms, format.otherWeight("weight", weight), weight)) return (0, weight);
        Bound risky = trade.paysRisky ? valueInAfter(trade, DOWN) : valueOutAfter(trade, DOWN);
        Bound whole = valueInAfter(trade, UP).add(valueOutAfter(trade, UP), UP);
        return (format.floorRatio(profit(trade, DOWN)), format.floorRatio(risky.div(whole, DOWN)));
    }

    /// @dev Sets `trade` to the direction that profits, given the two reserves' values. False if neither does.
    function find(Trade memory trade, G3MMarket.Terms memory terms, uint256 numeraire, uint256 risky)
        private
        pure
        returns (bool)
    {
        trade.format = terms.format;
        (trade.valueIn, trade.valueOut) = (numeraire, risky);
        if (profits(trade, terms.numeraire, terms.risky)) return true;
        (trade.paysRisky, trade.valueIn, trade.valueOut) = (true, risky, numeraire);
        return profits(trade, terms.risky, terms.numeraire);
    }

    /// @dev Whether rho > 1, decided exactly. If so, it fills in the rest of `trade`.
    function profits(Trade memory trade, G3MMarket.Asset memory paid, G3MMarket.Asset memory taken)
        private
        pure
        returns (bool)
    {
        (uint256 gain, uint256 cost) = (paid.gamma * paid.weight, trade.format.one() * taken.weight);
        if (!Products.isAbove(trade.valueOut, gain, trade.valueIn, cost)) return false;
        (trade.weightIn, trade.weightOut, trade.gamma) = (paid.weight, taken.weight, paid.gamma);
        (trade.shareIn.lower, trade.takenOverLeft.lower) = powers(trade, gain, cost, DOWN);
        (trade.shareIn.upper, trade.takenOverLeft.upper) = powers(trade, gain, cost, UP);
        return true;
    }

    /// @dev `shareIn` and `takenOverLeft`, for rho = valueOut * gain / (valueIn * cost).
    function powers(Trade memory trade, uint256 gain, uint256 cost, Side side) private pure returns (Bound, Bound) {
        Format format = trade.format;
        Bound edge = Products.excess(trade.valueOut, gain, trade.valueIn, cost, side);
        Bound net = edge.compound(format.bound(trade.weightOut, side), side);
        Bound shareIn = net.div(format.bound(trade.gamma, side.opposite()), side);
        return (shareIn, edge.compound(format.bound(trade.weightIn, side), side));
    }

    /// @dev The changes of the two balances, each rounded toward plus infinity.
    function changes(Trade memory trade, uint256 balanceIn, uint256 balanceOut) private pure returns (int256, int256) {
        uint256 amountIn = exact(balanceIn, 0).mul(trade.shareIn.upper, UP).ceil();
        uint256 amountOut = exact(balanceOut, 0).mul(shareOut(trade, DOWN), DOWN).floor();
        // The swap rounds down by its own route, and may fall short of this one.
        uint256 fee = trade.format.one() - trade.gamma;
        uint256 paid =
            G3MSwaps.outGivenIn(balanceIn, trade.weightIn, balanceOut, trade.weightOut, fee, amountIn, trade.format);
        // Amounts are below 2^128.
        // forge-lint: disable-next-line(unsafe-typecast)
        return (int256(amountIn), -int256(paid < amountOut ? paid : amountOut));
    }

    /// @dev The value taken less the value paid, which rho > 1 keeps above zero.
    function profit(Trade memory trade, Side side) private pure returns (Bound) {
        Side other = side.opposite();
        Bound paid = value(trade.valueIn, trade.format, other).mul(trade.shareIn.on(other), other);
        return value(trade.valueOut, trade.format, side).mul(shareOut(trade, side), side).sub(paid, side);
    }

    /// @dev 1 - rho^-wIn.
    function shareOut(Trade memory trade, Side side) private pure returns (Bound) {
        Side other = side.opposite();
        return ONE.div(ONE.add(ONE.div(trade.takenOverLeft.on(side), other), other), side);
    }

    function valueInAfter(Trade memory trade, Side side) private pure returns (Bound) {
        return value(trade.valueIn, trade.format, side).mul(ONE.add(trade.shareIn.on(side), side), side);
    }

    function valueOutAfter(Trade memory trade, Side side) private pure returns (Bound) {
        Side other = side.opposite();
        Bound shareLeft = ONE.div(ONE.add(trade.takenOverLeft.on(other), other), side);
        return value(trade.valueOut, trade.format, side).mul(shareLeft, side);
    }

    /// @dev A raw value may fill a word.
    function value(uint256 raw, Format format, Side side) private pure returns (Bound) {
        return from(raw, 0, side).over(format.scale(), side);
    }
}
