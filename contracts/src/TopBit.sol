// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

// On a chain with the CLZ instruction, clz/TopBit.sol can take the place of this file.

/// @dev Byte v is floor(log2(v)), and 0 for 0.
uint256 constant TOP_BITS = 0x0000010102020202030303030303030304040404040404040404040404040404;

/// @dev Byte v is floor(log2(8 * v)) from 4 on, where 8 * v is beyond `TOP_BITS`, and 0 below.
uint256 constant TOP_BITS_BY_EIGHTS = 0x0000000005050505060606060606060607070707070707070707070707070707;

/// @notice floor(log2(x)), and 0 for 0.
function topBit(uint256 x) pure returns (uint256 top) {
    // A binary search without branches: each line adds its width if x has bits that far above `top`.
    // The last eight bits are looked up. `byte` gives 0 from 32 on, so only one of the tables answers.
    assembly ("memory-safe") {
        top := shl(7, gt(shr(128, x), 0))
        top := or(top, shl(6, lt(0xffffffffffffffff, shr(top, x))))
        top := or(top, shl(5, lt(0xffffffff, shr(top, x))))
        top := or(top, shl(4, lt(0xffff, shr(top, x))))
        top := or(top, shl(3, lt(0xff, shr(top, x))))
        let rest := shr(top, x)
        top := or(top, or(byte(rest, TOP_BITS), byte(shr(3, rest), TOP_BITS_BY_EIGHTS)))
    }
}

/// @notice `topBit` for x below 2^128, which saves one line.
function topBit128(uint256 x) pure returns (uint256 top) {
    assembly ("memory-safe") {
        top := shl(6, gt(shr(64, x), 0))
        top := or(top, shl(5, lt(0xffffffff, shr(top, x))))
        top := or(top, shl(4, lt(0xffff, shr(top, x))))
        top := or(top, shl(3, lt(0xff, shr(top, x))))
        let rest := shr(top, x)
        top := or(top, or(byte(rest, TOP_BITS), byte(shr(3, rest), TOP_BITS_BY_EIGHTS)))
    }
}
