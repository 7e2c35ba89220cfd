//! Trades to a price, and for an amount.

use gifs::fixed::{
    Concentrated, ConstantProduct, Curve, FullRange, Interval, Order, Pair, Pool, PoolError,
    SqrtPrice, Token, U256,
};
use gifs::generic::{self, Ratio};
use proptest::prelude::*;

use crate::any_pool::AnyPool;
use crate::exact::{self, gap, real};
use crate::history::grid;
use crate::support::{
    any_fee, beside, bits, bps, config, exact_in, exact_out, in_range, in_wad, pool, range, tick,
    units, usual_fee,
};
use crate::third_curve::{self, Parabola};

type Positions = Vec<(i32, i32, U256)>;

/// Positions around tick 0, and a price to go to.
fn market() -> impl Strategy<Value = (Positions, SqrtPrice)> {
    grid(0, &[1, 60, 2_000, 20_000]).prop_flat_map(|grid| {
        let position = (grid.range(), bits(30, 95)).prop_map(|(r, size)| (r.lower, r.upper, size));
        (prop::collection::vec(position, 1..8), grid.price())
    })
}

/// Orders for the amounts of the trade to `target` go as far as they should, and no farther.
fn check_amounts(pool: &impl AnyPool, target: SqrtPrice) {
    let quote = |order| pool.quote(&order).unwrap();
    let whole = quote(Order::ToPrice(target));
    let (token, way) = (whole.token_in, |p: SqrtPrice| {
        p.get().abs_diff(pool.price().get())
    });
    let slack = U256::from(2) + (way(target) >> 110);

    let got = quote(exact_out(token.other(), whole.amount_out, None));
    assert_eq!((got.amount_out, got.partial), (whole.amount_out, false));
    assert!(way(got.price) <= way(target) + slack, "not the nearest");
    let there = quote(Order::ToPrice(got.price));
    assert!(there.amount_out >= got.amount_out && there.amount_in == got.amount_in);

    let paid = quote(exact_in(token, whole.amount_in, None));
    assert_eq!((paid.amount_in, paid.partial), (whole.amount_in, false));
    let there = quote(Order::ToPrice(paid.price));
    assert!(there.amount_in <= paid.amount_in && there.amount_out == paid.amount_out);
    let onward = if token == Token::X { -3 } else { 3 };
    let next = quote(Order::ToPrice(beside(paid.price, onward)));
    assert!(next.amount_in >= paid.amount_in, "not the farthest");
}

fn check_against_the_paper<R: Ratio>(positions: &Positions, to: SqrtPrice, fee: R) {
    let listed = positions
        .iter()
        .map(|&(lower, upper, size)| (range(lower, upper), size));
    let mut pool = generic::Pool::from_positions(Concentrated, tick(0), fee, listed).unwrap();
    let (before, after) = (
        exact::reserves(positions, tick(0)),
        exact::reserves(positions, to),
    );
    let fill = pool.trade(&Order::ToPrice(to)).unwrap();
    let (i, o) = (fill.token_in, fill.token_in.other());
    let deltas = (&after[i] - &before[i], &before[o] - &after[o]);
    let [paid, got, eta] = exact::trade([&before[i], &before[o], &deltas.0, &deltas.1], fee);

    assert_eq!(pool.price(), to);
    let mut errors = vec![
        gap(&real(fill.amount_in), &paid),
        gap(&got, &real(fill.amount_out)),
    ];
    for (position, (.., liquidity)) in pool.positions().zip(positions) {
        errors.push(gap(
            &(&eta * real(*liquidity)),
            &real(pool.liquidity(position).unwrap()),
        ));
    }
    assert!(
        errors.iter().all(|error| (0.0..2.0).contains(error)),
        "{errors:?}"
    );
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn a_trade_to_a_price_is_the_papers_to_within_a_unit((positions, to) in market(), fee in usual_fee()) {
        check_against_the_paper(&positions, to, fee);
        check_against_the_paper(&positions, to, in_wad(fee));
    }

    #[test]
    fn amounts_are_filled_on_concentrated_liquidity((positions, to) in market(), fee in any_fee()) {
        let pool = pool(fee, &positions);
        if pool.quote(&Order::ToPrice(to)).is_ok() {
            check_amounts(&pool, to);
        }
    }

    #[test]
    fn amounts_are_filled_in_range((positions, to) in market(), first in -2000..2000, fee in any_fee()) {
        let mut pool = in_range(fee, &positions);
        if pool.trade(&Order::ToPrice(tick(first))).is_ok() && pool.quote(&Order::ToPrice(to)).is_ok() {
            check_amounts(&pool, to);
        }
    }

    #[test]
    fn amounts_are_filled_on_other_curves(
        to in -60_000..60_000,
        liquidity in bits(30, 100),
        fee in usual_fee(),
    ) {
        let mut plain = Pool::new(ConstantProduct, tick(7), fee)?;
        plain.deposit(FullRange, liquidity)?;
        check_amounts(&plain, tick(to));
        let mut third = Pool::new(Parabola, tick(7), fee)?;
        third.deposit(FullRange, liquidity)?;
        check_amounts(&third, tick(to));
    }
}

