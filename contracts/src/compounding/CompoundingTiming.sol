// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, requireBelow, requirePositive} from "../Check.sol";
import {Format} from "../Format.sol";
import {Bound, DOWN, ONE, UP, ZERO} from "../bound/Bound.sol";
import {exact, from, ratio} from "../bound/Integers.sol";

/// @title When to reinvest
/// @dev Let x be the interest's share of the funds at a reinvestment, and f a fixed fee over the principal. Under
/// either kind of fee, x is the root in [0, 1] of (1 - x) * (e^x + f) = retention.
library CompoundingTiming {
    /// @dev The most Newton steps. The start is less than twice the root.
    uint256 private constant MAX_STEPS = 8;

    /// @dev After a step below 2^-this of x, the error is below 2^-124 of x.
    int16 private constant SETTLED_BITS = 62;

    /// @dev `shouldCompound` is sure of its answer from 2^-this of the funds above the root.
    int16 private constant DOUBT_BITS = 119;

    function optimum(uint256 fee, Format format) internal pure returns (uint256 interestRatio, uint256 efficiency) {
        Bound retention = format.bound(format.afterFee("fee", fee), DOWN);
        Bound share = root(format.bound(fee, UP), ZERO, ZERO);
        return (format.ceilRatio(overPrincipal(share, ZERO, retention)), format.floorRatio(ONE.sub(share, DOWN)));
    }

    function threshold(uint256 principal, uint256 fee) internal pure returns (uint256) {
        requirePositive("principal", principal);
        requireBelow("fee", fee, LIMIT);
        if (fee == 0) return 0;
        (Bound funds, Bound fixedUpper) = (exact(principal, 0), ratio(fee, principal, UP));
        Bound share = root(ZERO, ratio(fee, principal, DOWN), fixedUpper);
        Bound interest = funds.mul(overPrincipal(share, fixedUpper, ONE), UP);
        return interest.add(funds.add(interest, UP).scaled(-DOUBT_BITS, UP), UP).ceil();
    }

    function shouldCompound(uint256 principal, uint256 accrued, uint256 fee) internal pure returns (bool) {
        requirePositive("principal", principal);
        requireBelow("fee", fee, LIMIT);
        requireBelow("accrued", accrued, LIMIT);
        if (fee == 0) return true;
        if (accrued < fee) return false;
        Bound share = exact(accrued, 0).div(from(principal + accrued, 0, DOWN), UP);
        return exact(accrued - fee, 0).isAtLeast(exact(principal, 0).mul(share.expM1(UP), UP));
    }

    /// @dev An upper bound of x, from an upper bound of the proportional fee and both bounds of f.
    ///
    /// x is the zero of g(x) = x + f * x - (fee + f + (1 - x) * (e^x - 1)), which rises and is convex. So Newton's
    /// method falls to it from above, and since each step is rounded down, every trial point is an upper bound.
    function root(Bound fee, Bound fixedLower, Bound fixedUpper) private pure returns (Bound x) {
        Bound cost = fee.add(fixedUpper, UP);
        x = cost.scaled(1, UP).sqrt(UP);
        if (!ONE.isAtLeast(x)) x = ONE;
        for (uint256 i = 0; i < MAX_STEPS; ++i) {
            Bound rise = x.expM1(UP);
            Bound subtrahend = cost.add(ONE.sub(x, UP).mul(rise, UP), UP);
            Bound excess = x.add(fixedLower.mul(x, DOWN), DOWN).sub(subtrahend, DOWN);
            Bound step = excess.div(x.add(x.mul(rise, UP), UP).add(fixedUpper, UP), DOWN);
            x = x.sub(step, UP);
            if (!step.scaled(SETTLED_BITS, DOWN).isAtLeast(x)) break;
        }
    }

    /// @dev An upper bound of the interest over the principal, x/(1 - x). The equation gives 1 - x.
    function overPrincipal(Bound x, Bound fixedUpper, Bound retention) private pure returns (Bound) {
        return x.mul(ONE.add(x.expM1(UP), UP).add(fixedUpper, UP), UP).div(retention, UP);
    }
}
