// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.7.0;

import {LogExpMath} from "@balancer-labs/v2-solidity-utils/contracts/math/LogExpMath.sol";
import {WeightedMath} from "@balancer-labs/v2-pool-weighted/contracts/WeightedMath.sol";

/// @notice Makes Balancer's internal math callable.
contract Balancer is WeightedMath {
    function outGivenIn(uint256 balanceIn, uint256 weightIn, uint256 balanceOut, uint256 weightOut, uint256 amount)
        external
        pure
        returns (uint256)
    {
        return _calcOutGivenIn(balanceIn, weightIn, balanceOut, weightOut, amount);
    }

    function inGivenOut(uint256 balanceIn, uint256 weightIn, uint256 balanceOut, uint256 weightOut, uint256 amount)
        external
        pure
        returns (uint256)
    {
        return _calcInGivenOut(balanceIn, weightIn, balanceOut, weightOut, amount);
    }

    function pow(uint256 x, uint256 y) external pure returns (uint256) {
        return LogExpMath.pow(x, y);
    }
}
