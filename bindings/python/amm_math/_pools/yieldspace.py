"""The YieldSpace pool."""

from __future__ import annotations

from typing import NamedTuple

from amm_math._pools import Stored
from amm_math._types import Ratios


class Curve(NamedTuple):
    """A pool as the functions take it: `yieldspace.spot(**pool.curve._asdict())`."""

    shares: int
    fy: int
    c: int
    mu: int
    t: int
    g: int


class Amounts(NamedTuple):
    """The shares and the real fyTokens that go in for a mint, or come out of a burn."""

    shares: int
    fy: int


class Minted(NamedTuple):
    """The LP tokens that an offer bought, and what was taken of it."""

    lp_tokens: int
    shares: int
    fy: int


class Pool(Stored):
    """A YieldSpace market. It trades and mints until maturity, and burns at any time."""

    _KIND = "yieldspace.Pool"

    def __init__(
        self,
        *,
        shares: int,
        c: int,
        mu: int,
        g: int,
        seconds_to_maturity: int,
        time_stretch: int,
        ratios: Ratios = "wad",
    ) -> None:
        """Opens a pool at a zero rate.

        `c` is a share's worth in base, `mu` the share price that rates are measured from, `g` the fee parameter, and
        `time_stretch` the seconds that count as t = 1.
        """
        self._open(
            ratios, shares=shares, c=c, mu=mu, g=g, seconds_to_maturity=seconds_to_maturity, time_stretch=time_stretch
        )

    @classmethod
    def from_state(
        cls,
        *,
        shares: int,
        fy: int | None = None,
        real_fy: int | None = None,
        supply: int,
        c: int,
        mu: int,
        g: int,
        now: int,
        maturity: int,
        time_stretch: int,
        ratios: Ratios = "wad",
    ) -> Pool:
        """Opens a running pool. Give either `fy`, with the virtual fyTokens, or `real_fy`, those that it holds."""
        pool = cls.__new__(cls)
        clock = {"now": now, "maturity": maturity, "time_stretch": time_stretch}
        pool._open(ratios, shares=shares, fy=fy, real_fy=real_fy, supply=supply, c=c, mu=mu, g=g, **clock)
        return pool

    @property
    def curve(self) -> Curve:
        """The reserves and the parameters now."""
        return Curve(*self._read("curve"))

    @property
    def supply(self) -> int:
        """The LP tokens in existence."""
        return self._read("supply")[0]

    @property
    def real_fy(self) -> int:
        """The fyTokens that the pool really holds."""
        return self._read("real_fy")[0]

    @property
    def seconds_to_maturity(self) -> int:
        """The time until maturity, which is 0 from then on."""
        return self._read("seconds_to_maturity")[0]

    def apr(self) -> int:
        """The marginal rate for a year of 365 days, without a fee and rounded down."""
        return self._read("apr")[0]

    def max_shares_in(self) -> int:
        """The most that `sell_shares` accepts."""
        return self._read("max_shares_in")[0]

    def max_shares_out(self) -> int:
        """The most that `buy_shares` accepts."""
        return self._read("max_shares_out")[0]

    def max_fy_in(self) -> int:
        """The most that `sell_fy` accepts."""
        return self._read("max_fy_in")[0]

    def max_fy_out(self) -> int:
        """The most that `buy_fy` accepts."""
        return self._read("max_fy_out")[0]

    def sell_shares(self, amount: int) -> int:
        """Takes `amount` shares, and returns the fyTokens paid for them."""
        return self._run("sell_shares", amount=amount)[0]

    def buy_shares(self, amount: int) -> int:
        """Pays out `amount` shares, and returns the fyTokens taken for them."""
        return self._run("buy_shares", amount=amount)[0]

    def sell_fy(self, amount: int) -> int:
        """Takes `amount` fyTokens, and returns the shares paid for them."""
        return self._run("sell_fy", amount=amount)[0]

    def buy_fy(self, amount: int) -> int:
        """Pays out `amount` fyTokens, and returns the shares taken for them."""
        return self._run("buy_fy", amount=amount)[0]

    def mint(self, lp_tokens: int) -> Amounts:
        """Issues `lp_tokens`, and returns what they cost."""
        return Amounts(*self._run("mint", lp_tokens=lp_tokens))

    def mint_from(self, *, shares: int, fy: int) -> Minted:
        """Mints the most LP tokens that the offer pays for, and takes only their cost."""
        return Minted(*self._run("mint_from", shares=shares, fy=fy))

    def mint_from_shares(self, shares: int) -> Minted:
        """The same for shares alone, part of which buy the fyTokens that the mint needs."""
        return Minted(*self._run("mint_from_shares", shares=shares))

    def burn(self, lp_tokens: int) -> Amounts:
        """Redeems `lp_tokens`, and returns what they fetch."""
        return Amounts(*self._run("burn", lp_tokens=lp_tokens))

    def burn_to_shares(self, lp_tokens: int) -> int:
        """Redeems `lp_tokens`, sells their fyTokens to the rest of the pool, and returns the shares from both."""
        return self._run("burn_to_shares", lp_tokens=lp_tokens)[0]

    def accrue(self, c: int) -> None:
        """Records the vault's new share price."""
        self._run("accrue", c=c)

    def advance(self, seconds: int) -> None:
        """Lets `seconds` pass."""
        self._run("advance", seconds=seconds)
