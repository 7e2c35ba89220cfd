// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

/// @title Steps of arithmetic on words, which check nothing
library WordSteps {
    /// @dev a * b, as high * 2^256 + low.
    function wideProduct(uint256 a, uint256 b) internal pure returns (uint256 high, uint256 low) {
        // Modulo 2^256 - 1, the product is high + low.
        assembly ("memory-safe") {
            low := mul(a, b)
            let folded := mulmod(a, b, not(0))
            high := sub(sub(folded, low), lt(folded, low))
        }
    }

    /// @dev floor(a / divisor), for a divisor above 0. Solidity's `/` would test that again.
    function divDown(uint256 a, uint256 divisor) internal pure returns (uint256 quotient) {
        assembly ("memory-safe") {
            quotient := div(a, divisor)
        }
    }

    /// @dev ceil(a / divisor), for a divisor above 0.
    function divUp(uint256 a, uint256 divisor) internal pure returns (uint256 quotient) {
        assembly ("memory-safe") {
            quotient := add(div(a, divisor), gt(mod(a, divisor), 0))
        }
    }
}
