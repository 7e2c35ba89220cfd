// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

/// @notice A library that has to be linked.
library Halving {
    function half(uint256 x) public pure returns (uint256) {
        return x / 2;
    }
}

/// @notice A contract that needs that library, and arguments for its constructor.
contract Linked {
    uint256 private immutable FACTOR;
    uint256 private offset;

    constructor(uint256 factor, string memory label) {
        require(factor > 0, "no factor");
        FACTOR = factor;
        offset = bytes(label).length;
    }

    /// @dev A second call gives another result, unless the state is reset.
    function next(uint256 x) external returns (uint256) {
        return Halving.half(x * FACTOR) + offset++;
    }
}

/// @notice Each kind of argument, return value and revert.
contract Shapes {
    struct Pair {
        uint128 amount;
        int16 change;
    }

    error TooLarge(uint256 value, int8 limit);

    /// @dev Rounds toward zero, which is up for a negative result.
    function third(int64 x, bool negate) external pure returns (int128) {
        return (negate ? -int128(x) : int128(x)) / 3;
    }

    function move(Pair calldata pair, uint8[2] calldata scales) external pure returns (bool rose, Pair memory moved) {
        return (pair.change > 0, Pair({amount: pair.amount * scales[0], change: pair.change * int8(scales[1])}));
    }

    function sum(uint256[] calldata terms, address extra, bytes2 tag) external pure returns (uint256 total) {
        total = uint256(uint160(extra)) + uint16(tag);
        for (uint256 i; i < terms.length; i++) {
            total += terms[i];
        }
    }

    function refuse(uint256 x) external pure returns (uint256) {
        require(x != 1, "one\n*/ <b>\x1b[2J\"");
        require(x != 2);
        if (x > 4) revert TooLarge(x, -4);
        return 12 / x;
    }
}
