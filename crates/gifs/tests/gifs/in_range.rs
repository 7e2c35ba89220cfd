//! In-range GIFS against worked values and a slow model.

use dashu_ratio::RBig;
use gifs::fixed::{self, MAX_TICK, MIN_TICK, Order, Pair, PositionId, Q64, SqrtPrice, Token, U256};
use gifs::generic::{InRangePool, Leg, Ratio, trade_leg};
use gifs::wad::Wad;
use proptest::prelude::*;

use crate::any_pool::AnyPool;
use crate::exact::{self, gap, real};
use crate::history::{Case, Event, cases, events, grid, withdrawal};
use crate::model::{self, Model};
use crate::support::{
    TOKENS, any_fee, beside, bits, bps, config, exact_in, exact_out, in_range, in_wad, pool, range,
    tick, token, units, usual_fee,
};

/// What the steps of 2^-64 in the reinvested liquidity may add up to in a history, in units of a token.
const STEPS: f64 = 1e-6;

/// Requires that `high` is above `low`, by no more than `units`.
#[track_caller]
fn assert_above(high: &RBig, low: &RBig, units: f64) {
    let gap = gap(high, low);
    assert!((-STEPS..=units + STEPS).contains(&gap), "{gap} of {units}");
}

#[track_caller]
fn assert_paid(paid: Pair<U256>, exact: &Pair<RBig>) {
    for token in TOKENS {
        assert_above(&exact[token], &real(paid[token]), 1.0);
    }
}

fn follows_the_model<R: Ratio>(case: &Case, fee: R) {
    let start = tick(case.grid.centre);
    let mut pool = InRangePool::new(start, fee).unwrap();
    let mut model = Model::new(start, exact::ratio(fee));
    for event in &case.events {
        match *event {
            Event::Deposit(range, liquidity) => {
                let deposit = pool.deposit(range, liquidity).unwrap();
                let cost = model.deposit(deposit.position, range, liquidity);
                for token in TOKENS {
                    assert_above(&real(deposit.amounts[token]), &cost[token], 1.0);
                }
            }
            Event::Withdraw(index, quarters) => {
                if let Some((position, part)) = withdrawal(&pool, index, quarters) {
                    let paid = pool.withdraw_part(position, part).unwrap();
                    assert_paid(paid, &model.withdraw_part(position, part));
                }
            }
            Event::Trade(ref trade) => {
                let order = trade.order(&pool);
                if pool
                    .quote(&order)
                    .is_ok_and(|fill| case.grid.holds(fill.price))
                {
                    let fill = pool.trade(&order).unwrap();
                    let exact = model.trade_to(fill.price);
                    // With this liquidity, two units of price trade under one unit of a token.
                    let units =
                        f64::from(exact.legs) + f64::from(!matches!(order, Order::ToPrice(_)));
                    assert_above(&real(fill.amount_in), &exact.amount_in, units);
                    assert_above(&exact.amount_out, &real(fill.amount_out), units);
                }
            }
        }
        assert_eq!(pool.active_liquidity(), model.active_liquidity());
    }
    let mut reinvested = model.ownerless.clone();
    for position in pool.positions() {
        let earned = &model.positions[&position].earned;
        assert_above(earned, &real(pool.earned(position).unwrap()), 1.0);
        assert_paid(pool.holdings(position).unwrap(), &model.holdings(position));
        reinvested += earned;
    }
    assert_above(&reinvested, &real(pool.reinvested_liquidity()), 1.0);
}

fn modelled_cases() -> impl Strategy<Value = Case> {
    let lengths = prop::sample::select(&[(1, 12), (50, 75), (1, 75)]);
    (grid(40_000, &[1, 60, 2_000]), usual_fee(), lengths).prop_flat_map(
        |(grid, fee, (least, most))| {
            events(grid, bits(least, most), 60).prop_map(move |events| Case { grid, fee, events })
        },
    )
}

fn leg_is_safe_and_tight<R: Ratio>(leg: &Leg<R>) {
    let step = real(U256::ONE << 64);
    let liquidity = real(leg.liquidity) / &step;
    let [paid, got, eta] = model::leg(&liquidity, leg.from, leg.to, &exact::ratio(leg.fee));
    let reinvested = (eta - RBig::ONE) * liquidity;
    let Ok(trade) = trade_leg(leg) else {
        let nearly_too_much = real(U256::from(u128::MAX - 256));
        return assert!([paid, got, reinvested].iter().any(|v| *v > nearly_too_much));
    };
    for (high, low) in [
        (real(trade.amount_in), paid),
        (got, real(trade.amount_out)),
        (reinvested * step, real(trade.reinvested)),
    ] {
        let allowed = RBig::ONE + &high / real(U256::ONE << 121);
        assert!(high >= low && high - low < allowed, "{leg:?}");
    }
}

