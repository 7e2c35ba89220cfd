// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Compounding} from "../src/Compounding.sol";
import {Elementary} from "../src/Elementary.sol";
import {G3M} from "../src/G3M.sol";
import {Gifs} from "../src/Gifs.sol";
import "../src/Word.sol" as Word;
import {YieldSpace} from "../src/YieldSpace.sol";

/// @title Every function of the libraries, callable from outside for the tests and the audit
contract Harness {
    function mulDivDown(uint256 a, uint256 b, uint256 divisor) external pure returns (uint256) {
        return Word.mulDivDown(a, b, divisor);
    }

    function mulDivUp(uint256 a, uint256 b, uint256 divisor) external pure returns (uint256) {
        return Word.mulDivUp(a, b, divisor);
    }

    function sqrtDown(uint256 x) external pure returns (uint256) {
        return Elementary.sqrtDown(x);
    }

    function sqrtUp(uint256 x) external pure returns (uint256) {
        return Elementary.sqrtUp(x);
    }

    function lnDown(uint256 x) external pure returns (int256) {
        return Elementary.lnDown(x);
    }

    function lnUp(uint256 x) external pure returns (int256) {
        return Elementary.lnUp(x);
    }

    function expDown(int256 x) external pure returns (uint256) {
        return Elementary.expDown(x);
    }

    function expUp(int256 x) external pure returns (uint256) {
        return Elementary.expUp(x);
    }

    function powDown(uint256 x, uint256 y) external pure returns (uint256) {
        return Elementary.powDown(x, y);
    }

    function powUp(uint256 x, uint256 y) external pure returns (uint256) {
        return Elementary.powUp(x, y);
    }

    function fyOutForSharesIn(YieldSpace.Curve memory curve, uint256 amount) external pure returns (uint256) {
        return YieldSpace.fyOutForSharesIn(curve, amount);
    }

    function sharesInForFyOut(YieldSpace.Curve memory curve, uint256 amount) external pure returns (uint256) {
        return YieldSpace.sharesInForFyOut(curve, amount);
    }

    function sharesOutForFyIn(YieldSpace.Curve memory curve, uint256 amount) external pure returns (uint256) {
        return YieldSpace.sharesOutForFyIn(curve, amount);
    }

    function fyInForSharesOut(YieldSpace.Curve memory curve, uint256 amount) external pure returns (uint256) {
        return YieldSpace.fyInForSharesOut(curve, amount);
    }

    function maxFyIn(YieldSpace.Curve memory curve) external pure returns (uint256) {
        return YieldSpace.maxFyIn(curve);
    }

    function maxFyOut(YieldSpace.Curve memory curve) external pure returns (uint256) {
        return YieldSpace.maxFyOut(curve);
    }

    function maxSharesIn(YieldSpace.Curve memory curve) external pure returns (uint256) {
        return YieldSpace.maxSharesIn(curve);
    }

    function maxSharesOut(YieldSpace.Curve memory curve) external pure returns (uint256) {
        return YieldSpace.maxSharesOut(curve);
    }

    function lpValue(YieldSpace.Curve memory curve, uint256 supply) external pure returns (uint256 base, uint256 fy) {
        return YieldSpace.lpValue(curve, supply);
    }

    function outGivenIn(G3M.Swap memory swap, uint256 amount) external pure returns (uint256) {
        return G3M.outGivenIn(swap, amount);
    }

    function inGivenOut(G3M.Swap memory swap, uint256 amount) external pure returns (uint256) {
        return G3M.inGivenOut(swap, amount);
    }

    function trade(Gifs.Move memory move)
        external
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 liquidityAfter)
    {
        return Gifs.trade(move);
    }

    function shouldCompound(uint256 principal, uint256 accrued, uint256 fee) external pure returns (bool) {
        return Compounding.shouldCompound(principal, accrued, fee);
    }
}
