"""Every method of every pool, against arithmetic or the functions that `test_vectors` checks."""

import copy
import pickle
from typing import Any

import pytest

from amm_math import AmmError, Ratios, g3m, gifs, yieldspace

YEAR = 365 * 86_400
PAR = 2**96
ONE: dict[Ratios, int] = {"wad": 10**18, "q64": 2**64}

# Untyped, so that it can stand for an item of a tuple.
near: Any = pytest.approx
pytestmark = pytest.mark.parametrize("ratios", ONE)


def weighted(ratios: Ratios) -> g3m.WeightedPool:
    one = ONE[ratios]
    weights = [one // 2, one // 4, one // 4]
    return g3m.WeightedPool(balances=[2000, 1000, 4000], weights=weights, fee=one // 64, supply=10**9, ratios=ratios)


def fixed_rate(ratios: Ratios) -> yieldspace.Pool:
    one = ONE[ratios]
    terms = {
        "c": one * 9 // 8,
        "mu": one,
        "g": one * 15 // 16,
        "now": 5,
        "maturity": YEAR + 5,
        "time_stretch": 8 * YEAR,
    }
    return yieldspace.Pool.from_state(shares=9 * 10**8, real_fy=2 * 10**8, supply=10**9, ratios=ratios, **terms)


def in_range(ratios: Ratios) -> gifs.InRangePool:
    pool = gifs.InRangePool(sqrt_price=PAR, fee=ONE[ratios] // 64, ratios=ratios)
    pool.deposit(lower=-600, upper=600, liquidity=10**24)
    return pool


def test_a_weighted_pool(ratios: Ratios) -> None:
    pool, one = weighted(ratios), ONE[ratios]
    assert (pool.balances, pool.weights) == ((2000, 1000, 4000), (one // 2, one // 4, one // 4))
    assert (pool.fee, pool.supply, pool.redeemable, pool.ratios) == (one // 64, 10**9, 10**9 - 10**6, ratios)
    # 4000 * 63 / 1063 is 237.06, and 1000 * 237 / 3763 * 64 / 63 is 63.98.
    swap = g3m.Receipt(paid_in=(0, 64, 0), paid_out=(0, 0, 237), minted=0, burned=0)
    assert pool.copy().swap_exact_in(token_in=1, token_out=2, amount=64) == swap
    assert pool.copy().swap_exact_out(token_in=1, token_out=2, amount=237) == swap
    tenth, none = (200, 100, 400), (0, 0, 0)
    assert pool.copy().join(10**8) == (tenth, none, 10**8, 0)
    assert pool.copy().join_offered(offered=[201, 100, 400], max_unused=one // 2) == (tenth, none, 10**8, 0)

    side: dict[str, Any] = {"balance": 2000, "weight": one // 2, "supply": 10**9, "fee": one // 64, "ratios": ratios}
    assert pool.copy().join_given_in(token=0, amount=99).minted == g3m.lp_out_given_in(**side, amount=99)
    assert pool.copy().exit_given_out(token=0, amount=99).burned == g3m.lp_in_given_out(**side, amount=99)
    cost, proceeds = g3m.in_given_lp_out(**side, amount=10**8), g3m.out_given_lp_in(**side, amount=10**8)
    assert pool.copy().join_given_lp_out(token=0, lp_tokens=10**8).paid_in == (cost, 0, 0)
    assert pool.copy().exit_given_lp_in(token=0, lp_tokens=10**8).paid_out == (proceeds, 0, 0)
    assert pool.exit(10**8) == (none, tenth, 0, 10**8)
    assert pool.balances == (1800, 900, 3600)
    assert g3m.WeightedPool(balances=[4, 9], weights=[one // 2] * 2, fee=0, ratios=ratios).supply == 6 * 10**6


def test_a_two_asset_pool(ratios: Ratios) -> None:
    one = ONE[ratios]
    pool = g3m.Pool(numeraire=4000, risky=1000, theta=one // 2, fee_risky=one // 64, fee_numeraire=0, ratios=ratios)
    assert pool.terms == (one // 2, one // 64, 0)
    assert pool.copy().swap_exact_out(paid_out="numeraire", amount=237) == 64
    market: dict[str, Any] = {**pool.terms._asdict(), **pool.reserves._asdict(), "ratios": ratios}
    assert tuple(pool.copy().arbitrage(5 * one)) == g3m.arbitrage(**market, price=5 * one)
    assert pool.swap_exact_in(paid_in="risky", amount=64) == 237
    assert pool.reserves == (3763, 1064)


def test_a_yieldspace_pool(ratios: Ratios) -> None:
    pool, one = fixed_rate(ratios), ONE[ratios]
    assert pool.curve == (9 * 10**8, 12 * 10**8, one * 9 // 8, one, one // 8, one * 15 // 16)
    assert (pool.supply, pool.real_fy, pool.seconds_to_maturity) == (10**9, 2 * 10**8, YEAR)
    assert pool.apr() / one == near((12 / 9) ** (1 / 8) - 1)
    for trade, function, most in [
        (yieldspace.Pool.sell_shares, yieldspace.fy_out_for_shares_in, pool.max_shares_in()),
        (yieldspace.Pool.buy_shares, yieldspace.fy_in_for_shares_out, pool.max_shares_out()),
        (yieldspace.Pool.sell_fy, yieldspace.shares_out_for_fy_in, pool.max_fy_in()),
        (yieldspace.Pool.buy_fy, yieldspace.shares_in_for_fy_out, pool.max_fy_out()),
    ]:
        assert trade(pool.copy(), most) == function(**pool.curve._asdict(), amount=most, ratios=ratios)
        with pytest.raises(AmmError):
            trade(pool, most + 1)

    assert pool.copy().mint(100) == pool.copy().burn(100) == (90, 20)
    assert pool.copy().mint_from(shares=99, fy=20) == (100, 90, 20)
    minted = pool.copy().mint_from_shares(10**6)
    assert (minted.shares, minted.fy) == (near(10**6, abs=2), 0)
    steps = pool.copy()
    shares, fy = steps.burn(10**6)
    assert pool.burn_to_shares(10**6) == shares + steps.sell_fy(fy)
    pool.accrue(2 * one)
    pool.advance(YEAR + 7)
    assert (pool.curve.c, pool.curve.t) == (2 * one, 0)
    with pytest.raises(AmmError) as refusal:
        pool.sell_fy(1)
    assert (refusal.value.kind, refusal.value.values) == ("matured", {"seconds_ago": 7})

    new = yieldspace.Pool(shares=5, c=one, mu=2 * one, g=one, seconds_to_maturity=1, time_stretch=4, ratios=ratios)
    assert new.curve == (5, 10, one, 2 * one, one // 4, one)


def test_a_constant_product_pool(ratios: Ratios) -> None:
    fee = ONE[ratios] // 64
    pool = gifs.ConstantProductPool(sqrt_price=2 * PAR, fee=fee, ratios=ratios)
    assert pool.liquidity_for(x=500, y=10**6) == near(1000, abs=1)
    position, cost = pool.deposit(liquidity=10**9)
    assert cost == pool.reserves == near((5 * 10**8, 2 * 10**9), abs=1)
    assert (pool.fee, pool.positions, pool.active_liquidity) == (fee, (position,), 10**9)
    swap: dict[str, Any] = {"reserve_in": 2 * 10**9, "reserve_out": 5 * 10**8, "fee": fee, "ratios": ratios}
    cost_of_x = pool.quote(gifs.ExactOut(token="x", amount=10**7)).amount_in
    assert cost_of_x == near(gifs.in_given_out(**swap, amount=10**7), abs=2)
    fill = pool.trade(gifs.ExactIn(token="y", amount=10**7))
    assert fill == ("y", 10**7, near(gifs.out_given_in(**swap, amount=10**7), abs=2), pool.sqrt_price, False)
    assert pool.liquidity(position) > 10**9


@pytest.mark.parametrize("kind", [gifs.InRangePool, gifs.ConcentratedPool])
def test_a_pool_of_ranges(ratios: Ratios, kind: type[gifs.InRangePool | gifs.ConcentratedPool]) -> None:
    pool, limit = kind(sqrt_price=PAR, fee=0, ratios=ratios), gifs.sqrt_price_at_tick(-60)
    assert (limit, gifs.tick_at_sqrt_price(limit - 1)) == (near(PAR * 1.0001**-30), -61)
    position, (x, y) = pool.deposit(lower=-600, upper=200, liquidity=10**24)
    assert (x, y) == near((10**24 * (1 - 1.0001**-100), 10**24 * (1 - 1.0001**-300)))
    assert pool.liquidity_for(lower=-600, upper=200, x=x, y=y) == near(10**24)
    fill = pool.quote(gifs.ToPrice(limit))
    assert fill[:3] == ("x", near(10**24 * (1.0001**30 - 1)), near(10**24 * (1 - 1.0001**-30)))
    assert pool.trade(gifs.ExactIn(token="x", amount=10**30, limit=limit)) == fill._replace(partial=True)
    half = pool.withdraw_part(position, liquidity=5 * 10**23)
    assert pool.holdings(position) == pool.withdraw(position) == near(half)
    with pytest.raises(AmmError) as refusal:
        pool.withdraw(position)
    assert refusal.value.values == {"position": position}


def test_a_quoter_is_an_in_range_pool(ratios: Ratios) -> None:
    pool, order = in_range(ratios), gifs.ExactIn(token="x", amount=10**20)
    state: dict[str, Any] = {"sqrt_price": PAR, "fee": pool.fee, "ticks": [(600, -(10**24)), (-600, 10**24)]}
    fill = pool.trade(order)
    assert gifs.InRangeQuoter(**state, ratios=ratios).quote(order) == fill
    assert gifs.InRangeQuoter(**state, reinvested=10**24, ratios=ratios).quote(order).amount_out > fill.amount_out
    # A fee of 1/64 buys half its worth in liquidity, at a price of 1.
    assert pool.earned(0) == near(pool.reinvested_liquidity) == near(10**20 / 128, rel=0.02)


def test_a_refusal_changes_nothing(ratios: Ratios) -> None:
    pool = weighted(ratios)
    with pytest.raises(AmmError) as refusal:
        pool.swap_exact_in(token_in=0, token_out=3, amount=1)
    assert (refusal.value.kind, refusal.value.values) == ("no_such_token", {"token": 3, "count": 3})
    with pytest.raises(TypeError, match="`offered` must be an int, not float"):
        pool.join_offered(offered=[1, 1, 1.0], max_unused=0)  # type: ignore[list-item]
    with pytest.raises(AmmError, match="`balances` has 2 values, but `weights` has 3"):
        g3m.WeightedPool(balances=[1, 1], weights=pool.weights, fee=0, ratios=ratios)
    with pytest.raises(ValueError, match="`token` must be 'x' or 'y'"):
        in_range(ratios).quote(gifs.ExactIn(token="z", amount=1))  # type: ignore[arg-type]
    assert pool == weighted(ratios)


def test_a_pool_can_be_stored_and_copied(ratios: Ratios) -> None:
    for pool in [weighted(ratios), fixed_rate(ratios), in_range(ratios)]:
        assert type(pool).from_json(pool.to_json(), ratios=ratios) == pickle.loads(pickle.dumps(pool)) == pool
        with pytest.raises(AmmError, match="stored in the format"):
            type(pool).from_json(pool.to_json(), ratios="q64" if ratios == "wad" else "wad")
    original = weighted(ratios)
    twin = copy.copy(original)
    twin.join(10**8)
    assert twin != original == weighted(ratios)
