// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, Q64_ONE, requireBelow, requirePositive} from "./Check.sol";
import {InvalidInput} from "./Errors.sol";
import {topBit, topBit128} from "./Word.sol";
import {Bound, DOWN, ONE, Side, UP, ZERO} from "./bound/Bound.sol";
import {exact} from "./bound/Integers.sol";
import {powOfParts} from "./bound/Power.sol";

/// @title Roots, logarithms, exponentials and powers of Q64.64 ratios
/// @notice Square roots are correctly rounded. The others are the correctly rounded result or one unit
/// further in their direction, while that result's raw value is below 2^112. Each reverts with
/// `InvalidInput` for a raw value that does not fit 128 bits.
library Elementary {
    /// @notice sqrt(x), correctly rounded down.
    function sqrtDown(uint256 x) internal pure returns (uint256) {
        requireBelow("x", x, LIMIT);
        if (x == 0) return 0;
        unchecked {
            // The guess is within a factor of 2, so 7 Newton steps leave the root or one more.
            uint256 radicand = x << 64;
            uint256 root = 2 ** (topBit(radicand) / 2 + 1);
            for (uint256 step = 0; step < 7; ++step) {
                root = (root + radicand / root) / 2;
            }
            return root * root > radicand ? root - 1 : root;
        }
    }

    /// @notice sqrt(x), correctly rounded up.
    function sqrtUp(uint256 x) internal pure returns (uint256) {
        uint256 root = sqrtDown(x);
        return root * root == x << 64 ? root : root + 1;
    }

    /// @notice ln(x), rounded toward minus infinity. Reverts with `InvalidInput` if x is 0.
    function lnDown(uint256 x) internal pure returns (int256) {
        return x >= Q64_ONE ? int256(lnMagnitude(x, DOWN).floorQ64()) : -int256(lnMagnitude(x, UP).ceilQ64());
    }

    /// @notice ln(x), rounded toward plus infinity. Reverts with `InvalidInput` if x is 0.
    function lnUp(uint256 x) internal pure returns (int256) {
        return x >= Q64_ONE ? int256(lnMagnitude(x, UP).ceilQ64()) : -int256(lnMagnitude(x, DOWN).floorQ64());
    }

    /// @notice e^x, rounded down. Reverts with `Overflow` if that is 2^64 or more.
    function expDown(int256 x) internal pure returns (uint256) {
        return exp(x, DOWN).floorQ64();
    }

    /// @notice e^x, rounded up, and so never 0. Reverts with `Overflow` if that is 2^64 or more.
    function expUp(int256 x) internal pure returns (uint256) {
        return exp(x, UP).ceilQ64();
    }

    /// @notice x^y, rounded down. Reverts with `Overflow` if that is 2^64 or more.
    /// @dev x^0, x^1, 0^y and 1^y are exact. It is tight for y up to 100.
    function powDown(uint256 x, uint256 y) internal pure returns (uint256) {
        return pow(x, y, DOWN).floorQ64();
    }

    /// @notice x^y, rounded up. Reverts with `Overflow` if that is 2^64 or more.
    function powUp(uint256 x, uint256 y) internal pure returns (uint256) {
        return pow(x, y, UP).ceilQ64();
    }

    /// @dev |ln(x)| = ln(1 + |x - 1| / min(x, 1)).
    function lnMagnitude(uint256 x, Side side) private pure returns (Bound) {
        requirePositive("x", x);
        (uint256 low, uint256 high) = x < Q64_ONE ? (x, Q64_ONE) : (Q64_ONE, x);
        return exact(high - low, 0).div(exact(low, 0), side).ln1p(side);
    }

    /// @dev e^x.
    function exp(int256 x, Side side) private pure returns (Bound) {
        // forge-lint: disable-start(unsafe-typecast)
        if (x < type(int128).min || x > type(int128).max) revert InvalidInput("x", uint256(x), LIMIT / 2);
        Side inner = x < 0 ? side.opposite() : side;
        Bound grown = exact(uint256(x < 0 ? -x : x), -64).expM1(inner).add(ONE, inner);
        // forge-lint: disable-end(unsafe-typecast)
        return x < 0 ? ONE.div(grown, side) : grown;
    }

    /// @dev x^y. It hands the kernel the parts of x and y, since packing them would only cost gas.
    function pow(uint256 x, uint256 y, Side side) private pure returns (Bound) {
        unchecked {
            if ((x | y) >> 128 != 0) {
                requireBelow("x", x, LIMIT);
                requireBelow("y", y, LIMIT);
            }
            // x or y is 0; x or y is 1.
            if (x * y == 0) return y == 0 ? ONE : ZERO;
            if ((x ^ Q64_ONE) * (y ^ Q64_ONE) == 0) return exact(x, -64);

            (uint256 topX, uint256 topY) = (topBit128(x), topBit128(y));
            // forge-lint: disable-next-line(unsafe-typecast)
            return powOfParts(x << (127 - topX), int256(topX) - 64, y << (127 - topY), int256(topY) - 64, side);
        }
    }
}
