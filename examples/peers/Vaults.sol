// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import "openzeppelin-4.7/token/ERC20/extensions/ERC4626.sol" as Before;
import "openzeppelin-4.9/token/ERC20/extensions/ERC4626.sol" as After;
import "solmate/src/mixins/ERC4626.sol" as Mixin;

contract OpenZeppelin47 is Before.ERC4626 {
    constructor(Before.IERC20Metadata asset_) Before.ERC4626(asset_) Before.ERC20("Vault", "V") {}
}

contract OpenZeppelin49 is After.ERC4626 {
    constructor(After.IERC20 asset_) After.ERC4626(asset_) After.ERC20("Vault", "V") {}
}

contract Solmate is Mixin.ERC4626 {
    constructor(Mixin.ERC20 asset_) Mixin.ERC4626(asset_, "Vault", "V") {}

    function totalAssets() public view override returns (uint256) {
        return asset.balanceOf(address(this));
    }
}
