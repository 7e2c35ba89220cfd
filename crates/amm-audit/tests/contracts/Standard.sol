// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

interface Asset {
    function balanceOf(address owner) external view returns (uint256);
    function transfer(address to, uint256 amount) external returns (bool);
    function transferFrom(address from, address to, uint256 amount) external returns (bool);
}

/// The part of ERC-4626 that an audit calls. With a `fault` of 0 it is sound. With 1 it has no virtual
/// shares. With 2 `withdraw` rounds down although its preview rounds up. With 3 a deposit always gets the
/// opening rate, and with 4 `redeem` pays half of its preview.
contract Standard {
    Asset private immutable ASSET;
    uint256 private immutable FAULT;
    uint256 public totalSupply;
    mapping(address => uint256) public balanceOf;

    constructor(uint256 fault, Asset asset_) {
        (FAULT, ASSET) = (fault, asset_);
    }

    function asset() external view returns (Asset) {
        return ASSET;
    }

    function decimals() external pure returns (uint8) {
        return 18;
    }

    function deposit(uint256 assets, address receiver) external returns (uint256 shares) {
        enter(assets, shares = previewDeposit(assets), receiver);
    }

    function mint(uint256 shares, address receiver) external returns (uint256 assets) {
        enter(assets = previewMint(shares), shares, receiver);
    }

    function withdraw(uint256 assets, address receiver, address owner) external returns (uint256 shares) {
        exit(assets, shares = FAULT == 2 ? convertToShares(assets) : previewWithdraw(assets), receiver, owner);
    }

    function redeem(uint256 shares, address receiver, address owner) external returns (uint256 assets) {
        exit(assets = previewRedeem(shares) / (FAULT == 4 ? 2 : 1), shares, receiver, owner);
    }

    function totalAssets() public view returns (uint256) {
        return ASSET.balanceOf(address(this));
    }

    function convertToShares(uint256 assets) public view returns (uint256) {
        (uint256 held, uint256 supply) = rate();
        return assets * supply / held;
    }

    function convertToAssets(uint256 shares) public view returns (uint256) {
        (uint256 held, uint256 supply) = rate();
        return shares * held / supply;
    }

    function previewDeposit(uint256 assets) public view returns (uint256) {
        return FAULT == 3 ? assets * 1000 : convertToShares(assets);
    }

    function previewMint(uint256 shares) public view returns (uint256) {
        (uint256 held, uint256 supply) = rate();
        return (shares * held + supply - 1) / supply;
    }

    function previewWithdraw(uint256 assets) public view returns (uint256) {
        (uint256 held, uint256 supply) = rate();
        return (assets * supply + held - 1) / held;
    }

    function previewRedeem(uint256 shares) public view returns (uint256) {
        return convertToAssets(shares);
    }

    function rate() private view returns (uint256 held, uint256 supply) {
        if (FAULT != 1) return (totalAssets() + 1, totalSupply + 1000);
        return totalSupply == 0 ? (1, 1) : (totalAssets(), totalSupply);
    }

    function enter(uint256 assets, uint256 shares, address receiver) private {
        require(ASSET.transferFrom(msg.sender, address(this), assets));
        totalSupply += shares;
        balanceOf[receiver] += shares;
    }

    function exit(uint256 assets, uint256 shares, address receiver, address owner) private {
        require(msg.sender == owner, "not the owner");
        balanceOf[owner] -= shares;
        totalSupply -= shares;
        require(ASSET.transfer(receiver, assets));
    }
}
