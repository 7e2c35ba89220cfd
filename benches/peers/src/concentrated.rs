//! A swap under pool-wide GIFS that stays within one range, at a fee of 0.3%.
//!
//! The peers take their fee from the input, and GIFS scales liquidity. So each side's amount out is
//! judged against its own formula.

use alloy_primitives::I256;
use amm_benches::Draw;
use amm_exact::{RBig, Value};
use anyhow::Result;
use gifs::fixed::{Concentrated, Order, Pool, Q64, SqrtPrice, TickRange, Token, U256};

use crate::contest::{Row, Side, exact};
use crate::numbers::{amount, ratio};

pub const FEE_PIPS: u32 = 3000;

/// The range reaches this many ticks to each side of the price: a factor of about 1.5.
const HALF_WIDTH: i32 = 4000;

/// Prices are square roots, and rise with the trade. The pool has `held` of the token paid in, and
/// `owed` of the other.
const CURVE: &str = "
    let held = L * (start - low);
    let owed = L * (1/start - 1/high);";

struct Case {
    pool: Pool<Concentrated>,
    token: Token,
    liquidity: U256,
    /// The price, the range's end behind it, its end ahead, and a target between.
    prices: [SqrtPrice; 4],
    paid: U256,
}

pub fn fee() -> Q64 {
    Q64::from_num(FEE_PIPS) / 1_000_000
}

fn case(draw: &mut Draw) -> Result<Case> {
    let tick = draw.uniform(-20_000.0, 20_000.0) as i32;
    let range = TickRange {
        lower: tick - HALF_WIDTH,
        upper: tick + HALF_WIDTH,
    };
    let [start, lower, upper] = [tick, range.lower, range.upper].map(SqrtPrice::from_tick);
    let (start, liquidity) = (start?, draw.reserve());
    let mut pool = Pool::new(Concentrated, start, fee())?;
    let reserves = pool.deposit(range, liquidity)?.amounts;

    let step = (start.get() * draw.trade(U256::ONE << 64) / U256::from(6)) >> 64;
    let (token, reserve, behind, ahead, target) = if draw.coin() {
        (Token::Y, reserves.y, lower?, upper?, start.get() + step)
    } else {
        (Token::X, reserves.x, upper?, lower?, start.get() - step)
    };
    let prices = [start, behind, ahead, SqrtPrice::new(target)?];
    Ok(Case {
        pool,
        token,
        liquidity,
        prices,
        paid: draw.trade(reserve),
    })
}

fn exact_out(cases: &[Case], formula: &str) -> Result<Vec<Value>> {
    let names = ["start", "low", "high", "target", "L", "paid", "phi"];
    exact(&format!("{CURVE} {formula}"), names, cases, |case| {
        let [start, low, high, target] = case.prices.map(|price| {
            let price = amount(price.get()) / amount(U256::ONE << 96);
            if case.token == Token::Y {
                price
            } else {
                RBig::ONE / price
            }
        });
        [
            start,
            low,
            high,
            target,
            amount(case.liquidity),
            amount(case.paid),
            ratio(fee()),
        ]
    })
}

/// The GIFS amounts, `charged_in` and `charged_out`, of a move to the price `end`.
const GIFS: &str = "
    let di = L * (end - start);
    let do = L * (1/start - 1/end);
    let s = (held + di) * do / (held * do + owed * di);
    let charged_in = di * (1 + phi * s / (1 - phi * s^2));
    let charged_out = do * (1 - phi * (1 - s) / (1 - phi * s^2));";

/// Runs both peers and us, to the target price or for the exact amount paid.
fn contest(cases: &[Case], to_price: bool) -> Result<Vec<Row>> {
    let (inputs, our_end, their_end) = if to_price {
        ("one range, to a price", "target".to_owned(), "target")
    } else {
        let root = format!(
            "root(end, ({GIFS} charged_in - paid), start + paid / L / 2, start + paid / L)"
        );
        ("one range, exact in", root, "start + 0.997 * paid / L")
    };
    let orders = cases.iter().map(|case| {
        let exact_in = Order::ExactIn {
            token: case.token,
            amount: case.paid,
            limit: None,
        };
        (
            &case.pool,
            if to_price {
                Order::ToPrice(case.prices[3])
            } else {
                exact_in
            },
        )
    });
    let ours = Side::new(
        orders.collect(),
        |(pool, order)| pool.quote(order),
        |fill| amount(fill.amount_out),
        &exact_out(cases, &format!("let end = {our_end}; {GIFS} charged_out"))?,
    )?;

    let steps = cases.iter().map(
        |Case {
             prices,
             liquidity,
             paid,
             ..
         }| {
            let (limit, paid) = if to_price {
                (prices[3], U256::from(u128::MAX))
            } else {
                (prices[2], *paid)
            };
            (
                prices[0].get(),
                limit.get(),
                liquidity.to::<u128>(),
                I256::from_raw(paid),
            )
        },
    );
    let exact = exact_out(cases, &format!("L * (1/start - 1/({their_end}))"))?;
    let uniswap = Side::new(
        steps.clone().collect(),
        |&(from, to, liquidity, paid)| {
            uniswap_v3_math::swap_math::compute_swap_step(from, to, liquidity, paid, FEE_PIPS)
        },
        |step| amount(step.2),
        &exact,
    )?;
    let clmm = Side::new(
        steps.collect(),
        |&(from, to, liquidity, paid)| {
            clmm_swap_math::math::swap_math::compute_swap_step(from, to, liquidity, paid, FEE_PIPS)
        },
        |step| amount(step.2),
        &exact,
    )?;
    let peers = [("uniswap_v3_math", uniswap), ("clmm-swap-math", clmm)];
    Ok(peers
        .iter()
        .map(|(name, peer)| ours.against(peer, "gifs.trade", inputs, name))
        .collect())
}

pub fn rows() -> Result<Vec<Row>> {
    let cases = Draw::cases(case).into_iter().collect::<Result<Vec<_>>>()?;
    Ok([contest(&cases, true)?, contest(&cases, false)?].concat())
}
