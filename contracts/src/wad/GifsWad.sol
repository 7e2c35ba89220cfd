// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {WAD_FORMAT} from "../Format.sol";
import {GifsSwaps} from "../gifs/GifsSwaps.sol";
import {GifsExactFee} from "../gifs/GifsExactFee.sol";
import {GifsMoves} from "../gifs/GifsMoves.sol";
import {GifsSplit} from "../gifs/GifsSplit.sol";
import {GifsLegs} from "../gifs/leg/GifsLegs.sol";
import {GifsOrders} from "../gifs/leg/GifsOrders.sol";
import {Wad} from "./Wad.sol";

/// @title Fees by scaling liquidity (GIFS), with ratios in WAD
/// @notice Results are on the pool's side. They are correctly rounded or one unit further while amounts
/// are below 2^112 and the fee is at most 0.5. Each function reverts with `InvalidInput` outside its domain, and
/// with `Overflow` for an amount of 2^128 or more.
library GifsWad {
    /// @notice A move along a curve, as it would be without fees, and the fee to charge on it.
    /// @param reserveIn The pool's reserve of the token paid in. It may be zero.
    /// @param reserveOut Its reserve of the token paid out.
    /// @param deltaIn What the move adds to `reserveIn`.
    /// @param deltaOut What it takes from `reserveOut`: at most all of it, and zero only if `deltaIn` is.
    /// @param liquidity The liquidity to scale.
    /// @param fee The target fee, below 1.
    struct Move {
        uint256 reserveIn;
        uint256 reserveOut;
        uint256 deltaIn;
        uint256 deltaOut;
        uint256 liquidity;
        Wad fee;
    }

    /// @notice A fee, and the shape of the move that it is charged on.
    /// @param delta At least 1. It is 2 for a small move on a constant-product curve.
    /// @param fee The target fee, below 1.
    struct Charge {
        Wad delta;
        Wad fee;
    }

    /// @notice A constant-product pool, seen from one direction of trade.
    /// @param reserveIn The reserve of the token paid in, above 0.
    /// @param reserveOut The reserve of the token paid out, above 0.
    /// @param fee The target fee, below 1.
    struct Swap {
        uint256 reserveIn;
        uint256 reserveOut;
        Wad fee;
    }

    /// @notice A move of a concentrated pool between two prices that no initialized tick lies between.
    /// @param from The price before, as in `Ticks`. If the move lowers it, x (token0) is paid in, and otherwise y.
    /// @param to The price after.
    /// @param liquidity That of the positions in range plus the reinvested liquidity, **times 2^64**.
    /// @param fee The target fee, below 1.
    struct Leg {
        uint256 from;
        uint256 to;
        uint256 liquidity;
        Wad fee;
    }

    /// @notice Charges a move by scaling liquidity. Reverts with `InsufficientReserves` if `deltaOut` is above
    /// `reserveOut`.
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
        return GifsMoves.trade(rawMove(move), WAD_FORMAT);
    }

    /// @notice As `trade`, with the split that makes the effective fee exactly `fee`.
    /// @dev With n = (reserveIn + deltaIn) * deltaOut, m = (reserveOut - deltaOut) * deltaIn and
    /// w = (1 - fee) * n + m, let g = 2 * fee / (w + sqrt(w^2 + 4 * fee * n * m)).
    /// @return amountIn What the trader pays, rounded up: deltaIn * (1 + g * n).
    /// @return amountOut What the trader gets, rounded down: deltaOut * (1 - g * m).
    /// @return liquidityAfter The scaled liquidity, rounded down: liquidity * (1 + g * deltaIn * deltaOut).
    function tradeExactFee(Move memory move)
        internal
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 liquidityAfter)
    {
        return GifsExactFee.trade(rawMove(move), WAD_FORMAT);
    }

    /// @notice The share of a fee that is charged on the token paid in. All three results round down.
    /// @return theta The share with which the fee is exactly `fee`.
    /// @return thetaApprox The share that `trade` uses, which needs no root.
    /// @return effectiveFee The fee that `thetaApprox` amounts to. It is never below `fee`.
    function split(Charge memory charge) internal pure returns (Wad theta, Wad thetaApprox, Wad effectiveFee) {
        (uint256 rawTheta, uint256 rawApprox, uint256 rawFee) =
            GifsSplit.split(Wad.unwrap(charge.delta), Wad.unwrap(charge.fee), WAD_FORMAT);
        return (Wad.wrap(rawTheta), Wad.wrap(rawApprox), Wad.wrap(rawFee));
    }

    /// @notice What a trader gets for paying `amount`, rounded down. It is always below `reserveOut`.
    function outGivenIn(Swap memory swap, uint256 amount) internal pure returns (uint256) {
        return GifsSwaps.outGivenIn(swap.reserveIn, swap.reserveOut, Wad.unwrap(swap.fee), amount, WAD_FORMAT);
    }

    /// @notice What a trader pays to get `amount`, rounded up. Reverts with `InsufficientReserves` unless `amount`
    /// is below `reserveOut`.
    function inGivenOut(Swap memory swap, uint256 amount) internal pure returns (uint256) {
        return GifsSwaps.inGivenOut(swap.reserveIn, swap.reserveOut, Wad.unwrap(swap.fee), amount, WAD_FORMAT);
    }

    /// @notice Charges a whole leg of an in-range trade.
    /// @dev With L for the liquidity, and h and l for the higher and the lower square-root price, the fee buys
    /// N = L * (h - l) * fee * (h + l) / ((h + l)^2 - fee * h^2).
    /// @return amountIn What the trader pays, rounded up: L * (h - l) + N * h, over h * l if that is x.
    /// @return amountOut What the trader gets, rounded down: L * (h - l) - N * l, over h * l if that is x.
    /// @return reinvested N times 2^64, rounded down: full-range liquidity, which the next leg's includes.
    function tradeLeg(Leg memory leg) internal pure returns (uint256 amountIn, uint256 amountOut, uint256 reinvested) {
        return GifsLegs.trade(checkedLeg(leg));
    }

    /// @notice Goes as far along a leg as `amount` pays for, fee included. The other results are as for `tradeLeg`.
    /// @return sqrtPrice Where it stops. It is `leg.to` only if the whole leg is paid for.
    /// @return amountIn At most `amount`, and all of it if the trade stops short of `leg.to`.
    function tradeLegGivenIn(Leg memory leg, uint256 amount)
        internal
        pure
        returns (uint256 sqrtPrice, uint256 amountIn, uint256 amountOut, uint256 reinvested)
    {
        return GifsOrders.tradeToward(checkedLeg(leg), true, amount);
    }

    /// @notice Goes as far along a leg as it takes to deliver `amount`. The other results are as for `tradeLeg`.
    /// @return sqrtPrice Where it stops, which is never beyond `leg.to`.
    /// @return amountIn What the move to there costs, rounded up.
    /// @return amountOut At most `amount`, and all of it if the trade stops short of `leg.to`.
    function tradeLegGivenOut(Leg memory leg, uint256 amount)
        internal
        pure
        returns (uint256 sqrtPrice, uint256 amountIn, uint256 amountOut, uint256 reinvested)
    {
        return GifsOrders.tradeToward(checkedLeg(leg), false, amount);
    }

    function rawMove(Move memory move) private pure returns (GifsMoves.Move memory raw) {
        (raw.reserveIn, raw.reserveOut) = (move.reserveIn, move.reserveOut);
        (raw.deltaIn, raw.deltaOut) = (move.deltaIn, move.deltaOut);
        (raw.liquidity, raw.fee) = (move.liquidity, Wad.unwrap(move.fee));
    }

    function checkedLeg(Leg memory leg) private pure returns (GifsLegs.Leg memory) {
        return GifsLegs.checked(leg.from, leg.to, leg.liquidity, Wad.unwrap(leg.fee), WAD_FORMAT);
    }
}
