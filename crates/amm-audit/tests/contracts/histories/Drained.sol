// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {Handler} from "./Handler.sol";
import {divUp} from "./Rounding.sol";
import {Token} from "./Token.sol";

/// @notice A StableSwap pool of two tokens, of which the second bears yield and is scaled by its rate.
/// @dev Over scaled balances, `AMP * (x + y) + d = AMP * d + d^3 / (4 * x * y)`.
contract StablePool {
    uint256 private constant AMP = 400;
    uint256 private constant FEE = 0.0001e18;
    uint256 private constant LOCKED_SHARES = 1e6;

    bool private immutable SOUND;
    Token[2] private tokens;
    uint256[2] private rates;

    uint256[2] public reserves;
    uint256 public totalShares;
    mapping(address => uint256) public sharesOf;

    constructor(Token[2] memory pair, uint256 rate, bool sound) {
        tokens = pair;
        rates = [1e18, rate];
        SOUND = sound;
    }

    function open(uint256 amount0, uint256 amount1) external {
        require(totalShares == 0, "already open");
        take(0, amount0);
        take(1, amount1);
        totalShares = invariantUp();
        sharesOf[msg.sender] = totalShares - LOCKED_SHARES;
    }

    function join(uint256 shares) external {
        for (uint256 i; i < 2; i++) {
            take(i, divUp(reserves[i] * shares, totalShares));
        }
        totalShares += shares;
        sharesOf[msg.sender] += shares;
    }

    function exit(uint256 shares) external {
        sharesOf[msg.sender] -= shares;
        for (uint256 i; i < 2; i++) {
            pay(i, reserves[i] * shares / totalShares);
        }
        totalShares -= shares;
    }

    /// @notice Sells exactly `amount` of token `sold`.
    function sell(uint256 sold, uint256 amount) external {
        uint256 bought = 1 - sold;
        uint256 grown = scaleDown(sold, reserves[sold] + amount - divUp(amount * FEE, 1e18));
        uint256 kept = reserveUp(bought, grown);
        require(kept < reserves[bought], "nothing out");
        take(sold, amount);
        pay(bought, reserves[bought] - kept);
    }

    /// @notice Buys exactly `amount` of token `bought`.
    /// @dev The fault: the scaled amount rounds down, so up to a wei of it is not paid for.
    function buy(uint256 bought, uint256 amount) external {
        require(amount > 0, "nothing out");
        uint256 sold = 1 - bought;
        uint256 scaled = SOUND ? scaleUp(bought, amount) : scaleDown(bought, amount);
        uint256 cost = reserveUp(sold, scaleDown(bought, reserves[bought]) - scaled) - reserves[sold];
        take(sold, divUp(cost * 1e18, 1e18 - FEE));
        pay(bought, amount);
    }

    /// @dev Newton's method from above. Its steps round down, so it never passes the root.
    function invariantUp() private view returns (uint256 d) {
        (uint256 x, uint256 y) = (scaleUp(0, reserves[0]), scaleUp(1, reserves[1]));
        uint256 k = 4 * x * y;
        d = x + y;
        for (uint256 step = 1; step > 0; d -= step) {
            step = (d ** 3 + k * (AMP - 1) * d - k * AMP * (x + y)) / (3 * d * d + k * (AMP - 1));
        }
    }

    /// @dev The reserve of token `i` that keeps the invariant when the other's scaled balance is `x`.
    function reserveUp(uint256 i, uint256 x) private view returns (uint256) {
        uint256 d = invariantUp();
        (uint256 b, uint256 c) = (x + d / AMP, divUp(d ** 3, 4 * AMP * x));
        uint256 y = type(uint256).max;
        for (uint256 next = divUp(d * d + c, d + b); next < y; next = divUp(y * y + c, 2 * y + b - d)) {
            y = next;
        }
        return divUp(y * 1e18, rates[i]);
    }

    function scaleDown(uint256 i, uint256 amount) private view returns (uint256) {
        return amount * rates[i] / 1e18;
    }

    function scaleUp(uint256 i, uint256 amount) private view returns (uint256) {
        return divUp(amount * rates[i], 1e18);
    }

    function take(uint256 i, uint256 amount) private {
        reserves[i] += amount;
        require(tokens[i].transferFrom(msg.sender, address(this), amount));
    }

    function pay(uint256 i, uint256 amount) private {
        reserves[i] -= amount;
        require(tokens[i].transfer(msg.sender, amount));
    }
}

/// @notice One user of a funded pool. The user holds all its free shares, as one who has borrowed them does.
contract DrainedHandler is Handler {
    Token[2] private tokens;
    StablePool private pool;
    address private user;

    constructor(bool sound) Handler(sound) {}

    function setUp() external {
        tokens = [new Token(), new Token()];
        pool = new StablePool(tokens, 1.114e18, SOUND);
        user = newActor("user");
        fund(user, tokens[0], 60_000e18, address(pool));
        fund(user, tokens[1], 60_000e18, address(pool));
        VM.prank(user);
        pool.open(50_000e18, 45_000e18);
    }

    function buy(uint256 token, uint256 amount) external {
        VM.prank(user);
        pool.buy(token, amount);
    }

    function exit(uint256 count) external {
        VM.prank(user);
        pool.exit(count);
    }

    function join(uint256 count) external {
        VM.prank(user);
        pool.join(count);
    }

    function sell(uint256 token, uint256 amount) external {
        VM.prank(user);
        pool.sell(token, amount);
    }

    function wallet(uint256 token) external view returns (uint256) {
        return tokens[token].balanceOf(user);
    }

    function reserve(uint256 token) external view returns (uint256) {
        return pool.reserves(token);
    }

    function shares() external view returns (uint256) {
        return pool.sharesOf(user);
    }

    function supply() external view returns (uint256) {
        return pool.totalShares();
    }
}
