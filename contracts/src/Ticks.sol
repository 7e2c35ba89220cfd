// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {InvalidInput} from "./Errors.sol";
import {Bound, DOWN, ONE, Side, UP} from "./bound/Bound.sol";
import {exact, quotient, ratio} from "./bound/Integers.sol";

// The casts here act on a tick whose range was just tested, or write a negative one into an error.
// forge-lint: disable-start(unsafe-typecast)

/// @title Ticks and their prices
/// @notice A price is given by its square root in Q64.96, as Uniswap v3's `sqrtPriceX96` is, whatever the format of
/// the pool's ratios. Tick i has the price 1.0001^i. The last bits differ from those of Uniswap's `TickMath`, so do
/// not mix the two in one pool.
library Ticks {
    int24 internal constant MIN_TICK = -887272;
    int24 internal constant MAX_TICK = 887272;

    /// @dev The price of `MIN_TICK`.
    uint256 internal constant MIN_SQRT_PRICE = 4295128739;

    /// @dev The price of `MAX_TICK`.
    uint256 internal constant MAX_SQRT_PRICE = 1461446703485210103244672773810124308346321380903;

    /// @dev The fractional bits of a square-root price.
    int16 internal constant PRICE_BITS = 96;

    uint256 private constant PAR = 2 ** 96;

    /// @notice sqrt(1.0001^tick) * 2^96, within one unit or within 2^-110 of itself. Reverts with `InvalidInput`
    /// for a tick outside `MIN_TICK` to `MAX_TICK`.
    /// @dev It is the ceiling of a lower bound, so it is never above the true ceiling.
    function sqrtPriceAt(int256 tick) internal pure returns (uint256) {
        if (tick < MIN_TICK) revert InvalidInput("tick", uint256(tick), uint256(int256(MIN_TICK)));
        if (tick > MAX_TICK) revert InvalidInput("tick", uint256(tick), uint256(int256(MAX_TICK)));
        // This one is the true ceiling, which the bound would fall short of.
        if (tick == MAX_TICK) return MAX_SQRT_PRICE;
        Bound root = tick < 0 ? ONE.div(rootAt(uint256(-tick), UP), DOWN) : rootAt(uint256(tick), DOWN);
        return root.scaled(PRICE_BITS, DOWN).ceilWord();
    }

    /// @notice The highest tick whose price is not above this one. Reverts with `InvalidInput` for a price outside
    /// `MIN_SQRT_PRICE` to `MAX_SQRT_PRICE`.
    /// @dev A logarithm gives the nearest tick. Rounding moves a tick's price by under 2^-17 of the way to the next,
    /// so the answer is that tick or the one below, and its own price decides.
    function tickAt(uint256 sqrtPrice) internal pure returns (int24) {
        requireSqrtPrice(sqrtPrice);
        int256 nearest = sqrtPrice < PAR ? -ticksBetween(sqrtPrice, PAR) : ticksBetween(PAR, sqrtPrice);
        return int24(sqrtPriceAt(nearest) <= sqrtPrice ? nearest : nearest - 1);
    }

    /// @notice Reverts with `InvalidInput` unless `sqrtPrice` is from `MIN_SQRT_PRICE` to `MAX_SQRT_PRICE`.
    function requireSqrtPrice(uint256 sqrtPrice) internal pure {
        if (sqrtPrice < MIN_SQRT_PRICE) revert InvalidInput("sqrt_price", sqrtPrice, MIN_SQRT_PRICE);
        if (sqrtPrice > MAX_SQRT_PRICE) revert InvalidInput("sqrt_price", sqrtPrice, MAX_SQRT_PRICE);
    }

    /// @dev 1.0001^(ticks / 2).
    function rootAt(uint256 ticks, Side side) private pure returns (Bound) {
        return ratio(1, 10_000, side).compound(exact(ticks, -1), side).add(ONE, side);
    }

    /// @dev 2 * log(high / low) / log(1.0001), to the nearest integer.
    function ticksBetween(uint256 low, uint256 high) private pure returns (int256) {
        Bound tickPairs = quotient(high - low, low, DOWN).log21p(DOWN).div(ratio(1, 10_000, UP).log21p(UP), DOWN);
        return int256((tickPairs.floorTimes(4) + 1) / 2);
    }
}
// forge-lint: disable-end(unsafe-typecast)
