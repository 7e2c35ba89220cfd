//! Opening, growing and closing positions.

use gifs::fixed::{
    Concentrated, Deposit, InRangePool, MAX_TICK, Order, Pair, Pool, PoolError, PositionId, Q64,
    Token, U256,
};
use proptest::prelude::*;

use crate::any_pool::AnyPool;
use crate::history::grid;
use crate::support::{bits, bps, config, in_range, pool, range, tick, units};

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn liquidity_for_amounts_is_affordable_and_nearly_all_they_buy(
        (range, price) in grid(200_000, &[1, 60, 20_000]).prop_flat_map(|g| (g.range(), g.price())),
        (x, y) in (bits(40, 80), bits(40, 80)),
    ) {
        let mut pool = pool(bps(100), &[(-500, 500, units(1, 20))]);
        pool.trade(&Order::ToPrice(price))?;
        let amounts = Pair { x, y };
        if let Ok(liquidity) = pool.liquidity_for(range, amounts) {
            let mut in_range = InRangePool::new(price, bps(100))?;
            prop_assert_eq!(in_range.liquidity_for(range, amounts)?, liquidity);
            if let Ok(Deposit { amounts: cost, .. }) = in_range.deposit(range, liquidity) {
                prop_assert!(cost.x <= x && cost.y <= y);
            }
            let mut is_affordable = |liquidity| {
                let cost = pool.deposit(range, liquidity).map(|deposit| deposit.amounts);
                cost.is_ok_and(|cost| [Token::X, Token::Y].iter().all(|&t| cost[t] <= amounts[t]))
            };
            prop_assert!(liquidity.is_zero() || is_affordable(liquidity));
            prop_assert!(!is_affordable(liquidity + U256::from(2) + (liquidity >> 120)));
        }
    }
}

#[test]
fn a_position_out_of_range_grows_like_the_one_that_trades() {
    let liquidity = units(1, 24);
    let mut pool = pool(bps(30), &[(-100, 100, liquidity), (900, 1000, liquidity)]);
    pool.trade(&Order::ToPrice(tick(90))).unwrap();
    let grown = |position| pool.liquidity(PositionId(position)).unwrap();
    assert!(grown(1) > liquidity);
    assert_eq!(grown(0), grown(1));
}

#[test]
fn a_late_deposit_gets_no_earlier_fees() {
    let liquidity = units(1, 24);
    let mut pool = pool(bps(30), &[(-100, 100, liquidity)]);
    pool.trade(&Order::ToPrice(tick(90))).unwrap();
    let early = pool.holdings(PositionId(0));
    let late = pool.deposit(range(-100, 100), liquidity).unwrap().position;
    assert_eq!(pool.liquidity(late), Ok(liquidity));
    assert_eq!(pool.holdings(PositionId(0)), early);
}

/// Inflating a share's worth is the classic attack on a vault's later depositors.
#[test]
fn deposits_stay_exact_however_far_fees_have_grown_the_pool() {
    let liquidity = units(1, 12);
    let mut pool = pool(bps(5000), &[(-60, 60, liquidity)]);
    // Each sweep of the range doubles the pool, so these rounds grow a share 2^480-fold.
    for old in (0..12).map(PositionId) {
        for to in [60, -60].repeat(20) {
            pool.trade(&Order::ToPrice(tick(to))).unwrap();
        }
        let worth = pool.holdings(old).unwrap();
        assert!(pool.liquidity(old).unwrap() > liquidity << 39);
        let new = pool.deposit(range(-60, 60), liquidity).unwrap();
        assert_eq!(pool.liquidity(new.position), Ok(liquidity));
        assert!(new.amounts.x - pool.holdings(new.position).unwrap().x <= U256::ONE);
        assert!(worth.x - pool.withdraw(old).unwrap().x <= U256::ONE);
        assert_eq!(pool.active_liquidity(), liquidity);
    }
}

#[test]
fn impossible_operations_are_refused_by_name() {
    let positions = [(-60, 60, units(5, 0))];
    refuses_by_name(pool(bps(30), &positions));
    refuses_by_name(in_range(bps(30), &positions));
    for refusal in [
        Pool::new(Concentrated, tick(0), Q64::ONE).unwrap_err(),
        InRangePool::new(tick(0), Q64::ONE).unwrap_err(),
    ] {
        assert_eq!(refusal.to_string(), "`fee` is 1, but must be below 1");
    }
}

fn refuses_by_name(mut pool: impl AnyPool) {
    pool.deposit(range(-9000, 9000), U256::from(u128::MAX))
        .unwrap();
    pool.deposit(range(-9000, 9000), U256::from(u128::MAX))
        .unwrap();
    let before = pool.clone();
    let (one, most) = (U256::ONE, U256::from(u128::MAX));
    let refusals = [
        pool.deposit(range(60, 60), one).err(),
        pool.deposit(range(0, MAX_TICK + 1), one).err(),
        pool.deposit(range(0, 60), U256::ZERO).err(),
        pool.deposit(range(0, 60), most + one).err(),
        pool.deposit(range(-9000, 9000), most).err(),
        pool.withdraw_part(PositionId(0), units(6, 0)).err(),
        pool.withdraw(PositionId(3)).err(),
    ];
    let messages = [
        "`upper` is 60, but must be above 60",
        "`upper` is 887273, but must be at most 887272",
        "`liquidity` is 0, but must be above 0",
        "`liquidity` is 2^128, but must be below 2^128",
        "the result overflows: it needs 129 bits or more, and the limit is 128",
        "`liquidity` is 6, but must be at most 5",
        "the pool has no position 3",
    ];
    assert_eq!(refusals.map(|error| error.unwrap().to_string()), messages);
    assert_eq!(pool, before);

    pool.withdraw(PositionId(0)).unwrap();
    let again = pool.withdraw(PositionId(0));
    assert_eq!(again, Err(PoolError::UnknownPosition(PositionId(0))));
}
