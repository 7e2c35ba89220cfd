// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {fits, requireBelow} from "../../Check.sol";
import {Format} from "../../Format.sol";
import {Ticks} from "../../Ticks.sol";
import {Bound, DOWN, Side, UP} from "../../bound/Bound.sol";
import {exact, from} from "../../bound/Integers.sol";

/// @title What a leg of an in-range trade costs: a move between two prices, with one liquidity throughout
/// @dev `Gifs.tradeLeg` has the formulas. Here they are in raw prices and raw liquidity.
library GifsLegs {
    /// @dev The fractional bits of a leg's liquidity.
    int16 internal constant LIQUIDITY_BITS = 64;

    /// @dev `Gifs.Leg` within its domain, with a raw fee of either format.
    struct Leg {
        uint256 start;
        uint256 end;
        uint256 liquidity;
        uint256 fee;
        Format format;
    }

    /// @dev Reverts with `InvalidInput` outside the domain.
    function checked(uint256 start, uint256 end, uint256 liquidity, uint256 fee, Format format)
        internal
        pure
        returns (Leg memory leg)
    {
        Ticks.requireSqrtPrice(start);
        Ticks.requireSqrtPrice(end);
        requireBelow("fee", fee, format.one());
        (leg.start, leg.end, leg.liquidity, leg.fee, leg.format) = (start, end, liquidity, fee, format);
    }

    function trade(Leg memory leg) internal pure returns (uint256 amountIn, uint256 amountOut, uint256 reinvested) {
        (Bound paid, Bound received) = amountsTo(leg, leg.end);
        return rounded(leg, leg.end, paid, received);
    }

    /// @dev The amounts of the move to `price`, and the liquidity that its fee buys, rounded for the pool. Reverts with
    /// `Overflow` unless both amounts and the whole part of that liquidity are below 2^128.
    function rounded(Leg memory leg, uint256 price, Bound paid, Bound received)
        internal
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 reinvested)
    {
        (amountIn, amountOut, reinvested) =
        (paid.ceilWord(), received.floorWord(), reinvestedTo(leg, price).floorWord());
        fits(amountIn);
        fits(amountOut);
        fits(reinvested >> 64);
    }

    /// @dev An upper bound of the amount in, and a lower bound of the amount out, for the move to `price`.
    /// N * l is at most 2/3 of the move, so the one difference neither stops at zero nor cancels.
    function amountsTo(Leg memory leg, uint256 price) internal pure returns (Bound paid, Bound received) {
        (uint256 low, uint256 high) = sorted(leg.start, price);
        Bound moved = movedBetween(leg, low, high, UP);
        Bound bought = boughtBy(leg, moved, low, high, UP);
        paid = moved.add(bought.mul(from(high, 0, UP), UP), UP);
        received = movedBetween(leg, low, high, DOWN).sub(bought.mul(from(low, 0, UP), UP), DOWN);
        if (price < leg.start) return (inX(paid, low, high, UP), inY(received, DOWN));
        return (inY(paid, UP), inX(received, low, high, DOWN));
    }

    /// @dev A lower bound of what the whole leg moves of x or of y, without fees.
    function leastDelta(Leg memory leg, bool isX) internal pure returns (Bound) {
        (uint256 low, uint256 high) = sorted(leg.start, leg.end);
        Bound moved = movedBetween(leg, low, high, DOWN);
        return isX ? inX(moved, low, high, DOWN) : inY(moved, DOWN);
    }

    function sorted(uint256 a, uint256 b) internal pure returns (uint256 low, uint256 high) {
        return a < b ? (a, b) : (b, a);
    }

    /// @dev A lower bound of N for the move to `price`.
    function reinvestedTo(Leg memory leg, uint256 price) private pure returns (Bound) {
        (uint256 low, uint256 high) = sorted(leg.start, price);
        return boughtBy(leg, movedBetween(leg, low, high, DOWN), low, high, DOWN);
    }

    /// @dev liquidity * (h - l).
    function movedBetween(Leg memory leg, uint256 low, uint256 high, Side side) private pure returns (Bound) {
        return from(leg.liquidity, 0, side).mul(from(high - low, 0, side), side);
    }

    /// @dev N. The fee enters as its raw value, and its scale joins the divisor.
    function boughtBy(Leg memory leg, Bound moved, uint256 low, uint256 high, Side side) private pure returns (Bound) {
        Bound charged = moved.mul(exact(leg.fee, 0), side).mul(from(high + low, 0, side), side);
        return charged.div(divisor(leg, low, high, side.opposite()), side);
    }

    /// @dev (h + l)^2 - fee * h^2, as (1 - fee) * h^2 + l * (2h + l), which does not cancel.
    function divisor(Leg memory leg, uint256 low, uint256 high, Side side) private pure returns (Bound) {
        Bound kept = exact(leg.format.one() - leg.fee, 0);
        Bound h = from(high, 0, side);
        Bound rest = from(low, 0, side).mul(from(2 * high + low, 0, side), side);
        rest = rest.times(leg.format.scale(), side);
        return kept.mul(h, side).mul(h, side).add(rest, side);
    }

    /// @dev Raw liquidity times a raw price, as an amount of y.
    function inY(Bound value, Side side) private pure returns (Bound) {
        return value.scaled(-Ticks.PRICE_BITS - LIQUIDITY_BITS, side);
    }

    /// @dev The same over h * l, as an amount of x.
    function inX(Bound value, uint256 low, uint256 high, Side side) private pure returns (Bound) {
        Side other = side.opposite();
        Bound product = from(low, 0, other).mul(from(high, 0, other), other);
        return value.div(product, side).scaled(Ticks.PRICE_BITS - LIQUIDITY_BITS, side);
    }
}
