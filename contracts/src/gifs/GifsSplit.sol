// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, requireBelow} from "../Check.sol";
import {InvalidInput} from "../Errors.sol";
import {Format} from "../Format.sol";
import {Bound, DOWN, ONE, TWO, UP} from "../bound/Bound.sol";
import {exact} from "../bound/Integers.sol";
import {Fee, checkedFee} from "./Fee.sol";

/// @title How a fee divides between the two tokens
/// @dev Every result rounds down, and so every divisor is an upper bound. `excess` is delta - 1.
library GifsSplit {
    /// @param exact delta + phi + sqrt((delta - phi)^2 + 4 * phi * excess).
    /// @param widened delta^2 + excess * phi.
    /// @param narrowed delta^2 - phi.
    struct Divisors {
        Bound exact;
        Bound widened;
        Bound narrowed;
    }

    function split(uint256 delta, uint256 rawFee, Format format)
        internal
        pure
        returns (uint256 theta, uint256 thetaApprox, uint256 effectiveFee)
    {
        uint256 one = format.one();
        if (delta < one) revert InvalidInput("delta", delta, one);
        requireBelow("delta", delta, LIMIT);
        Fee memory fee = checkedFee(rawFee, format);
        if (rawFee == 0 || delta == one) return (one * one / delta, one * one / delta, rawFee);

        Divisors memory divisors = divisorsOf(format.bound(delta, UP), format.bound(delta - one, UP), fee);
        theta = format.floorRatio(TWO.div(divisors.exact, DOWN));
        thetaApprox = format.floorRatio(format.bound(delta, DOWN).div(divisors.widened, DOWN));
        Bound added = surcharge(format.bound(delta - one, DOWN), fee.phi.lower, divisors);
        // Added to the raw fee, which is exact, the surcharge cannot round to less than that.
        effectiveFee = exact(rawFee, 0).add(added.times(format.scale(), DOWN), DOWN).floor();
    }

    /// @dev Each difference is written with `excess` and gamma, so that nothing cancels.
    function divisorsOf(Bound delta, Bound excess, Fee memory fee) private pure returns (Divisors memory divisors) {
        (Bound phi, Bound gamma) = (fee.phi.upper, fee.gamma.upper);
        Bound gap = excess.add(gamma, UP);
        Bound root = gap.mul(gap, UP).add(phi.scaled(2, UP).mul(excess, UP), UP).sqrt(UP);
        divisors.exact = delta.add(phi, UP).add(root, UP);
        divisors.widened = delta.mul(delta, UP).add(excess.mul(phi, UP), UP);
        divisors.narrowed = excess.mul(delta.add(ONE, UP), UP).add(gamma, UP);
    }

    /// @dev excess * phi^3 / (narrowed * widened).
    function surcharge(Bound excess, Bound phi, Divisors memory divisors) private pure returns (Bound) {
        Bound numerator = excess.mul(phi, DOWN).mul(phi, DOWN).mul(phi, DOWN);
        return numerator.div(divisors.narrowed.mul(divisors.widened, UP), DOWN);
    }
}
