// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

interface Cheats {
    function warp(uint256 time) external;
    function roll(uint256 number) external;
    function prank(address sender) external;
    function prank(address sender, address origin) external;
    function startPrank(address sender) external;
    function stopPrank() external;
    function deal(address account, uint256 balance) external;
    function assume(bool condition) external pure;
    function load(address account, bytes32 slot) external view returns (bytes32);
    function store(address account, bytes32 slot, bytes32 value) external;
    function etch(address account, bytes calldata code) external;
    function addr(uint256 key) external pure returns (address);
    function label(address account, string calldata name) external;
    function record() external;
    function accesses(address account) external returns (bytes32[] memory reads, bytes32[] memory writes);
    function toString(int256 number) external pure returns (string memory);
    function assertLe(uint256 left, uint256 right, string calldata message) external pure;
    function assertApproxEqRel(int256 left, int256 right, uint256 share) external pure;
    function assertEq(uint256[] calldata left, uint256[] calldata right) external pure;
    function ffi(string[] calldata command) external returns (bytes memory);
}

contract Witness {
    uint256 public number;
    address public immutable CREATOR = msg.sender;

    function who() external view returns (address) {
        return msg.sender;
    }

    function origin() external view returns (address) {
        return tx.origin;
    }

    function take() external payable {}
}

/// Uses each cheatcode. Forge runs `testCheatcodes` too, so what it requires is what forge does.
contract Cheating {
    Cheats private constant VM = Cheats(address(uint160(uint256(keccak256("hevm cheat code")))));
    address private constant CONSOLE = 0x000000000000000000636F6e736F6c652e6c6f67;
    address private constant ALICE = address(0xA11CE);

    Witness private witness;
    uint256 public count;

    event AssertionFailed(uint256 count);

    function setUp() external {
        witness = new Witness();
        VM.warp(1000);
        VM.roll(20);
        VM.deal(address(7), 5);
    }

    function testCheatcodes() external {
        require(time() == 1000 && block.number == 20, "the block of setUp lasts");
        pranks();
        accounts();
        require(VM.addr(1) == 0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf, "addr");
        require(keccak256(bytes(VM.toString(-12))) == keccak256("-12"), "toString");
        VM.label(ALICE, "Alice");
        VM.assertApproxEqRel(-101, -100, 0.01e18);
        VM.assertEq(new uint256[](2), new uint256[](2));
    }

    function sent() external payable returns (address sender, uint256 value, uint256 when) {
        return (msg.sender, msg.value, block.timestamp);
    }

    function even(uint256 x) external pure returns (uint256) {
        VM.assume(x % 2 == 0);
        return x / 2;
    }

    function small(uint256 x) external pure returns (uint256) {
        VM.assertLe(x, 1e20, "too large");
        return x;
    }

    /// Even a call that goes on without the cheatcode's answer is no verdict.
    function runsACommand() external returns (uint256) {
        try VM.ffi(new string[](0)) {} catch {}
        return 1;
    }

    function add(uint256 amount) external payable {
        pranks();
        count += amount;
        VM.warp(block.timestamp + 1);
        require(amount <= 10, "too much");
    }

    function addUpTo25(uint256 amount) external {
        count += amount;
        assert(count <= 25);
    }

    function addAndReport(uint256 amount) external {
        count += amount;
        if (count > 25) emit AssertionFailed(count);
    }

    function time() public view returns (uint256) {
        return block.timestamp;
    }

    function held() external view returns (uint256) {
        return address(this).balance;
    }

    function room() external view returns (uint256) {
        return 25 - count;
    }

    /// A watch that would spoil the count, if it left a trace.
    function next() external returns (uint256) {
        return ++count;
    }

    function pranks() private {
        VM.prank(ALICE);
        (bool logged,) = CONSOLE.staticcall(abi.encodeWithSignature("log(uint256)", 1));
        require(logged && witness.who() == ALICE && witness.who() == address(this), "a prank is for one call");
        VM.prank(ALICE, ALICE);
        require(witness.origin() == ALICE && witness.origin() != ALICE, "so is its origin");
        VM.startPrank(ALICE);
        require(new Witness().CREATOR() == ALICE && witness.who() == ALICE, "startPrank lasts");
        VM.deal(ALICE, 7);
        witness.take{value: 5}();
        VM.stopPrank();
        require(witness.who() == address(this) && ALICE.balance == 2, "the pranked account pays");
    }

    function accounts() private {
        VM.record();
        witness.number();
        (bytes32[] memory reads, bytes32[] memory writes) = VM.accesses(address(witness));
        require(reads.length == 1 && reads[0] == 0 && writes.length == 0, "accesses");
        VM.store(address(witness), 0, bytes32(uint256(9)));
        require(witness.number() == 9 && uint256(VM.load(address(witness), 0)) == 9, "store and load");
        VM.etch(address(0xE7C4), address(witness).code);
        require(Witness(address(0xE7C4)).who() == address(this), "etch");
    }
}
