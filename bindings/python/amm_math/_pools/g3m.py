"""The two G3M pools."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from amm_math._pools import Argument, Stored, choice
from amm_math._types import Ratios

_Asset = Literal["numeraire", "risky"]
_ASSETS = ("numeraire", "risky")


class Terms(NamedTuple):
    """The risky asset's weight, and the fee when each asset is paid in."""

    theta: int
    fee_risky: int
    fee_numeraire: int


class Reserves(NamedTuple):
    """What a `Pool` holds, fees included."""

    numeraire: int
    risky: int


class ArbitrageTrade(NamedTuple):
    """The changes of a `Pool`'s reserves, and the arbitrageur's gain in the numéraire."""

    numeraire_delta: int
    risky_delta: int
    profit: int


class Receipt(NamedTuple):
    """What an operation of a `WeightedPool` moves: an amount of each token each way, and LP tokens."""

    paid_in: tuple[int, ...]
    paid_out: tuple[int, ...]
    minted: int
    burned: int


class Pool(Stored):
    """A two-asset pool with a fee for each direction."""

    _KIND = "g3m.Pool"

    def __init__(
        self, *, numeraire: int, risky: int, theta: int, fee_risky: int, fee_numeraire: int, ratios: Ratios = "wad"
    ) -> None:
        """Opens a pool with these reserves, in which the risky asset has the weight `theta`."""
        self._open(
            ratios, numeraire=numeraire, risky=risky, theta=theta, fee_risky=fee_risky, fee_numeraire=fee_numeraire
        )

    @property
    def terms(self) -> Terms:
        """The weight and the fees."""
        return Terms(*self._read("terms"))

    @property
    def reserves(self) -> Reserves:
        """What the pool holds, fees included."""
        return Reserves(*self._read("reserves"))

    def swap_exact_in(self, *, paid_in: _Asset, amount: int) -> int:
        """Takes `amount` of `paid_in`, and returns what the pool pays of the other asset."""
        return self._run("swap_exact_in", paid_in=choice("paid_in", paid_in, _ASSETS), amount=amount)[0]

    def swap_exact_out(self, *, paid_out: _Asset, amount: int) -> int:
        """Pays `amount` of `paid_out`, and returns what the pool takes of the other asset."""
        return self._run("swap_exact_out", paid_out=choice("paid_out", paid_out, _ASSETS), amount=amount)[0]

    def arbitrage(self, price: int) -> ArbitrageTrade:
        """Makes the most profitable trade when the risky asset is worth `price` elsewhere."""
        return ArbitrageTrade(*self._run("arbitrage", price=price))


class WeightedPool(Stored):
    """A weighted pool of two to eight tokens, with an LP supply and one fee. A token is its index, from 0."""

    _KIND = "g3m.WeightedPool"

    def __init__(
        self,
        *,
        balances: Iterable[int],
        weights: Iterable[int],
        fee: int,
        supply: int | None = None,
        ratios: Ratios = "wad",
    ) -> None:
        """Opens a new pool, or with its total `supply` a running one. The weights add up to exactly 1."""
        self._open(ratios, balances=tuple(balances), weights=tuple(weights), fee=fee, supply=supply)

    @property
    def balances(self) -> tuple[int, ...]:
        """What the pool holds of each token, fees included."""
        return self._read("balances")

    @property
    def weights(self) -> tuple[int, ...]:
        """Each token's weight."""
        return self._read("weights")

    @property
    def fee(self) -> int:
        """The swap fee."""
        return self._read("fee")[0]

    @property
    def supply(self) -> int:
        """The LP tokens in existence, with the million units that belong to nobody."""
        return self._read("supply")[0]

    @property
    def redeemable(self) -> int:
        """The LP tokens that providers hold."""
        return self._read("redeemable")[0]

    def swap_exact_in(self, *, token_in: int, token_out: int, amount: int) -> Receipt:
        """Pays in `amount` of one token, for as much as that buys of another."""
        return self._apply("swap_exact_in", token_in=token_in, token_out=token_out, amount=amount)

    def swap_exact_out(self, *, token_in: int, token_out: int, amount: int) -> Receipt:
        """Takes out `amount` of one token, for what that costs in another."""
        return self._apply("swap_exact_out", token_in=token_in, token_out=token_out, amount=amount)

    def join(self, lp_tokens: int) -> Receipt:
        """Mints LP tokens, for their part of every balance."""
        return self._apply("join", lp_tokens=lp_tokens)

    def join_offered(self, *, offered: Iterable[int], max_unused: int) -> Receipt:
        """The largest `join` that the amounts pay for. It is refused if it leaves over `max_unused` of any one."""
        return self._apply("join_offered", offered=tuple(offered), max_unused=max_unused)

    def exit(self, lp_tokens: int) -> Receipt:
        """Burns LP tokens, for their part of every balance. The last of them fetch all that is left."""
        return self._apply("exit", lp_tokens=lp_tokens)

    def join_given_in(self, *, token: int, amount: int) -> Receipt:
        """Mints as many LP tokens as `amount` of one token pays for, and charges only what they cost."""
        return self._apply("join_given_in", token=token, amount=amount)

    def join_given_lp_out(self, *, token: int, lp_tokens: int) -> Receipt:
        """Mints LP tokens, for what they cost in one token."""
        return self._apply("join_given_lp_out", token=token, lp_tokens=lp_tokens)

    def exit_given_lp_in(self, *, token: int, lp_tokens: int) -> Receipt:
        """Burns LP tokens, for what they fetch in one token."""
        return self._apply("exit_given_lp_in", token=token, lp_tokens=lp_tokens)

    def exit_given_out(self, *, token: int, amount: int) -> Receipt:
        """Burns as few LP tokens as fetch `amount` of one token, and pays all that they fetch."""
        return self._apply("exit_given_out", token=token, amount=amount)

    def _apply(self, operation: str, /, **arguments: Argument) -> Receipt:
        minted, burned, *paid = self._run(operation, **arguments)
        tokens = len(paid) // 2
        return Receipt(tuple(paid[:tokens]), tuple(paid[tokens:]), minted, burned)
