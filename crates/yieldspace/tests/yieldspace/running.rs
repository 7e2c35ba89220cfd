//! Pools that open from a state, and their APR. The worked values are mpmath's, at 80 digits.

use std::sync::LazyLock;

use amm_exact::{Formula, RBig};
use amm_fixed::SignedRatio;
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use yieldspace::generic::{self, Error, FyReserve, Pool, PoolError, Ratio, State, U256};
use yieldspace::{fixed::Q64, reference, wad::Wad};

use crate::{YEAR, agrees, config, ratio, sized};

const NOW: u64 = 1_700_000_000;

pub(crate) fn tokens(count: u128) -> U256 {
    U256::from(count * 10_u128.pow(18))
}

/// Its ratios, and t = 1/8, are exact in every format.
pub(crate) fn state<R: Ratio>() -> State<R> {
    State {
        shares: tokens(900_000),
        fy: FyReserve::Real(tokens(100_000)),
        supply: tokens(1_000_000),
        c: ratio(1.0625),
        mu: ratio(1.03125),
        g: ratio(0.9375),
        now: NOW,
        maturity: NOW + YEAR,
        time_stretch: 8 * YEAR,
    }
}

pub(crate) fn float_state() -> reference::State {
    reference::State {
        shares: 9e23,
        fy: FyReserve::Real(1e23),
        supply: 1e24,
        c: 1.0625,
        mu: 1.03125,
        g: 0.9375,
        now: NOW,
        maturity: NOW + YEAR,
        time_stretch: 8 * YEAR,
    }
}

fn at_a_negative_rate<R: Ratio>() -> Pool<R> {
    let shares = tokens(1_800_000);
    Pool::from_state(&State { shares, ..state() }).unwrap()
}

fn float_at_a_negative_rate() -> reference::Pool {
    let shares = 1.8e24;
    reference::Pool::from_state(&reference::State {
        shares,
        ..float_state()
    })
    .unwrap()
}

#[test]
fn the_two_counts_of_fy_give_the_same_pool() -> Result<(), PoolError> {
    let fy = FyReserve::WithVirtual(tokens(1_100_000));
    let pool = Pool::<Wad>::from_state(&State { fy, ..state() })?;
    assert_eq!(pool, Pool::from_state(&state())?);
    assert_eq!(
        (pool.real_fy(), pool.curve().t),
        (tokens(100_000), ratio(0.125))
    );

    let fy = FyReserve::WithVirtual(1.1e24);
    let float = reference::Pool::from_state(&reference::State {
        fy,
        ..float_state()
    })
    .unwrap();
    assert!(agrees(pool.real_fy(), float.real_fy(), 1e23, 0.0));
    Ok(())
}

#[test]
fn at_a_negative_rate_it_buys_fy_on_the_curve_and_sells_none() -> Result<(), PoolError> {
    let mut pool = at_a_negative_rate::<Q64>();
    assert_eq!(
        (pool.max_fy_out()?, pool.max_shares_in()?),
        (U256::ZERO, U256::ZERO)
    );
    let paid = pool.sell_fy(tokens(100_000))?;
    assert_eq!(paid, 99_948_795_546_398_845_717_405_u128); // …405.73
    let float_paid = float_at_a_negative_rate().sell_fy(1e23).unwrap();
    assert!(agrees(paid, float_paid, 1e23, 0.0));
    Ok(())
}

#[test]
fn a_mint_at_a_negative_rate_costs_its_part_and_lifts_the_rate_to_zero() -> Result<(), PoolError> {
    let mut pool = at_a_negative_rate::<Wad>();
    assert_eq!(pool.preview(Pool::mint, U256::ZERO)?.pool, pool);
    let cost = pool.mint(tokens(1_000_000))?;
    assert_eq!((cost.shares, cost.fy), (tokens(1_800_000), tokens(100_000)));
    // 3,600,000 shares at μ = 1.03125.
    assert_eq!(
        (pool.curve().fy, pool.real_fy()),
        (tokens(3_712_500), tokens(200_000))
    );
    assert_eq!(pool.burn(tokens(1_000_000))?, cost);
    assert_eq!(generic::spot(pool.curve())?.rate.raw(), 0);

    let mut float = float_at_a_negative_rate();
    float.mint(1e24).unwrap();
    assert!(agrees(cost.fy, float.burn(1e24).unwrap().fy, 1e23, 0.0));
    assert!(agrees(pool.curve().fy, float.curve().fy, 1e24, 0.0));
    Ok(())
}

