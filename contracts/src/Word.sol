// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {DivisionByZero, Overflow} from "./Errors.sol";

/// @notice floor(log2(x)), and 0 for 0.
function topBit(uint256 x) pure returns (uint256) {
    unchecked {
        return x >> 128 == 0 ? topBit128(x) : 128 + topBit128(x >> 128);
    }
}

/// @notice `topBit` for x below 2^128.
function topBit128(uint256 x) pure returns (uint256 top) {
    // A binary search without branches: each line adds its width if x has bits that far above `top`.
    // The last looks up the remaining four bits in a table of two bits an entry.
    assembly ("memory-safe") {
        top := shl(6, gt(shr(64, x), 0))
        top := or(top, shl(5, lt(0xffffffff, shr(top, x))))
        top := or(top, shl(4, lt(0xffff, shr(top, x))))
        top := or(top, shl(3, lt(0xff, shr(top, x))))
        top := or(top, shl(2, lt(0xf, shr(top, x))))
        top := or(top, and(3, shr(shl(1, shr(top, x)), 0xffffaa50)))
    }
}

/// @notice floor(a * b / divisor), through a 512-bit product.
/// @dev Reverts with `DivisionByZero`, or with `Overflow` if the result is 2^256 or more.
function mulDivDown(uint256 a, uint256 b, uint256 divisor) pure returns (uint256) {
    if (divisor == 0) revert DivisionByZero("divisor");
    unchecked {
        // The product is high * 2^256 + low, which is high + low modulo 2^256 - 1.
        uint256 low = a * b;
        uint256 folded = mulmod(a, b, type(uint256).max);
        uint256 high = folded - low - (folded < low ? 1 : 0);
        if (high == 0) return low / divisor;
        if (high >= divisor) revert Overflow(257, 256);

        // Without its remainder the product divides exactly, and the quotient fits a word. So it is
        // the low word times the divisor's inverse modulo 2^256, once the divisor is odd.
        uint256 remainder = mulmod(a, b, divisor);
        if (remainder > low) high -= 1;
        low -= remainder;
        uint256 zeros = topBit(divisor & (0 - divisor));
        low = (low >> zeros) | (high << (256 - zeros));
        divisor >>= zeros;

        // An odd number is its own inverse to 3 bits, and each Newton step doubles the bits.
        uint256 inverse = divisor;
        for (uint256 bits = 3; bits < 256; bits *= 2) {
            inverse *= 2 - divisor * inverse;
        }
        return low * inverse;
    }
}

/// @notice ceil(a * b / divisor), through a 512-bit product.
/// @dev Reverts as `mulDivDown` does.
function mulDivUp(uint256 a, uint256 b, uint256 divisor) pure returns (uint256) {
    uint256 quotient = mulDivDown(a, b, divisor);
    if (mulmod(a, b, divisor) == 0) return quotient;
    if (quotient == type(uint256).max) revert Overflow(257, 256);
    return quotient + 1;
}
