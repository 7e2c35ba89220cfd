// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {Fixed, Outside} from "./Fixed.sol";

/// @notice In each function just one line rounds the wrong way. Its comment is the name of its check.
contract Sites {
    using Fixed for uint256;

    error TooMuch(uint256 amount);

    uint256 internal constant FEE = 3e15;
    uint256 internal constant BONUS = 7e15;

    Oracle internal immutable ORACLE = new Oracle();
    uint128 internal low = type(uint128).max / 3;
    uint128 internal high = 5;

    function shared(uint256 amount, uint256 price, uint256 fee) external pure returns (uint256) {
        uint256 gross = amount.mulDown(price);
        uint256 charge = amount.mulDown(fee); // shared
        uint256 extra = amount.mulDown(BONUS);
        return gross + extra - charge;
    }

    function inlined(uint256 amount, uint256 price, uint256 fee) external pure returns (uint256) {
        uint256 gross = amount.mulFast(price);
        uint256 charge = amount.mulFast(fee); // inlined
        uint256 extra = amount.mulFast(BONUS);
        return gross + extra - charge;
    }

    function chained(uint256 amount) external pure returns (uint256) {
        uint256 gross = amount.mulFast(1e18 + BONUS);
        uint256 charge = gross.mulFast(FEE); // chained
        return gross - charge;
    }

    function wrapped(uint256 amount, uint256 price, uint256 fee) external pure returns (uint256) {
        uint256 gross = scale(amount, price);
        uint256 charge = scale(amount, fee); // wrapped
        return gross - charge;
    }

    function scale(uint256 amount, uint256 rate) internal pure returns (uint256) {
        return Fixed.mulDown(amount, rate); // scale
    }

    function once(uint256 amount, uint256 price) external pure returns (uint256) {
        uint256 gross = amount.mulUp(1e18 + FEE);
        return gross.divDown(price); // once
    }

    function looped(uint256 amount, uint256 rate) external pure returns (uint256) {
        for (uint256 day = 0; day < 20; day++) {
            amount = amount.mulDown(rate); // looped
        }
        return amount;
    }

    function biased(uint256 amount, uint256 price) external pure returns (uint256) {
        return amount.mulUp(price); // biased
    }

    function carried(uint256 amount, uint256 price) external pure returns (uint256) {
        return amount.divUp(price); // carried
    }

    function incremented(uint256 amount, uint256 price) external pure returns (uint256) {
        return amount.ceil(price); // incremented
    }

    function halfUp(uint256 amount, uint256 price) external pure returns (uint256) {
        return amount.nearest(price); // halfUp
    }

    function wide(uint256 amount, uint256 price, uint256 divisor) external pure returns (uint256) {
        return amount.mulDiv(price, divisor); // wide
    }

    function shifted(uint256 amount, uint256 price) external pure returns (uint256) {
        return (amount * price) >> 60; // shifted
    }

    function signedShift(int256 amount, int256 price) external pure returns (int256) {
        return (amount * price) >> 60; // signedShift
    }

    function signedDivision(int256 amount, int256 price) external pure returns (int256) {
        return amount * price / 1e18; // signedDivision
    }

    function linked(uint256 amount) external pure returns (uint256) {
        return Outside.third(amount); // linked
    }

    function created(uint256 amount) external view returns (uint256) {
        return ORACLE.value(amount); // created
    }

    /// @notice Were the first division to round up, the loop would not end.
    function spins(uint256 amount) external pure returns (uint256) {
        uint256 third = amount / 3;
        uint256 rest = amount % 3;
        while (3 * third != amount - rest) {}
        return amount / 7; // spins
    }

    /// @notice More roundings than there is time to turn one by one.
    function long(uint256 amount, uint256 rate) external pure returns (uint256) {
        for (uint256 hour = 0; hour < 2000; hour++) {
            amount = amount.mulDown(rate); // long
        }
        return amount;
    }

    /// @notice No rounding is at fault in these four.
    function overflows(uint256 amount, uint256 price) external pure returns (uint256) {
        return uint64(amount.mulUp(price));
    }

    function wrongFee(uint256 amount) external pure returns (uint256) {
        return amount.mulDown(996e15);
    }

    function shortSeries(uint256 x) external pure returns (uint256) {
        return 1e18 + x + x.mulDown(x) / 2;
    }

    function unpacks(uint256 amount) external view returns (uint256) {
        return amount + high + (low & 0);
    }

    function refuses(uint256 amount) external view returns (uint256) {
        require(amount != 1, "one");
        require(amount != 2, "two"); // requires
        if (amount == 3) {
            revert TooMuch(amount);
        }
        if (amount == 4) {
            revert TooMuch(amount); // reverts
        }
        uint256 less = amount - 6; // underflows
        return ORACLE.strict(less); // bubbles
    }
}

contract Oracle {
    function value(uint256 amount) external pure returns (uint256) {
        return Fixed.divDown(amount, 3e18); // value
    }

    function strict(uint256 amount) external pure returns (uint256) {
        require(amount > 0, "nothing"); // strict
        return amount + 6;
    }
}
