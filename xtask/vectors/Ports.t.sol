// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Elementary} from "amm-math/Elementary.sol";
import {G3M} from "amm-math/G3M.sol";
import {G3MWad} from "amm-math/wad/G3MWad.sol";
import {Wad} from "amm-math/wad/Wad.sol";

// `cargo xtask vectors` writes these beside this file.
import {G3mLpInGivenOutVectorsTest} from "./Exit.sol";
import {MathExpVectorsTest} from "./Exp.sol";
import {G3mNoArbitrageIntervalVectorsTest} from "./Interval.sol";
import {MathLnVectorsTest} from "./Ln.sol";
import {MathMulDivVectorsTest} from "./Narrow.sol";
import {G3mOutGivenInVectorsTest} from "./Swap.sol";

interface Vm {
    function readFile(string calldata path) external view returns (string memory);
    function toString(uint256 value) external pure returns (string memory);
    function parseJsonString(string calldata json, string calldata key) external pure returns (string memory);
    function parseJsonUint(string calldata json, string calldata key) external pure returns (uint256);
}

contract PortedLn is MathLnVectorsTest {
    function port(uint128 x) public pure virtual override returns (int256, int256) {
        return (Elementary.lnDown(x), Elementary.lnUp(x));
    }
}

contract PortedExp is MathExpVectorsTest {
    function port(int128 x) public pure override returns (uint256, uint256) {
        return (Elementary.expDown(x), Elementary.expUp(x));
    }
}

contract PortedSwap is G3mOutGivenInVectorsTest {
    function port(
        uint256 balanceIn,
        uint128 weightIn,
        uint256 balanceOut,
        uint128 weightOut,
        uint256 amount,
        uint128 fee
    ) public pure override returns (uint256) {
        return G3M.outGivenIn(G3M.Swap(balanceIn, weightIn, balanceOut, weightOut, fee), amount);
    }
}

contract PortedExit is G3mLpInGivenOutVectorsTest {
    function port(uint256 balance, uint128 weight, uint256 supply, uint256 amount, uint128 fee)
        public
        pure
        override
        returns (uint256)
    {
        return G3MWad.lpInGivenOut(G3MWad.OneSided(balance, Wad.wrap(weight), supply, Wad.wrap(fee)), amount);
    }
}

/// A port in WAD, written from the formula alone.
contract PortedInterval is G3mNoArbitrageIntervalVectorsTest {
    function port(uint128 theta, uint128 feeRisky, uint128 feeNumeraire)
        public
        pure
        override
        returns (uint256, uint256)
    {
        require(0 < theta && theta < 1e18 && feeRisky < 1e18 && feeNumeraire < 1e18);
        (uint256 risky, uint256 numeraire) = (theta, 1e18 - theta);
        uint256 kept = (1e18 - feeRisky) * risky;
        uint256 divisor = (1e18 - feeNumeraire) * numeraire + 1e18 * risky;
        return (1e18 * kept / (1e18 * numeraire + kept), (1e36 * risky + divisor - 1) / divisor);
    }
}

/// A port on 64-bit amounts, which cuts off whatever is wider.
contract PortedNarrow is MathMulDivVectorsTest {
    function port(uint256 a, uint256 b, uint256 divisor) public pure override returns (uint256, uint256) {
        (uint128 product, uint64 by) = (uint128(uint64(a)) * uint64(b), uint64(divisor));
        return (uint64(product / by), uint64((product + by - 1) / by));
    }
}

/// A logarithm that is off by `shift` units, and that may answer for 0.
contract FaultyLn is MathLnVectorsTest {
    int256 private immutable SHIFT;
    bool private immutable ANSWERS_ZERO;

    constructor(int256 shift, bool answersZero) {
        (SHIFT, ANSWERS_ZERO) = (shift, answersZero);
    }

    function port(uint128 x) public view override returns (int256, int256) {
        if (x == 0 && ANSWERS_ZERO) return (0, 0);
        return (Elementary.lnDown(x) + SHIFT, Elementary.lnUp(x));
    }
}

contract PortedWithFaults {
    function test_theWrongSideFails() public {
        assertFails(new FaultyLn(1, false), MathLnVectorsTest.OutOfBounds.selector);
    }

    function test_twoUnitsLooseFails() public {
        assertFails(new FaultyLn(-2, false), MathLnVectorsTest.OutOfBounds.selector);
    }

    function test_aMissingRevertFails() public {
        assertFails(new FaultyLn(0, true), MathLnVectorsTest.DidNotRevert.selector);
    }

    function test_anUnpointedPortFails() public {
        assertFails(new MathLnVectorsTest(), MathLnVectorsTest.Reverted.selector);
    }

    function assertFails(MathLnVectorsTest vectors, bytes4 expected) private {
        (bool passed, bytes memory reason) = address(vectors).call(abi.encodeCall(vectors.test_casesFrom0, ()));
        require(!passed && bytes4(reason) == expected, "the fault was not caught");
    }
}

contract PortedByJson {
    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));

    function pow(uint128 x, uint128 y) external pure returns (uint256 down, uint256 up) {
        return (Elementary.powDown(x, y), Elementary.powUp(x, y));
    }

    function test_pow() public view {
        string memory json = VM.readFile("test/pow.json");
        uint256 count = VM.parseJsonUint(json, ".count");
        require(count > 0, "no cases");
        for (uint256 i; i < count; ++i) {
            this.check(json, string.concat(".cases[", VM.toString(i), "]"));
        }
    }

    /// External, so that each case starts with fresh memory.
    function check(string calldata json, string calldata row) external view {
        uint128 x = uint128(VM.parseJsonUint(json, string.concat(row, "['x.raw']")));
        uint128 y = uint128(VM.parseJsonUint(json, string.concat(row, "['y.raw']")));
        string memory ours = VM.parseJsonString(json, string.concat(row, "['down.fixed']"));
        string memory result = "error";
        try this.pow(x, y) returns (uint256 down, uint256) {
            result = VM.toString(down);
        } catch {}
        require(keccak256(bytes(result)) == keccak256(bytes(ours)), row);
    }
}
