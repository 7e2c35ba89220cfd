//! The GIFS pools: each kind of order, and how a trade's cost grows with ticks and with positions.

use std::cell::RefCell;

use amm_benches::{CASES, Draw, time};
use criterion::Criterion;
use gifs::fixed::{
    Concentrated, ConstantProduct, Fill, FullRange, InRangePool, Order, Pair, Pool, PoolError, Q64,
    SqrtPrice, TickRange, Token, U256,
};

/// The ticks that positions may use are multiples of this.
const SPACING: i32 = 60;

/// A pool's price, its fee, and one position around that price.
struct Start {
    price: SqrtPrice,
    fee: Q64,
    range: TickRange,
    liquidity: U256,
}

/// A pool, and its reserves.
type Opened<P> = Result<(P, Pair<U256>), PoolError>;

/// Times three orders for the same trade: to a price, exact in and exact out.
fn orders<P>(
    c: &mut Criterion,
    name: &str,
    open: fn(Start) -> Opened<P>,
    quote: impl Fn(&P, &Order) -> Result<Fill, PoolError>,
) -> Result<(), PoolError> {
    let cases = Draw::cases(|draw| {
        let tick = draw.uniform(-20_000.0, 20_000.0) as i32;
        let (lower, upper) = (tick - 4000, tick + 4000);
        let (pool, reserves) = open(Start {
            price: SqrtPrice::from_tick(tick)?,
            fee: draw.fee(),
            range: TickRange { lower, upper },
            liquidity: draw.reserve(),
        })?;
        let (token, limit) = (if draw.coin() { Token::X } else { Token::Y }, None);
        let amount = draw.trade(reserves[token]);
        let exact_in = Order::ExactIn {
            token,
            amount,
            limit,
        };
        let fill = quote(&pool, &exact_in)?;
        let (token, amount) = (token.other(), fill.amount_out);
        let exact_out = Order::ExactOut {
            token,
            amount,
            limit,
        };
        Ok((pool, [Order::ToPrice(fill.price), exact_in, exact_out]))
    });
    let cases = cases.into_iter().collect::<Result<Vec<_>, PoolError>>()?;
    for (index, kind) in ["to_price", "exact_in", "exact_out"].iter().enumerate() {
        let name = format!("gifs.pool/{name}/{kind}");
        time(c, &name, &cases, |(pool, orders)| {
            quote(pool, &orders[index])
        });
    }
    Ok(())
}

fn constant_product(start: Start) -> Opened<Pool<ConstantProduct>> {
    let mut pool = Pool::new(ConstantProduct, start.price, start.fee)?;
    let reserves = pool.deposit(FullRange, start.liquidity)?.amounts;
    Ok((pool, reserves))
}

fn concentrated(start: Start) -> Opened<Pool<Concentrated>> {
    let mut pool = Pool::new(Concentrated, start.price, start.fee)?;
    let reserves = pool.deposit(start.range, start.liquidity)?.amounts;
    Ok((pool, reserves))
}

fn in_range(start: Start) -> Opened<InRangePool> {
    let mut pool = InRangePool::new(start.price, start.fee)?;
    let reserves = pool.deposit(start.range, start.liquidity)?.amounts;
    Ok((pool, reserves))
}

/// `count` overlapping positions. Every usable tick near the price is the end of one, so that the same
/// trade crosses as many ticks in a small pool as in a large one.
fn crowd(count: usize) -> Vec<(TickRange, U256)> {
    let draws = Draw::cases(|draw| (draw.uniform(1.0, 500.0) as i32, draw.reserve()));
    let position = |(index, &(width, liquidity)): (i32, _)| {
        let lower = if index < 200 {
            index
        } else {
            index % 14_000 - 7_000
        };
        let range = TickRange {
            lower: lower * SPACING,
            upper: (lower + width) * SPACING,
        };
        (range, liquidity)
    };
    (0..)
        .zip(draws.iter().cycle().take(count))
        .map(position)
        .collect()
}

fn growth(c: &mut Criterion) -> Result<(), PoolError> {
    // At a usual fee, millions of timed trades would compound the reserves past 2^128.
    let (price, fee) = (SqrtPrice::from_tick(1)?, Q64::ONE / 1_000_000_000);
    for positions in [1_000, 100_000] {
        let pool_wide = RefCell::new(Pool::from_positions(
            Concentrated,
            price,
            fee,
            crowd(positions),
        )?);
        let in_range = RefCell::new(InRangePool::from_positions(price, fee, crowd(positions))?);
        for crossed in [0, 1, 10, 100] {
            let there = SqrtPrice::from_tick(crossed * SPACING + 30)?;
            let trades = [there, price].map(Order::ToPrice).repeat(CASES / 2);
            let name = |kind| format!("gifs.pool/{kind}/{positions} positions/{crossed} ticks");
            time(c, &name("trade"), &trades, |order| {
                pool_wide.borrow_mut().trade(order)
            });
            time(c, &name("in_range_trade"), &trades, |order| {
                in_range.borrow_mut().trade(order)
            });
        }
    }
    Ok(())
}

fn main() -> Result<(), PoolError> {
    let criterion = &mut Criterion::default().configure_from_args();
    orders(criterion, "constant_product", constant_product, Pool::quote)?;
    orders(criterion, "concentrated", concentrated, Pool::quote)?;
    orders(criterion, "in_range", in_range, InRangePool::quote)?;
    growth(criterion)?;
    criterion.final_summary();
    Ok(())
}
