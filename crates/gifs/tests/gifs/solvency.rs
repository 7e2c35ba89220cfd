//! No history leaves a pool short, or lets anybody take from it.

use gifs::fixed::{Concentrated, ConstantProduct, Order, SqrtPrice, TickRange, U256};
use proptest::prelude::*;

use crate::any_pool::AnyPool;
use crate::audit::Audit;
use crate::history::{Case, Event, Grid, Trade, cases, trade};
use crate::support::{
    TOKENS, any_fee, beside, bits, bps, config, exact_in, in_range, pool, tick, units, usual_fee,
};
use crate::third_curve::Parabola;

fn gains_nothing_at_once(mut pool: impl AnyPool, range: TickRange, liquidity: U256) {
    if let Ok(deposit) = pool.deposit(range, liquidity) {
        assert_eq!(pool.liquidity(deposit.position), Ok(liquidity));
        let first = (pool.withdraw_part(deposit.position, liquidity / U256::from(3))).unwrap();
        let second = pool.withdraw(deposit.position).unwrap();
        assert!(
            TOKENS
                .iter()
                .all(|&t| first[t] + second[t] <= deposit.amounts[t])
        );
    }
}

fn round_trip_does_not_pay(mut pool: impl AnyPool, there: &Trade) {
    let start = pool.price();
    if let Ok(there) = pool.trade(&there.order(&pool)) {
        let sell_all = exact_in(there.token_in.other(), there.amount_out, None);
        if let Ok(back) = pool.quote(&sell_all) {
            assert!(back.amount_out <= there.amount_in);
        }
        if let Ok(back) = pool.quote(&Order::ToPrice(start)) {
            assert!(back.amount_out <= there.amount_in && back.amount_in >= there.amount_out);
        }
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn a_concentrated_pool_pays_everyone_and_leaves_dust(case in cases(usual_fee(), 120)) {
        case.on(Concentrated).leaves_only_dust();
    }

    #[test]
    fn so_does_a_constant_product_pool(case in cases(usual_fee(), 60)) {
        case.on(ConstantProduct).leaves_only_dust();
    }

    #[test]
    fn so_does_an_in_range_pool_at_any_fee(case in cases(any_fee(), 120)) {
        case.in_range().leaves_only_dust();
    }

    #[test]
    fn so_do_both_concentrated_pools_in_wad(case in cases(usual_fee(), 40)) {
        let (price, fee) = (tick(case.grid.centre), case.wad_fee());
        Audit::run(gifs::wad::Pool::new(Concentrated, price, fee)?, &case.events).leaves_only_dust();
        Audit::run(gifs::wad::InRangePool::new(price, fee)?, &case.events).leaves_only_dust();
    }

    #[test]
    fn any_curve_pays_everyone_at_any_fee(case in cases(any_fee(), 40)) {
        case.on(Concentrated).empty();
        case.on(Parabola).empty();
    }

    #[test]
    fn depositing_and_withdrawing_at_once_gains_nothing(
        (case, range) in cases(any_fee(), 30).prop_flat_map(|case| (Just(case.clone()), case.grid.range())),
        liquidity in bits(1, 127),
    ) {
        gains_nothing_at_once(case.on(Concentrated).pool, range, liquidity);
        gains_nothing_at_once(case.in_range().pool, range, liquidity);
    }

    #[test]
    fn a_round_trip_never_pays(
        (case, there) in cases(any_fee(), 30)
            .prop_flat_map(|case| (Just(case.clone()), trade(case.grid, bits(1, 112)))),
    ) {
        round_trip_does_not_pay(case.on(Concentrated).pool, &there);
        round_trip_does_not_pay(case.in_range().pool, &there);
    }
}

/// A pool that loses track of its side of a tick counts the liquidity beyond it twice, and can be emptied.
#[test]
fn every_way_over_a_tick_counts_each_position_once() {
    fn check(start: &impl AnyPool) {
        let edge = tick(60);
        let stops: Vec<SqrtPrice> = (-1..=1).map(|units| beside(edge, units)).collect();
        for path in 0..3_usize.pow(5) {
            let mut pool = start.clone();
            for step in 0..5 {
                let stop = stops[path / 3_usize.pow(step) % 3];
                pool.trade(&Order::ToPrice(stop)).unwrap();
                let active = pool.positions()[usize::from(stop >= edge)];
                assert_eq!(pool.active_liquidity(), pool.liquidity(active).unwrap());
            }
        }
    }
    let positions = [(-60, 60, units(1, 24)), (60, 120, units(5, 24))];
    check(&pool(bps(30), &positions));
    check(&in_range(bps(30), &positions));
}

#[test]
fn orders_that_end_on_a_tick_or_a_unit_beside_it_leave_only_dust() {
    let deposit = |lower, upper| Event::Deposit(TickRange { lower, upper }, units(3, 30));
    let mut events = vec![deposit(-120, 0), deposit(0, 60), deposit(120, 180)];
    for at in [60, -120, 120, 0, 180, 0] {
        for (units, offset) in (-1..=1).flat_map(|units| [0, 1, 2].map(|offset| (units, offset))) {
            for is_in in [true, false] {
                let at = beside(tick(at), units);
                events.push(Event::Trade(Trade::Aimed { at, is_in, offset }));
                events.push(Event::Trade(Trade::ToPrice(tick(30))));
            }
        }
    }
    let grid = Grid {
        centre: 30,
        spacing: 60,
    };
    let fee = bps(30);
    let case = Case { grid, fee, events };
    case.on(Concentrated).leaves_only_dust();
    case.in_range().leaves_only_dust();
}
