// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, requireBelow, requirePositive} from "../Check.sol";
import {Format} from "../Format.sol";
import {Bound, DOWN, ONE, UP} from "../bound/Bound.sol";
import {exact, ratio} from "../bound/Integers.sol";
import {Route} from "./Route.sol";

/// @title The domain of a curve, and its two routes along mu * K = c * (mu * z)^a + mu * y^a
/// @dev A route is filled in place, since returning one would allocate it twice.
library YieldSpaceCurves {
    /// @dev 10^36, which has 120 bits.
    Bound private constant WAD_SQUARED = Bound.wrap(119 * 2 ** 128 + 1e36 * 2 ** 8);

    /// @dev The trader pays shares and gets fyTokens, with a = 1 - g * t.
    function setBuying(
        Route memory route,
        uint256 shares,
        uint256 fy,
        uint256 c,
        uint256 mu,
        uint256 t,
        uint256 g,
        Format format
    ) internal pure {
        uint256 one = format.one();
        validate(shares, fy, c, mu, t, g, one);
        (route.input, route.inputScale, route.inputWeight) = (shares, mu, c);
        (route.output, route.outputScale, route.outputWeight) = (fy, one, mu);
        if (t == 0) {
            route.exponentLower = route.exponentUpper = ONE;
            return;
        }
        unchecked {
            // a times the scale squared is an integer from 1 to 2^128 - 1.
            uint256 scaledUp = one * one - g * t;
            if (format.isQ64()) {
                route.exponentLower = route.exponentUpper = exact(scaledUp, -128);
                return;
            }
            Bound numerator = exact(scaledUp, 0);
            route.exponentLower = numerator.over(WAD_SQUARED, DOWN);
            route.exponentUpper = numerator.over(WAD_SQUARED, UP);
        }
    }

    /// @dev The trader pays fyTokens and gets shares, with a = 1 - t / g.
    function setSelling(
        Route memory route,
        uint256 shares,
        uint256 fy,
        uint256 c,
        uint256 mu,
        uint256 t,
        uint256 g,
        Format format
    ) internal pure {
        uint256 one = format.one();
        validate(shares, fy, c, mu, t, g, one);
        (route.input, route.inputScale, route.inputWeight) = (fy, one, mu);
        (route.output, route.outputScale, route.outputWeight) = (shares, mu, c);
        if (t == 0) {
            route.exponentLower = route.exponentUpper = ONE;
            return;
        }
        unchecked {
            route.exponentLower = ratio(g - t, g, DOWN);
            route.exponentUpper = route.exponentLower.nextUp();
        }
    }

    /// @dev Reverts with `InvalidInput` outside the domain. `one` is the raw value of 1.
    function validate(uint256 shares, uint256 fy, uint256 c, uint256 mu, uint256 t, uint256 g, uint256 one)
        internal
        pure
    {
        uint256 faults;
        assembly ("memory-safe") {
            let wide := shr(128, or(or(shares, fy), or(c, mu)))
            let hasZero := iszero(mul(c, mu))
            let isUnordered := or(iszero(lt(t, g)), gt(g, one))
            faults := or(or(wide, hasZero), isUnordered)
        }
        if (faults == 0) return;
        requirePositive("c", c);
        requirePositive("mu", mu);
        requirePositive("g", g);
        requireBelow("g", g, one + 1);
        requireBelow("t", t, g);
        requireBelow("shares", shares, LIMIT);
        requireBelow("fy", fy, LIMIT);
    }

    function stretchedTime(uint256 secondsToMaturity, uint256 timeStretch, Format format)
        internal
        pure
        returns (uint256)
    {
        requirePositive("time_stretch", timeStretch);
        requireBelow("time_stretch", timeStretch, 2 ** 64);
        requireBelow("seconds_to_maturity", secondsToMaturity, 2 ** 64);
        return secondsToMaturity * format.one() / timeStretch;
    }
}
