//! In-range GIFS in `f64`, against worked values and the integer pool.

use gifs::fixed::{self, U256};
use gifs::reference::{
    InRangePool, InRangeQuoter, Leg, MAX_TICK, MIN_TICK, Order, PositionId, SqrtPrice, Token,
    trade_leg,
};
use proptest::prelude::*;

use crate::agreement::float;
use crate::history::{Event, events, grid, withdrawal};
use crate::opening::ticks_of;
use crate::support::{TOKENS, bits, bps, config, exact_in, exact_out, range, tick};

fn at(tick: i32) -> SqrtPrice {
    SqrtPrice::from_tick(tick).unwrap()
}

/// From a model in mpmath at 60 digits.
#[test]
fn the_worked_values_hold() {
    let (from, to, fee) = (at(0), SqrtPrice::new(0.8).unwrap(), 0.01);
    let mut pool =
        InRangePool::from_positions(from, fee, [(range(MIN_TICK, MAX_TICK), 1000.0)]).unwrap();
    let fill = pool.trade(&Order::ToPrice(to)).unwrap();
    let leg = trade_leg(&Leg {
        from,
        to,
        liquidity: 1000.0,
        fee,
    })
    .unwrap();
    for (paid, got, earned) in [
        (
            fill.amount_in,
            fill.amount_out,
            pool.earned(PositionId(0)).unwrap(),
        ),
        (leg.amount_in, leg.amount_out, leg.reinvested),
    ] {
        assert_eq!(
            format!("{paid:.5} {got:.5} {earned:.6}"),
            "251.39319 199.10836 1.114551"
        );
    }

    let apart = [(range(-1000, 1000), 1e24), (range(100_000, 110_000), 1e24)];
    let pool = InRangePool::from_positions(from, fee, apart).unwrap();
    let out = |to| {
        format!(
            "{:.7e}",
            pool.quote(&Order::ToPrice(at(to))).unwrap().amount_out
        )
    };
    assert_eq!([out(1000), out(100_010)], ["4.8529825e22", "4.8769845e22"]);
}

/// An `f64` price is off by 1e-16, which moves that much of what `depth` liquidity would hold.
#[track_caller]
fn assert_close(fixed: U256, float: f64, depth: f64) {
    let allowed = 20.0 + 1e-12 * depth + 1e-11 * float;
    assert!(
        (f64::from(fixed) - float).abs() <= allowed,
        "{fixed} and {float}"
    );
}

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn the_pools_agree_over_long_histories(
        (grid, events) in grid(0, &[60, 2_000]).prop_flat_map(|g| (Just(g), events(g, bits(70, 80), 400))),
    ) {
        let mut fixed = fixed::InRangePool::new(tick(0), bps(100))?;
        let mut floats = InRangePool::new(at(0), 0.01)?;
        let depth = 2_f64.powi(86);
        for event in events {
            match event {
                Event::Deposit(range, liquidity) => {
                    let position = fixed.deposit(range, liquidity)?.position;
                    prop_assert_eq!(floats.deposit(range, liquidity.into())?.position, position);
                }
                Event::Withdraw(index, quarters) => {
                    let Some((position, part)) = withdrawal(&fixed, index, quarters) else { continue };
                    let float_part = floats.liquidity(position)? * f64::from(quarters) / 4.0;
                    let paid = (fixed.withdraw_part(position, part)?, floats.withdraw_part(position, float_part)?);
                    TOKENS.iter().for_each(|&token| assert_close(paid.0[token], paid.1[token], depth));
                }
                Event::Trade(trade) => {
                    let Ok(quote) = fixed.quote(&trade.order(&fixed)) else { continue };
                    if grid.holds(quote.price) {
                        let fill = fixed.trade(&fixed::Order::ToPrice(quote.price))?;
                        let float = floats.trade(&Order::ToPrice(float(quote.price)))?;
                        assert_close(fill.amount_in, float.amount_in, depth);
                        assert_close(fill.amount_out, float.amount_out, depth);
                    }
                }
            }
        }
        for position in fixed.positions() {
            assert_close(fixed.earned(position)?, floats.earned(position)?, depth);
            let held = (fixed.holdings(position)?, floats.holdings(position)?);
            TOKENS.iter().for_each(|&token| assert_close(held.0[token], held.1[token], depth));
        }
        TOKENS.iter().for_each(|&token| assert_close(fixed.reserves()[token], floats.reserves()[token], depth));
    }
}

proptest! {
    #![proptest_config(config(500))]

    /// The two solvers have nothing in common.
    #[test]
    fn the_quoters_fill_amounts_alike(
        (positions, to) in grid(0, &[60, 2_000]).prop_flat_map(|grid| {
            (prop::collection::vec((grid.range(), bits(75, 85)), 1..8), grid.price())
        }),
        share in 1e-6..1.2_f64,
        reinvested in prop_oneof![Just(U256::ZERO), bits(65, 75)],
    ) {
        let ticks = ticks_of(&positions);
        let fixed = fixed::InRangeQuoter::from_ticks(tick(0), bps(100), ticks.clone())?.with_reinvested(reinvested)?;
        let floats = InRangeQuoter::from_ticks(at(0), 0.01, ticks)?.with_reinvested(reinvested.into())?;
        assert_close(fixed.active_liquidity(), floats.active_liquidity(), 0.0);
        let whole = fixed.quote(&fixed::Order::ToPrice(to))?;
        prop_assume!(whole.amount_in.min(whole.amount_out) > U256::from(1_u64 << 60));
        let part = |amount: U256| (f64::from(amount) * share).round();
        let (paid, got, limit) = (part(whole.amount_in), part(whole.amount_out), Some(float(to)));
        let (token_in, token_out) = (whole.token_in, whole.token_in.other());
        for (order, float_order) in [
            (exact_in(token_in, U256::from(paid), Some(to)), Order::ExactIn { token: token_in, amount: paid, limit }),
            (exact_out(token_out, U256::from(got), Some(to)), Order::ExactOut { token: token_out, amount: got, limit }),
        ] {
            let (a, b) = (fixed.quote(&order)?, floats.quote(&float_order)?);
            let is_close = |a: f64, b: f64| (a - b).abs() <= 20.0 + 1e-9 * b;
            prop_assert_eq!(a.partial, b.partial);
            prop_assert!(is_close(a.amount_in.into(), b.amount_in), "{a:?} {b:?}");
            prop_assert!(is_close(a.amount_out.into(), b.amount_out), "{a:?} {b:?}");
        }
    }
}

#[test]
fn what_cannot_be_done_is_refused_and_changes_nothing() {
    let mut pool = InRangePool::from_positions(at(0), 0.003, [(range(-60, 60), 1e24)]).unwrap();
    let (before, token, limit) = (pool.clone(), Token::X, None);
    for amount in [f64::NAN, f64::INFINITY, -1.0, 1e300] {
        assert!(
            pool.trade(&Order::ExactIn {
                token,
                amount,
                limit
            })
            .is_err()
        );
        assert!(
            pool.trade(&Order::ExactOut {
                token,
                amount,
                limit
            })
            .is_err()
        );
        assert!(pool.withdraw_part(PositionId(0), amount).is_err());
    }
    assert!(pool.earned(PositionId(1)).is_err() && pool.deposit(range(0, 0), 1.0).is_err());
    assert_eq!(pool, before);
}
