// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Ticks} from "../src/Ticks.sol";
import "../src/Word.sol" as Word;
import {Q64Calls} from "./Q64Calls.sol";
import {WadCalls} from "./WadCalls.sol";

/// @title Every function of the libraries, callable from outside for the tests and the audit
/// @dev It is too large to deploy. A contract gets only the code of the functions that it calls.
contract Harness is Q64Calls, WadCalls {
    function mulDivDown(uint256 a, uint256 b, uint256 divisor) external pure returns (uint256) {
        return Word.mulDivDown(a, b, divisor);
    }

    function mulDivUp(uint256 a, uint256 b, uint256 divisor) external pure returns (uint256) {
        return Word.mulDivUp(a, b, divisor);
    }

    function sqrtPriceAt(int256 tick) external pure returns (uint256) {
        return Ticks.sqrtPriceAt(tick);
    }

    function tickAt(uint256 sqrtPrice) external pure returns (int24) {
        return Ticks.tickAt(sqrtPrice);
    }
}
