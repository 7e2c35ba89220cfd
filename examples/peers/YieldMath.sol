// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.20;

// The library's functions are public, so the audit calls it directly.
import {YieldMath} from "@yield-protocol/yieldspace-tv/src/YieldMath.sol";
