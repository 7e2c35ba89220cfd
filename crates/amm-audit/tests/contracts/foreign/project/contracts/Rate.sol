// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

contract Rate {
    function share(uint256 amount, uint256 rate) external pure returns (uint256) {
        return amount * rate / 1e18;
    }
}
