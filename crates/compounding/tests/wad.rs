//! The formulas in WAD. The expected values are mpmath's, or plain fractions.

use compounding::wad::{self, Error, Terms, Wad};

fn terms(rate: &str, fee: &str) -> Result<Terms, Error> {
    let (rate, fee) = (rate.parse()?, fee.parse()?);
    Ok(Terms { rate, fee })
}

#[test]
fn growth_is_rounded_at_the_exact_wads() -> Result<(), Error> {
    let monthly = wad::growth(&terms("0.2", "0.001")?, Wad::from_int(12))?;
    assert_eq!(monthly, "1.204838604034568648".parse()?); // …648.78
    // 0.8·(1 + 0.3/1.2) = 1.
    assert_eq!(
        wad::growth(&terms("0.3", "0.2")?, "1.2".parse()?)?,
        Wad::ONE
    );
    Ok(())
}

#[test]
fn without_a_fee_the_whole_rate_is_earned() -> Result<(), Error> {
    let free = terms("0.1", "0")?;
    assert_eq!(wad::equivalent_rate(&free)?, free.rate);
    assert_eq!(wad::optimum(free.fee)?.efficiency, Wad::ONE);
    assert_eq!(wad::retention_from_efficiency(Wad::ONE)?, Wad::ONE);
    Ok(())
}

/// Taken as 1 less the retention, this fee would keep only 68 bits.
#[test]
fn the_least_fee_keeps_its_precision() -> Result<(), Error> {
    let least = Wad::from_raw(1);
    let period = wad::best_period(&Terms {
        rate: least,
        fee: least,
    })?;
    assert_eq!(period, "1414213563.706428383509951912".parse()?); // …911.20
    Ok(())
}
