// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Wad} from "../src/wad/Wad.sol";
import {YieldSpaceWad} from "../src/wad/YieldSpaceWad.sol";
import {TestToken, TestVault} from "./Tokens.sol";
import {YieldSpacePool} from "./YieldSpacePool.sol";

interface Vm {
    function prank(address sender) external;
    function startPrank(address sender) external;
    function stopPrank() external;
}

/// @title Plays a trader against the example pool, for audit.toml
/// @dev A provider has opened the pool with 1,000 shares at a price of 1.05, a year before maturity, and has sold it
/// 50 fyTokens. The trader has a million of each token, and sets no limits.
contract PoolHandler {
    Vm private constant VM = Vm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);
    address private constant PROVIDER = address(0xb0b);
    uint256 private constant ANY = type(uint256).max;

    TestVault private immutable VAULT = new TestVault();
    TestToken private immutable FY_TOKEN = new TestToken();
    YieldSpacePool private immutable POOL;

    constructor() {
        VM.startPrank(PROVIDER);
        POOL = new YieldSpacePool(VAULT, FY_TOKEN, block.timestamp + 365 days, 3650 days, Wad.wrap(0.95e18));
        fund(PROVIDER);
        VM.stopPrank();
        fund(address(this));
        VAULT.setTotalAssets(VAULT.totalSupply() * 105 / 100);

        VM.startPrank(PROVIDER);
        POOL.open(1000e18);
        POOL.sellFy(50e18, 0);
        VM.stopPrank();
    }

    function sellShares(uint256 amount) external {
        POOL.sellShares(amount, 0);
    }

    function buyFy(uint256 amount) external {
        POOL.buyFy(amount, ANY);
    }

    function sellFy(uint256 amount) external {
        POOL.sellFy(amount, 0);
    }

    function buyShares(uint256 amount) external {
        POOL.buyShares(amount, ANY);
    }

    function mint(uint256 lpTokens) external {
        POOL.mint(lpTokens, ANY, ANY);
    }

    function burn(uint256 lpTokens) external {
        POOL.burn(lpTokens, 0, 0);
    }

    function providerBurns(uint256 lpTokens) external {
        VM.prank(PROVIDER);
        POOL.burn(lpTokens, 0, 0);
    }

    /// @notice The vault earns `assets`.
    function accrue(uint256 assets) external {
        VAULT.setTotalAssets(VAULT.totalAssets() + assets);
    }

    function curve() external view returns (YieldSpaceWad.Curve memory) {
        return POOL.curve();
    }

    function books() external view returns (uint256 realFy, uint256 supply, uint256 providerLp) {
        return (POOL.realFy(), POOL.totalSupply(), POOL.balanceOf(PROVIDER));
    }

    /// @notice The tokens that the pool really has.
    function held() external view returns (uint256 shares, uint256 fy) {
        return (VAULT.balanceOf(address(POOL)), FY_TOKEN.balanceOf(address(POOL)));
    }

    /// @notice The trader's tokens.
    function wallet() external view returns (uint256 shares, uint256 fy, uint256 lpTokens) {
        return (VAULT.balanceOf(address(this)), FY_TOKEN.balanceOf(address(this)), POOL.balanceOf(address(this)));
    }

    /// @dev The approvals are those of whoever calls the tokens, which has to be `holder`.
    function fund(address holder) private {
        VAULT.mint(holder, 1e24);
        FY_TOKEN.mint(holder, 1e24);
        VAULT.approve(address(POOL), ANY);
        FY_TOKEN.approve(address(POOL), ANY);
    }
}