#[test]
fn a_matured_state_only_burns() -> Result<(), PoolError> {
    let now = NOW + YEAR + 9;
    let mut pool = Pool::<Wad>::from_state(&State { now, ..state() })?;
    assert_eq!(
        pool.sell_fy(U256::ONE),
        Err(PoolError::Matured { seconds_ago: 9 })
    );
    assert_eq!(pool.burn(pool.supply())?.fy, tokens(100_000));
    Ok(())
}

#[test]
fn an_impossible_state_is_refused_by_its_cause() {
    let refused = |shares: u128, fy, supply: u128| {
        let [shares, supply] = [shares, supply].map(U256::from);
        let state = State {
            shares,
            fy,
            supply,
            ..state()
        };
        Pool::<Wad>::from_state(&state).unwrap_err().to_string()
    };
    let five = U256::from(5);
    assert_eq!(
        refused(0, FyReserve::WithVirtual(five), 5),
        "5 LP tokens exist, but the pool holds no shares and no real fyTokens"
    );
    assert_eq!(
        refused(7, FyReserve::Real(five), 0),
        "the supply is 0, but the pool has 7 shares and 5 fyTokens"
    );
    assert_eq!(
        refused(7, FyReserve::WithVirtual(five), 6),
        "`supply` is 6, but must be at most 5"
    );
    assert!(refused(7, FyReserve::Real(U256::MAX), 6).starts_with("`real_fy` is"));
    assert!(refused(7, FyReserve::Real(five), u128::MAX).contains("overflows"));

    for (shares, fy, supply) in [
        (0.0, 5.0, 5.0),
        (7.0, 5.0, 0.0),
        (7.0, 5.0, 6.0),
        (7.0, f64::NAN, 5.0),
    ] {
        let fy = FyReserve::WithVirtual(fy);
        let state = reference::State {
            shares,
            fy,
            supply,
            ..float_state()
        };
        assert!(reference::Pool::from_state(&state).is_err());
    }
}

#[test]
fn the_apr_compounds_to_the_rate_over_a_time_stretch() -> Result<(), PoolError> {
    let apr = Pool::<Wad>::from_state(&state())?.apr()?;
    assert_eq!(apr.raw(), 21_464_497_693_805_416); // …416.51
    assert_eq!(
        at_a_negative_rate::<Wad>().apr()?.raw(),
        -63_312_925_624_751_861
    ); // …860.08

    let float = reference::Pool::from_state(&float_state())
        .unwrap()
        .apr()
        .unwrap();
    assert!((float - 0.021_464_497_693_805_42).abs() < 1e-15);
    assert!((float_at_a_negative_rate().apr().unwrap() + 0.063_312_925_624_751_86).abs() < 1e-15);

    let with_shares = |shares| {
        let (fy, supply) = (FyReserve::WithVirtual(tokens(66)), tokens(50));
        Pool::<Wad>::from_state(&State {
            shares,
            fy,
            supply,
            ..state()
        })?
        .apr()
    };
    assert_eq!(with_shares(tokens(64))?.raw(), 0);
    assert_eq!(
        with_shares(U256::ZERO),
        Err(Error::DivisionByZero { name: "shares" }.into())
    );
    Ok(())
}

static RAW_APR: LazyLock<Formula> = LazyLock::new(|| {
    let inputs = ["z", "y", "stretch", "scale"];
    Formula::parse(
        "scale * ((y / (1.03125 * z))^(31536000 / stretch) - 1)",
        &inputs,
    )
    .unwrap()
});

fn apr_is_just_below_exact<R: Ratio>(shares: u128, fy: u128, time_stretch: u64) -> TestCaseResult {
    let state = State::<R> {
        shares: U256::from(shares),
        fy: FyReserve::WithVirtual(U256::from(fy)),
        supply: U256::ONE,
        maturity: NOW,
        time_stretch,
        ..state()
    };
    let inputs = [shares, fy, time_stretch.into(), R::SCALE].map(RBig::from);
    let exact = RAW_APR.eval(&inputs).unwrap();
    let is_at_least = |raw: i128| exact.compare(&RBig::from(raw)).unwrap().is_ge();
    match Pool::from_state(&state)?.apr().map(SignedRatio::raw) {
        Ok(raw) => prop_assert!(is_at_least(raw) && (raw >= 1 << 112 || !is_at_least(raw + 2))),
        Err(_) => prop_assert!(is_at_least(i128::MAX)),
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_apr_is_rounded_down(shares in sized(128), fy in sized(128), time_stretch in YEAR / 12..50 * YEAR) {
        apr_is_just_below_exact::<Q64>(shares.max(1), fy.max(1), time_stretch)?;
        apr_is_just_below_exact::<Wad>(shares.max(1), fy.max(1), time_stretch)?;
    }
}
