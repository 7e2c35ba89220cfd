// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {mulDivDown} from "../src/Word.sol";
import {IToken, IVault} from "./YieldSpacePool.sol";

/// @title An ERC-20 token for tests, which anybody can mint
contract TestToken is IToken {
    uint256 public totalSupply;
    mapping(address holder => uint256) public balanceOf;
    mapping(address holder => mapping(address spender => uint256)) public allowance;

    function mint(address to, uint256 amount) public {
        totalSupply += amount;
        balanceOf[to] += amount;
    }

    function approve(address spender, uint256 amount) external returns (bool) {
        allowance[msg.sender][spender] = amount;
        return true;
    }

    function transfer(address to, uint256 amount) external returns (bool) {
        return move(msg.sender, to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) external returns (bool) {
        allowance[from][msg.sender] -= amount;
        return move(from, to, amount);
    }

    /// @dev It returns false for a balance that is too small, as some tokens do.
    function move(address from, address to, uint256 amount) private returns (bool) {
        if (balanceOf[from] < amount) return false;
        balanceOf[from] -= amount;
        balanceOf[to] += amount;
        return true;
    }
}

/// @title The shares of an ERC-4626 vault for tests, whose assets anybody can set
contract TestVault is TestToken, IVault {
    uint256 public totalAssets;

    function setTotalAssets(uint256 assets) external {
        totalAssets = assets;
    }

    function convertToAssets(uint256 shares) external view returns (uint256) {
        return mulDivDown(shares, totalAssets, totalSupply);
    }
}
