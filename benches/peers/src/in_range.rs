//! A swap under in-range GIFS, within one range and across ticks, at a fee of 0.3%.
//!
//! uniswap_v3_math has no loop over ticks, so this has the quickest one for it: each tick's price and
//! liquidity lie ready in a list. Our side is a whole quote, which looks its ticks up.

use alloy_primitives::I256;
use amm_benches::Draw;
use amm_exact::{RBig, Value};
use anyhow::Result;
use gifs::fixed::{InRangePool, Order, SqrtPrice, TickRange, Token, U256};
use uniswap_v3_math::error::UniswapV3MathError;
use uniswap_v3_math::swap_math::compute_swap_step;

use crate::concentrated::{FEE_PIPS, fee};
use crate::contest::{Row, Side, exact};
use crate::numbers::{amount, ratio};

/// The ticks that a long trade crosses.
const CROSSED: usize = 10;

/// The ticks from one range to the next.
const WIDTH: i32 = 60;

/// The inputs of both formulas. Prices are square roots, and rise with the trade: it starts at `p0`, and
/// range k ends at the next price. That range has k + 1 times the liquidity `L`.
const NAMES: [&str; CROSSED + 6] = [
    "p0", "p1", "p2", "p3", "p4", "p5", "p6", "p7", "p8", "p9", "p10", "p11", "target", "L",
    "paid", "phi",
];

struct Case {
    pool: InRangePool,
    token: Token,
    start: SqrtPrice,
    /// Where each range ends, and its liquidity.
    ranges: Vec<(SqrtPrice, U256)>,
    target: SqrtPrice,
    /// What the trade to `target` costs us.
    paid: U256,
}

fn case(draw: &mut Draw, crossed: usize) -> Result<Case> {
    let tick = draw.uniform(-20_000.0, 20_000.0) as i32;
    let (token, sign) = if draw.coin() {
        (Token::Y, 1)
    } else {
        (Token::X, -1)
    };
    let ahead = |ticks: i32| tick + sign * ticks;
    let (start, liquidity) = (SqrtPrice::from_tick(tick)?, draw.reserve());
    let (mut pool, mut ranges) = (InRangePool::new(start, fee())?, Vec::new());
    for k in 0..=CROSSED as i32 {
        let (near, far) = (ahead(k * WIDTH - 1), ahead((k + 1) * WIDTH - 1));
        let (lower, upper) = (near.min(far), near.max(far));
        let liquidity = liquidity * U256::from(k + 1);
        pool.deposit(TickRange { lower, upper }, liquidity)?;
        ranges.push((SqrtPrice::from_tick(far)?, liquidity));
    }
    let last_stretch = draw.uniform(5.0, 50.0) as i32;
    let target = SqrtPrice::from_tick(ahead(crossed as i32 * WIDTH + last_stretch))?;
    let paid = pool.quote(&Order::ToPrice(target))?.amount_in;
    Ok(Case {
        pool,
        token,
        start,
        ranges,
        target,
        paid,
    })
}

/// Defines `in{k}`, `out{k}` and the reinvested `q{k + 1}` of leg k under GIFS, up to the price `to`.
fn gifs_leg(k: usize, to: &str) -> String {
    let next = k + 1;
    format!(
        "let l{k} = {next} * L + q{k};
        let s{k} = {to} / ({to} + p{k});
        let f{k} = phi / (1 - phi * s{k}^2);
        let in{k} = l{k} * ({to} - p{k}) * (1 + f{k} * s{k});
        let out{k} = l{k} * (1/p{k} - 1/{to}) * (1 - f{k} * (1 - s{k}));
        let q{next} = q{k} + l{k} * f{k} * (2 * s{k} - 1);"
    )
}

/// The same with the fee taken from the amount in.
fn uniswap_leg(k: usize, to: &str) -> String {
    let next = k + 1;
    format!(
        "let in{k} = {next} * L * ({to} - p{k}) / 0.997;
        let out{k} = {next} * L * (1/p{k} - 1/{to});"
    )
}

