// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

/// @notice The helpers that the call sites of Sites.sol share, with each usual way to round.
library Fixed {
    uint256 internal constant ONE = 1e18;

    function mulDown(uint256 a, uint256 b) internal pure returns (uint256) {
        return a * b / ONE; // mulDown
    }

    function mulFast(uint256 a, uint256 b) internal pure returns (uint256) {
        unchecked {
            return a * b / ONE; // mulFast
        }
    }

    function divDown(uint256 a, uint256 b) internal pure returns (uint256) {
        return a * ONE / b; // divDown
    }

    function mulUp(uint256 a, uint256 b) internal pure returns (uint256) {
        return (a * b + ONE - 1) / ONE; // mulUp
    }

    function divUp(uint256 a, uint256 b) internal pure returns (uint256) {
        if (a == 0) return 0;
        return 1 + (a * ONE - 1) / b; // divUp
    }

    function ceil(uint256 a, uint256 b) internal pure returns (uint256 quotient) {
        quotient = a / b; // ceil
        if (a % b != 0) quotient++;
    }

    function nearest(uint256 a, uint256 b) internal pure returns (uint256) {
        return (a + b / 2) / b; // nearest
    }

    /// @notice a·b/d, with a product of 512 bits. The product less its remainder is a multiple of d, so once the
    /// factors of two are out of both, multiplying by the inverse of d modulo 2^256 divides it.
    function mulDiv(uint256 a, uint256 b, uint256 d) internal pure returns (uint256) {
        unchecked {
            uint256 low = a * b;
            uint256 folded = mulmod(a, b, type(uint256).max);
            uint256 high = folded - low - (folded < low ? 1 : 0);
            if (high == 0) return low / d;
            require(high < d, "too large");
            uint256 rest = mulmod(a, b, d); // mulDiv
            if (rest > low) high -= 1;
            low -= rest;
            uint256 twos = d & (0 - d);
            uint256 odd = d / twos;
            low = low / twos | high * (1 + (0 - twos) / twos);
            uint256 inverse = odd;
            for (uint256 bits = 3; bits < 256; bits *= 2) {
                inverse *= 2 - odd * inverse;
            }
            return low * inverse;
        }
    }
}

/// @notice A library that is linked, and not inlined.
library Outside {
    function third(uint256 amount) public pure returns (uint256) {
        return amount / 3; // third
    }
}
