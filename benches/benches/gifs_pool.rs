//! The GIFS pools: each kind of order, and how a trade's cost grows with ticks and with positions.

use std::cell::RefCell;

use amm_benches::{CASES, Draw, time};
use criterion::Criterion;
use gifs::fixed::{
    Concentrated, ConstantProduct, Curve, FullRange, Order, Pool, PoolError, Q64, SqrtPrice,
    TickRange, Token,
};

/// The ticks that positions may use are multiples of this.
const SPACING: i32 = 60;

/// A pool with one position, and three orders for the same trade: to a price, exact in and exact out.
fn case<C: Curve>(
    draw: &mut Draw,
    curve: C,
    around: fn(i32) -> C::Range,
) -> Result<(Pool<C>, [Order; 3]), PoolError> {
    let tick = draw.uniform(-20_000.0, 20_000.0) as i32;
    let mut pool = Pool::new(curve, SqrtPrice::from_tick(tick)?, draw.fee())?;
    let reserves = pool.deposit(around(tick), draw.reserve())?.amounts;
    let (token, limit) = (if draw.coin() { Token::X } else { Token::Y }, None);
    let amount = draw.trade(reserves[token]);
    let exact_in = Order::ExactIn {
        token,
        amount,
        limit,
    };
    let fill = pool.quote(&exact_in)?;
    let (token, amount) = (token.other(), fill.amount_out);
    let exact_out = Order::ExactOut {
        token,
        amount,
        limit,
    };
    Ok((pool, [Order::ToPrice(fill.price), exact_in, exact_out]))
}

fn orders<C: Curve + Copy>(
    c: &mut Criterion,
    name: &str,
    curve: C,
    around: fn(i32) -> C::Range,
) -> Result<(), PoolError> {
    let cases = Draw::cases(|draw| case(draw, curve, around));
    let cases = cases.into_iter().collect::<Result<Vec<_>, _>>()?;
    for (index, kind) in ["to_price", "exact_in", "exact_out"].iter().enumerate() {
        let name = format!("gifs.pool/{name}/{kind}");
        time(c, &name, &cases, |(pool, orders)| {
            pool.quote(&orders[index])
        });
    }
    Ok(())
}

/// A pool with `count` overlapping positions. Every usable tick near the price is the end of one, so
/// that the same trade crosses as many ticks in a small pool as in a large one.
fn crowded(count: usize) -> Result<Pool<Concentrated>, PoolError> {
    // At a usual fee, millions of timed trades would compound the reserves past 2^128.
    let fee = Q64::ONE / 1_000_000_000;
    let mut pool = Pool::new(Concentrated, SqrtPrice::from_tick(1)?, fee)?;
    let draws = Draw::cases(|draw| (draw.uniform(1.0, 500.0) as i32, draw.reserve()));
    for (index, &(width, liquidity)) in (0..).zip(draws.iter().cycle().take(count)) {
        let lower = if index < 200 {
            index
        } else {
            index % 14_000 - 7_000
        };
        let range = TickRange {
            lower: lower * SPACING,
            upper: (lower + width) * SPACING,
        };
        pool.deposit(range, liquidity)?;
    }
    Ok(pool)
}

fn growth(c: &mut Criterion) -> Result<(), PoolError> {
    for positions in [1_000, 100_000] {
        let pool = RefCell::new(crowded(positions)?);
        for crossed in [0, 1, 10, 100] {
            let there = Order::ToPrice(SqrtPrice::from_tick(crossed * SPACING + 30)?);
            let back = Order::ToPrice(SqrtPrice::from_tick(1)?);
            let name = format!("gifs.pool/trade/{positions} positions/{crossed} ticks");
            let trades = [there, back].repeat(CASES / 2);
            time(c, &name, &trades, |order| pool.borrow_mut().trade(order));
        }
    }
    Ok(())
}

fn main() -> Result<(), PoolError> {
    let criterion = &mut Criterion::default().configure_from_args();
    orders(criterion, "constant_product", ConstantProduct, |_| {
        FullRange
    })?;
    orders(criterion, "concentrated", Concentrated, |tick| TickRange {
        lower: tick - 4000,
        upper: tick + 4000,
    })?;
    growth(criterion)?;
    criterion.final_summary();
    Ok(())
}
