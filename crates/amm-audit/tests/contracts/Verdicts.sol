// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

interface Token {
    function decimals() external view returns (uint8);
}

/// @notice Its constructor needs a token that is not there.
contract Fee {
    uint256 private immutable FEE;
    uint256 private rebate;

    constructor() {
        FEE = Token(address(0xbeef)).decimals();
        rebate = 1;
    }

    function afterFee(uint256 x) external view returns (uint256) {
        return x - x * FEE / 1000;
    }

    function afterRebate(uint256 x) external view returns (uint256) {
        return x + rebate;
    }

    function same(uint256 x) external pure returns (uint256) {
        return x;
    }
}

/// @notice Ways to fail that may or may not be for lack of gas. Each fails from 100 on.
contract Thirsty {
    function late(uint256 x) external pure returns (uint256 r) {
        unchecked {
            for (uint256 i; i < 100; i++) {
                r += x ^ i;
            }
        }
        require(x < 100 || r == 1);
        r = x;
    }

    function spin(uint256 x) external pure returns (uint256) {
        while (x >= 100) {}
        return x;
    }

    function passedOn(uint256 x) external view returns (uint256) {
        return this.spin(x);
    }

    function reworded(uint256 x) external view returns (uint256) {
        (bool ok, bytes memory answer) = address(this).staticcall(abi.encodeCall(this.spin, x));
        require(ok && abi.decode(answer, (uint256)) == x, "failed");
        return x;
    }

    function capped(uint256 x) external view returns (uint256) {
        try this.spin{gas: 5000}(x) returns (uint256 y) {
            return y;
        } catch {
            revert("failed");
        }
    }

    /// @dev Goes on without the answer, and then reverts for a reason of its own.
    function probing(uint256 x) external view returns (uint256) {
        try this.spin{gas: 5000}(100) {} catch {}
        require(x < 100, "too large");
        return x;
    }
}

type Wad is uint128;

enum Side {
    Buy,
    Sell
}

struct Order {
    Side side;
    Wad size;
    Token token;
}

/// @notice Each kind of parameter that a library's selector spells in its own way.
library Pairs {
    enum Pick {
        First,
        Second
    }

    struct Pair {
        uint256 a;
        uint256 b;
    }

    struct Twin {
        uint256 a;
        uint256 b;
    }

    struct Nest {
        Pair pair;
        Pick pick;
    }

    function sum(Pair memory pair) public pure returns (uint256) {
        return pair.a + pair.b;
    }

    function first(Pair memory pair) public pure returns (uint256) {
        return pair.a;
    }

    function first(Twin memory twin) public pure returns (uint256) {
        return twin.b;
    }

    function corner(Pair[2][] memory pairs) public pure returns (uint256) {
        return pairs[0][1].b;
    }

    function picked(Nest memory nest, Pick[1] memory picks) public pure returns (uint256, Side) {
        return (nest.pick == picks[0] ? nest.pair.a : nest.pair.b, Side.Sell);
    }

    function size(Order memory order, Side side, Token token, Wad extra) public pure returns (uint256) {
        bool matches = order.side == side && address(order.token) == address(token);
        return matches ? Wad.unwrap(order.size) + Wad.unwrap(extra) : 0;
    }

    function stored(Pair storage pair) public view returns (uint256) {
        return pair.a;
    }
}

/// @notice Its code has both selectors of `sum`: its own and the library's.
contract Wrapper {
    function sum(Pairs.Pair memory pair) external pure returns (uint256) {
        return Pairs.sum(pair);
    }
}
