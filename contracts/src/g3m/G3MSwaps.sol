// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {LIMIT, requireBelow, requirePositive} from "../Check.sol";
import {InsufficientReserves} from "../Errors.sol";
import {Format} from "../Format.sol";
import {Bound, DOWN, UP} from "../bound/Bound.sol";
import {exact, mulAmount, quotient, ratio} from "../bound/Integers.sol";

/// @title The two swaps of a weighted pool
/// @dev They take a swap's fields one by one, since copying them into a struct would cost gas.
library G3MSwaps {
    function outGivenIn(
        uint256 balanceIn,
        uint256 weightIn,
        uint256 balanceOut,
        uint256 weightOut,
        uint256 fee,
        uint256 amount,
        Format format
    ) internal pure returns (uint256) {
        unchecked {
            uint256 one = format.one();
            validate(balanceIn, weightIn, balanceOut, weightOut, fee, amount, one);
            Bound growth = quotient((one - fee) * amount, one * balanceIn, DOWN);
            return growth.discount(ratio(weightIn, weightOut, DOWN), DOWN).floorTimes(balanceOut);
        }
    }

    function inGivenOut(
        uint256 balanceIn,
        uint256 weightIn,
        uint256 balanceOut,
        uint256 weightOut,
        uint256 fee,
        uint256 amount,
        Format format
    ) internal pure returns (uint256) {
        unchecked {
            validate(balanceIn, weightIn, balanceOut, weightOut, fee, amount, format.one());
            if (amount >= balanceOut) revert InsufficientReserves(amount, balanceOut - 1);
            if (amount == 0) return 0;
            Bound net = ratio(amount, balanceOut - amount, UP);
            net = net.compound(ratio(weightOut, weightIn, UP), UP);
            // The scale of 1 - fee is multiplied in last. A power of two moves no bit, and may as well come first.
            if (format.isQ64()) return net.div(exact(format.one() - fee, -64), UP).ceilTimes(balanceIn);
            return format.ceilRatio(mulAmount(net.div(exact(format.one() - fee, 0), UP), balanceIn));
        }
    }

    /// @dev Reverts with `InvalidInput` outside the domain. `one` is the raw value of 1.
    function validate(
        uint256 balanceIn,
        uint256 weightIn,
        uint256 balanceOut,
        uint256 weightOut,
        uint256 fee,
        uint256 amount,
        uint256 one
    ) private pure {
        uint256 faults;
        assembly ("memory-safe") {
            let sizes := or(or(or(weightIn, weightOut), or(balanceIn, balanceOut)), amount)
            let hasZero := or(iszero(mul(weightIn, weightOut)), iszero(mul(balanceIn, balanceOut)))
            faults := or(or(shr(128, sizes), hasZero), iszero(lt(fee, one)))
        }
        if (faults == 0) return;
        requirePositive("weight_in", weightIn);
        requirePositive("weight_out", weightOut);
        requirePositive("balance_in", balanceIn);
        requirePositive("balance_out", balanceOut);
        requireBelow("fee", fee, one);
        requireBelow("amount", amount, LIMIT);
    }
}
