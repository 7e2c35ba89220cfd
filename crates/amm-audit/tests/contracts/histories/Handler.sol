// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {Token} from "./Token.sol";

/// @notice The cheatcodes that the handlers use.
interface Vm {
    function addr(uint256 key) external pure returns (address);
    function assume(bool condition) external pure;
    function deal(address account, uint256 balance) external;
    function label(address account, string calldata name) external;
    function prank(address sender) external;
    function startPrank(address sender) external;
    function stopPrank() external;
    function warp(uint256 timestamp) external;
}

/// @notice What every handler has: the cheatcodes, funded actors, and the choice of twin.
abstract contract Handler {
    Vm internal constant VM = Vm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);

    /// @dev Whether `setUp` deploys the sound twin.
    bool internal immutable SOUND;

    constructor(bool sound) {
        SOUND = sound;
    }

    function newActor(string memory name) internal returns (address actor) {
        actor = VM.addr(uint256(keccak256(bytes(name))));
        VM.label(actor, name);
        VM.deal(actor, 1 ether);
    }

    /// @dev Mints `amount` to `actor`, who lets `spender` take any amount.
    function fund(address actor, Token token, uint256 amount, address spender) internal {
        token.mint(actor, amount);
        VM.prank(actor);
        token.approve(spender, type(uint256).max);
    }
}
