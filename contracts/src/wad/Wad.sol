// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

/// @notice A ratio whose raw value counts 10^-18, and is below 2^128.
/// @dev It has no operators, so it never turns into an amount or a Q64.64 ratio unseen. `Wad.wrap(0.003e18)` is 0.3%.
type Wad is uint256;

/// @notice A `Wad` that may be negative. Its raw value is from -2^127 to 2^127 - 1.
type SignedWad is int256;
