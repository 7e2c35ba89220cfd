// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {fits, requirePositive} from "../Check.sol";
import {Format} from "../Format.sol";
import {mulDivUp} from "../Word.sol";
import {Bound, DOWN} from "../bound/Bound.sol";
import {exact, quotient} from "../bound/Integers.sol";

/// @title A pool of a numeraire and a risky asset, at rest
library G3MMarket {
    /// @dev One of the two assets, in raw ratios. `gamma` is 1 - fee for paying it in.
    struct Asset {
        uint256 weight;
        uint256 gamma;
    }

    /// @dev Terms within the domain.
    struct Terms {
        Asset numeraire;
        Asset risky;
        Format format;
    }

    /// @dev Reverts with `InvalidInput` outside the domain.
    function checked(uint256 theta, uint256 feeRisky, uint256 feeNumeraire, Format format)
        internal
        pure
        returns (Terms memory terms)
    {
        (terms.numeraire.weight, terms.risky.weight) = (format.otherWeight("theta", theta), theta);
        terms.risky.gamma = format.afterFee("fee_risky", feeRisky);
        terms.numeraire.gamma = format.afterFee("fee_numeraire", feeNumeraire);
        terms.format = format;
    }

    function spot(uint256 numeraire, uint256 risky, uint256 theta, Format format)
        internal
        pure
        returns (uint256 price, uint256 invariant)
    {
        requirePositive("numeraire", numeraire);
        requirePositive("risky", risky);
        uint256 rest = format.otherWeight("theta", theta);
        price = fits(theta * numeraire * format.one() / (rest * risky));
        invariant = numeraire > risky ? mean(risky, numeraire, rest, format) : mean(numeraire, risky, theta, format);
    }

    function noArbitrageInterval(Terms memory terms) internal pure returns (uint256 lower, uint256 upper) {
        uint256 one = terms.format.one();
        uint256 risky = terms.risky.gamma * terms.risky.weight;
        lower = risky * one / (one * terms.numeraire.weight + risky);
        risky = one * terms.risky.weight;
        upper = mulDivUp(risky, one, terms.numeraire.gamma * terms.numeraire.weight + risky);
    }

    /// @dev The weighted geometric mean, as the smaller reserve and a gain on it. So equal reserves give it exactly.
    function mean(uint256 smaller, uint256 larger, uint256 largerWeight, Format format) private pure returns (uint256) {
        Bound gain = quotient(larger - smaller, smaller, DOWN).compound(format.bound(largerWeight, DOWN), DOWN);
        return smaller + exact(smaller, 0).mul(gain, DOWN).floor();
    }
}