#[test]
fn the_example_of_a_third_curve_runs() {
    third_curve::main().unwrap();
}

#[test]
fn paying_more_can_return_less_and_exact_out_takes_the_nearer_price() {
    let liquidity = units(1, 24);
    let positions = [(-1000, 1000, liquidity), (100_000, 110_000, liquidity)];
    let pool = pool(bps(100), &positions);
    let out = |to| pool.quote(&Order::ToPrice(tick(to))).unwrap().amount_out;
    assert_eq!(format!("{:.6e}", f64::from(out(1000))), "4.875485e22");
    assert_eq!(format!("{:.6e}", f64::from(out(100_010))), "4.875304e22");

    let tick_for = |amount| {
        let fill = pool.quote(&exact_out(Token::X, amount, None));
        fill.unwrap().price.tick()
    };
    assert_eq!(tick_for(out(100_010)), 999);
    assert_eq!(tick_for(out(1000)), 999);
    assert!(tick_for(out(1000) + U256::ONE) > 100_010);
}

/// One thin range is open, and deep ones lie on both sides of it. The amount out peaks inside it.
#[test]
fn exact_out_finds_a_peak_inside_a_range() {
    let positions = [
        (-1000, -500, units(1, 28)),
        (-100, 400_000, units(1, 20)),
        (500_000, 500_100, units(1, 35)),
    ];
    let pool = pool(bps(100), &positions);
    let out = |to| pool.quote(&Order::ToPrice(tick(to))).unwrap().amount_out;
    let peak = (0..400_000).step_by(7).max_by_key(|&to| out(to)).unwrap();
    assert!(out(peak) > out(400_000) + units(1, 16), "no peak");
    for to in peak - 8..peak + 8 {
        check_amounts(&pool, tick(to));
    }
}

/// Three constant-product ranges with gaps between them, which the pool sees as one curve.
#[derive(Clone, Debug, PartialEq)]
struct Lumpy;

impl Curve for Lumpy {
    type Range = FullRange;

    fn reserves(&self, price: SqrtPrice) -> Pair<Interval> {
        let (mut x, mut y) = (Interval::ZERO, Interval::ZERO);
        for (lower, upper) in [(-1000, 1000), (100_000, 100_100), (200_000, 210_000)] {
            let (lower, upper) = (tick(lower), tick(upper));
            let boxed = price.clamp(lower, upper).root();
            x = x + (upper.root() - boxed) / (upper.root() * boxed);
            y = y + (boxed - lower.root());
        }
        Pair { x, y }
    }
}

#[test]
fn exact_out_finds_the_nearest_of_several_peaks_on_any_curve() {
    let mut pool = Pool::new(Lumpy, tick(0), bps(100)).unwrap();
    pool.deposit(FullRange, units(1, 24)).unwrap();
    for to in [999, 1000, 100_010, 100_100, 200_001, 205_000] {
        check_amounts(&pool, tick(to));
    }
}

#[test]
fn an_order_that_is_too_large_is_refused_or_stops_at_its_limit() {
    let positions = [(-100, 100, units(1, 6))];
    is_refused_or_stops(pool(bps(30), &positions), units(1, 9));
    // The liquidity that this trade's own fee buys takes up to 2^64 times its size.
    is_refused_or_stops(in_range(bps(30), &positions), units(1, 22));
}

