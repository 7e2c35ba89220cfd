// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Compounding} from "../src/Compounding.sol";
import {Elementary} from "../src/Elementary.sol";
import {G3M} from "../src/G3M.sol";
import {Gifs} from "../src/Gifs.sol";
import {YieldSpace} from "../src/YieldSpace.sol";

/// @title The libraries in Q64.64, callable from outside
abstract contract Q64Calls {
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

    function stretchedTime(uint256 secondsToMaturity, uint256 timeStretch) external pure returns (uint256) {
        return YieldSpace.stretchedTime(secondsToMaturity, timeStretch);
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

    function yieldSpaceSpot(YieldSpace.Curve memory curve) external pure returns (int256 rate, uint256 price) {
        return YieldSpace.spot(curve);
    }

    function tradeToRate(YieldSpace.Curve memory curve, int256 rate)
        external
        pure
        returns (int256 sharesDelta, int256 fyDelta)
    {
        return YieldSpace.tradeToRate(curve, rate);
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

    function lpOutGivenIn(G3M.OneSided memory pool, uint256 amount) external pure returns (uint256) {
        return G3M.lpOutGivenIn(pool, amount);
    }

    function inGivenLpOut(G3M.OneSided memory pool, uint256 amount) external pure returns (uint256) {
        return G3M.inGivenLpOut(pool, amount);
    }

    function outGivenLpIn(G3M.OneSided memory pool, uint256 amount) external pure returns (uint256) {
        return G3M.outGivenLpIn(pool, amount);
    }

    function lpInGivenOut(G3M.OneSided memory pool, uint256 amount) external pure returns (uint256) {
        return G3M.lpInGivenOut(pool, amount);
    }

    function g3mSpot(G3M.Reserves memory reserves, uint256 theta)
        external
        pure
        returns (uint256 price, uint256 invariant)
    {
        return G3M.spot(reserves, theta);
    }

    function noArbitrageInterval(G3M.Terms memory terms) external pure returns (uint256 lower, uint256 upper) {
        return G3M.noArbitrageInterval(terms);
    }

    function arbitrage(G3M.Terms memory terms, G3M.Reserves memory reserves, uint256 price)
        external
        pure
        returns (int256 numeraireDelta, int256 riskyDelta, uint256 profit)
    {
        return G3M.arbitrage(terms, reserves, price);
    }

    function adjustment(G3M.Terms memory terms, uint256 weight)
        external
        pure
        returns (uint256 cost, uint256 weightAfter)
    {
        return G3M.adjustment(terms, weight);
    }

    function trade(Gifs.Move memory move)
        external
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 liquidityAfter)
    {
        return Gifs.trade(move);
    }

    function tradeExactFee(Gifs.Move memory move)
        external
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 liquidityAfter)
    {
        return Gifs.tradeExactFee(move);
    }

    function split(Gifs.Charge memory charge)
        external
        pure
        returns (uint256 theta, uint256 thetaApprox, uint256 effectiveFee)
    {
        return Gifs.split(charge);
    }

    function gifsOutGivenIn(Gifs.Swap memory swap, uint256 amount) external pure returns (uint256) {
        return Gifs.outGivenIn(swap, amount);
    }

    function gifsInGivenOut(Gifs.Swap memory swap, uint256 amount) external pure returns (uint256) {
        return Gifs.inGivenOut(swap, amount);
    }

    function tradeLeg(Gifs.Leg memory leg)
        external
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 reinvested)
    {
        return Gifs.tradeLeg(leg);
    }

    function tradeLegGivenIn(Gifs.Leg memory leg, uint256 amount)
        external
        pure
        returns (uint256 sqrtPrice, uint256 amountIn, uint256 amountOut, uint256 reinvested)
    {
        return Gifs.tradeLegGivenIn(leg, amount);
    }

    function tradeLegGivenOut(Gifs.Leg memory leg, uint256 amount)
        external
        pure
        returns (uint256 sqrtPrice, uint256 amountIn, uint256 amountOut, uint256 reinvested)
    {
        return Gifs.tradeLegGivenOut(leg, amount);
    }

    function growth(Compounding.Terms memory terms, uint256 periods) external pure returns (uint256) {
        return Compounding.growth(terms, periods);
    }

    function optimum(uint256 fee) external pure returns (uint256 interestRatio, uint256 efficiency) {
        return Compounding.optimum(fee);
    }

    function threshold(uint256 principal, uint256 fee) external pure returns (uint256) {
        return Compounding.threshold(principal, fee);
    }

    function shouldCompound(uint256 principal, uint256 accrued, uint256 fee) external pure returns (bool) {
        return Compounding.shouldCompound(principal, accrued, fee);
    }
}
