// SPDX-License-Identifier: MIT OR Apache-2.0
// amm vectors g3m.in_given_out --cases 4 --seed 1 --format solidity
// Format version 1.
pragma solidity ^0.8.4;

contract G3mInGivenOutVectorsTest {
    /// The units by which a result may lie further on the safe side than amm-math allows itself.
    uint256 internal constant EXTRA_TOLERANCE = 0;
    /// Whether results must also be amm-math's own, bit for bit.
    bool internal constant SAME_BITS = false;

    /// @notice Point this at your port of g3m.in_given_out. Let it revert where the port does.
    /// @param balanceIn the pool's balance of the token paid in
    /// @param weightIn its weight; only the ratio of the weights matters, in Q64.64
    /// @param balanceOut the pool's balance of the token paid out
    /// @param weightOut its weight, in Q64.64
    /// @param amount what the trader gets
    /// @param fee the share of the payment that is a fee, in Q64.64
    /// @return what the trader pays, fee included; it rounds up
    function port(uint256 balanceIn, uint128 weightIn, uint256 balanceOut, uint128 weightOut, uint256 amount, uint128 fee) public virtual returns (uint256) {
        revert("point port() at your implementation");
    }

    function test_casesFrom0() public {
        answers(0, [uint256(1000000000000000000000000), 1475739525896764129280, 3000000000000000000000000, 368934881474191032320, 10000000000000000000000, 55340232221128655], [uint256(837586556179081483273), 837586556179081483272, 837586556179081483273, 1]);
        reverts(1, [uint256(0), 1475739525896764129280, 3000000000000000000000000, 368934881474191032320, 10000000000000000000000, 55340232221128655]);
        answers(2, [uint256(97947591026853), 529095455086322904416, 96610825, 2007752944048899978432, 216, 241244070233], [uint256(830998603), 830998602, 830998603, 1]);
        answers(3, [uint256(117695096907138157095092992062307136039), 364526028003216147, 1, 20879308432356382, 0, 17799144240081376], [uint256(0), 0, 0, 0]);
    }

    /// A case that has no answer got one.
    error DidNotRevert(uint256 index);
    /// A case that has an answer was refused. `forge test -vvv` decodes the reason.
    error Reverted(uint256 index, bytes reason);
    /// A result is on the wrong side of the exact value, or too far from it.
    error OutOfBounds(uint256 index, uint256 output, uint256 result, uint256 floor, uint256 ceil);
    /// A result is within bounds, but is not amm-math's.
    error OtherBits(uint256 index, uint256 output, uint256 result, uint256 ours);

    function reverts(uint256 index, uint256[6] memory inputs) private {
        (bool answered,) = address(this).call(abi.encodePacked(this.port.selector, inputs));
        if (answered) revert DidNotRevert(index);
    }

    /// @param expected For each output: amm-math's result, the exact floor, the exact ceiling, and
    /// the units by which a result may lie past the correctly rounded one.
    function answers(uint256 index, uint256[6] memory inputs, uint256[4] memory expected) private {
        uint256[1] memory results = ask(index, inputs);
        bool[1] memory roundsUp = [true];
        for (uint256 i; i < results.length; ++i) {
            (uint256 result, uint256 floor, uint256 ceil) = (results[i], expected[4 * i + 1], expected[4 * i + 2]);
            uint256 past;
            // On the wrong side this wraps to a huge number, for signed results too.
            unchecked {
                past = roundsUp[i] ? result - ceil : floor - result;
            }
            if (past > expected[4 * i + 3] + EXTRA_TOLERANCE) revert OutOfBounds(index, i, result, floor, ceil);
            if (SAME_BITS && result != expected[4 * i]) revert OtherBits(index, i, result, expected[4 * i]);
        }
    }

    function ask(uint256 index, uint256[6] memory inputs) private returns (uint256[1] memory) {
        (bool answered, bytes memory data) = address(this).call(abi.encodePacked(this.port.selector, inputs));
        if (!answered) revert Reverted(index, data);
        return abi.decode(data, (uint256[1]));
    }
}