/// The exact amount out of each case, for legs as `leg` defines them.
fn exact_out(
    cases: &[Case],
    crossed: usize,
    to_price: bool,
    leg: fn(usize, &str) -> String,
) -> Result<Vec<Value>> {
    let sum = |name| {
        (0..=crossed)
            .map(|k| format!("{name}{k}"))
            .collect::<Vec<_>>()
            .join(" + ")
    };
    let whole_legs: String = (0..crossed)
        .map(|k| leg(k, &format!("p{}", k + 1)))
        .collect();
    let end = if to_price {
        "target".to_owned()
    } else {
        let (last, paid, next) = (leg(crossed, "at"), sum("in"), crossed + 1);
        format!("root(at, ({last} {paid} - paid), p{crossed}, p{next})")
    };
    let (last, out) = (leg(crossed, "end"), sum("out"));
    let formula = format!("let q0 = 0; {whole_legs} let end = {end}; {last} {out}");
    exact(&formula, NAMES, cases, |case| {
        let root = |price: SqrtPrice| {
            let root = amount(price.get()) / amount(U256::ONE << 96);
            if case.token == Token::Y {
                root
            } else {
                RBig::ONE / root
            }
        };
        let ends = case.ranges.iter().map(|range| range.0);
        let prices = [case.start]
            .into_iter()
            .chain(ends)
            .chain([case.target])
            .map(root);
        let mut values = prices.chain([amount(case.ranges[0].1), amount(case.paid), ratio(fee())]);
        NAMES.map(|_| values.next().unwrap_or_default())
    })
}

/// Uniswap's swap, up to `limit` or until `paid` is spent. Returns the amount out.
fn uniswap(
    case: &Case,
    limit: Option<SqrtPrice>,
    mut paid: U256,
) -> Result<U256, UniswapV3MathError> {
    let (mut price, mut out) = (case.start.get(), U256::ZERO);
    for &(end, liquidity) in &case.ranges {
        let to = match (limit, case.token) {
            (None, _) => end,
            (Some(limit), Token::X) => end.max(limit),
            (Some(limit), Token::Y) => end.min(limit),
        };
        let step = compute_swap_step(
            price,
            to.get(),
            liquidity.to(),
            I256::from_raw(paid),
            FEE_PIPS,
        )?;
        (price, paid, out) = (step.0, paid - step.1 - step.3, out + step.2);
        if paid.is_zero() || Some(to) == limit {
            break;
        }
    }
    Ok(out)
}

fn contest(cases: &[Case], crossed: usize, to_price: bool, inputs: &'static str) -> Result<Row> {
    let order = move |case: &Case| match to_price {
        true => Order::ToPrice(case.target),
        false => Order::ExactIn {
            token: case.token,
            amount: case.paid,
            limit: None,
        },
    };
    let ours = Side::new(
        cases.iter().map(|case| (&case.pool, order(case))).collect(),
        |(pool, order)| pool.quote(order),
        |fill| amount(fill.amount_out),
        &exact_out(cases, crossed, to_price, gifs_leg)?,
    )?;
    let theirs = Side::new(
        cases.iter().collect(),
        |case| match to_price {
            true => uniswap(case, Some(case.target), U256::from(u128::MAX)),
            false => uniswap(case, None, case.paid),
        },
        amount,
        &exact_out(cases, crossed, to_price, uniswap_leg)?,
    )?;
    Ok(ours.against(&theirs, "gifs.in_range", inputs, "uniswap_v3_math"))
}

pub fn rows() -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for (crossed, to_price, exact_in) in [
        (0, "one range, to a price", "one range, exact in"),
        (CROSSED, "10 ticks, to a price", "10 ticks, exact in"),
    ] {
        let cases = Draw::cases(|draw| case(draw, crossed));
        let cases = cases.into_iter().collect::<Result<Vec<_>>>()?;
        rows.push(contest(&cases, crossed, true, to_price)?);
        rows.push(contest(&cases, crossed, false, exact_in)?);
    }
    Ok(rows)
}
