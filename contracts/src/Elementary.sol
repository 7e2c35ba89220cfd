// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Q64_FORMAT} from "./Format.sol";
import {DOWN, UP} from "./bound/Bound.sol";
import {RawElementary} from "./math/RawElementary.sol";

// For code that imports this whole file.
// forge-lint: disable-next-line(unused-import)
import {LIMIT, Q64_ONE} from "./Check.sol";
// forge-lint: disable-next-line(unused-import)
import {InvalidInput} from "./Errors.sol";

/// @title Roots, logarithms, exponentials and powers of Q64.64 ratios
/// @notice Square roots are correctly rounded. The others are the correctly rounded result or one unit
/// further in their direction, while that result's raw value is below 2^112. Each reverts with
/// `InvalidInput` for a raw value that does not fit 128 bits, and with `Overflow` for such a result.
library Elementary {
    /// @notice sqrt(x), correctly rounded down.
    function sqrtDown(uint256 x) internal pure returns (uint256) {
        return RawElementary.sqrt(x, Q64_FORMAT, DOWN);
    }

    /// @notice sqrt(x), correctly rounded up.
    function sqrtUp(uint256 x) internal pure returns (uint256) {
        return RawElementary.sqrt(x, Q64_FORMAT, UP);
    }

    /// @notice ln(x), rounded toward minus infinity. Reverts with `InvalidInput` if x is 0.
    function lnDown(uint256 x) internal pure returns (int256) {
        return RawElementary.ln(x, Q64_FORMAT, DOWN);
    }

    /// @notice ln(x), rounded toward plus infinity. Reverts with `InvalidInput` if x is 0.
    function lnUp(uint256 x) internal pure returns (int256) {
        return RawElementary.ln(x, Q64_FORMAT, UP);
    }

    /// @notice e^x, rounded down. It overflows from x = 44.37 on.
    function expDown(int256 x) internal pure returns (uint256) {
        return RawElementary.exp(x, Q64_FORMAT, DOWN);
    }

    /// @notice e^x, rounded up, and so never 0.
    function expUp(int256 x) internal pure returns (uint256) {
        return RawElementary.exp(x, Q64_FORMAT, UP);
    }

    /// @notice x^y, rounded down.
    /// @dev x^0, x^1, 0^y and 1^y are exact. It is tight for y up to 100.
    function powDown(uint256 x, uint256 y) internal pure returns (uint256) {
        return RawElementary.pow(x, y, Q64_FORMAT, DOWN);
    }

    /// @notice x^y, rounded up.
    function powUp(uint256 x, uint256 y) internal pure returns (uint256) {
        return RawElementary.pow(x, y, Q64_FORMAT, UP);
    }
}
