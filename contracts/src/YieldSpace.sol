// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Q64_FORMAT} from "./Format.sol";
import {YieldSpaceCurves} from "./yieldspace/YieldSpaceCurves.sol";
import {YieldSpaceLimits} from "./yieldspace/YieldSpaceLimits.sol";
import {YieldSpaceRate} from "./yieldspace/YieldSpaceRate.sol";
import {Route} from "./yieldspace/Route.sol";
import {YieldSpaceValue} from "./yieldspace/YieldSpaceValue.sol";

// For code that imports this whole file.
// forge-lint: disable-next-line(unused-import)
import {LIMIT, Q64_ONE} from "./Check.sol";

/// @title The YieldSpace curve between fyTokens and the shares of a yield-bearing vault, with ratios in Q64.64
/// @notice A pool of z shares and y fyTokens holds K = (c/mu) * (mu * z)^a + y^a, with a = 1 - g * t when
/// the trader buys fyTokens and a = 1 - t / g when the trader sells them.
///
/// Results are on the pool's side. They are correctly rounded or one unit further while amounts are below
/// 2^112 and a is at least 0.05. Each function reverts with `InvalidInput` outside its domain, and with
/// `Overflow` for a result of 2^128 or more. It refuses only what has no answer: keeping the rate from
/// turning negative is the caller's job.
library YieldSpace {
    /// @notice A pool's reserves and parameters at one moment.
    /// @param shares The vault shares in the pool, z.
    /// @param fy The fyTokens in the pool, y, virtual ones included.
    /// @param c What a share is worth in base now, above 0.
    /// @param mu The share price that rates are measured from, above 0.
    /// @param t The stretched time to maturity, below `g`. See `stretchedTime`.
    /// @param g The fee parameter, above 0 and at most 1.
    struct Curve {
        uint256 shares;
        uint256 fy;
        uint256 c;
        uint256 mu;
        uint256 t;
        uint256 g;
    }

    /// @notice The curve's `t`: `secondsToMaturity / timeStretch`, rounded down. Both are below 2^64.
    /// @param timeStretch The seconds that count as t = 1, above 0. From 10 to 45 years are usual.
    function stretchedTime(uint256 secondsToMaturity, uint256 timeStretch) internal pure returns (uint256) {
        return YieldSpaceCurves.stretchedTime(secondsToMaturity, timeStretch, Q64_FORMAT);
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
        return YieldSpaceLimits.maxFyIn(selling(curve));
    }

    /// @notice The fyTokens whose purchase brings the rate to zero, rounded down. It is 0 if y <= mu * z.
    function maxFyOut(Curve memory curve) internal pure returns (uint256) {
        return YieldSpaceLimits.maxFyOut(buying(curve));
    }

    /// @notice The shares whose sale brings the rate to zero, rounded down. It is 0 if y <= mu * z.
    function maxSharesIn(Curve memory curve) internal pure returns (uint256) {
        return YieldSpaceLimits.maxSharesIn(buying(curve));
    }

    /// @notice The most shares that can be bought: all of them.
    function maxSharesOut(Curve memory curve) internal pure returns (uint256) {
        YieldSpaceCurves.validate(curve.shares, curve.fy, curve.c, curve.mu, curve.t, curve.g, Q64_FORMAT.one());
        return curve.shares;
    }

    /// @notice The pool's marginal terms, without a fee. Reverts with `DivisionByZero` if a reserve is empty.
    /// @return rate y / (mu * z) - 1, correctly rounded down. It overflows from a raw value of 2^127 on.
    /// @return price A fyToken's price in base, (mu * z / y)^t, rounded down.
    function spot(Curve memory curve) internal pure returns (int256 rate, uint256 price) {
        return YieldSpaceRate.spot(buying(curve), curve.t, Q64_FORMAT);
    }

    /// @notice The trade that leaves the pool at `rate`, which is above -1.
    /// @return sharesDelta The change of z, rounded toward plus infinity.
    /// @return fyDelta The change of y, rounded toward plus infinity.
    function tradeToRate(Curve memory curve, int256 rate) internal pure returns (int256 sharesDelta, int256 fyDelta) {
        return YieldSpaceRate.tradeToRate(buying(curve), selling(curve), rate, Q64_FORMAT);
    }

    /// @notice The value of one of `supply` LP tokens, as ratios rounded down.
    /// @return base In base, had the pool been traded to a zero rate: (c/mu) * (K / (c/mu + 1))^(1/a) / supply.
    /// @return fy In fyTokens, had every share been bought: K^(1/a) / supply.
    function lpValue(Curve memory curve, uint256 supply) internal pure returns (uint256 base, uint256 fy) {
        return YieldSpaceValue.lpValue(selling(curve), supply, Q64_FORMAT);
    }

    function buying(Curve memory curve) private pure returns (Route memory route) {
        YieldSpaceCurves.setBuying(route, curve.shares, curve.fy, curve.c, curve.mu, curve.t, curve.g, Q64_FORMAT);
    }

    function selling(Curve memory curve) private pure returns (Route memory route) {
        YieldSpaceCurves.setSelling(route, curve.shares, curve.fy, curve.c, curve.mu, curve.t, curve.g, Q64_FORMAT);
    }
}
