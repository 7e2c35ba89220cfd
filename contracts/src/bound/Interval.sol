// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Bound, Side} from "./Bound.sol";

/// @notice Both bounds of a value that a formula needs from either side.
struct Interval {
    Bound lower;
    Bound upper;
}

using {on} for Interval global;

/// @notice The bound on `side`.
function on(Interval memory value, Side side) pure returns (Bound) {
    return Side.unwrap(side) == 0 ? value.lower : value.upper;
}