fn any_price() -> impl Strategy<Value = SqrtPrice> {
    (MIN_TICK..=MAX_TICK, -9..=9_i64).prop_map(|(at, units)| beside(tick(at), units))
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_pool_follows_a_walk_over_every_position(case in modelled_cases(), is_wad: bool) {
        if is_wad {
            follows_the_model(&case, case.wad_fee());
        } else {
            follows_the_model(&case, case.fee);
        }
    }
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn a_leg_is_the_papers_trade_rounded_for_the_pool(
        (from, far) in (any_price(), any_price()),
        (nearness, liquidity, shift) in (0..160_usize, bits(1, 128), 0..100_usize),
        fee in any_fee(),
    ) {
        let distance = from.get().abs_diff(far.get()) >> nearness;
        let to = SqrtPrice::new(if far < from { from.get() - distance } else { from.get() + distance })?;
        let liquidity = liquidity << shift;
        leg_is_safe_and_tight(&Leg { from, to, liquidity, fee });
        leg_is_safe_and_tight(&Leg { from, to, liquidity, fee: in_wad(fee) });
    }

    #[test]
    fn paying_more_never_returns_less(
        (case, aim) in cases(usual_fee(), 30).prop_flat_map(|case| (Just(case.clone()), case.grid.price())),
        (token, amounts) in (token(), prop::collection::vec(bits(1, 112), 4)),
    ) {
        let pool = case.in_range().pool;
        let aimed = pool.quote(&Order::ToPrice(aim)).ok();
        let token = aimed.map_or(token, |fill| fill.token_in);
        let amounts = amounts.into_iter().chain(aimed.map(|fill| fill.amount_in));
        let around = |amount: U256| [amount.saturating_sub(U256::ONE), amount, amount + U256::ONE];
        let mut amounts: Vec<_> = amounts.filter(|amount| amount.bit_len() <= 112).flat_map(around).collect();
        amounts.sort();
        let fills = amounts.into_iter().filter_map(|amount| pool.quote(&exact_in(token, amount, None)).ok());
        let returned: Vec<_> = fills.map(|fill| fill.amount_out).filter(|out| out.bit_len() <= 112).collect();
        prop_assert!(returned.is_sorted(), "{returned:?}");
    }

    /// Whether an amount reaches a tick is the same question as what the trade to that tick costs.
    #[test]
    fn an_amount_passes_a_tick_only_if_it_pays_for_the_trade_to_it(case in cases(any_fee(), 30)) {
        let pool = case.in_range().pool;
        let ranges = case.events.iter().filter_map(|event| match event {
            Event::Deposit(range, _) => Some([range.lower, range.upper]),
            _ => None,
        });
        for at in ranges.flatten().map(tick) {
            let Ok(whole) = pool.quote(&Order::ToPrice(at)) else { continue };
            let distance = |price: SqrtPrice| price.get().abs_diff(pool.price().get());
            if let Some(less) = whole.amount_in.checked_sub(U256::ONE).filter(|less| less.bit_len() <= 112) {
                let short = pool.quote(&exact_in(whole.token_in, less, None))?;
                prop_assert!(distance(short.price) < distance(at) || at == pool.price());
            }
            let more = exact_out(whole.token_in.other(), whole.amount_out + U256::ONE, None);
            if let Ok(past) = pool.quote(&more) && whole.amount_out.bit_len() <= 112 {
                prop_assert!(distance(past.price) > distance(at));
            }
        }
    }
}

/// From a model in mpmath at 60 digits.
#[test]
fn the_worked_values_hold() {
    let (fee, shown) = (Wad::from_bps(100), |value: U256| {
        format!("{:.7e}", f64::from(value))
    });
    let everywhere = [(range(MIN_TICK, MAX_TICK), units(1000, 18))];
    let mut pool = InRangePool::from_positions(tick(0), fee, everywhere).unwrap();
    let to = SqrtPrice::new((U256::from(4) << 96) / U256::from(5)).unwrap();
    let fill = pool.trade(&Order::ToPrice(to)).unwrap();
    assert_eq!(shown(fill.amount_in), "2.5139319e20");
    assert_eq!(shown(fill.amount_out), "1.9910836e20");
    let liquidity = units(1000, 18) + pool.earned(PositionId(0)).unwrap();
    assert_eq!(format!("{:.9e}", f64::from(liquidity)), "1.001114551e21");

    let apart = [range(-1000, 1000), range(100_000, 110_000)].map(|range| (range, units(1, 24)));
    let pool = InRangePool::from_positions(tick(0), fee, apart).unwrap();
    let out = |to| shown(pool.quote(&Order::ToPrice(tick(to))).unwrap().amount_out);
    assert_eq!([out(1000), out(100_010)], ["4.8529825e22", "4.8769845e22"]);
}

