// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, Q64_ONE, fits, requireBelow, requirePositive} from "./Check.sol";
import {InsufficientReserves} from "./Errors.sol";
import {topBit} from "./Word.sol";

/// @title Fees by scaling liquidity (GIFS)
/// @notice Results are on the pool's side. They are correctly rounded or one unit further while amounts
/// are below 2^112 and the fee is at most 0.5.
/// @dev Fractions here are Q.128, and an ulp is 2^-128. The Rust code derives the two error bounds.
library Gifs {
    uint256 private constant ONE = 2 ** 128;

    /// @dev The bits of a and b that are kept, so that their sum is below 2^128.
    uint256 private constant KEPT_BITS = 127;

    /// @dev A bound on the error of s and of r, in ulps.
    uint256 private constant RATIO_ERROR = 9;

    /// @dev A bound on how far the lower bound of 1 - fee * s^2 lies below it, in ulps.
    uint256 private constant DIVISOR_ERROR = 38;

    /// @notice A move along a curve, as it would be without fees, and the fee to charge on it.
    /// @param reserveIn The pool's reserve of the token paid in. It may be zero.
    /// @param reserveOut Its reserve of the token paid out.
    /// @param deltaIn What the move adds to `reserveIn`.
    /// @param deltaOut What it takes from `reserveOut`: at most all of it, and zero only if `deltaIn` is.
    /// @param liquidity The liquidity to scale.
    /// @param fee The target fee in Q64.64, below 1.
    struct Move {
        uint256 reserveIn;
        uint256 reserveOut;
        uint256 deltaIn;
        uint256 deltaOut;
        uint256 liquidity;
        uint256 fee;
    }

    /// @notice Charges a move by scaling liquidity. Reverts with `InvalidInput` outside the domain, with
    /// `InsufficientReserves` if `deltaOut` is above `reserveOut`, and with `Overflow` from 2^128 on.
    /// @dev With a = reserveIn * deltaOut, b = reserveOut * deltaIn and c = deltaIn * deltaOut, let
    /// s = (a + c)/(a + b), r = c/(a + b) and d = 1 - fee * s^2.
    /// @return amountIn What the trader pays, rounded up: deltaIn * (1 + fee * s / d).
    /// @return amountOut What the trader gets, rounded down: deltaOut * (1 - fee * (1 - s) / d).
    /// @return liquidityAfter The scaled liquidity, rounded down: liquidity * (1 + fee * r / d).
    function trade(Move memory move)
        internal
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 liquidityAfter)
    {
        validate(move);
        if (move.deltaIn == 0) return (0, 0, move.liquidity);
        unchecked {
            (uint256 s, uint256 r) = ratios(move);

            // The fee is at most 1 - 2^-64, and so is the fee times a ratio. So d is at least 2^64 ulps.
            uint256 feeS = mulUp(move.fee, raised(s), 64);
            uint256 divisor = ONE - mulUp(feeS, raised(s), 128);

            // An amount times a fraction below 1 fits a word, and each quotient is below 2^192.
            amountIn = fits(move.deltaIn + divUp(move.deltaIn * feeS, divisor));
            uint256 rest = move.deltaOut == move.reserveOut ? 0 : ONE - lowered(s);
            uint256 feeOut = divUp(move.deltaOut * mulUp(move.fee, rest, 64), divisor);
            amountOut = move.deltaOut > feeOut ? move.deltaOut - feeOut : 0;

            // The upper bound of the new liquidity decides whether it fits; the lower bound is the result.
            fits(move.liquidity + (move.liquidity * mulUp(move.fee, raised(r), 64)) / divisor);
            uint256 feeR = (move.fee * lowered(r)) >> 64;
            liquidityAfter = move.liquidity + (move.liquidity * feeR) / (divisor + DIVISOR_ERROR);
        }
    }

    /// @dev s and r, each at most 1 and within `RATIO_ERROR` of its true value.
    function ratios(Move memory move) private pure returns (uint256 s, uint256 r) {
        unchecked {
            uint256 a = move.reserveIn * move.deltaOut;
            uint256 b = move.reserveOut * move.deltaIn;
            uint256 c = move.deltaIn * move.deltaOut;
            // a + b can need 257 bits, so they are shifted before they are added.
            uint256 bits = topBit(a | b) + 1;
            uint256 shift = bits > KEPT_BITS ? bits - KEPT_BITS : 0;
            (a, b, c) = (a >> shift, b >> shift, c >> shift);
            return (((a + c) << 128) / (a + b), (c << 128) / (a + b));
        }
    }

    /// @dev An upper bound on the ratio that `ratios` approximated.
    function raised(uint256 ratio) private pure returns (uint256) {
        unchecked {
            return ratio < ONE - RATIO_ERROR ? ratio + RATIO_ERROR : ONE;
        }
    }

    /// @dev A lower bound on the ratio that `ratios` approximated.
    function lowered(uint256 ratio) private pure returns (uint256) {
        unchecked {
            return ratio > RATIO_ERROR ? ratio - RATIO_ERROR : 0;
        }
    }

    /// @dev ceil(a * b / 2^bits), where a is below 2^128 and b is at most that.
    function mulUp(uint256 a, uint256 b, uint256 bits) private pure returns (uint256) {
        unchecked {
            return (a * b + (type(uint256).max >> (256 - bits))) >> bits;
        }
    }

    function divUp(uint256 a, uint256 b) private pure returns (uint256) {
        unchecked {
            return a == 0 ? 0 : (a - 1) / b + 1;
        }
    }

    function validate(Move memory move) private pure {
        uint256 sizes = move.reserveIn | move.reserveOut | move.deltaIn | move.deltaOut | move.liquidity;
        if ((sizes >> 128) | (move.fee >> 64) != 0 || (move.deltaIn == 0) != (move.deltaOut == 0)) {
            requireBelow("reserve_in", move.reserveIn, LIMIT);
            requireBelow("reserve_out", move.reserveOut, LIMIT);
            requireBelow("liquidity", move.liquidity, LIMIT);
            requireBelow("fee", move.fee, Q64_ONE);
            requirePositive("delta_in", move.deltaIn);
            requirePositive("delta_out", move.deltaOut);
        }
        if (move.deltaOut > move.reserveOut) revert InsufficientReserves(move.deltaOut, move.reserveOut);
    }
}
