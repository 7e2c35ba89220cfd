// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.31;

// ../TopBit.sol for chains that have the CLZ instruction (EIP-7939), with the same results. A remapping
// selects it: see docs/porting.md.

/// @notice floor(log2(x)), and 0 for 0.
function topBit(uint256 x) pure returns (uint256 top) {
    assembly ("memory-safe") {
        top := sub(255, clz(or(x, 1)))
    }
}

/// @notice `topBit` for x below 2^128.
function topBit128(uint256 x) pure returns (uint256) {
    return topBit(x);
}