#[test]
fn a_position_earns_while_it_trades_and_its_fees_go_on_compounding() {
    let liquidity = units(1, 24);
    let mut pool = in_range(bps(30), &[(-100, 100, liquidity), (900, 1000, liquidity)]);
    let earned = |pool: &fixed::InRangePool| [0, 1].map(|id| pool.earned(PositionId(id)).unwrap());
    pool.trade(&Order::ToPrice(tick(900))).unwrap();
    let [first, second] = earned(&pool);
    assert!(first > units(1, 18) && second.is_zero());

    // The first position is out of range. Only its fees trade, and they earn at the same rate.
    pool.trade(&Order::ToPrice(tick(1000))).unwrap();
    let [compounded, second] = earned(&pool);
    let rates = [(compounded - first, first), (second, liquidity)];
    let [ours, theirs] = rates.map(|(gain, traded)| f64::from(gain) / f64::from(traded));
    assert!(ours > 0.0 && (ours / theirs - 1.0).abs() < 1e-9);
}

/// Parks nine times the pool's value out of range, trades there and back, and leaves. Returns the fees
/// that this costs, over those of the same trades alone.
fn share_of_the_fee_with_a_parked_deposit(start: impl AnyPool) -> f64 {
    let value = |tokens: Pair<U256>| f64::from(tokens.x + tokens.y);
    let round_trip = |pool: &mut _| -> f64 {
        let fills = [10, 0].map(|to| AnyPool::trade(pool, &Order::ToPrice(tick(to))).unwrap());
        fills
            .iter()
            .map(|fill| f64::from(fill.amount_in) - f64::from(fill.amount_out))
            .sum()
    };
    let alone = round_trip(&mut start.clone());

    let (mut pool, far) = (start, range(5000, 6000));
    let per_unit = value(pool.clone().deposit(far, units(1, 24)).unwrap().amounts) / 1e24;
    let liquidity = U256::from((9.0 * value(pool.reserves()) / per_unit).round());
    let parked = pool.deposit(far, liquidity).unwrap();
    let paid = round_trip(&mut pool);
    let regained = value(pool.withdraw(parked.position).unwrap()) - value(parked.amounts);
    (paid - regained) / alone
}

#[test]
fn parking_liquidity_out_of_range_dodges_the_fee_only_under_pool_wide_gifs() {
    let (fee, positions): (Q64, _) = (bps(30), [(-1000, 1000, units(1, 24))]);
    let pool_wide = share_of_the_fee_with_a_parked_deposit(pool(fee, &positions));
    assert!((pool_wide - 0.1).abs() < 1e-3, "{pool_wide}");
    let in_range = share_of_the_fee_with_a_parked_deposit(in_range(fee, &positions));
    assert!((in_range - 1.0).abs() < 1e-6, "{in_range}");
}

#[test]
fn the_effective_fee_of_a_leg_is_the_target_to_within_its_square() {
    for to in [1, -60, 5000, -200_000] {
        let traded = |fee| {
            let leg = Leg {
                from: tick(0),
                to: tick(to),
                liquidity: units(1, 28) << 64,
                fee,
            };
            trade_leg(&leg).unwrap()
        };
        let (free, charged) = (traded(Q64::ZERO), traded(bps(100)));
        let amounts = [
            free.amount_in,
            free.amount_out,
            charged.amount_in,
            charged.amount_out,
        ];
        let excess = gap(
            &(exact::effective_fee(amounts) / exact::ratio(bps(100))),
            &RBig::ONE,
        );
        assert!((-1e-15..1e-4).contains(&excess), "{excess}");
    }
}

#[test]
fn an_order_beyond_the_positions_trades_with_the_reinvested_liquidity() {
    let pool = in_range(bps(30), &[(-100, 100, units(1, 24))]);
    let to_the_end = pool.quote(&Order::ToPrice(tick(100))).unwrap();
    let twice = exact_in(Token::Y, to_the_end.amount_in << 1, None);
    let fill = pool.quote(&twice).unwrap();
    assert!(fill.price > tick(100_000) && fill.amount_out > to_the_end.amount_out);
    // That liquidity holds only what fees have put there.
    let refusal = pool.quote(&exact_out(Token::X, pool.reserves().x, None));
    assert_eq!(refusal.unwrap_err().kind(), "insufficient_reserves");
}
