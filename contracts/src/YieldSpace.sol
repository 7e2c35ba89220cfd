// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, Q64_ONE, fits, requireBelow, requirePositive} from "./Check.sol";
import {Bound, DOWN, ONE, Side, UP} from "./bound/Bound.sol";
import {exact, ratio} from "./bound/Integers.sol";
import {Route, isLine} from "./yieldspace/Route.sol";
import {Target} from "./yieldspace/Target.sol";

/// @title The YieldSpace curve between fyTokens and the shares of a yield-bearing vault
/// @notice A pool of z shares and y fyTokens holds K = (c/mu) * (mu * z)^a + y^a, with a = 1 - g * t when
/// the trader buys fyTokens and a = 1 - t / g when the trader sells them.
///
/// Results are on the pool's side. They are correctly rounded or one unit further while amounts are below
/// 2^112 and a is at least 0.05. Each function reverts with `InvalidInput` outside its domain, and with
/// `Overflow` for a result of 2^128 or more. It refuses only what has no answer: keeping the rate from
/// turning negative is the caller's job.
library YieldSpace {
    /// @dev A lower bound can fit where the true value does not. From here on the upper bound is rounded
    /// too, only to revert if it overflows.
    uint256 private constant TOP_HALF = 2 ** 127;

    /// @notice A pool's reserves and parameters at one moment. Ratios are Q64.64.
    /// @param shares The vault shares in the pool, z.
    /// @param fy The fyTokens in the pool, y, virtual ones included.
    /// @param c What a share is worth in base now, above 0.
    /// @param mu The share price that rates are measured from, above 0.
    /// @param t The stretched time to maturity, below `g`.
    /// @param g The fee parameter, above 0 and at most 1.
    struct Curve {
        uint256 shares;
        uint256 fy;
        uint256 c;
        uint256 mu;
        uint256 t;
        uint256 g;
    }

    /// @notice The fyTokens that `amount` shares buy, rounded down. Reverts with `InsufficientReserves` if
    /// that is more than all of y.
    function fyOutForSharesIn(Curve memory curve, uint256 amount) internal pure returns (uint256) {
        return buying(curve).outGivenIn(amount);
    }

    /// @notice The shares that `amount` fyTokens cost, rounded up. Reverts with `InsufficientReserves` if
    /// `amount` is above y.
    function sharesInForFyOut(Curve memory curve, uint256 amount) internal pure returns (uint256) {
        return buying(curve).inGivenOut(amount);
    }

    /// @notice The shares that `amount` fyTokens fetch, rounded down. Reverts with `InsufficientReserves` if
    /// `amount` is above `maxFyIn`.
    function sharesOutForFyIn(Curve memory curve, uint256 amount) internal pure returns (uint256) {
        return selling(curve).outGivenIn(amount);
    }

    /// @notice The fyTokens that `amount` shares cost, rounded up. Reverts with `InsufficientReserves` if
    /// `amount` is above z.
    function fyInForSharesOut(Curve memory curve, uint256 amount) internal pure returns (uint256) {
        return selling(curve).inGivenOut(amount);
    }

    /// @notice The fyTokens whose sale takes every share, rounded down.
    function maxFyIn(Curve memory curve) internal pure returns (uint256) {
        Route memory route = selling(curve);
        uint256 amount = fits(route.capacity());
        if (amount >= TOP_HALF && !isLine(route)) route.cost(curve.shares, UP).ceil();
        return amount;
    }

    /// @notice The fyTokens whose purchase brings the rate to zero, rounded down. It is 0 if y <= mu * z.
    function maxFyOut(Curve memory curve) internal pure returns (uint256) {
        Route memory route = buying(curve);
        return Target.isAhead(route) ? Target.paidOut(route, DOWN).floor() : 0;
    }

    /// @notice The shares whose sale brings the rate to zero, rounded down. It is 0 if y <= mu * z.
    function maxSharesIn(Curve memory curve) internal pure returns (uint256) {
        Route memory route = buying(curve);
        if (!Target.isAhead(route)) return 0;
        uint256 amount = Target.paidIn(route, DOWN).floor();
        if (amount >= TOP_HALF) Target.paidIn(route, UP).ceil();
        // For a vast c/mu the zero rate is within rounding of the curve's end. Stay with what trades.
        uint256 capacity = route.capacity();
        return amount < capacity ? amount : capacity;
    }

    /// @notice The most shares that can be bought: all of them.
    function maxSharesOut(Curve memory curve) internal pure returns (uint256) {
        validate(curve);
        return curve.shares;
    }

    /// @notice The value of one of `supply` LP tokens, as Q64.64 ratios rounded down.
    /// @return base In base, had the pool been traded to a zero rate: (c/mu) * (K / (c/mu + 1))^(1/a) / supply.
    /// @return fy In fyTokens, had every share been bought: K^(1/a) / supply.
    function lpValue(Curve memory curve, uint256 supply) internal pure returns (uint256 base, uint256 fy) {
        Route memory route = selling(curve);
        requirePositive("supply", supply);
        fy = inFy(route, supply, DOWN).floorQ64();
        if (fy >= TOP_HALF) inFy(route, supply, UP).ceilQ64();

        // The zero rate lies one way or the other along the same curve, or the pool is at it.
        if (!Target.isAhead(route)) {
            (route.input, route.inputScale, route.inputWeight) = (curve.shares, curve.mu, curve.c);
            (route.output, route.outputScale, route.outputWeight) = (curve.fy, Q64_ONE, curve.mu);
        }
        base = inBase(curve, route, supply, DOWN).floorQ64();
        if (base >= TOP_HALF) inBase(curve, route, supply, UP).ceilQ64();
    }

    function inBase(Curve memory curve, Route memory toZeroRate, uint256 supply, Side side)
        private
        pure
        returns (Bound)
    {
        Bound level = Target.isAhead(toZeroRate) ? Target.outputLevel(toZeroRate, side) : exact(curve.fy, 64);
        return ratio(curve.c, curve.mu, side).mul(level.scaled(-64, side), side).div(exact(supply, 0), side);
    }

    function inFy(Route memory route, uint256 supply, Side side) private pure returns (Bound) {
        return route.cost(route.output, side).add(exact(route.input, 0), side).div(exact(supply, 0), side);
    }

    /// @dev The trader pays shares and gets fyTokens, on mu * K = c * (mu * z)^a + mu * y^a with a = 1 - g * t.
    function buying(Curve memory curve) private pure returns (Route memory route) {
        validate(curve);
        (route.input, route.inputScale, route.inputWeight) = (curve.shares, curve.mu, curve.c);
        (route.output, route.outputScale, route.outputWeight) = (curve.fy, Q64_ONE, curve.mu);
        unchecked {
            route.exponentLower = route.exponentUpper = curve.t == 0 ? ONE : exact(LIMIT - curve.g * curve.t, -128);
        }
    }

    /// @dev The trader pays fyTokens and gets shares, with a = 1 - t / g.
    function selling(Curve memory curve) private pure returns (Route memory route) {
        validate(curve);
        (route.input, route.inputScale, route.inputWeight) = (curve.fy, Q64_ONE, curve.mu);
        (route.output, route.outputScale, route.outputWeight) = (curve.shares, curve.mu, curve.c);
        if (curve.t == 0) {
            route.exponentLower = route.exponentUpper = ONE;
            return route;
        }
        unchecked {
            route.exponentLower = ratio(curve.g - curve.t, curve.g, DOWN);
            route.exponentUpper = route.exponentLower.nextUp();
        }
    }

    function validate(Curve memory curve) private pure {
        unchecked {
            // A zero wraps to a word with its high half set, and so does a negative difference.
            uint256 sizes = curve.shares | curve.fy | curve.c | curve.mu | curve.t | curve.g;
            uint256 gaps = (curve.c - 1) | (curve.mu - 1) | (Q64_ONE - curve.g) | (curve.g - curve.t - 1);
            if ((sizes | gaps) >> 128 == 0) return;
        }
        requirePositive("c", curve.c);
        requirePositive("mu", curve.mu);
        requirePositive("g", curve.g);
        requireBelow("g", curve.g, Q64_ONE + 1);
        requireBelow("t", curve.t, curve.g);
        requireBelow("shares", curve.shares, LIMIT);
        requireBelow("fy", curve.fy, LIMIT);
    }
}
