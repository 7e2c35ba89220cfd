// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity 0.7.6;

/// @notice Before 0.8, a division by zero is an invalid opcode, which burns the frame's gas.
library Ratio {
    function over(uint256 x) public pure returns (uint256) {
        return 12 / x;
    }
}

contract Old {
    function over(uint256 x) external pure returns (uint256) {
        return Ratio.over(x);
    }
}
