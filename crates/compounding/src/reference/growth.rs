//! What a unit grows to.

use amm_core::{Error, check};

/// What funds earn, and what reinvesting them costs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Terms {
    /// Simple interest per unit of time, a, at least 0.
    pub rate: f64,
    /// The share of the funds that one reinvestment costs, 1 − β, in [0, 1).
    pub fee: f64,
}

impl Terms {
    pub(super) fn check(&self) -> Result<(), Error> {
        check::non_negative("rate", self.rate)?;
        check::fee("fee", self.fee).map(drop)
    }

    /// a − fee·(n + a): the interest less the fees. Many periods magnify its error, and near the
    /// break-even point it cancels. There both subtractions are exact, so the products' rounding
    /// errors are all that has to be put back.
    fn net_interest(&self, periods: f64) -> f64 {
        let charge = |base: f64| {
            let product = self.fee * base;
            (product, self.fee.mul_add(base, -product))
        };
        let (large, large_error) = charge(periods.max(self.rate));
        let (small, small_error) = charge(periods.min(self.rate));
        self.rate - large - small - large_error - small_error
    }

    /// ln(β·(1 + `interest`)), the log growth over one period.
    fn log_growth(&self, interest: f64) -> f64 {
        (-self.fee).ln_1p() + interest.ln_1p()
    }
}

/// What a unit grows to in a unit of time with `periods` even reinvestments: (β·(1 + a/n))ⁿ, eq. 1.
///
/// # Errors
/// If the terms are invalid, `periods` is not positive, or the result overflows.
pub fn growth(terms: &Terms, periods: f64) -> Result<f64, Error> {
    terms.check()?;
    check::positive("periods", periods)?;
    let net = terms.net_interest(periods) / periods;
    let log = if net.abs() < 0.5 {
        net.ln_1p()
    } else {
        terms.log_growth(terms.rate / periods)
    };
    check::result("growth", (periods * log).exp())
}

/// What a unit grows to in a unit of time when reinvesting is free and never stops: eᵃ.
///
/// # Errors
/// If `rate` is negative or not finite, or the result overflows.
pub fn frictionless_growth(rate: f64) -> Result<f64, Error> {
    check::result("growth", check::non_negative("rate", rate)?.exp())
}

/// What a unit grows to with a reinvestment after each of `intervals`: βⁿ·Π(1 + xᵢ·a), eq. 7.
///
/// # Errors
/// If the terms are invalid, an interval is negative or not finite, or the result overflows.
pub fn uneven_growth(terms: &Terms, intervals: &[f64]) -> Result<f64, Error> {
    terms.check()?;
    let mut log = 0.0;
    for &interval in intervals {
        log += terms.log_growth(terms.rate * check::non_negative("interval", interval)?);
    }
    check::result("growth", log.exp())
}
