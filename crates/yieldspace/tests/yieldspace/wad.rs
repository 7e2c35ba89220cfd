//! The curve and the pool in WAD. The expected values are mpmath's, at 80 digits.

use yieldspace::wad::{self, Curve, Error, Pool, PoolError, Quoter, SignedWad, Terms, U256, Wad};

use crate::YEAR;

fn ratio(text: &str) -> Wad {
    text.parse().unwrap()
}

fn amount(value: u128) -> U256 {
    U256::from(value)
}

fn curve() -> Curve {
    Curve {
        shares: amount(10_u128.pow(27)),
        fy: amount(12 * 10_u128.pow(26)),
        c: ratio("1.05"),
        mu: ratio("1.02"),
        t: ratio("0.1"),
        g: ratio("0.95"),
    }
}

fn pool() -> Result<Pool, PoolError> {
    let Curve { c, mu, g, .. } = curve();
    let terms = Terms {
        c,
        mu,
        g,
        seconds_to_maturity: YEAR,
        time_stretch: 10 * YEAR,
    };
    Pool::new(amount(1_000_000), &terms)
}

/// With the same ratios rounded down to Q64.64, the trader gains 422,329 wei on the first and 483,433
/// on the second.
#[test]
fn swaps_are_rounded_at_the_exact_wads() -> Result<(), Error> {
    let (curve, trade) = (curve(), amount(10_u128.pow(25)));
    let results = [
        wad::shares_out_for_fy_in(&curve, trade)?,
        wad::fy_in_for_shares_out(&curve, trade)?,
        wad::fy_out_for_shares_in(&curve, trade)?,
        wad::shares_in_for_fy_out(&curve, trade)?,
    ];
    let expected = [
        9_353_554_639_776_946_780_513_214,  // …214.28
        10_691_811_357_068_341_391_428_835, // …834.14
        10_653_816_354_434_686_274_710_639, // …639.66
        9_385_791_454_180_813_574_693_124,  // …123.60
    ];
    assert_eq!(results, expected.map(amount));
    let quoter = Quoter::new(&curve)?;
    assert_eq!(quoter.shares_out_for_fy_in(trade)?, results[0]);
    Ok(())
}

#[test]
fn ratios_come_back_in_wad() -> Result<(), Error> {
    let curve = curve();
    // 1.2/1.02 − 1 = 3/17.
    assert_eq!(wad::spot(&curve)?.rate, "0.176470588235294117".parse()?);
    let value = wad::lp_value(&curve, curve.shares)?;
    assert_eq!(value.base, ratio("1.140908445789315373"));
    assert_eq!(wad::stretched_time(2, 3)?, ratio("0.666666666666666666"));
    Ok(())
}

/// These reserves times 10^18 have more bits than a bound holds.
#[test]
fn a_zero_rate_is_exact() -> Result<(), Error> {
    let shares = amount(50 * 3_u128.pow(66));
    let curve = Curve {
        shares,
        fy: shares / amount(50) * amount(51),
        ..curve()
    };
    let spot = wad::spot(&curve)?;
    assert_eq!((spot.rate, spot.price), (SignedWad::ZERO, Wad::ONE));
    let deltas = wad::trade_to_rate(&curve, SignedWad::ZERO)?;
    assert_eq!(deltas.fy_delta, wad::SignedAmount::ZERO);
    Ok(())
}

#[test]
fn a_pool_opens_and_matures_without_rounding() -> Result<(), PoolError> {
    let mut pool = pool()?;
    assert_eq!(pool.supply(), amount(1_020_000));
    assert_eq!(pool.curve().t, ratio("0.1"));
    pool.advance(YEAR)?;
    // At maturity a share costs c.
    assert_eq!(pool.buy_shares(amount(1000))?, amount(1050));
    assert_eq!(pool.sell_shares(amount(1000))?, amount(1050));
    Ok(())
}

#[test]
fn a_refusal_is_in_wad() {
    let t = ratio("0.950000000000000001");
    let error = wad::spot(&Curve { t, ..curve() }).unwrap_err();
    assert_eq!(
        error.to_string(),
        "`t` is 0.950000000000000001, but must be below 0.95"
    );
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_pool_opens_in_its_own_format_only() {
    let stored = r#"{"version":1,"shares":"1000000","fy":"1020000","supply":"1020000","c":"wad:1050000000000000000","mu":"wad:1020000000000000000","g":"wad:950000000000000000","now":0,"maturity":31536000,"time_stretch":315360000}"#;
    let pool = pool().unwrap();
    assert_eq!(serde_json::to_string(&pool).unwrap(), stored);
    assert_eq!(serde_json::from_str::<Pool>(stored).unwrap(), pool);
    let error = serde_json::from_str::<yieldspace::fixed::Pool>(stored).unwrap_err();
    assert!(error.to_string().contains("cannot be read as `q64`"));
    assert!(serde_json::from_str::<Pool>(&stored.replace("wad:", "q64:")).is_err());
}
