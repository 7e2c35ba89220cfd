// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, fits, requireBelow, requirePositive} from "../Check.sol";
import {InsufficientReserves} from "../Errors.sol";
import {Format} from "../Format.sol";
import {mulDivUp} from "../Word.sol";
import {Bound, DOWN, ONE, Side, TWO, UP} from "../bound/Bound.sol";
import {exact, ratio} from "../bound/Integers.sol";
import {Fee, checkedFee} from "./Fee.sol";

/// @title Swaps of a given amount on a constant-product curve
/// @dev A move is measured by x = deltaIn / reserveIn. With u = 1 + x and v = 2 + x:
///
///     amountIn / reserveIn                 = x * h(x)    h(x) = 1 + phi * u * v / (v^2 - phi * u^2)
///     amountOut / (reserveOut - amountOut) = g(x)        g(x) = gamma * x + phi * x * (u + gamma) / (v^2 - phi)
///
/// Both rise with x. Newton's method finds it, but safety does not rest on that: the last residual is turned into a
/// bound that holds for any x. A trial point is exact, and so a bound from both sides.
library GifsSwaps {
    /// @dev The most Newton steps. A fee of 0.3% takes up to 4, and one of a half up to 6.
    uint256 private constant MAX_STEPS = 80;

    /// @dev A step of under 2^-this of x is the last: the error that it leaves is its square.
    int16 private constant LAST_STEP_BITS = 63;

    Bound private constant THREE = Bound.wrap(2 ** 128 + 3 * 2 ** 126);

    function outGivenIn(uint256 reserveIn, uint256 reserveOut, uint256 rawFee, uint256 amount, Format format)
        internal
        pure
        returns (uint256)
    {
        Fee memory fee = checked(reserveIn, reserveOut, rawFee, amount, format);
        if (rawFee == 0 || amount == 0) return reserveOut * amount / (reserveIn + amount);
        return received(reserveOut, movePaidBy(ratio(amount, reserveIn, DOWN), fee), fee);
    }

    function inGivenOut(uint256 reserveIn, uint256 reserveOut, uint256 rawFee, uint256 amount, Format format)
        internal
        pure
        returns (uint256)
    {
        Fee memory fee = checked(reserveIn, reserveOut, rawFee, amount, format);
        if (amount >= reserveOut) revert InsufficientReserves(amount, reserveOut - 1);
        if (rawFee == 0 || amount == 0) return fits(mulDivUp(reserveIn, amount, reserveOut - amount));
        return cost(reserveIn, moveDelivering(ratio(amount, reserveOut - amount, DOWN), fee), fee);
    }

    function checked(uint256 reserveIn, uint256 reserveOut, uint256 rawFee, uint256 amount, Format format)
        private
        pure
        returns (Fee memory)
    {
        requirePositive("reserve_in", reserveIn);
        requirePositive("reserve_out", reserveOut);
        requireBelow("amount", amount, LIMIT);
        return checkedFee(rawFee, format);
    }

    /// @dev reserveOut * g(x) / (1 + g(x)), rounded down.
    function received(uint256 reserveOut, Bound x, Fee memory fee) private pure returns (uint256) {
        return exact(reserveOut, 0).mul(g(x, fee, DOWN), DOWN).div(ONE.add(g(x, fee, UP), UP), DOWN).floor();
    }

    /// @dev reserveIn * x * h(x), rounded up.
    function cost(uint256 reserveIn, Bound x, Fee memory fee) private pure returns (uint256) {
        return exact(reserveIn, 0).mul(x, UP).mul(h(x, fee), UP).ceil();
    }

    /// @dev A lower bound of the x at which x * h(x) is `paid`.
    function movePaidBy(Bound paid, Fee memory fee) private pure returns (Bound x) {
        x = paid;
        for (uint256 i = 0; i < MAX_STEPS; ++i) {
            Bound last = x;
            Bound bend = x.mul(hSlope(x, fee), DOWN);
            x = bend.mul(x, DOWN).add(paid, DOWN).div(bend.add(h(x, fee), UP), DOWN);
            if (isSettled(x, last)) break;
        }
        // h rises. So a root below x is at least paid / h(x). A difference stops at zero, which makes this the
        // lesser of that and x.
        return x.sub(x.sub(paid.div(h(x, fee), DOWN), UP), DOWN);
    }

    /// @dev An upper bound of the x at which g(x) is a quotient, of which `odds` is the lower bound.
    function moveDelivering(Bound odds, Fee memory fee) private pure returns (Bound x) {
        x = odds;
        for (uint256 i = 0; i < MAX_STEPS; ++i) {
            Bound last = x;
            x = x.add(odds.sub(g(x, fee, UP), DOWN).div(gSlope(x, fee), DOWN), DOWN);
            if (isSettled(x, last)) break;
        }
        // g' is at least gamma. So a root above x is at most the residual over gamma away.
        return x.add(odds.nextUp().sub(g(x, fee, DOWN), UP).div(fee.gamma.lower, UP), UP);
    }

    function isSettled(Bound x, Bound last) private pure returns (bool) {
        Bound moved = x.isAtLeast(last) ? x.sub(last, UP) : last.sub(x, UP);
        return x.isAtLeast(moved.scaled(LAST_STEP_BITS, UP));
    }

    /// @dev An upper bound of h(x).
    function h(Bound x, Fee memory fee) private pure returns (Bound) {
        Bound rise = fee.phi.upper.mul(x.add(ONE, UP), UP).mul(x.add(TWO, UP), UP);
        return ONE.add(rise.div(hDivisor(x, fee, DOWN), UP), UP);
    }

    /// @dev A lower bound of h'(x) = phi * (v^2 + phi * u^2) / (v^2 - phi * u^2)^2.
    function hSlope(Bound x, Fee memory fee) private pure returns (Bound) {
        (Bound u, Bound v, Bound phi) = (x.add(ONE, DOWN), x.add(TWO, DOWN), fee.phi.lower);
        Bound rise = v.mul(v, DOWN).add(phi.mul(u, DOWN).mul(u, DOWN), DOWN);
        Bound divisor = hDivisor(x, fee, UP);
        return phi.mul(rise, DOWN).div(divisor.mul(divisor, UP), DOWN);
    }

    /// @dev v^2 - phi * u^2, as gamma * u^2 + u + v, which does not cancel.
    function hDivisor(Bound x, Fee memory fee, Side side) private pure returns (Bound) {
        Bound u = x.add(ONE, side);
        Bound square = fee.gamma.on(side).mul(u, side).mul(u, side);
        return square.add(u, side).add(x.add(TWO, side), side);
    }

    function g(Bound x, Fee memory fee, Side side) private pure returns (Bound) {
        Bound gamma = fee.gamma.on(side);
        Bound rise = fee.phi.on(side).mul(x.add(ONE, side).add(gamma, side), side);
        return x.mul(gamma.add(rise.div(gDivisor(x, fee, side.opposite()), side), side), side);
    }

    /// @dev An upper bound of g'(x) = gamma + phi * ((2 + phi) * x^2 + (3 + gamma) * (x + u + gamma)) / (v^2 - phi)^2.
    function gSlope(Bound x, Fee memory fee) private pure returns (Bound) {
        (Bound phi, Bound gamma) = (fee.phi.upper, fee.gamma.upper);
        Bound linear = THREE.add(gamma, UP).mul(x.add(x.add(ONE, UP), UP).add(gamma, UP), UP);
        Bound rise = TWO.add(phi, UP).mul(x, UP).mul(x, UP).add(linear, UP);
        Bound divisor = gDivisor(x, fee, DOWN);
        return gamma.add(phi.mul(rise, UP).div(divisor.mul(divisor, DOWN), UP), UP);
    }

    /// @dev v^2 - phi, as u * (v + 1) + gamma, which does not cancel.
    function gDivisor(Bound x, Fee memory fee, Side side) private pure returns (Bound) {
        return x.add(ONE, side).mul(x.add(THREE, side), side).add(fee.gamma.on(side), side);
    }
}
