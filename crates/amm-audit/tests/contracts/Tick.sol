// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

/// @notice One step of a swap that raises the price, in a pool that reinvests its fees as liquidity.
/// @dev Prices are square roots in Q64.96, and the fee is in millionths. An amount that is worth `a` units of liquidity
/// at the first price adds `a * fee / 2` of them, and moves the price by `(liquidity + a) / (liquidity + a * fee / 2)`.
contract Tick {
    uint256 private constant Q96 = 2 ** 96;
    uint256 private constant TWICE_ONE = 2e6;

    bool private immutable SOUND;

    constructor(bool sound) {
        SOUND = sound;
    }

    /// @notice Spends up to `amount`, and stops at `target`, the price of the next tick.
    /// @dev The fault: the fee's liquidity rounds down, which rounds the price up. An amount that falls just short of
    /// `reach` can then put the price past a tick that the caller does not cross.
    function step(uint256 liquidity, uint256 price, uint256 target, uint256 fee, uint256 amount)
        external
        view
        returns (uint256 used, uint256 next)
    {
        uint256 needed = reach(liquidity, price, target, fee);
        if (amount >= needed) return (needed, target);

        uint256 reinvested = (amount * fee * Q96 + (SOUND ? TWICE_ONE * price - 1 : 0)) / (TWICE_ONE * price);
        uint256 worth = amount * Q96 / price;
        next = (liquidity + worth) * price / (liquidity + reinvested);
        return (amount, next > price ? next : price);
    }

    /// @dev The amount that moves the price to `target`.
    function reach(uint256 liquidity, uint256 price, uint256 target, uint256 fee) private pure returns (uint256) {
        uint256 worth = liquidity * TWICE_ONE * (target - price) / (TWICE_ONE * price - fee * target);
        return worth * price / Q96;
    }
}
