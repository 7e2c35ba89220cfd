// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.31;

// Forge does not follow a remapping of a relative import, and hands solc this file only if somebody imports it.
import "amm-math/clz/TopBit.sol" as Clz;
import {topBit} from "amm-math/Word.sol";
import {G3MWad} from "amm-math/wad/G3MWad.sol";
import {Wad} from "amm-math/wad/Wad.sol";

/// The port with the CLZ instruction, set up as docs/porting.md says.
contract WithClz {
    function test_theRemappingReachesTheLibraries() public pure {
        function(uint256) pure returns (uint256) used = topBit;
        require(used == Clz.topBit, "the libraries use the search");
    }

    /// The swap in README.md.
    function test_aSwap() public pure {
        G3MWad.Swap memory swap = G3MWad.Swap({
            balanceIn: 1e24,
            weightIn: Wad.wrap(0.8e18),
            balanceOut: 3e24,
            weightOut: Wad.wrap(0.2e18),
            fee: Wad.wrap(0.003e18)
        });
        require(G3MWad.outGivenIn(swap, 1e22) == 116716413467280288303508, "another result");
    }
}
