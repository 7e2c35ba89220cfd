// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, requireBelow, requirePositive, requireSigned} from "../Check.sol";
import {Format, WAD_EXPONENT, WAD_MANTISSA} from "../Format.sol";
import {topBit128} from "../TopBit.sol";
import {Bound, ONE, Side} from "../bound/Bound.sol";
import {ratio, round} from "../bound/Integers.sol";
import {powOfParts} from "../bound/Power.sol";
import {floorRoot} from "./Root.sol";

// The casts here act on a raw ratio whose range or sign was just tested.
// forge-lint: disable-start(unsafe-typecast)

/// @title Roots, logarithms, exponentials and powers of raw ratios, each rounded to `side`
library RawElementary {
    function sqrt(uint256 x, Format format, Side side) internal pure returns (uint256 root) {
        requireBelow("x", x, LIMIT);
        unchecked {
            uint256 radicand = x * format.one();
            root = floorRoot(radicand);
            if (Side.unwrap(side) == 1 && root * root != radicand) root += 1;
        }
    }

    /// @dev |ln(x)| = ln(1 + |x - 1| / min(x, 1)), in which the scale cancels.
    function ln(uint256 x, Format format, Side side) internal pure returns (int256) {
        requirePositive("x", x);
        uint256 one = format.one();
        if (x == one) return 0;
        unchecked {
            if (x > one) return int256(format.roundRatio(ratio(x - one, one, side).ln1p(side), side));
            side = side.opposite();
            return -int256(format.roundRatio(ratio(one - x, x, side).ln1p(side), side));
        }
    }

    function exp(int256 x, Format format, Side side) internal pure returns (uint256) {
        requireSigned("x", x);
        unchecked {
            if (x >= 0) return format.roundRatio(grown(uint256(x), format, side), side);
            return format.roundRatio(ONE.div(grown(uint256(-x), format, side.opposite()), side), side);
        }
    }

    function pow(uint256 x, uint256 y, Format format, Side side) internal pure returns (uint256 result) {
        uint256 special;
        assembly ("memory-safe") {
            let hasOne := iszero(mul(xor(x, format), xor(y, format)))
            let hasZero := iszero(mul(x, y))
            special := or(shr(128, or(x, y)), or(hasOne, hasZero))
        }
        if (special != 0) result = specialPow(x, y, format);
        else if (format.isQ64()) result = round(powOfQ64s(x, y, side), 64, side);
        else result = format.roundRatio(powOfWads(x, y, side), side);
    }

    /// @dev x^y if either is 0 or 1. It reverts if either is too wide.
    function specialPow(uint256 x, uint256 y, Format format) private pure returns (uint256) {
        requireBelow("x", x, LIMIT);
        requireBelow("y", y, LIMIT);
        return y == 0 ? format.one() : x;
    }

    /// @dev It hands the kernel the parts of x and y, since packing them would only cost gas.
    function powOfQ64s(uint256 x, uint256 y, Side side) private pure returns (Bound) {
        unchecked {
            (uint256 topX, uint256 topY) = (topBit128(x), topBit128(y));
            return powOfParts(x << (127 - topX), int256(topX) - 64, y << (127 - topY), int256(topY) - 64, side);
        }
    }

    /// @dev The same for WADs. Each is divided by the scale as `Format.bound` does it.
    function powOfWads(uint256 x, uint256 y, Side side) private pure returns (Bound) {
        (int256 exponentX, int256 exponentY) = (int256(topBit128(x)), int256(topBit128(y)));
        assembly ("memory-safe") {
            let dividend := shl(sub(255, exponentX), x)
            let quotient := div(dividend, WAD_MANTISSA)
            let long := shr(128, quotient)
            let pad := and(side, gt(mod(dividend, WAD_MANTISSA), 0))
            x := add(shr(long, quotient), pad)
            exponentX := sub(add(exponentX, long), add(WAD_EXPONENT, 1))

            // The result rises with y only if x is above 1.
            let sideOfY := xor(side, slt(exponentX, 0))
            dividend := shl(sub(255, exponentY), y)
            quotient := div(dividend, WAD_MANTISSA)
            long := shr(128, quotient)
            pad := and(sideOfY, gt(mod(dividend, WAD_MANTISSA), 0))
            y := add(shr(long, quotient), pad)
            exponentY := sub(add(exponentY, long), add(WAD_EXPONENT, 1))
        }
        return powOfParts(x, exponentX, y, exponentY, side);
    }

    /// @dev e^x.
    function grown(uint256 x, Format format, Side side) private pure returns (Bound) {
        return format.bound(x, side).expM1(side).add(ONE, side);
    }
}
// forge-lint: disable-end(unsafe-typecast)
