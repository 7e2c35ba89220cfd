//! The paper's general framework: the expected loss for any diffusion of the weight.

use amm_core::{Coefficients, check, solve_neumann};

use crate::reference::{Error, Market, Terms, no_arbitrage_interval};

/// A weight that moves by dw = a(w)·dt + b(w)·dW, and what its position costs.
#[derive(Clone, Copy, Debug)]
pub struct Diffusion<A, B, P> {
    /// The drift a(w).
    pub drift: A,
    /// The volatility b(w); positive on the no-arbitrage interval.
    pub volatility: B,
    /// The penalty φ(w), per unit of time.
    pub penalty: P,
    /// The discount rate r; positive.
    pub discount: f64,
}

/// The expected loss at `weight`: the solution of aJ′ + ½b²J″ + φ − rJ = 0 (eq. 4) with J′ = 0 at
/// both ends of the no-arbitrage interval (eq. 5).
///
/// For smooth a, b and φ it is within about 1e-8 relative. Under a fee of about 1e-9 an `f64` weight
/// takes too few values in the interval for φ to be smooth, and the solver may not converge.
///
/// ```
/// use g3m::analysis::{Diffusion, diffusion_loss};
/// use g3m::reference::Terms;
///
/// // A weight that reverts to its target, under a penalty that punishes large gaps.
/// let diffusion = Diffusion {
///     drift: |w| 2.0 * (0.5 - w),
///     volatility: |_| 0.1,
///     penalty: |w: f64| (w - 0.5).powi(4),
///     discount: 0.05,
/// };
/// let loss = |fee| diffusion_loss(&Terms::symmetric(0.5, fee), &diffusion, 0.5);
/// assert!(loss(0.003)? < loss(0.01)?);
/// # Ok::<(), g3m::reference::Error>(())
/// ```
///
/// # Errors
/// If an input, or a value of a, b or φ, is outside its range, both fees are zero, `weight` is
/// outside the interval, or the solver does not converge.
pub fn diffusion_loss(
    terms: &Terms,
    diffusion: &Diffusion<impl Fn(f64) -> f64, impl Fn(f64) -> f64, impl Fn(f64) -> f64>,
    weight: f64,
) -> Result<f64, Error> {
    let decay = check::positive("discount", diffusion.discount)?;
    solve(terms, weight, |w, _| {
        Ok(Coefficients {
            diffusion: 0.5 * check::positive("volatility", (diffusion.volatility)(w))?.powi(2),
            drift: (diffusion.drift)(w),
            decay,
            source: check::finite("penalty", (diffusion.penalty)(w))?,
        })
    })
}

/// The expected loss at `weight` under the full dynamics of eq. 7, a = w(1 − w)(μ − r − wσ²) and
/// b = w(1 − w)σ, which [`expected_loss`](crate::reference::expected_loss) linearises.
///
/// # Errors
/// As [`diffusion_loss`], or if a field of `market` is outside its range.
pub fn full_loss(terms: &Terms, market: &Market, weight: f64) -> Result<f64, Error> {
    market.check()?;
    solve(terms, weight, |w, gap| {
        Ok(Coefficients {
            diffusion: 0.5 * (w * (1.0 - w) * market.volatility).powi(2),
            drift: w * (1.0 - w) * market.excess_return(w),
            decay: market.discount,
            source: market.penalty(gap),
        })
    })
}

/// Solves in the gap w − θ, which keeps its digits where the interval is too narrow for a weight
/// to. `equation` gets the weight and the gap.
fn solve(
    terms: &Terms,
    weight: f64,
    equation: impl Fn(f64, f64) -> Result<Coefficients, Error>,
) -> Result<f64, Error> {
    let interval = no_arbitrage_interval(terms)?;
    terms.check_some_fee()?;
    let Terms {
        theta,
        fee_risky,
        fee_numeraire,
    } = *terms;
    let start = interval.admit(weight)? - theta;
    let low = -fee_risky * theta * (1.0 - interval.lower);
    let high = fee_numeraire * (1.0 - theta) * interval.upper;
    solve_neumann(low, high, |gap| equation(theta + gap, gap))?.at(start.max(low).min(high))
}
