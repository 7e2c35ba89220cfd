// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {Handler} from "./Handler.sol";
import {divUp} from "./Rounding.sol";
import {Token} from "./Token.sol";

/// @notice Lends cash against shares of a pool of collateral. The two tokens have the same price.
contract Market {
    /// @dev Collateral for a share, as a WAD. Shares have 8 decimals, and start at 0.02 tokens.
    uint256 private constant FIRST_RATE = 2e26;
    uint256 private constant COLLATERAL_FACTOR = 0.75e18;

    Token private immutable COLLATERAL;
    Token private immutable CASH;
    bool private immutable SOUND;

    uint256 public totalShares;
    mapping(address => uint256) public sharesOf;
    mapping(address => uint256) public debtOf;

    constructor(Token collateral, Token cash, bool sound) {
        (COLLATERAL, CASH, SOUND) = (collateral, cash, sound);
    }

    function exchangeRate() public view returns (uint256) {
        return totalShares == 0 ? FIRST_RATE : COLLATERAL.balanceOf(address(this)) * 1e18 / totalShares;
    }

    /// @notice What `account` may still borrow.
    function headroom(address account) public view returns (uint256) {
        uint256 limit = debtLimit(sharesOf[account]);
        return limit > debtOf[account] ? limit - debtOf[account] : 0;
    }

    function mint(uint256 amount) external {
        uint256 shares = amount * 1e18 / exchangeRate();
        totalShares += shares;
        sharesOf[msg.sender] += shares;
        require(COLLATERAL.transferFrom(msg.sender, address(this), amount));
    }

    function redeem(uint256 shares) external {
        release(shares, shares * exchangeRate() / 1e18);
    }

    /// @dev The fault: the shares round down. Where a share is dear, those that are left no longer cover the debt.
    function redeemUnderlying(uint256 amount) external {
        uint256 rate = exchangeRate();
        release(SOUND ? divUp(amount * 1e18, rate) : amount * 1e18 / rate, amount);
    }

    function borrow(uint256 amount) external {
        require(amount <= headroom(msg.sender), "too little collateral");
        debtOf[msg.sender] += amount;
        require(CASH.transfer(msg.sender, amount));
    }

    function repay(uint256 amount) external {
        debtOf[msg.sender] -= amount;
        require(CASH.transferFrom(msg.sender, address(this), amount));
    }

    function release(uint256 shares, uint256 amount) private {
        require(shares > 0, "no shares to burn");
        uint256 left = sharesOf[msg.sender] - shares;
        require(debtOf[msg.sender] <= debtLimit(left), "too little collateral");
        sharesOf[msg.sender] = left;
        totalShares -= shares;
        require(COLLATERAL.transfer(msg.sender, amount));
    }

    function debtLimit(uint256 shares) private view returns (uint256) {
        return shares * exchangeRate() * COLLATERAL_FACTOR / 1e36;
    }
}

/// @notice One user of a newly listed market, which has cash to lend and no collateral yet.
contract LendingHandler is Handler {
    Token private collateral;
    Token private cash;
    Market private market;
    address private user;

    constructor(bool sound) Handler(sound) {}

    function setUp() external {
        collateral = new Token();
        cash = new Token();
        market = new Market(collateral, cash, SOUND);
        cash.mint(address(market), 5_000_000e18);
        user = newActor("user");
        fund(user, collateral, 1_000_000e18, address(market));
        fund(user, cash, 0, address(market));
    }

    function borrow(uint256 amount) external {
        VM.prank(user);
        market.borrow(amount);
    }

    function donate(uint256 amount) external {
        VM.prank(user);
        require(collateral.transfer(address(market), amount));
    }

    function mint(uint256 amount) external {
        VM.prank(user);
        market.mint(amount);
    }

    function redeem(uint256 count) external {
        VM.prank(user);
        market.redeem(count);
    }

    function redeemUnderlying(uint256 amount) external {
        VM.prank(user);
        market.redeemUnderlying(amount);
    }

    function repay(uint256 amount) external {
        VM.prank(user);
        market.repay(amount);
    }

    function collateralWallet() external view returns (uint256) {
        return collateral.balanceOf(user);
    }

    function cashWallet() external view returns (uint256) {
        return cash.balanceOf(user);
    }

    function shares() external view returns (uint256) {
        return market.sharesOf(user);
    }

    function debt() external view returns (uint256) {
        return market.debtOf(user);
    }

    function headroom() external view returns (uint256) {
        return market.headroom(user);
    }

    function pooled() external view returns (uint256) {
        return collateral.balanceOf(address(market));
    }
}
