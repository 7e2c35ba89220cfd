// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {WAD_FORMAT} from "../Format.sol";
import {DOWN, UP} from "../bound/Bound.sol";
import {RawElementary} from "../math/RawElementary.sol";
import {SignedWad, Wad} from "./Wad.sol";

/// @title Roots, logarithms, exponentials and powers of WAD ratios
/// @notice Square roots are correctly rounded. The others are the correctly rounded result or one unit
/// further in their direction, while that result's raw value is below 2^112. Each reverts with
/// `InvalidInput` for a raw value that does not fit 128 bits, and with `Overflow` for such a result.
library ElementaryWad {
    /// @notice sqrt(x), correctly rounded down.
    function sqrtDown(Wad x) internal pure returns (Wad) {
        return Wad.wrap(RawElementary.sqrt(Wad.unwrap(x), WAD_FORMAT, DOWN));
    }

    /// @notice sqrt(x), correctly rounded up.
    function sqrtUp(Wad x) internal pure returns (Wad) {
        return Wad.wrap(RawElementary.sqrt(Wad.unwrap(x), WAD_FORMAT, UP));
    }

    /// @notice ln(x), rounded toward minus infinity. Reverts with `InvalidInput` if x is 0.
    function lnDown(Wad x) internal pure returns (SignedWad) {
        return SignedWad.wrap(RawElementary.ln(Wad.unwrap(x), WAD_FORMAT, DOWN));
    }

    /// @notice ln(x), rounded toward plus infinity. Reverts with `InvalidInput` if x is 0.
    function lnUp(Wad x) internal pure returns (SignedWad) {
        return SignedWad.wrap(RawElementary.ln(Wad.unwrap(x), WAD_FORMAT, UP));
    }

    /// @notice e^x, rounded down. It overflows from x = 47.28 on.
    function expDown(SignedWad x) internal pure returns (Wad) {
        return Wad.wrap(RawElementary.exp(SignedWad.unwrap(x), WAD_FORMAT, DOWN));
    }

    /// @notice e^x, rounded up, and so never 0.
    function expUp(SignedWad x) internal pure returns (Wad) {
        return Wad.wrap(RawElementary.exp(SignedWad.unwrap(x), WAD_FORMAT, UP));
    }

    /// @notice x^y, rounded down.
    /// @dev x^0, x^1, 0^y and 1^y are exact. It is tight for y up to 100.
    function powDown(Wad x, Wad y) internal pure returns (Wad) {
        return Wad.wrap(RawElementary.pow(Wad.unwrap(x), Wad.unwrap(y), WAD_FORMAT, DOWN));
    }

    /// @notice x^y, rounded up.
    function powUp(Wad x, Wad y) internal pure returns (Wad) {
        return Wad.wrap(RawElementary.pow(Wad.unwrap(x), Wad.unwrap(y), WAD_FORMAT, UP));
    }
}
