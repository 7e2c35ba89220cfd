//! The liquidity provider's expected loss in closed form (eq. 9).
//!
//! As printed, eq. 9 sums terms of size 1 to a result of the size of the squared fee, and two of
//! its denominators can vanish. This is the same function, regrouped so that neither happens.
//!
//! In x = ln(w/θ) the equation has constant coefficients, and its free solutions are e^(px) and
//! e^(−qx), with p = z₁ and q = −z₂ both positive. With zero slope at the ends l and u, and the
//! penalty f, its Green's function gives
//!
//! ```text
//! J(x) = [(p + q·e^(−(p+q)(u−x)))·A + (q + p·e^(−(p+q)(x−l)))·B] / [r(p + q)(1 − e^(−(p+q)(u−l)))]
//! A = q·∫ e^(−q(x−y))·f dy + p·e^(−q(x−l))·∫ e^(−p(y−l))·f dy,   y from l to x
//! B = p·∫ e^(−p(y−x))·f dy + q·e^(−p(u−x))·∫ e^(−q(u−y))·f dy,   y from x to u
//! ```
//!
//! Every term is positive, every exponential decays, and each integral has a closed form.

use amm_core::{Error, check};

use super::divided::exp_divided;
use super::{Market, Terms, no_arbitrage_interval};

/// The expected discounted loss J of a provider whose pool starts at `weight`, as a share of
/// wealth, in continuous time (eq. 9, with J′ = 0 at both ends and the target w* = θ).
///
/// The weight follows the paper's linearised dynamics dw = aw·dt + bw·dW, where
/// a = (1 − θ)(μ − r − θσ²) and b = (1 − θ)σ. The result is within 1e-9 relative, for the smallest
/// fees and at the removable poles r = a and r = 2a + b² too. J falls to zero with the fees, so it
/// has no best fee: see [`best_fee`](crate::analysis::best_fee).
///
/// ```
/// use g3m::reference::{Market, Terms, expected_loss};
///
/// let market = Market { drift: 0.07, discount: 0.05, volatility: 0.2, risk_aversion: 1.0 };
/// let loss = expected_loss(&Terms::symmetric(0.5, 0.003), &market, 0.5)?;
/// assert!((loss / 7.522_544_501_5e-8 - 1.0).abs() < 1e-9);
/// # Ok::<(), g3m::reference::Error>(())
/// ```
///
/// # Errors
/// If a field is outside its range, both fees are zero, `weight` is outside the no-arbitrage
/// interval, or the loss overflows.
pub fn expected_loss(terms: &Terms, market: &Market, weight: f64) -> Result<f64, Error> {
    check::result("loss", LogLoss::new(terms, market, weight)?.value)
}

/// The result of [`expected_loss_derivatives`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LossDerivatives {
    /// J′(w), which is zero at both ends of the interval (eq. 5).
    pub slope: f64,
    /// J″(w), which optimal fees would make zero at both ends (eq. 10).
    pub curvature: f64,
}

/// The first two derivatives of [`expected_loss`] in the weight.
///
/// # Errors
/// As [`expected_loss`].
pub fn expected_loss_derivatives(
    terms: &Terms,
    market: &Market,
    weight: f64,
) -> Result<LossDerivatives, Error> {
    let LogLoss {
        slope, curvature, ..
    } = LogLoss::new(terms, market, weight)?;
    Ok(LossDerivatives {
        slope: check::result("slope", slope / weight)?,
        curvature: check::result("curvature", (curvature - slope) / weight.powi(2))?,
    })
}

/// J and its derivatives in x = ln(w/θ).
struct LogLoss {
    value: f64,
    slope: f64,
    curvature: f64,
}

impl LogLoss {
    fn new(terms: &Terms, market: &Market, weight: f64) -> Result<Self, Error> {
        market.check()?;
        let (l, x, u) = log_weights(terms, weight)?;
        let (theta, r) = (terms.theta, market.discount);
        let diffusion = 0.5 * ((1.0 - theta) * market.volatility).powi(2);
        let drift = (1.0 - theta) * market.excess_return(theta) - diffusion;
        let (p, q) = exponents(diffusion, drift, r);

        let below = q * tracking(x, l, q) + p * (-q * (x - l)).exp() * tracking(l, x, p);
        let above = p * tracking(x, u, p) + q * (-p * (u - x)).exp() * tracking(u, x, q);
        let (to_lower, to_upper) = (-(p + q) * (x - l), -(p + q) * (u - x));
        let scale = market.penalty(theta) / r / (p + q) / -(to_lower + to_upper).exp_m1();

        let value = scale * ((p + q * to_upper.exp()) * below + (q + p * to_lower.exp()) * above);
        let slope = scale * p * q * (to_upper.exp_m1() * below - to_lower.exp_m1() * above);
        let penalty = market.penalty(theta * x.exp_m1());
        Ok(Self {
            value,
            slope,
            curvature: (r * value - penalty - drift * slope) / diffusion,
        })
    }
}

/// ln(w/θ) at the lower end, at `weight` and at the upper end. The ends come straight from the
/// fees: as weights they would keep only nine digits of a fee of 1e-7.
fn log_weights(terms: &Terms, weight: f64) -> Result<(f64, f64, f64), Error> {
    let interval = no_arbitrage_interval(terms)?;
    terms.check_some_fee()?;
    interval.admit(weight)?;
    let Terms {
        theta,
        fee_risky,
        fee_numeraire,
    } = *terms;
    let lower = -((1.0 - theta) * fee_risky / (1.0 - fee_risky)).ln_1p();
    let upper = -(-(1.0 - theta) * fee_numeraire).ln_1p();
    let start = ((weight - theta).abs() / weight.min(theta))
        .ln_1p()
        .copysign(weight - theta);
    Ok((lower, start.max(lower).min(upper), upper))
}

/// The roots p and −q of diffusion·z² + drift·z − discount, as (p, q).
pub(crate) fn exponents(diffusion: f64, drift: f64, discount: f64) -> (f64, f64) {
    let sum = drift.abs() + drift.hypot(2.0 * (diffusion * discount).sqrt());
    let (small, large) = (2.0 * discount / sum, sum / (2.0 * diffusion));
    if drift > 0.0 {
        (small, large)
    } else {
        (large, small)
    }
}

/// ∫ e^(−decay·|y − from|)·(eʸ − 1)² dy over the span between `from` and `to`.
///
/// With eʸ − 1 = gap + level·(e^(y − from) − 1), each power of the bracket integrates to one
/// divided difference.
fn tracking(from: f64, to: f64, decay: f64) -> f64 {
    let step = to - from;
    let fade = -decay * step.abs();
    let (gap, rise) = (from.exp_m1(), from.exp() * step);
    let constant = gap * gap * exp_divided([0.0, fade]);
    let linear = 2.0 * gap * rise * exp_divided([0.0, fade, fade + step]);
    let square = 2.0 * rise * rise * exp_divided([0.0, fade, fade + step, fade + 2.0 * step]);
    step.abs() * (constant + linear + square)
}
