//! Pools from a list of positions, and quotes from a list of ticks.

use std::collections::BTreeMap;

use gifs::fixed::{
    Concentrated, InRangePool, InRangeQuoter, MAX_TICK, Order, Pool, Q64, Tick, TickRange, U256,
};
use proptest::prelude::*;

use crate::history::{grid, trade};
use crate::support::{any_fee, bits, bps, config, in_range, pool, range, tick, units};

/// The ticks of some positions, as Uniswap would list them.
pub(crate) fn ticks_of(positions: &[(TickRange, U256)]) -> Vec<Tick> {
    let mut net = BTreeMap::<i32, i128>::new();
    for (range, liquidity) in positions {
        *net.entry(range.lower).or_default() += liquidity.to::<i128>();
        *net.entry(range.upper).or_default() -= liquidity.to::<i128>();
    }
    let listed = |(index, liquidity_net)| Tick {
        index,
        liquidity_net,
    };
    net.into_iter().map(listed).collect()
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn ticks_quote_as_the_positions_behind_them_do(
        (positions, price, order) in grid(100_000, &[1, 60, 2_000]).prop_flat_map(|grid| {
            let size = prop_oneof![Just(units(1, 20)), bits(1, 100)];
            (prop::collection::vec((grid.range(), size), 0..8), grid.price(), trade(grid, bits(1, 100)))
        }),
        fee in any_fee(),
    ) {
        let quoter = InRangeQuoter::from_ticks(price, fee, ticks_of(&positions).into_iter().rev())?;
        let pool = InRangePool::from_positions(price, fee, positions)?;
        let order = order.order(&pool);
        prop_assert_eq!(quoter.active_liquidity(), pool.active_liquidity());
        prop_assert_eq!(quoter.quote(&order), pool.quote(&order));
    }
}

#[test]
fn a_quoter_takes_the_reinvested_liquidity_of_a_used_pool() {
    let positions = [(range(-600, 600), units(1, 24))];
    let mut pool = InRangePool::from_positions(tick(0), bps(100), positions).unwrap();
    pool.trade(&Order::ToPrice(tick(500))).unwrap();
    let fresh = InRangeQuoter::from_ticks(pool.price(), pool.fee(), ticks_of(&positions)).unwrap();
    let used = fresh
        .clone()
        .with_reinvested(pool.reinvested_liquidity())
        .unwrap();
    let order = Order::ToPrice(tick(-2000));
    let expected = pool.quote(&order).unwrap().amount_out;
    let miss = |quoter: &InRangeQuoter| quoter.quote(&order).unwrap().amount_out.abs_diff(expected);
    assert!(miss(&used) <= U256::from(2) && miss(&fresh) > units(1, 18));
    assert!(fresh.with_reinvested(U256::ONE << 128).is_err());
}

#[test]
fn a_list_of_positions_is_their_deposits_in_turn() {
    let deposits = [(-60, 60, units(1, 24)), (30, 900, units(7, 20))];
    let list = deposits.map(|(lower, upper, liquidity)| (range(lower, upper), liquidity));
    let (price, fee) = (tick(0), bps(30));
    assert_eq!(
        Pool::from_positions(Concentrated, price, fee, list),
        Ok(pool(fee, &deposits))
    );
    assert_eq!(
        InRangePool::from_positions(price, fee, list),
        Ok(in_range(fee, &deposits))
    );

    let list = [list[0], (range(60, -60), U256::ONE)];
    for refusal in [
        Pool::from_positions(Concentrated, price, fee, list).unwrap_err(),
        InRangePool::from_positions(price, fee, list).unwrap_err(),
    ] {
        let message = "position 1 of the list: `upper` is -60, but must be above 60";
        assert_eq!(
            (refusal.to_string().as_str(), refusal.kind()),
            (message, "invalid_input")
        );
    }
}

#[test]
fn ticks_that_no_positions_have_are_refused_with_the_cause() {
    let lists: [(&[(i32, i128)], &str); 6] = [
        (&[(0, 5), (60, -5), (0, 0)], "tick 0 is listed twice"),
        (
            &[(0, -5), (60, 5)],
            "the liquidity above tick 0 is negative",
        ),
        (
            &[(0, 5), (60, -6), (120, 1)],
            "the liquidity above tick 60 is negative",
        ),
        (
            &[(0, i128::MAX), (60, i128::MIN)],
            "the liquidity above tick 60 is negative",
        ),
        (
            &[(0, 5), (60, -3)],
            "a liquidity of 2 is left above the highest tick",
        ),
        (&[(0, 5), (MAX_TICK + 1, -5)], "`tick` is 887273"),
    ];
    for (list, cause) in lists {
        let ticks = list.iter().map(|&(index, liquidity_net)| Tick {
            index,
            liquidity_net,
        });
        let refusal = InRangeQuoter::from_ticks(tick(0), bps(30), ticks.clone()).unwrap_err();
        assert!(refusal.to_string().starts_with(cause), "{refusal}");
        assert_eq!(refusal.kind(), "invalid_input");
        #[cfg(feature = "std")]
        {
            use gifs::reference::{InRangeQuoter, SqrtPrice};
            assert!(InRangeQuoter::from_ticks(SqrtPrice::MIN, 0.003, ticks).is_err());
        }
    }
    assert!(InRangeQuoter::from_ticks(tick(0), Q64::ONE, []).is_err());
}
