"""The GIFS pools. A price is of x in units of y, and is given as its square root in Q64.96, as on Uniswap v3."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from amm_math import _native
from amm_math._pools import Argument, State, Stored, choice
from amm_math._types import Ratios

_Token = Literal["x", "y"]
_TOKENS: tuple[_Token, _Token] = ("x", "y")


def sqrt_price_at_tick(tick: int) -> int:
    """The square root of the price 1.0001^`tick`, in Q64.96."""
    return _native.convert_price({"tick": tick})[0]


def tick_at_sqrt_price(sqrt_price: int) -> int:
    """The highest tick whose price is not above this one."""
    return _native.convert_price({"sqrt_price": sqrt_price})[0]


@dataclass(frozen=True, kw_only=True)
class ExactIn:
    """An order to pay `amount` of `token`, fee included. It is filled or refused, or stops at the price `limit`."""

    token: _Token
    amount: int
    limit: int | None = None


@dataclass(frozen=True, kw_only=True)
class ExactOut:
    """An order to get `amount` of `token`. It is filled or refused, or stops at the price `limit`."""

    token: _Token
    amount: int
    limit: int | None = None


@dataclass(frozen=True)
class ToPrice:
    """An order to move the pool to a price."""

    sqrt_price: int


_Order = ExactIn | ExactOut | ToPrice


class Fill(NamedTuple):
    """What a trader pays and gets, the price after that, and whether the trade stopped at its limit."""

    token_in: _Token
    amount_in: int
    amount_out: int
    sqrt_price: int
    partial: bool


class Pair(NamedTuple):
    """An amount of each token."""

    x: int
    y: int


class Deposit(NamedTuple):
    """A new position's id, and what it cost."""

    position: int
    amounts: Pair


def _arguments(order: _Order) -> dict[str, Argument]:
    if isinstance(order, ToPrice):
        return {"sqrt_price": order.sqrt_price}
    if not isinstance(order, ExactIn | ExactOut):
        raise TypeError(f"an order is an ExactIn, an ExactOut or a ToPrice, not {type(order).__name__}")
    token, is_out = choice("token", order.token, _TOKENS), int(isinstance(order, ExactOut))
    return {"token": token, "is_out": is_out, "amount": order.amount, "limit": order.limit}


def _fill(results: tuple[int, ...]) -> Fill:
    token_in, amount_in, amount_out, sqrt_price, partial = results
    return Fill(_TOKENS[token_in], amount_in, amount_out, sqrt_price, bool(partial))


class _Quotes(State):
    @property
    def active_liquidity(self) -> int:
        """The liquidity of the positions whose range holds the price."""
        return self._read("active_liquidity")[0]

    def quote(self, order: _Order) -> Fill:
        """What an order would pay and get."""
        return _fill(self._read("quote", **_arguments(order)))


class _Pool(_Quotes, Stored):
    def __init__(self, *, sqrt_price: int, fee: int, ratios: Ratios = "wad") -> None:
        """Opens a pool with no positions."""
        self._open(ratios, sqrt_price=sqrt_price, fee=fee)

    @property
    def fee(self) -> int:
        """The target fee."""
        return self._run("fee")[0]

    @property
    def sqrt_price(self) -> int:
        """The price now."""
        return self._run("sqrt_price")[0]

    @property
    def reserves(self) -> Pair:
        """All that was paid in, less all that was paid out."""
        return Pair(*self._run("reserves"))

    @property
    def positions(self) -> tuple[int, ...]:
        """The ids of the open positions, oldest first."""
        return self._run("positions")

    def liquidity(self, position: int) -> int:
        """A position's liquidity. Fees raise it, except in an `InRangePool`."""
        return self._run("liquidity", position=position)[0]

    def holdings(self, position: int) -> Pair:
        """What withdrawing a position would pay, fees included."""
        return Pair(*self._run("holdings", position=position))

    def trade(self, order: _Order) -> Fill:
        """Makes the trade that `quote` describes."""
        return _fill(self._run("trade", **_arguments(order)))

    def withdraw(self, position: int) -> Pair:
        """Closes a position, and returns what it is paid."""
        return Pair(*self._run("withdraw", position=position))

    def withdraw_part(self, position: int, *, liquidity: int) -> Pair:
        """Takes `liquidity` out of a position, and returns what it is paid."""
        return Pair(*self._run("withdraw_part", position=position, liquidity=liquidity))

    def _deposit(self, **arguments: int) -> Deposit:
        position, x, y = self._run("deposit", **arguments)
        return Deposit(position, Pair(x, y))


class _RangedPool(_Pool):
    def liquidity_for(self, *, lower: int, upper: int, x: int, y: int) -> int:
        """The most liquidity that the amounts are sure to pay for, between the ticks `lower` and `upper`."""
        return self._run("liquidity_for", lower=lower, upper=upper, x=x, y=y)[0]

    def deposit(self, *, lower: int, upper: int, liquidity: int) -> Deposit:
        """Opens a position between the ticks `lower` and `upper`."""
        return self._deposit(lower=lower, upper=upper, liquidity=liquidity)


class ConstantProductPool(_Pool):
    """A constant-product pool that keeps its fees by scaling every position."""

    _KIND = "gifs.ConstantProductPool"

    def liquidity_for(self, *, x: int, y: int) -> int:
        """The most liquidity that the amounts are sure to pay for."""
        return self._run("liquidity_for", x=x, y=y)[0]

    def deposit(self, *, liquidity: int) -> Deposit:
        """Opens a position."""
        return self._deposit(liquidity=liquidity)


class ConcentratedPool(_RangedPool):
    """Concentrated liquidity under pool-wide GIFS, which pays idle positions too. Most want an `InRangePool`."""

    _KIND = "gifs.ConcentratedPool"


class InRangePool(_RangedPool):
    """Concentrated liquidity in which only the liquidity that trades earns."""

    _KIND = "gifs.InRangePool"

    @property
    def reinvested_liquidity(self) -> int:
        """The full-range liquidity that fees have bought."""
        return self._run("reinvested_liquidity")[0]

    def earned(self, position: int) -> int:
        """A position's fees: its part of the reinvested liquidity."""
        return self._run("earned", position=position)[0]


class InRangeQuoter(_Quotes):
    """Quotes as an `InRangePool` does, from a price and ticks alone."""

    _KIND = "gifs.InRangeQuoter"

    def __init__(
        self,
        *,
        sqrt_price: int,
        fee: int,
        ticks: Iterable[tuple[int, int]],
        reinvested: int = 0,
        ratios: Ratios = "wad",
    ) -> None:
        """Takes each initialized tick as its index and its net liquidity, and the liquidity that fees have bought."""
        ticks = list(ticks)
        index, net = tuple(index for index, _ in ticks), tuple(net for _, net in ticks)
        self._open(ratios, sqrt_price=sqrt_price, fee=fee, index=index, liquidity_net=net, reinvested=reinvested)
