//! Random histories of a pool.

use std::sync::LazyLock;

use amm_exact::{Formula, RBig};
use proptest::prelude::*;
use yieldspace::fixed::{self, Curve, Pool, PoolError, Q64, Terms, U256};
use yieldspace::reference;

use crate::{YEAR, agrees, config, part, part_of, sized};

type Trade = fn(&mut Pool, U256) -> Result<U256, PoolError>;
type Maximum = fn(&Pool) -> Result<U256, PoolError>;
type FloatTrade = fn(&mut reference::Pool, f64) -> Result<f64, reference::PoolError>;
type FloatMaximum = fn(&reference::Pool) -> Result<f64, reference::PoolError>;

const TRADES: [(Trade, Maximum, FloatTrade, FloatMaximum); 4] = {
    use reference::Pool as Float;
    [
        (
            Pool::sell_shares,
            Pool::max_shares_in,
            Float::sell_shares,
            Float::max_shares_in,
        ),
        (
            Pool::buy_fy,
            Pool::max_fy_out,
            Float::buy_fy,
            Float::max_fy_out,
        ),
        (
            Pool::sell_fy,
            Pool::max_fy_in,
            Float::sell_fy,
            Float::max_fy_in,
        ),
        (
            Pool::buy_shares,
            Pool::max_shares_out,
            Float::buy_shares,
            Float::max_shares_out,
        ),
    ]
};

/// An operation, sized by a part of what the pool has when its turn comes.
#[derive(Debug, Clone, Copy)]
enum Step {
    Trade(usize, Q64),
    LargestTrade(usize),
    Mint(Q64),
    Burn(Q64),
    Accrue(Q64),
    Advance(u64),
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        8 => (0..4_usize, part()).prop_map(|(trade, part)| Step::Trade(trade, part)),
        1 => (0..4_usize).prop_map(Step::LargestTrade),
        1 => part().prop_map(Step::Mint),
        1 => part().prop_map(Step::Burn),
        1 => part().prop_map(|part| Step::Accrue(part / 8)),
        1 => (0..YEAR / 2).prop_map(Step::Advance),
    ]
}

fn terms() -> impl Strategy<Value = Terms> {
    let g = prop_oneof![Just(1.0), 0.8..1.0];
    (0.5..2.0, 0.9..1.2, g, 2..45_u64).prop_map(|(mu, growth, g, years): (f64, f64, f64, u64)| {
        Terms {
            c: Q64::from_num(mu * growth),
            mu: Q64::from_num(mu),
            g: Q64::from_num(g),
            seconds_to_maturity: YEAR,
            time_stretch: years * YEAR,
        }
    })
}

fn apply(pool: &mut Pool, step: Step) -> Result<(), PoolError> {
    let curve = *pool.curve();
    match step {
        Step::Trade(trade, part) => TRADES[trade].0(pool, part_of(curve.shares, part)).map(drop),
        Step::LargestTrade(trade) => TRADES[trade].1(pool)
            .and_then(|most| TRADES[trade].0(pool, most))
            .map(drop),
        Step::Mint(part) => pool.mint(part_of(pool.supply(), part)).map(drop),
        Step::Burn(part) => pool.burn(part_of(pool.supply(), part)).map(drop),
        Step::Accrue(part) => match (Curve {
            c: curve.c + curve.c * part,
            ..curve
        }) {
            accrued if fixed::accrual_is_safe(&accrued)? => pool.accrue(accrued.c),
            _ => Ok(()),
        },
        Step::Advance(seconds) => pool.advance(seconds),
    }
}

/// The paper's LP value in base at one state, less that at another.
static VALUE_CHANGE: LazyLock<Formula> = LazyLock::new(|| {
    let value = |n: u8| {
        format!(
            "(let a = 1 - t{n}/g; let k = c{n}/mu; k * ((k * (mu * z{n})^a + y{n}^a) / (k + 1))^(1/a) / s{n})"
        )
    };
    let inputs = [
        "mu", "g", "z0", "y0", "s0", "c0", "t0", "z1", "y1", "s1", "c1", "t1",
    ];
    Formula::parse(&format!("{} - {}", value(1), value(0)), &inputs).unwrap()
});

