//! Whatever others do, a depositor loses no more than dust, and nobody is locked out.

use gifs::fixed::{
    Concentrated, ConstantProduct, FullRange, MAX_TICK, MIN_TICK, Order, Pair, Pool, PositionId,
    TickRange, Token, U256,
};
use proptest::prelude::*;

use crate::any_pool::AnyPool;
use crate::exact::{self, gap, real};
use crate::history::{Case, Event, Trade, cases, events, withdrawal};
use crate::support::{
    TOKENS, any_fee, bits, bps, config, exact_in, in_range, pool, range, tick, units,
};

/// Ranges on which liquidity is nearly free, while the price is far from them.
const EXTREMES: [TickRange; 2] = [
    TickRange {
        lower: MAX_TICK - 1,
        upper: MAX_TICK,
    },
    TickRange {
        lower: MIN_TICK,
        upper: MIN_TICK + 1,
    },
];

/// Ordinary histories, with deposits on the extreme ranges and runs of sweeps mixed in.
fn hostile_cases() -> impl Strategy<Value = Case> {
    cases(any_fee(), 30).prop_flat_map(|case| {
        let size = prop_oneof![Just(U256::from(u128::MAX)), bits(120, 128)];
        let extreme = (prop::sample::select(&EXTREMES), size);
        let extreme = extreme.prop_map(|(range, size)| vec![Event::Deposit(range, size)]);
        let sweeps = (case.grid.range(), 1..80_usize).prop_map(|(range, times)| {
            let ends = [range.lower, range.upper].repeat(times).into_iter();
            ends.map(|to| Event::Trade(Trade::ToPrice(tick(to))))
                .collect()
        });
        let runs = (any::<prop::sample::Index>(), prop_oneof![extreme, sweeps]);
        prop::collection::vec(runs, 0..4).prop_map(move |runs| {
            let mut case = case.clone();
            for (index, run) in runs {
                let at = index.index(case.events.len() + 1);
                case.events.splice(at..at, run);
            }
            case
        })
    })
}

/// A depositor pays what the range holds, and can take out what it would hold without any fees.
fn costs_only_dust(mut pool: impl AnyPool, range: TickRange, liquidity: U256, later: &[Event]) {
    let held = |pool: &_| {
        exact::reserves(
            &[(range.lower, range.upper, liquidity)],
            AnyPool::price(pool),
        )
    };
    let dust = |amount: U256| 1.0 + f64::from(amount) * 2_f64.powi(-120) + 1e-9;
    let Ok(deposit) = pool.deposit(range, liquidity) else {
        return;
    };
    for token in TOKENS {
        let paid = deposit.amounts[token];
        assert!(gap(&real(paid), &held(&pool)[token]) <= dust(paid));
    }
    for event in later {
        match *event {
            Event::Deposit(range, liquidity) => drop(pool.deposit(range, liquidity)),
            Event::Trade(ref trade) => drop(pool.trade(&trade.order(&pool))),
            Event::Withdraw(index, quarters) => {
                let others = withdrawal(&pool, index, quarters).filter(|w| w.0 != deposit.position);
                if let Some((position, part)) = others {
                    pool.withdraw_part(position, part).unwrap();
                }
            }
        }
    }
    let (due, paid) = (held(&pool), pool.withdraw(deposit.position).unwrap());
    for token in TOKENS {
        assert!(gap(&due[token], &real(paid[token])) <= dust(paid[token]));
    }
}

/// A newcomer deposits around the price, trades both ways and leaves. So does everybody else.
fn stays_open(mut pool: impl AnyPool) {
    let here = pool.price().tick();
    let around = range((here - 1000).max(MIN_TICK), (here + 1000).min(MAX_TICK));
    pool.deposit(around, units(1, 15)).unwrap();
    for (token, limit) in [(Token::X, around.lower), (Token::Y, around.upper)] {
        pool.trade(&exact_in(token, units(1, 12), Some(tick(limit))))
            .unwrap();
    }
    for position in pool.positions() {
        pool.withdraw(position).unwrap();
    }
}

/// Whether a pool is far from the one limit that all share: 2^128 units of a token.
fn has_room(reserves: Pair<U256>) -> bool {
    TOKENS.iter().all(|&token| reserves[token].bit_len() < 126)
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn no_history_costs_a_depositor_more_than_dust(
        (case, range, later) in hostile_cases().prop_flat_map(|case| {
            (Just(case.clone()), case.grid.range(), events(case.grid, bits(1, 112), 30))
        }),
        liquidity in bits(1, 100),
    ) {
        costs_only_dust(case.on(Concentrated).pool, range, liquidity, &later);
        costs_only_dust(case.in_range().pool, range, liquidity, &later);
    }

    #[test]
    fn no_history_locks_others_out(case in hostile_cases()) {
        let (pool_wide, in_range) = (case.on(Concentrated).pool, case.in_range().pool);
        if has_room(pool_wide.reserves()) {
            stays_open(pool_wide);
        }
        if has_room(in_range.reserves()) {
            stays_open(in_range);
        }
    }
}

