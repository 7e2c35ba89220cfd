// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {InvalidInput, Overflow} from "./Errors.sol";
import {topBit} from "./TopBit.sol";

// Every number is a whole word, so none is ever cut short on its way in. A library tests all its inputs
// in one expression, and calls these only to name the one at fault.

/// @dev 1, as a Q64.64 ratio.
uint256 constant Q64_ONE = 2 ** 64;

/// @dev Amounts, and the raw values of ratios, are below this.
uint256 constant LIMIT = 2 ** 128;

/// @dev A lower bound can fit where the true value does not. From this result on, a formula rounds its upper
/// bound too, only to revert if that overflows.
uint256 constant TOP_HALF = 2 ** 127;

/// @notice Reverts with `InvalidInput` unless `value` is below `limit`.
function requireBelow(bytes32 name, uint256 value, uint256 limit) pure {
    if (value >= limit) revert InvalidInput(name, value, limit);
}

/// @notice Reverts with `InvalidInput` unless `value` is above 0 and below 2^128.
function requirePositive(bytes32 name, uint256 value) pure {
    if (value == 0) revert InvalidInput(name, 0, 0);
    requireBelow(name, value, LIMIT);
}

/// @notice Reverts with `InvalidInput` unless `value` is from -2^127 to 2^127 - 1, as a signed ratio is.
function requireSigned(bytes32 name, int256 value) pure {
    // forge-lint: disable-next-line(unsafe-typecast)
    if (value != int128(value)) revert InvalidInput(name, uint256(value), LIMIT / 2);
}

/// @notice Returns `result` if it is an amount, and reverts with `Overflow` if not.
function fits(uint256 result) pure returns (uint256) {
    if (result >> 128 != 0) revert Overflow(topBit(result) + 1, 128);
    return result;
}
