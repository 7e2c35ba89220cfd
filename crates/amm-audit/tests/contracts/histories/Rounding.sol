// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

/// @notice `a / b`, rounded up.
function divUp(uint256 a, uint256 b) pure returns (uint256) {
    return (a + b - 1) / b;
}
