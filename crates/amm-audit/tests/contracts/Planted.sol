// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

/// @notice Functions that do what `planted.toml` says.
contract Sound {
    function fee(uint256 amount, uint256 rate) public pure virtual returns (uint256) {
        return (amount * rate + 1e18 - 1) / 1e18;
    }

    function scale(uint256 a, uint256 b) public pure virtual returns (uint256) {
        uint256 whole = a / 1e18;
        return whole * b + (a % 1e18) * b / 1e18;
    }

    function cost(uint256 reserveIn, uint256 reserveOut, uint256 amount) public pure virtual returns (uint256) {
        uint256 left = reserveOut - amount;
        return (reserveIn * amount + left - 1) / left;
    }

    function root(uint256 x) public pure virtual returns (uint256 r) {
        r = x;
        for (uint256 next = (x + 1) / 2; next < r; next = (x / next + next) / 2) {
            r = next;
        }
    }

    function share(uint256 amount, uint256 reserve) public pure virtual returns (uint256) {
        return amount * 1e18 / reserve;
    }

    function accrue(uint256 principal, uint256 rate) public pure virtual returns (uint256) {
        return principal * rate / 1e18;
    }

    function gap(uint256 a, uint256 b) public pure virtual returns (uint256) {
        return a > b ? a - b : b - a;
    }

    function total(uint256 a, uint256 b) public pure virtual returns (uint256) {
        return a + b;
    }

    function halvings(uint256 x) public pure virtual returns (uint256 count) {
        for (; x > 1; x /= 2) {
            count++;
        }
    }
}

/// @notice The same functions, each with one fault.
contract Faulty is Sound {
    /// @dev Rounds the wrong way.
    function fee(uint256 amount, uint256 rate) public pure override returns (uint256) {
        return amount * rate / 1e18;
    }

    /// @dev Wraps at 256 bits.
    function scale(uint256 a, uint256 b) public pure override returns (uint256) {
        unchecked {
            return a * b / 1e18;
        }
    }

    /// @dev Is one too high at exact divisions, and only at those with an odd, long divisor.
    function cost(uint256 reserveIn, uint256 reserveOut, uint256 amount) public pure override returns (uint256) {
        uint256 left = reserveOut - amount;
        bool plain = left % 2 == 0 || left < 1e12 || reserveIn == left || amount == left;
        return plain ? super.cost(reserveIn, reserveOut, amount) : reserveIn * amount / left + 1;
    }

    /// @dev Is one too high just below the square of an odd number.
    function root(uint256 x) public pure override returns (uint256) {
        return super.root(x % 2 == 0 ? x + 1 : x);
    }

    /// @dev Is one too high at one constant, which the compiler stores shifted.
    function share(uint256 amount, uint256 reserve) public pure override returns (uint256) {
        return super.share(amount, reserve) + (amount == 0x1d3f5b << 72 ? 1 : 0);
    }

    /// @dev Steps back by one, at a principal that is no constant of the code.
    function accrue(uint256 principal, uint256 rate) public pure override returns (uint256) {
        return super.accrue(principal, rate) - (principal * principal > 7e45 + rate ? 1 : 0);
    }

    /// @dev Underflows where the two are equal.
    function gap(uint256 a, uint256 b) public pure override returns (uint256) {
        return a > b ? a - b : b - a - 1 + 1;
    }

    /// @dev Is one too high at one sum, which neither argument reaches alone.
    function total(uint256 a, uint256 b) public pure override returns (uint256) {
        return a + b == 777777777777777777777123 ? a + b + 1 : a + b;
    }

    /// @dev Never ends for zero.
    function halvings(uint256 x) public pure override returns (uint256 count) {
        for (; x != 1; x /= 2) {
            count++;
        }
    }
}
