// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

/// @notice A vault's share math, with one rounding fault for `amm audit` to find.
contract Vault {
    /// @notice The shares that a deposit of `assets` mints.
    function previewDeposit(uint256 assets, uint256 totalAssets, uint256 totalShares) external pure returns (uint256) {
        return assets * totalShares / totalAssets;
    }

    /// @notice The shares that a withdrawal of `assets` burns.
    /// @dev The fault: this must round up. As it is, a small withdrawal burns nothing.
    function previewWithdraw(uint256 assets, uint256 totalAssets, uint256 totalShares) external pure returns (uint256) {
        return assets * totalShares / totalAssets;
    }
}
