// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

/// Functions to judge by their worth, by assertions and by several results.
contract Worth {
    struct Leg {
        uint256 amount;
        int256 change;
    }

    struct Route {
        uint256 fee;
        Leg[] legs;
    }

    /// Rounds down, and should round up.
    function burnt(uint256 cash, uint256 supply, uint256 amount) external pure returns (uint256) {
        return amount * supply / cash;
    }

    function split(uint256 amount) external pure returns (uint256 fee, uint256 rest) {
        fee = amount * 3 / 1000;
        rest = amount - fee;
    }

    /// Each part rounds up, so together they can be more than the amount.
    function parts(uint256 amount, uint256 count) public pure returns (uint256[] memory each) {
        each = new uint256[](count);
        for (uint256 i; i < count; i++) {
            each[i] = (amount + count - 1) / count;
        }
    }

    function route(uint64 amount) external pure returns (uint256[] memory halves, uint256 total, Route memory way) {
        (halves, total, way.fee) = (parts(amount, 2), amount, 5);
        way.legs = new Leg[](2);
        way.legs[1] = Leg({amount: uint256(amount) * 2, change: -int256(uint256(amount))});
    }
}
