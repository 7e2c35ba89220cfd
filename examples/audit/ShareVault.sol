// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

/// @notice A token cut down to its balances. It has no allowances.
contract Coin {
    mapping(address => uint256) public balanceOf;

    function mint(address to, uint256 amount) external {
        balanceOf[to] += amount;
    }

    function move(address from, address to, uint256 amount) external {
        balanceOf[from] -= amount;
        balanceOf[to] += amount;
    }
}

/// @notice Each call rounds in the vault's favour, and still its first depositor can rob the second.
contract ShareVault {
    Coin public coin = new Coin();
    uint256 public totalShares;
    mapping(address => uint256) public sharesOf;

    function deposit(uint256 assets) external {
        uint256 shares = totalShares == 0 ? assets : assets * totalShares / coin.balanceOf(address(this));
        totalShares += shares;
        sharesOf[msg.sender] += shares;
        coin.move(msg.sender, address(this), assets);
    }

    function redeem(uint256 shares) external {
        uint256 assets = shares * coin.balanceOf(address(this)) / totalShares;
        totalShares -= shares;
        sharesOf[msg.sender] -= shares;
        coin.move(address(this), msg.sender, assets);
    }
}

interface Vm {
    function prank(address sender) external;
}

/// @notice Plays the attacker. The victim has 100 coins, and deposits them once.
contract ShareHandler {
    Vm constant VM = Vm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);
    address constant VICTIM = address(0xb0b);
    address constant DEAD = address(0xdead);
    ShareVault vault = new ShareVault();
    Coin coin = vault.coin();

    /// @param seed A first deposit that nobody can redeem, which is one cure.
    constructor(uint256 seed) {
        coin.mint(address(this), 1000e18);
        coin.mint(VICTIM, 100e18);
        coin.mint(DEAD, seed);
        VM.prank(DEAD);
        vault.deposit(seed);
    }

    function deposit(uint256 assets) external {
        vault.deposit(assets);
    }

    function donate(uint256 assets) external {
        coin.move(address(this), address(vault), assets);
    }

    function redeem(uint256 count) external {
        vault.redeem(count);
    }

    function victimDeposits() external {
        VM.prank(VICTIM);
        vault.deposit(100e18);
    }

    function wallet() external view returns (uint256) {
        return coin.balanceOf(address(this));
    }

    function shares() external view returns (uint256) {
        return vault.sharesOf(address(this));
    }
}
