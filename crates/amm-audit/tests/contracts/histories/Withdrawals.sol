// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {Handler} from "./Handler.sol";
import {divUp} from "./Rounding.sol";
import {Token} from "./Token.sol";

/// @notice One token of a managed pool. Part of it lies idle, and the active rest sets the pool's price.
/// @dev Deposits and withdrawals are to change both parts in proportion. The token has 6 decimals, and a share 18.
contract ManagedPool {
    Token private immutable TOKEN;
    address private immutable MANAGER = msg.sender;
    bool private immutable SOUND;

    uint256 public reserve;
    uint256 public idle;
    uint256 public totalShares;
    mapping(address => uint256) public sharesOf;

    constructor(Token token, bool sound) {
        (TOKEN, SOUND) = (token, sound);
    }

    /// @notice Books the fees that the pool has received, and sets a part of the reserve aside.
    function rebalance(uint256 idleShare) external {
        require(msg.sender == MANAGER, "not the manager");
        reserve = TOKEN.balanceOf(address(this));
        idle = reserve * idleShare / 1e18;
    }

    function deposit(uint256 amount) external {
        uint256 shares = amount * 1e12;
        if (totalShares > 0) {
            shares = amount * totalShares / reserve;
            idle += idle * amount / reserve;
        }
        reserve += amount;
        totalShares += shares;
        sharesOf[msg.sender] += shares;
        require(TOKEN.transferFrom(msg.sender, address(this), amount));
    }

    /// @dev The fault: what leaves the idle part rounds down, so up to a unit too much leaves the active one.
    function withdraw(uint256 shares) external {
        uint256 amount = reserve * shares / totalShares;
        idle -= SOUND ? divUp(idle * shares, totalShares) : idle * shares / totalShares;
        reserve -= amount;
        totalShares -= shares;
        sharesOf[msg.sender] -= shares;
        require(TOKEN.transfer(msg.sender, amount));
    }
}

/// @notice One user of a pool that has earned fees, and that mostly belongs to another provider.
contract WithdrawalsHandler is Handler {
    Token private token;
    ManagedPool private pool;
    address private user;

    constructor(bool sound) Handler(sound) {}

    function setUp() external {
        token = new Token();
        pool = new ManagedPool(token, SOUND);
        address provider = newActor("provider");
        user = newActor("user");
        fund(provider, token, 2_000_000e6, address(pool));
        fund(user, token, 100_000e6, address(pool));
        VM.prank(provider);
        pool.deposit(2_000_000e6);
        VM.prank(user);
        pool.deposit(50_000e6);
        token.mint(address(pool), 73_418.205_917e6);
        pool.rebalance(0.62e18);
    }

    function deposit(uint256 amount) external {
        VM.assume(amount > 0);
        VM.prank(user);
        pool.deposit(amount);
    }

    function withdraw(uint256 count) external {
        VM.assume(count > 0);
        VM.prank(user);
        pool.withdraw(count);
    }

    function wallet() external view returns (uint256) {
        return token.balanceOf(user);
    }

    function shares() external view returns (uint256) {
        return pool.sharesOf(user);
    }

    function supply() external view returns (uint256) {
        return pool.totalShares();
    }

    function active() external view returns (uint256) {
        return pool.reserve() - pool.idle();
    }
}