fn value_fell(before: &Pool, after: &Pool) -> bool {
    let amount = |amount: U256| RBig::from(amount.to::<u128>());
    let ratio = |ratio: Q64| RBig::from(ratio.to_bits()) / RBig::from(Q64::ONE.to_bits());
    let mut inputs = vec![ratio(before.curve().mu), ratio(before.curve().g)];
    for pool in [before, after] {
        let Curve {
            shares, fy, c, t, ..
        } = *pool.curve();
        inputs.extend([
            amount(shares),
            amount(fy),
            amount(pool.supply()),
            ratio(c),
            ratio(t),
        ]);
    }
    VALUE_CHANGE
        .eval(&inputs)
        .unwrap()
        .compare(&RBig::ZERO)
        .unwrap()
        .is_lt()
}

fn in_floats(shares: u128, terms: &Terms) -> reference::Pool {
    let Terms {
        c,
        mu,
        g,
        seconds_to_maturity,
        time_stretch,
    } = *terms;
    let terms = reference::Terms {
        c: c.to_num(),
        mu: mu.to_num(),
        g: g.to_num(),
        seconds_to_maturity,
        time_stretch,
    };
    reference::Pool::new(shares as f64, &terms).unwrap()
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_exact_lp_value_never_falls(shares in sized(126), terms in terms(), steps in prop::collection::vec(step(), 1..30)) {
        let mut pool = Pool::new(U256::from(shares.max(1)), &terms).unwrap();
        for step in steps {
            let before = pool.clone();
            match apply(&mut pool, step) {
                Ok(()) => prop_assert!(!value_fell(&before, &pool), "{step:?} on {before:?}"),
                Err(_) => prop_assert_eq!(&pool, &before),
            }
            prop_assert!(pool.curve().fy >= pool.supply());
        }
    }

    #[test]
    fn a_maximum_executes_and_one_more_does_not(shares in sized(127), terms in terms(), steps in prop::collection::vec(step(), 0..8)) {
        let mut pool = Pool::new(U256::from(shares.max(1)), &terms).unwrap();
        steps.into_iter().for_each(|step| apply(&mut pool, step).unwrap_or_default());
        for (trade, maximum, ..) in TRADES {
            match maximum(&pool) {
                Ok(most) => {
                    prop_assert!(trade(&mut pool.clone(), most).is_ok());
                    prop_assert!((1..4).all(|more| trade(&mut pool.clone(), most + U256::from(more)).is_err()));
                }
                Err(closed) => prop_assert_eq!(trade(&mut pool, U256::ZERO), Err(closed)),
            }
        }
    }

    #[test]
    fn minting_and_burning_at_once_gains_nothing(shares in sized(100), terms in terms(), sold in part(), minted in sized(100)) {
        let mut pool = Pool::new(U256::from(shares.max(1)), &terms).unwrap();
        pool.sell_fy(part_of(pool.max_fy_in().unwrap(), sold)).unwrap();
        let cost = pool.mint(U256::from(minted)).unwrap();
        let proceeds = pool.burn(U256::from(minted)).unwrap();
        prop_assert!(proceeds.shares <= cost.shares && proceeds.fy <= cost.fy);
    }

    #[test]
    fn the_float_pool_follows(shares in 1_u128 << 60..1 << 100, terms in terms(), trades in prop::collection::vec((0..4_usize, part()), 1..30)) {
        let (mut pool, mut float) = (Pool::new(U256::from(shares), &terms).unwrap(), in_floats(shares, &terms));
        let scale = 10.0 * shares as f64;
        for (trade, part) in trades {
            let (trade, maximum, float_trade, float_maximum) = TRADES[trade];
            let (most, float_most) = (maximum(&pool).unwrap(), float_maximum(&float).unwrap());
            prop_assert!(agrees(most, float_most, scale, 0.0));
            prop_assert!(float_trade(&mut float.clone(), float_most).is_ok());
            prop_assert!(float_trade(&mut float.clone(), float_most + 1e-9 * scale).is_err());

            let amount = part_of(most, part) >> 2;
            let float_result = float_trade(&mut float, U256::to::<u128>(&amount) as f64).unwrap();
            prop_assert!(agrees(trade(&mut pool, amount).unwrap(), float_result, scale, 0.0));
        }
        let half = pool.supply() >> 1;
        let float_half = float.supply() / 2.0;
        prop_assert!(agrees(pool.mint(half).unwrap().fy, float.mint(float_half).unwrap().fy, scale, 0.0));
        prop_assert!(agrees(pool.burn(half).unwrap().shares, float.burn(float_half).unwrap().shares, scale, 0.0));
    }
}
