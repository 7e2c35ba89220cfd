// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {CompoundingWad} from "../src/wad/CompoundingWad.sol";
import {ElementaryWad} from "../src/wad/ElementaryWad.sol";
import {G3MWad} from "../src/wad/G3MWad.sol";
import {GifsWad} from "../src/wad/GifsWad.sol";
import {YieldSpaceWad} from "../src/wad/YieldSpaceWad.sol";
import {SignedWad, Wad} from "../src/wad/Wad.sol";

/// @title The libraries in WAD, callable from outside
abstract contract WadCalls {
    function sqrtDownWad(Wad x) external pure returns (Wad) {
        return ElementaryWad.sqrtDown(x);
    }

    function sqrtUpWad(Wad x) external pure returns (Wad) {
        return ElementaryWad.sqrtUp(x);
    }

    function lnDownWad(Wad x) external pure returns (SignedWad) {
        return ElementaryWad.lnDown(x);
    }

    function lnUpWad(Wad x) external pure returns (SignedWad) {
        return ElementaryWad.lnUp(x);
    }

    function expDownWad(SignedWad x) external pure returns (Wad) {
        return ElementaryWad.expDown(x);
    }

    function expUpWad(SignedWad x) external pure returns (Wad) {
        return ElementaryWad.expUp(x);
    }

    function powDownWad(Wad x, Wad y) external pure returns (Wad) {
        return ElementaryWad.powDown(x, y);
    }

    function powUpWad(Wad x, Wad y) external pure returns (Wad) {
        return ElementaryWad.powUp(x, y);
    }

    function stretchedTimeWad(uint256 secondsToMaturity, uint256 timeStretch) external pure returns (Wad) {
        return YieldSpaceWad.stretchedTime(secondsToMaturity, timeStretch);
    }

    function fyOutForSharesInWad(YieldSpaceWad.Curve memory curve, uint256 amount) external pure returns (uint256) {
        return YieldSpaceWad.fyOutForSharesIn(curve, amount);
    }

    function sharesInForFyOutWad(YieldSpaceWad.Curve memory curve, uint256 amount) external pure returns (uint256) {
        return YieldSpaceWad.sharesInForFyOut(curve, amount);
    }

    function sharesOutForFyInWad(YieldSpaceWad.Curve memory curve, uint256 amount) external pure returns (uint256) {
        return YieldSpaceWad.sharesOutForFyIn(curve, amount);
    }

    function fyInForSharesOutWad(YieldSpaceWad.Curve memory curve, uint256 amount) external pure returns (uint256) {
        return YieldSpaceWad.fyInForSharesOut(curve, amount);
    }

    function maxFyInWad(YieldSpaceWad.Curve memory curve) external pure returns (uint256) {
        return YieldSpaceWad.maxFyIn(curve);
    }

    function maxFyOutWad(YieldSpaceWad.Curve memory curve) external pure returns (uint256) {
        return YieldSpaceWad.maxFyOut(curve);
    }

    function maxSharesInWad(YieldSpaceWad.Curve memory curve) external pure returns (uint256) {
        return YieldSpaceWad.maxSharesIn(curve);
    }

    function maxSharesOutWad(YieldSpaceWad.Curve memory curve) external pure returns (uint256) {
        return YieldSpaceWad.maxSharesOut(curve);
    }

    function yieldSpaceSpotWad(YieldSpaceWad.Curve memory curve) external pure returns (SignedWad rate, Wad price) {
        return YieldSpaceWad.spot(curve);
    }

    function tradeToRateWad(YieldSpaceWad.Curve memory curve, SignedWad rate)
        external
        pure
        returns (int256 sharesDelta, int256 fyDelta)
    {
        return YieldSpaceWad.tradeToRate(curve, rate);
    }

    function lpValueWad(YieldSpaceWad.Curve memory curve, uint256 supply) external pure returns (Wad base, Wad fy) {
        return YieldSpaceWad.lpValue(curve, supply);
    }

    function outGivenInWad(G3MWad.Swap memory swap, uint256 amount) external pure returns (uint256) {
        return G3MWad.outGivenIn(swap, amount);
    }

    function inGivenOutWad(G3MWad.Swap memory swap, uint256 amount) external pure returns (uint256) {
        return G3MWad.inGivenOut(swap, amount);
    }

    function lpOutGivenInWad(G3MWad.OneSided memory pool, uint256 amount) external pure returns (uint256) {
        return G3MWad.lpOutGivenIn(pool, amount);
    }

    function inGivenLpOutWad(G3MWad.OneSided memory pool, uint256 amount) external pure returns (uint256) {
        return G3MWad.inGivenLpOut(pool, amount);
    }

    function outGivenLpInWad(G3MWad.OneSided memory pool, uint256 amount) external pure returns (uint256) {
        return G3MWad.outGivenLpIn(pool, amount);
    }

    function lpInGivenOutWad(G3MWad.OneSided memory pool, uint256 amount) external pure returns (uint256) {
        return G3MWad.lpInGivenOut(pool, amount);
    }

    function g3mSpotWad(G3MWad.Reserves memory reserves, Wad theta)
        external
        pure
        returns (Wad price, uint256 invariant)
    {
        return G3MWad.spot(reserves, theta);
    }

    function noArbitrageIntervalWad(G3MWad.Terms memory terms) external pure returns (Wad lower, Wad upper) {
        return G3MWad.noArbitrageInterval(terms);
    }

    function arbitrageWad(G3MWad.Terms memory terms, G3MWad.Reserves memory reserves, Wad price)
        external
        pure
        returns (int256 numeraireDelta, int256 riskyDelta, uint256 profit)
    {
        return G3MWad.arbitrage(terms, reserves, price);
    }

    function adjustmentWad(G3MWad.Terms memory terms, Wad weight) external pure returns (Wad cost, Wad weightAfter) {
        return G3MWad.adjustment(terms, weight);
    }

    function tradeWad(GifsWad.Move memory move)
        external
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 liquidityAfter)
    {
        return GifsWad.trade(move);
    }

    function tradeExactFeeWad(GifsWad.Move memory move)
        external
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 liquidityAfter)
    {
        return GifsWad.tradeExactFee(move);
    }

    function splitWad(GifsWad.Charge memory charge)
        external
        pure
        returns (Wad theta, Wad thetaApprox, Wad effectiveFee)
    {
        return GifsWad.split(charge);
    }

    function gifsOutGivenInWad(GifsWad.Swap memory swap, uint256 amount) external pure returns (uint256) {
        return GifsWad.outGivenIn(swap, amount);
    }

    function gifsInGivenOutWad(GifsWad.Swap memory swap, uint256 amount) external pure returns (uint256) {
        return GifsWad.inGivenOut(swap, amount);
    }

    function tradeLegWad(GifsWad.Leg memory leg)
        external
        pure
        returns (uint256 amountIn, uint256 amountOut, uint256 reinvested)
    {
        return GifsWad.tradeLeg(leg);
    }

    function tradeLegGivenInWad(GifsWad.Leg memory leg, uint256 amount)
        external
        pure
        returns (uint256 sqrtPrice, uint256 amountIn, uint256 amountOut, uint256 reinvested)
    {
        return GifsWad.tradeLegGivenIn(leg, amount);
    }

    function tradeLegGivenOutWad(GifsWad.Leg memory leg, uint256 amount)
        external
        pure
        returns (uint256 sqrtPrice, uint256 amountIn, uint256 amountOut, uint256 reinvested)
    {
        return GifsWad.tradeLegGivenOut(leg, amount);
    }

    function growthWad(CompoundingWad.Terms memory terms, Wad periods) external pure returns (Wad) {
        return CompoundingWad.growth(terms, periods);
    }

    function optimumWad(Wad fee) external pure returns (Wad interestRatio, Wad efficiency) {
        return CompoundingWad.optimum(fee);
    }

    function thresholdWad(uint256 principal, uint256 fee) external pure returns (uint256) {
        return CompoundingWad.threshold(principal, fee);
    }

    function shouldCompoundWad(uint256 principal, uint256 accrued, uint256 fee) external pure returns (bool) {
        return CompoundingWad.shouldCompound(principal, accrued, fee);
    }
}
