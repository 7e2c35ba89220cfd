// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

/// @notice An input lies outside the function's domain.
/// @param name The input's name in the catalog.
/// @param value What was given, in raw units.
/// @param limit The end of the domain that it reached or crossed.
error InvalidInput(bytes32 name, uint256 value, uint256 limit);

/// @notice A trade is larger than the reserves can serve.
/// @param value What was given.
/// @param limit The most that is accepted.
error InsufficientReserves(uint256 value, uint256 limit);

/// @notice The result is too large for its type.
/// @param bits The least length that its raw value needs.
/// @param limit The length that its type has room for.
error Overflow(uint256 bits, uint256 limit);

/// @notice The formula divides by an input that is zero.
/// @param name The input's name in the catalog.
error DivisionByZero(bytes32 name);