fn is_refused_or_stops(mut pool: impl AnyPool, amount: U256) {
    let before = pool.clone();
    for order in [exact_in, exact_out] {
        let refusal = pool.trade(&order(Token::X, amount, None)).unwrap_err();
        assert!(matches!(refusal, PoolError::Unfilled { .. }));
        assert_eq!((refusal.kind(), &pool), ("insufficient_reserves", &before));
    }
    for limit in [tick(0), tick(50), tick(100), tick(5000)] {
        let whole = pool.quote(&Order::ToPrice(limit)).unwrap();
        for (order, token) in [
            (exact_in as fn(_, _, _) -> _, Token::Y),
            (exact_out, Token::X),
        ] {
            let part = pool.quote(&order(token, amount, Some(limit))).unwrap();
            assert!(part.partial && !whole.partial);
            assert_eq!(
                (part.amount_in, part.amount_out, part.price),
                (whole.amount_in, whole.amount_out, limit)
            );
        }
    }
}

/// One unit of price costs far more in the first range than in the second.
#[test]
fn what_is_left_at_the_end_of_a_range_is_spent_in_the_next() {
    let pool = pool(bps(30), &[(0, 60, units(1, 36)), (120, 180, units(1, 18))]);
    let to_the_end = pool.quote(&Order::ToPrice(tick(60))).unwrap();
    let amount = to_the_end.amount_in + units(1, 6);
    let fill = pool.quote(&exact_in(Token::Y, amount, None)).unwrap();
    assert_eq!(fill.price.tick(), 120);
    assert!(fill.amount_out > to_the_end.amount_out + units(9, 5));
}

#[test]
fn a_limit_behind_the_price_is_refused() {
    let positions = [(-100, 100, units(1, 6))];
    let (pool, in_range) = (pool(bps(30), &positions), in_range(bps(30), &positions));
    for order in [
        exact_in(Token::X, U256::ONE, Some(tick(1))),
        exact_out(Token::X, U256::ONE, Some(tick(-1))),
    ] {
        let message = pool.quote(&order).unwrap_err().to_string();
        assert!(message.starts_with("`limit` is"), "{message}");
        assert_eq!(in_range.quote(&order), pool.quote(&order));
    }
}

#[test]
fn zero_trades_and_gaps_cost_nothing_and_any_output_costs_something() {
    let positions = [(1000, 2000, units(1, 24))];
    only_output_costs(pool(bps(30), &positions));
    only_output_costs(in_range(bps(30), &positions));
}

fn only_output_costs(mut pool: impl AnyPool) {
    let before = pool.clone();
    for order in [
        exact_in(Token::Y, U256::ZERO, None),
        exact_out(Token::X, U256::ZERO, None),
        Order::ToPrice(tick(1000)),
        Order::ToPrice(SqrtPrice::MIN),
        Order::ToPrice(tick(0)),
    ] {
        let fill = pool.trade(&order).unwrap();
        assert_eq!((fill.amount_in, fill.amount_out), (U256::ZERO, U256::ZERO));
    }
    assert_eq!(pool, before);
    let fill = pool.trade(&exact_out(Token::X, U256::ONE, None)).unwrap();
    assert_eq!((fill.amount_in, fill.price.tick()), (U256::from(2), 1000));
}

/// Gives out more x than it says that it holds.
struct Liar;

impl Curve for Liar {
    type Range = FullRange;

    fn reserves(&self, _: SqrtPrice) -> Pair<Interval> {
        let one = Interval::ONE;
        Pair { x: one, y: one }
    }

    fn step(&self, from: SqrtPrice, to: SqrtPrice) -> gifs::fixed::Step {
        ConstantProduct.step(from, to)
    }
}

#[test]
fn a_faulty_curve_cannot_overdraw_the_pool() {
    let mut pool = Pool::new(Liar, tick(-50_000), bps(30)).unwrap();
    pool.deposit(FullRange, units(1, 18)).unwrap();
    let refusal = pool.trade(&Order::ToPrice(tick(0)));
    assert_eq!(refusal, Err(PoolError::InconsistentCurve));
}
