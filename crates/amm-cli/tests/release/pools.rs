//! The bits of the three pools, along ordinary histories of well-funded pools.

use amm_fixed::{Q64, U256};
use g3m::fixed::Asset;
use gifs::fixed::{
    Concentrated, ConstantProduct, Curve, FullRange, Order, Pair, SqrtPrice, TickRange, Token,
};

use crate::digest::{Digest, assert_released};
use crate::draw::Draw;

const HISTORIES: usize = 20;
const STEPS: usize = 60;
const DAY: u64 = 86_400;

/// Runs histories of pools of 2^60 to 2^100 units.
fn assert_histories(name: &str, history: impl Fn(U256, &mut Draw, &mut Digest)) {
    let (mut digest, mut draw) = (Digest::new(name), Draw::default());
    for _ in 0..HISTORIES {
        let size = draw.part(U256::ONE << 100, 40);
        history(size, &mut draw, &mut digest);
    }
    assert_released([digest]);
}

fn bps(count: usize) -> Q64 {
    Q64::from_num(count) / 10_000
}

#[test]
fn a_yieldspace_pool_keeps_its_bits() {
    use yieldspace::fixed::{Amounts, Pool, Terms};
    assert_histories("yieldspace.pool", |size, draw, digest| {
        let c = bps(10_000 + draw.below(2000));
        let terms = Terms {
            c,
            mu: c,
            g: bps(9000 + draw.below(1000)),
            seconds_to_maturity: 365 * DAY,
            time_stretch: 3650 * DAY,
        };
        let mut pool = Pool::new(size, &terms).unwrap();
        digest.answer(pool.sell_fy(size >> 3).unwrap());
        let both = |amounts: Amounts| format!("{} {}", amounts.shares, amounts.fy);
        for _ in 0..STEPS {
            let amount = draw.part(size >> 5, 12);
            match draw.below(8) {
                0 => digest.result(pool.sell_shares(amount)),
                1 => digest.result(pool.buy_fy(amount)),
                2 => digest.result(pool.sell_fy(amount)),
                3 => digest.result(pool.buy_shares(amount)),
                4 => digest.result(pool.mint(amount).map(both)),
                5 => digest.result(pool.burn(amount).map(both)),
                6 => pool.accrue(pool.curve().c + bps(draw.below(20))).unwrap(),
                _ => pool.advance(draw.below(20) as u64 * DAY).unwrap(),
            }
            let curve = pool.curve();
            let (shares, fy, t) = (curve.shares, curve.fy, curve.t.to_bits());
            digest.answer(format!(
                "{shares} {fy} {t} {} {}",
                pool.supply(),
                pool.real_fy()
            ));
            for limit in [
                Pool::max_shares_in,
                Pool::max_fy_out,
                Pool::max_fy_in,
                Pool::max_shares_out,
            ] {
                digest.result(limit(&pool));
            }
        }
    });
}

#[test]
fn a_weighted_pool_keeps_its_bits() {
    use g3m::fixed::{Pool, Reserves, Terms};
    assert_histories("g3m.pool", |size, draw, digest| {
        let terms = Terms {
            theta: bps(1000 + draw.below(8000)),
            fee_risky: bps(draw.below(100)),
            fee_numeraire: bps(draw.below(100)),
        };
        let reserves = Reserves {
            numeraire: size,
            risky: draw.part(size, 2),
        };
        let mut pool = Pool::new(&terms, &reserves).unwrap();
        for _ in 0..STEPS {
            let (asset, amount) = (
                draw.pick(&[Asset::Numeraire, Asset::Risky]),
                draw.part(size >> 3, 30),
            );
            match draw.below(3) {
                0 => digest.result(pool.swap_exact_in(asset, amount)),
                1 => digest.result(pool.swap_exact_out(asset, amount)),
                _ => digest.result(pool.arbitrage(bps(5000 + draw.below(20_000))).map(|trade| {
                    format!(
                        "{} {} {}",
                        trade.numeraire_delta, trade.risky_delta, trade.profit
                    )
                })),
            }
            let Reserves { numeraire, risky } = pool.reserves();
            digest.answer(format!("{numeraire} {risky}"));
        }
    });
}

#[test]
fn a_constant_product_pool_keeps_its_bits() {
    assert_histories("gifs.constant_product", |size, draw, digest| {
        gifs_history(ConstantProduct, |_, _| FullRange, size, draw, digest);
    });
}

#[test]
fn a_concentrated_pool_keeps_its_bits() {
    assert_histories("gifs.concentrated", |size, draw, digest| {
        let range = |lower, upper| TickRange { lower, upper };
        gifs_history(Concentrated, range, size, draw, digest);
    });
}

/// One wide position stays throughout, while narrow ones come and go.
fn gifs_history<C: Curve>(
    curve: C,
    range: fn(i32, i32) -> C::Range,
    size: U256,
    draw: &mut Draw,
    digest: &mut Digest,
) {
    let tick = |draw: &mut Draw| draw.below(4000) as i32 - 2000;
    let price = |draw: &mut Draw| SqrtPrice::from_tick(tick(draw)).unwrap();
    let both = |pair: Pair<U256>| format!("{} {}", pair.x, pair.y);
    let mut pool =
        gifs::fixed::Pool::new(curve, price(draw), bps(draw.pick(&[0, 5, 30, 100]))).unwrap();
    digest.answer(both(
        pool.deposit(range(-50_000, 50_000), size).unwrap().amounts,
    ));
    for _ in 0..STEPS {
        let (token, amount) = (draw.pick(&[Token::X, Token::Y]), draw.part(size >> 3, 10));
        let narrow: Vec<_> = pool.positions().skip(1).collect();
        let limit = (draw.below(4) == 0).then(|| price(draw));
        match draw.below(6) {
            0 if !narrow.is_empty() => {
                let position = draw.pick(&narrow);
                let part = draw.part(pool.liquidity(position).unwrap() >> 1, 3);
                digest.result(pool.withdraw_part(position, part).map(both));
                digest.result(pool.holdings(position).map(both));
            }
            1 if narrow.len() > 2 => digest.result(pool.withdraw(draw.pick(&narrow)).map(both)),
            0..=2 => {
                let lower = tick(draw);
                let upper = lower + 10 + draw.below(2000) as i32;
                let budget = Pair {
                    x: amount,
                    y: amount,
                };
                let liquidity = pool.liquidity_for(range(lower, upper), budget).unwrap();
                let deposit = pool.deposit(range(lower, upper), liquidity);
                digest.result(deposit.map(|deposit| both(deposit.amounts)));
            }
            kind => {
                let order = match kind {
                    3 => Order::ToPrice(price(draw)),
                    4 => Order::ExactIn {
                        token,
                        amount,
                        limit,
                    },
                    _ => Order::ExactOut {
                        token,
                        amount,
                        limit,
                    },
                };
                digest.result(pool.trade(&order).map(|fill| {
                    format!("{} {} {}", fill.amount_in, fill.amount_out, fill.partial)
                }));
            }
        }
        let (price, liquidity) = (pool.price().get(), pool.active_liquidity());
        digest.answer(format!("{price} {liquidity} {}", both(pool.reserves())));
    }
}
