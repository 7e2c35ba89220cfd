// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, fits, requireBelow, requirePositive} from "../Check.sol";
import {InsufficientReserves} from "../Errors.sol";
import {Format} from "../Format.sol";
import {topBit} from "../TopBit.sol";
import {WordSteps} from "../math/WordSteps.sol";

/// @title The fee on one move along any curve, in plain words
/// @dev Fractions here are Q.128, and an ulp is 2^-128. The Rust code derives the two error bounds.
library GifsMoves {
    uint256 private constant ONE = 2 ** 128;

    /// @dev The bits of a and b that are kept, so that their sum is below 2^128.
    uint256 private constant KEPT_BITS = 127;

    /// @dev A bound on the error of s and of r, in ulps.
    uint256 private constant RATIO_ERROR = 9;

    /// @dev A bound on how far the lower bound of 1 - fee * s^2 lies below it, in ulps.
    uint256 private constant DIVISOR_ERROR = 38;

    /// @dev `Gifs.Move`, with a raw fee of either format.
    struct Move {
        uint256 reserveIn;
        uint256 reserveOut;
        uint256 deltaIn;
        uint256 deltaOut;
        uint256 liquidity;
        uint256 fee;
    }

    function trade(Move memory move, Format format)
        internal
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 liquidityAfter)
    {
        validate(move, format);
        if (move.deltaIn == 0) return (0, 0, move.liquidity);
        unchecked {
            (uint256 s, uint256 r) = ratios(move);

            // The fee is at most 1 - 2^-64, and so is the fee times a ratio. So the divisor is at least 2^64 ulps.
            uint256 fee = WordSteps.divUp(move.fee << 128, format.one());
            uint256 feeS = mulUp(fee, raised(s));
            uint256 divisor = ONE - mulUp(feeS, raised(s));

            // An amount times a fraction below 1 fits a word, and each quotient is below 2^192. The upper bound of
            // the new liquidity decides whether it fits; the lower bound is the result.
            fits(move.liquidity + WordSteps.divDown(move.liquidity * mulUp(fee, raised(r)), divisor));
            r = (WordSteps.divDown(move.fee << 128, format.one()) * lowered(r)) >> 128;
            liquidityAfter = move.liquidity + WordSteps.divDown(move.liquidity * r, divisor + DIVISOR_ERROR);

            amountIn = fits(move.deltaIn + WordSteps.divUp(move.deltaIn * feeS, divisor));
            amountOut = move.deltaOut == move.reserveOut
                ? move.deltaOut
                : lessFee(move.deltaOut, mulUp(fee, ONE - lowered(s)), divisor);
        }
    }

    /// @dev Reverts with `InvalidInput` or `InsufficientReserves` outside the domain.
    function validate(Move memory move, Format format) internal pure {
        uint256 sizes = move.reserveIn | move.reserveOut | move.deltaIn | move.deltaOut | move.liquidity;
        if (sizes >> 128 != 0 || move.fee >= format.one() || (move.deltaIn == 0) != (move.deltaOut == 0)) {
            requireBelow("reserve_in", move.reserveIn, LIMIT);
            requireBelow("reserve_out", move.reserveOut, LIMIT);
            requireBelow("delta_in", move.deltaIn, LIMIT);
            requireBelow("delta_out", move.deltaOut, LIMIT);
            requireBelow("liquidity", move.liquidity, LIMIT);
            requireBelow("fee", move.fee, format.one());
            requirePositive("delta_in", move.deltaIn);
            requirePositive("delta_out", move.deltaOut);
        }
        if (move.deltaOut > move.reserveOut) revert InsufficientReserves(move.deltaOut, move.reserveOut);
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
            return (WordSteps.divDown((a + c) << 128, a + b), WordSteps.divDown(c << 128, a + b));
        }
    }

    /// @dev amount * (1 - share / divisor), rounded down, or 0 if that is negative.
    function lessFee(uint256 amount, uint256 share, uint256 divisor) private pure returns (uint256) {
        unchecked {
            uint256 fee = WordSteps.divUp(amount * share, divisor);
            return amount > fee ? amount - fee : 0;
        }
    }

    /// @dev An upper bound on the ratio that `ratios` approximated. It is at most 1.
    function raised(uint256 ratio) private pure returns (uint256 bound) {
        assembly ("memory-safe") {
            let sum := add(ratio, RATIO_ERROR)
            let excess := mul(sub(sum, ONE), gt(sum, ONE))
            bound := sub(sum, excess)
        }
    }

    /// @dev A lower bound on the ratio that `ratios` approximated. It is at least 0.
    function lowered(uint256 ratio) private pure returns (uint256 bound) {
        assembly ("memory-safe") {
            bound := mul(sub(ratio, RATIO_ERROR), gt(ratio, RATIO_ERROR))
        }
    }

    /// @dev The product of two fractions, rounded up. a is below 1, and b is at most 1.
    function mulUp(uint256 a, uint256 b) private pure returns (uint256) {
        unchecked {
            return (a * b + (ONE - 1)) >> 128;
        }
    }
}
