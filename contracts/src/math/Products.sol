// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {topBit} from "../TopBit.sol";
import {Bound, Side} from "../bound/Bound.sol";
import {from} from "../bound/Integers.sol";
import {WordSteps} from "./WordSteps.sol";

/// @title Exact comparisons of two products, a * b and c * d, each of a word and a factor below 2^128
library Products {
    /// @dev Whether a * b is above c * d.
    function isAbove(uint256 a, uint256 b, uint256 c, uint256 d) internal pure returns (bool) {
        (uint256 high, uint256 low) = WordSteps.wideProduct(a, b);
        (uint256 otherHigh, uint256 otherLow) = WordSteps.wideProduct(c, d);
        return high == otherHigh ? low > otherLow : high > otherHigh;
    }

    /// @dev (a * b - c * d) / (c * d), where the first product is above the second. The difference is exact.
    function excess(uint256 a, uint256 b, uint256 c, uint256 d, Side side) internal pure returns (Bound) {
        (uint256 high, uint256 low) = WordSteps.wideProduct(a, b);
        (uint256 otherHigh, uint256 otherLow) = WordSteps.wideProduct(c, d);
        unchecked {
            (high, low) = (high - otherHigh - (low < otherLow ? 1 : 0), low - otherLow);
        }
        return fromWide(high, low, side).div(fromWide(otherHigh, otherLow, side.opposite()), side);
    }

    /// @dev high * 2^256 + low.
    function fromWide(uint256 high, uint256 low, Side side) private pure returns (Bound) {
        if (high == 0) return from(low, 0, side);
        unchecked {
            // Keep the top 256 bits. The last of them lies below the mantissa, and stands for all that are dropped.
            uint256 dropped = topBit(high) + 1;
            uint256 word = (high << (256 - dropped)) | (low >> dropped);
            if (low << (256 - dropped) != 0) word |= 1;
            // forge-lint: disable-next-line(unsafe-typecast)
            return from(word, int256(dropped), side);
        }
    }
}
