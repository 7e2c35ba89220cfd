// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, requireBelow, requirePositive} from "./Check.sol";
import {Bound, DOWN, UP} from "./bound/Bound.sol";
import {exact, from} from "./bound/Integers.sol";

/// @title When to reinvest under a fixed fee
library Compounding {
    /// @notice Whether `accrued` interest has reached the threshold from which reinvesting pays. It is never
    /// true too early. Reverts with `InvalidInput` for a principal of 0, or an amount of 2^128 or more.
    /// @dev accrued - fee >= principal * (e^(accrued / (principal + accrued)) - 1), with no root finding.
    /// @param principal What earns interest now.
    /// @param accrued The interest that waits to be reinvested.
    /// @param fee What one reinvestment costs.
    function shouldCompound(uint256 principal, uint256 accrued, uint256 fee) internal pure returns (bool) {
        requirePositive("principal", principal);
        requireBelow("fee", fee, LIMIT);
        requireBelow("accrued", accrued, LIMIT);
        if (fee == 0) return true;
        if (accrued < fee) return false;
        Bound share = exact(accrued, 0).div(from(principal + accrued, 0, DOWN), UP);
        return exact(accrued - fee, 0).isAtLeast(exact(principal, 0).mul(share.expM1(UP), UP));
    }
}
