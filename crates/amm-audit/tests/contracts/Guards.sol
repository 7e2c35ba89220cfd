// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

/// Faults that chance never meets, and that only the code's own comparisons lead to.
contract Guards {
    /// The guard should be `<`: at exactly 2^192 the shift wraps to zero.
    function amountFor(uint128 low, uint128 high, uint128 liquidity) external pure returns (uint256 amount) {
        uint256 n = uint256(liquidity) * (high - low);
        require(n <= 2 ** 192, "overflow");
        uint256 d = uint256(low) * high;
        amount = (n << 64) / d + ((n << 64) % d == 0 ? 0 : 1);
        require(amount <= type(uint64).max, "cast");
    }

    /// The constant is the product of the primes 1,000,003 and 998,244,353.
    function primes(uint256 a, uint256 b) external pure returns (uint256) {
        return a * b == 998247347733059 && a > 1 && b > 1 ? 0 : a + b;
    }

    function threeFactors(uint256 a, uint256 b, uint256 c) external pure returns (uint256) {
        return a * (b + 7) * c == 3e60 ? 0 : a + b;
    }

    function difference(uint256 a, uint256 b) external pure returns (uint256) {
        return a > b && a - b == 123456789012345678901 ? 0 : a + b;
    }

    /// Nearly every call reverts, at one guard after another.
    function nested(uint256 a, uint256 b, uint256 c) external pure returns (uint256) {
        if (a < b) return a + b;
        require(a - b == 5e20 + 7, "first");
        require(c / 1000 == b + 11, "second");
        require(c % 1000 == 321, "third");
        return 0;
    }
}
