// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {ud} from "@prb/math/src/UD60x18.sol";
import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";

/// @notice Makes two libraries' internal powers callable.
contract Powers {
    function solady(int256 x, int256 y) external pure returns (int256) {
        return FixedPointMathLib.powWad(x, y);
    }

    function prb(uint256 x, uint256 y) external pure returns (uint256) {
        return ud(x).pow(ud(y)).unwrap();
    }
}
