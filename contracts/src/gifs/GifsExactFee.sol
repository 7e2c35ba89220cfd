// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {fits} from "../Check.sol";
import {Format} from "../Format.sol";
import {Bound, DOWN, Side, UP} from "../bound/Bound.sol";
import {exact} from "../bound/Integers.sol";
import {Fee, checkedFee} from "./Fee.sol";
import {GifsMoves} from "./GifsMoves.sol";

/// @title The fee on one move, split so that it comes to exactly the target
/// @dev `Gifs.tradeExactFee` defines n, m, w and g.
library GifsExactFee {
    function trade(GifsMoves.Move memory move, Format format)
        internal
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 liquidityAfter)
    {
        GifsMoves.validate(move, format);
        if (move.deltaIn == 0) return (0, 0, move.liquidity);
        Fee memory fee = checkedFee(move.fee, format);
        Bound gUpper = g(move, fee, UP);

        // A rounded bound is at most 2^256 - 2^128, so it leaves room for an amount.
        amountIn = fits(move.deltaIn + exact(move.deltaIn, 0).mul(gUpper, UP).mul(n(move, UP), UP).ceilWord());
        uint256 feeOut = exact(move.deltaOut, 0).mul(gUpper, UP).mul(m(move, UP), UP).ceilWord();
        amountOut = move.deltaOut > feeOut ? move.deltaOut - feeOut : 0;

        // The upper bound of the new liquidity decides whether it fits; the lower bound is the result.
        fits(move.liquidity + gain(move, gUpper, UP).floorWord());
        liquidityAfter = move.liquidity + gain(move, g(move, fee, DOWN), DOWN).floorWord();
    }

    function g(GifsMoves.Move memory move, Fee memory fee, Side side) private pure returns (Bound) {
        return fee.phi.on(side).scaled(1, side).div(divisor(move, fee, side.opposite()), side);
    }

    /// @dev w + sqrt(w^2 + 4 * phi * n * m).
    function divisor(GifsMoves.Move memory move, Fee memory fee, Side side) private pure returns (Bound) {
        (Bound nBound, Bound mBound) = (n(move, side), m(move, side));
        Bound w = fee.gamma.on(side).mul(nBound, side).add(mBound, side);
        Bound cross = fee.phi.on(side).scaled(2, side);
        cross = cross.mul(nBound, side).mul(mBound, side);
        Bound radicand = w.mul(w, side).add(cross, side);
        return w.add(radicand.sqrt(side), side);
    }

    function n(GifsMoves.Move memory move, Side side) private pure returns (Bound) {
        return exact(move.reserveIn, 0).add(exact(move.deltaIn, 0), side).mul(exact(move.deltaOut, 0), side);
    }

    function m(GifsMoves.Move memory move, Side side) private pure returns (Bound) {
        return exact(move.reserveOut - move.deltaOut, 0).mul(exact(move.deltaIn, 0), side);
    }

    /// @dev liquidity * g * deltaIn * deltaOut.
    function gain(GifsMoves.Move memory move, Bound gBound, Side side) private pure returns (Bound) {
        Bound scaled = exact(move.liquidity, 0).mul(gBound, side);
        return scaled.mul(exact(move.deltaIn, 0), side).mul(exact(move.deltaOut, 0), side);
    }
}