#[test]
fn cheap_liquidity_on_an_extreme_range_uses_up_no_limit() {
    fn check(mut pool: impl AnyPool) {
        let left = U256::from(u128::MAX) - units(1, 24);
        for (range, liquidity) in EXTREMES.repeat(3).into_iter().zip([left; 6]) {
            let cost = pool.deposit(range, liquidity).unwrap().amounts;
            assert!(cost.x + cost.y < units(1, 15));
        }
        stays_open(pool);
    }
    let positions = [(-1000, 1000, units(1, 24))];
    check(pool(bps(30), &positions));
    check(in_range(bps(30), &positions));
}

/// Splitting the shares multiplies those of every position, however much liquidity it has by then.
#[test]
fn cheap_liquidity_that_has_grown_past_128_bits_blocks_nothing() {
    let mut pool = pool(bps(5000), &[(-60, 60, units(1, 18))]);
    let cheap = pool.deposit(EXTREMES[0], U256::from(u128::MAX)).unwrap();
    sweep(&mut pool, range(-60, 60), 40);
    let grown = pool.liquidity(cheap.position).unwrap();
    assert!(grown.bit_len() > 128 + 32);
    pool.deposit(range(-60, 60), units(1, 18)).unwrap();
    assert!(grown - pool.liquidity(cheap.position).unwrap() <= grown >> 127);
    stays_open(pool);
}

fn sweep(pool: &mut impl AnyPool, range: TickRange, times: usize) {
    for to in [range.upper, range.lower].into_iter().cycle().take(times) {
        pool.trade(&Order::ToPrice(tick(to))).unwrap();
    }
}

#[test]
fn sweeping_a_tiny_position_does_not_stop_trading() {
    let mut pool = pool(bps(30), &[(0, 1, U256::ONE)]);
    sweep(&mut pool, range(0, 1), 31_000);
    // Each sweep of all the liquidity multiplies it by 1/(1 − φ).
    let grown = f64::from(pool.liquidity(PositionId(0)).unwrap());
    let expected = 0.997_f64.powi(-31_000);
    assert!(expected > 2_f64.powi(128) && (grown / expected - 1.0).abs() < 1e-9);
    stays_open(pool);
}

/// Taking the gains out on the way keeps the pool tiny, so that the scale grows at next to no cost.
#[test]
fn nor_does_sweeping_one_that_is_kept_tiny() {
    let mut pool = Pool::new(ConstantProduct, tick(0), bps(5000)).unwrap();
    let position = pool.deposit(FullRange, units(1, 6)).unwrap().position;
    let mut growth = 1.0;
    while growth < 2_f64.powi(300) {
        let before = pool.liquidity(position).unwrap();
        sweep(&mut pool, range(-100_000, 100_000), 2);
        let after = pool.liquidity(position).unwrap();
        assert!(after > before << 1);
        growth *= f64::from(after) / f64::from(before);
        pool.withdraw_part(position, after - units(1, 6)).unwrap();
    }
    stays_open(pool);
}

/// Without a share that stays, the same withdrawals would let S grow for free, until the growth had no
/// digits left for the fees of later depositors.
#[test]
fn pumping_the_in_range_pool_means_giving_it_that_much_liquidity() {
    let (wide, fee) = (range(-100_000, 100_000), bps(5000));
    let fresh = in_range(fee, &[(MAX_TICK - 1, MAX_TICK, U256::ONE)]);
    let mut pumped = fresh.clone();
    for _ in 0..30 {
        let tiny = pumped.deposit(wide, U256::from(2)).unwrap().position;
        sweep(&mut pumped, wide, 2);
        pumped.withdraw(tiny).unwrap();
    }
    pumped.trade(&Order::ToPrice(tick(0))).unwrap();
    // Each of the 60 sweeps nearly doubles S.
    assert!((55..=61).contains(&pumped.reinvested_liquidity().bit_len()));

    let [before, after] = [fresh, pumped].map(|mut pool| {
        let position = pool.deposit(range(-60, 60), units(1, 30)).unwrap().position;
        sweep(&mut pool, range(-50, 50), 4);
        pool.earned(position).unwrap()
    });
    assert!(before > units(1, 26) && before.abs_diff(after) <= U256::from(2));
}

#[test]
fn the_last_provider_leaves_in_full_and_the_pool_starts_afresh() {
    let mut pool = in_range(bps(30), &[(-600, 600, units(1, 24))]);
    sweep(&mut pool, range(-500, 500), 10);
    pool.withdraw(PositionId(0)).unwrap();
    assert!(
        TOKENS
            .iter()
            .all(|&token| pool.reserves()[token] <= U256::from(14))
    );
    let free = pool.trade(&Order::ToPrice(tick(500_000))).unwrap();
    assert_eq!((free.amount_in, free.amount_out), (U256::ZERO, U256::ZERO));
}
