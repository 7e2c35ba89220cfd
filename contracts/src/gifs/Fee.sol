// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Format} from "../Format.sol";
import {DOWN, UP} from "../bound/Bound.sol";
import {Interval} from "../bound/Interval.sol";

/// @dev A fee phi, and gamma = 1 - phi. Each has its own bounds, since a small one would lose its precision as 1
/// less the other.
struct Fee {
    Interval phi;
    Interval gamma;
}

/// @dev Reverts with `InvalidInput` unless the raw fee is below 1.
function checkedFee(uint256 raw, Format format) pure returns (Fee memory fee) {
    uint256 gamma = format.afterFee("fee", raw);
    (fee.phi.lower, fee.phi.upper) = (format.bound(raw, DOWN), format.bound(raw, UP));
    (fee.gamma.lower, fee.gamma.upper) = (format.bound(gamma, DOWN), format.bound(gamma, UP));
}
