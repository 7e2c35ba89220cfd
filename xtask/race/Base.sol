// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

/// @notice Turns forge's random words into calls of a handler, within the ranges of its audit file.
abstract contract Driver {
    /// @dev Maps words as forge-std's `bound(x, 0, max)` does: one in range stays, the four largest go to the top of
    /// the range, and the rest wrap around.
    function upTo(uint256 x, uint256 max) internal pure returns (uint256) {
        if (x <= max) return x;
        uint256 fromTop = type(uint256).max - x;
        return fromTop <= 3 && fromTop <= max ? max - fromTop : x % (max + 1);
    }
}

/// @notice An invariant test in which forge calls one driver, and nothing else.
abstract contract InvariantTest {
    address internal target;

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = target;
    }
}
