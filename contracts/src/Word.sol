// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {DivisionByZero, Overflow} from "./Errors.sol";
// `topBit128` is part of this file's interface.
// forge-lint: disable-next-line(unused-import)
import {topBit, topBit128} from "./TopBit.sol";
import {WordSteps} from "./math/WordSteps.sol";

/// @notice floor(a * b / divisor), through a 512-bit product.
/// @dev Reverts with `DivisionByZero`, or with `Overflow` if the result is 2^256 or more.
function mulDivDown(uint256 a, uint256 b, uint256 divisor) pure returns (uint256) {
    if (divisor == 0) revert DivisionByZero("divisor");
    unchecked {
        (uint256 high, uint256 low) = WordSteps.wideProduct(a, b);
        if (high == 0) return WordSteps.divDown(low, divisor);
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
        inverse *= 2 - divisor * inverse; // 6
        inverse *= 2 - divisor * inverse; // 12
        inverse *= 2 - divisor * inverse; // 24
        inverse *= 2 - divisor * inverse; // 48
        inverse *= 2 - divisor * inverse; // 96
        inverse *= 2 - divisor * inverse; // 192
        inverse *= 2 - divisor * inverse; // 256
        return low * inverse;
    }
}

/// @notice ceil(a * b / divisor), through a 512-bit product.
/// @dev Reverts as `mulDivDown` does.
function mulDivUp(uint256 a, uint256 b, uint256 divisor) pure returns (uint256) {
    unchecked {
        // Without a wide product, the quotient is one division and leaves room for one more.
        (uint256 high, uint256 low) = WordSteps.wideProduct(a, b);
        if (high == 0 && divisor != 0) return WordSteps.divUp(low, divisor);
        uint256 quotient = mulDivDown(a, b, divisor);
        if (mulmod(a, b, divisor) == 0) return quotient;
        if (quotient == type(uint256).max) revert Overflow(257, 256);
        return quotient + 1;
    }
}
