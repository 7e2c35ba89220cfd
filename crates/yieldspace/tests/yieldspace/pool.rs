//! The rules of the pool, one by one.

use yieldspace::fixed::{self, Error, Pool, PoolError, Q64, Terms, U256};

use crate::YEAR;

fn terms() -> Terms {
    let (mu, g) = (Q64::from_num(1.25), Q64::from_num(0.95));
    Terms {
        c: mu,
        mu,
        g,
        seconds_to_maturity: YEAR,
        time_stretch: 10 * YEAR,
    }
}

fn pool() -> Pool {
    Pool::new(U256::from(1_000_000), &terms()).unwrap()
}

#[test]
fn it_opens_at_a_zero_rate_with_virtual_fy() {
    let pool = pool();
    let expected = U256::from(1_250_000);
    assert_eq!(
        (pool.curve().fy, pool.supply(), pool.real_fy()),
        (expected, expected, U256::ZERO)
    );
    assert_eq!(fixed::spot(pool.curve()).unwrap().rate, 0);
    assert_eq!(
        fixed::lp_value(pool.curve(), pool.supply()).unwrap().base,
        1
    );
    assert_eq!(
        Pool::new(U256::from(3), &terms()).unwrap().supply(),
        U256::from(4)
    );
}

#[test]
fn impossible_terms_are_refused_by_name() {
    let refused = |shares: u128, terms: Terms| {
        Pool::new(U256::from(shares), &terms)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(refused(0, terms()), "`shares` is 0, but must be above 0");
    assert_eq!(
        refused(
            1,
            Terms {
                time_stretch: YEAR,
                g: Q64::ONE,
                ..terms()
            }
        ),
        "`t` is 1, but must be below 1"
    );
    assert_eq!(
        refused(
            1,
            Terms {
                mu: Q64::ZERO,
                ..terms()
            }
        ),
        "`mu` is 0, but must be above 0"
    );
    assert!(refused(u128::MAX, terms()).starts_with("the result overflows"));
}

#[test]
fn virtual_fy_cannot_be_bought() {
    // At a share price of 5 a sale takes few shares, so the rate stays positive past the real fyTokens.
    let mut pool = pool();
    pool.sell_fy(U256::from(1000)).unwrap();
    pool.accrue(Q64::from_num(5)).unwrap();
    assert_eq!(pool.max_fy_out(), Ok(U256::from(1000)));
    let (needed, held) = (U256::from(1001), U256::from(1000));
    assert_eq!(
        pool.buy_fy(needed),
        Err(PoolError::VirtualFy { needed, held })
    );
}

#[test]
fn the_rate_cannot_be_made_negative() {
    let mut pool = pool();
    pool.sell_fy(U256::from(100_000)).unwrap();
    assert!(matches!(
        pool.buy_fy(U256::from(100_000)),
        Err(PoolError::NegativeRate { .. })
    ));
}

#[test]
fn after_maturity_only_burning_is_left() {
    let mut pool = pool();
    pool.advance(YEAR).unwrap();
    assert_eq!(pool.sell_fy(U256::from(1000)), Ok(U256::from(800)));
    pool.advance(7).unwrap();
    let matured = Err(PoolError::Matured { seconds_ago: 7 });
    for trade in [
        Pool::sell_fy,
        Pool::buy_fy,
        Pool::sell_shares,
        Pool::buy_shares,
    ] {
        assert_eq!(trade(&mut pool, U256::ONE), matured);
    }
    assert_eq!(pool.mint(U256::ONE).map(|cost| cost.shares), matured);
    assert_eq!(pool.max_fy_in(), matured);
    assert_eq!(
        pool.advance(u64::MAX),
        Err(PoolError::ClockOverflow { seconds: u64::MAX })
    );

    assert!(matches!(
        pool.burn(pool.supply() + U256::ONE),
        Err(PoolError::Math(Error::InvalidInput { .. }))
    ));
    let proceeds = pool.burn(pool.supply()).unwrap();
    assert_eq!(
        (proceeds.shares, proceeds.fy),
        (U256::from(999_200), U256::from(1000))
    );
    assert_eq!(pool.burn(U256::ZERO), Err(PoolError::Empty));
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_pool_opens_unchanged() {
    let stored = r#"{"version":1,"shares":"1000000","fy":"1250000","supply":"1250000","c":"q64:23058430092136939520","mu":"q64:23058430092136939520","g":"q64:18446744073709551616","now":5,"maturity":31536000,"time_stretch":315360000}"#;
    let mut pool = Pool::new(
        U256::from(1_000_000),
        &Terms {
            g: Q64::ONE,
            ..terms()
        },
    )
    .unwrap();
    pool.advance(5).unwrap();
    assert_eq!(serde_json::from_str::<Pool>(stored).unwrap(), pool);
    assert_eq!(serde_json::to_string(&pool).unwrap(), stored);

    let refused = |from, to| {
        serde_json::from_str::<Pool>(&stored.replace(from, to))
            .unwrap_err()
            .to_string()
    };
    assert!(refused("\"version\":1", "\"version\":2").contains("format version 2"));
    assert!(
        refused("\"fy\":\"1250000", "\"fy\":\"125")
            .contains("`supply` is 1250000, but must be at most 125")
    );
}
