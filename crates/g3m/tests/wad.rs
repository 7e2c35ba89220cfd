//! The formulas and the pool in WAD. The expected values are mpmath's, or plain fractions.

use g3m::wad::{self, Asset, Error, Pool, Reserves, Swap, Terms, U256, Wad};

fn pool() -> Result<Pool, Error> {
    let balance = U256::from(10_u128.pow(27));
    let reserves = Reserves {
        numeraire: balance,
        risky: balance,
    };
    let terms = Terms::symmetric("0.8".parse()?, "0.003".parse()?);
    Pool::new(&terms, &reserves)
}

/// With the same ratios rounded down to Q64.64, the trader gets 1,749,821 wei too much.
#[test]
fn swaps_are_rounded_at_the_exact_wads() -> Result<(), Error> {
    let (mut pool, trade) = (pool()?, U256::from(10_u128.pow(25)));
    let swap = pool.as_swap(Asset::Risky);
    let got = U256::from(38_905_471_155_760_096_101_169_449_u128); // …449.29
    let paid = U256::from(2_523_313_087_074_376_457_341_673_u128); // …672.81
    assert_eq!(wad::out_given_in(&swap, trade)?, got);
    assert_eq!(wad::in_given_out(&swap, trade)?, paid);
    assert_eq!(pool.swap_exact_in(Asset::Risky, trade)?, got);
    Ok(())
}

#[test]
fn ratios_come_back_in_wad() -> Result<(), Error> {
    let pool = pool()?;
    let spot = wad::spot(pool.reserves(), pool.terms().theta)?;
    assert_eq!(spot.price, Wad::from_int(4));
    // 0.4/0.6 and 0.8/0.9.
    let ends = wad::no_arbitrage_interval(&Terms::symmetric("0.8".parse()?, "0.5".parse()?))?;
    assert_eq!(ends.lower, "0.666666666666666666".parse()?);
    assert_eq!(ends.upper, "0.888888888888888889".parse()?);
    Ok(())
}

#[test]
fn the_band_free_of_arbitrage_ends_at_the_exact_wad() -> Result<(), Error> {
    let pool = pool()?;
    let profit =
        |price| wad::arbitrage(pool.terms(), pool.reserves(), price).map(|t| t.risky_delta);
    // 4·(1 − 0.003).
    assert!(profit("3.988".parse()?)?.magnitude().is_zero());
    assert!(
        !profit("3.987999999999999999".parse()?)?
            .magnitude()
            .is_zero()
    );
    Ok(())
}

#[test]
fn a_refusal_is_in_wad() -> Result<(), Error> {
    let swap = Swap {
        fee: "1.000000000000000001".parse()?,
        ..pool()?.as_swap(Asset::Risky)
    };
    assert_eq!(
        wad::out_given_in(&swap, U256::ONE).unwrap_err().to_string(),
        "`fee` is 1.000000000000000001, but must be below 1"
    );
    Ok(())
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_pool_opens_in_its_own_format_only() {
    let stored = concat!(
        r#"{"version":1,"theta":"wad:800000000000000000","fee_risky":"wad:3000000000000000","#,
        r#""fee_numeraire":"wad:3000000000000000","numeraire":"1000000000000000000000000000","#,
        r#""risky":"1000000000000000000000000000"}"#
    );
    let pool = pool().unwrap();
    assert_eq!(serde_json::to_string(&pool).unwrap(), stored);
    assert_eq!(serde_json::from_str::<Pool>(stored).unwrap(), pool);
    let error = serde_json::from_str::<g3m::fixed::Pool>(stored).unwrap_err();
    assert!(error.to_string().contains("cannot be read as `q64`"));
    assert!(serde_json::from_str::<Pool>(&stored.replace("wad:", "q64:")).is_err());
}
