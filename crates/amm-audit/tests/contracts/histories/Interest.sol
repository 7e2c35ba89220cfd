// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {Handler} from "./Handler.sol";
import {Token} from "./Token.sol";

/// @notice A line of credit at 5% a year of simple interest, in a token with 8 decimals. Anybody may accrue it.
contract CreditLine {
    uint256 private constant RATE = 0.05e18;
    uint256 private constant YEAR = 365 days;

    Token private immutable TOKEN;
    address private immutable BORROWER;
    bool private immutable SOUND;

    uint256 public principal;
    /// @notice All the interest so far, paid or not.
    uint256 public charged;
    uint256 private paid;
    uint256 private remainder;
    uint256 private accruedAt;

    constructor(Token token, address borrower, bool sound) {
        (TOKEN, BORROWER, SOUND) = (token, borrower, sound);
    }

    function debt() external view returns (uint256) {
        return principal + charged - paid;
    }

    /// @dev The fault: the remainder is dropped while the clock moves on, so frequent accruals charge too little.
    function accrue() public {
        uint256 due = principal * RATE * (block.timestamp - accruedAt) + remainder;
        charged += due / (1e18 * YEAR);
        if (SOUND) remainder = due % (1e18 * YEAR);
        accruedAt = block.timestamp;
    }

    function borrow(uint256 amount) external {
        require(msg.sender == BORROWER, "not the borrower");
        accrue();
        principal += amount;
        require(TOKEN.transfer(msg.sender, amount));
    }

    /// @notice Pays the interest first, and then the principal.
    function repay(uint256 amount) external {
        accrue();
        uint256 interest = amount < charged - paid ? amount : charged - paid;
        paid += interest;
        principal -= amount - interest;
        require(TOKEN.transferFrom(msg.sender, address(this), amount));
    }
}

/// @notice The borrower of a line of credit that is partly drawn.
contract InterestHandler is Handler {
    Token private token;
    CreditLine private line;
    address private user;
    uint256 private talliedAt;

    /// @notice A ghost variable: the principal, summed over every second so far.
    uint256 public principalSeconds;

    constructor(bool sound) Handler(sound) {}

    function setUp() external {
        VM.warp(1_700_000_000);
        token = new Token();
        user = newActor("user");
        line = new CreditLine(token, user, SOUND);
        token.mint(address(line), 100e8);
        token.mint(user, 10e8);
        tally();
        VM.startPrank(user);
        token.approve(address(line), type(uint256).max);
        line.borrow(5e8);
        VM.stopPrank();
    }

    function accrue() external {
        tally();
        line.accrue();
    }

    function borrow(uint256 amount) external {
        tally();
        VM.prank(user);
        line.borrow(amount);
    }

    function repay(uint256 amount) external {
        tally();
        VM.prank(user);
        line.repay(amount);
    }

    function available() external view returns (uint256) {
        return token.balanceOf(address(line));
    }

    function debt() external view returns (uint256) {
        return line.debt();
    }

    function charged() external view returns (uint256) {
        return line.charged();
    }

    function tally() private {
        principalSeconds += line.principal() * (block.timestamp - talliedAt);
        talliedAt = block.timestamp;
    }
}
