// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {topBit} from "../TopBit.sol";

/// @notice floor(sqrt(x)), for any word.
function floorRoot(uint256 x) pure returns (uint256 root) {
    // The guess is too high by a factor of at most 2. Each Newton step stays at or above the floor, and 7 of
    // them bring the error under 2^-200 of the root. That leaves the floor, or one more.
    uint256 top = topBit(x);
    assembly ("memory-safe") {
        root := shl(shr(1, top), 2)
        root := shr(1, add(root, div(x, root)))
        root := shr(1, add(root, div(x, root)))
        root := shr(1, add(root, div(x, root)))
        root := shr(1, add(root, div(x, root)))
        root := shr(1, add(root, div(x, root)))
        root := shr(1, add(root, div(x, root)))
        root := shr(1, add(root, div(x, root)))
        root := sub(root, lt(div(x, root), root))
    }
}
