// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

import {Rate} from "./Rate.sol";

contract Quote {
    Rate private immutable RATE = new Rate();

    function sell(uint256 amount, uint256 price, uint256 fee) external view returns (uint256) {
        uint256 gross = RATE.share(amount, price);
        uint256 charge = RATE.share(amount, fee);
        return gross - charge;
    }
}
