//! The fee on one move along any curve.

use amm_core::{Error, check};

use super::Step;

/// A move along a curve, as it would be without fees, and the fee to charge on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Move {
    /// tᵢ, the pool's reserve of the token paid in. It may be zero.
    pub reserve_in: f64,
    /// tₒ, its reserve of the token paid out.
    pub reserve_out: f64,
    /// Δᵢ, what the move adds to `reserve_in`.
    pub delta_in: f64,
    /// Δₒ, what it takes from `reserve_out`: at most all of it, and zero only if `delta_in` is.
    pub delta_out: f64,
    /// L, the liquidity to scale.
    pub liquidity: f64,
    /// φ, in [0, 1).
    pub fee: f64,
}

/// A move with its fee.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trade {
    /// What the trader pays.
    pub amount_in: f64,
    /// What the trader gets.
    pub amount_out: f64,
    /// η·L.
    pub liquidity_after: f64,
}

/// Charges a move by scaling liquidity, with the paper's root-free η (eqs. 103, 68 and 69).
///
/// See [`fixed::trade`](crate::fixed::trade) for the formula.
///
/// ```
/// use gifs::reference::{Move, trade};
///
/// let fee_free = Move {
///     reserve_in: 0.0,
///     reserve_out: 500.0,
///     delta_in: 99.0,
///     delta_out: 500.0,
///     liquidity: 990.0,
///     fee: 0.01,
/// };
/// // No reserve is left to take a fee from on the way out, so all of it is charged on the way in.
/// let charged = trade(&fee_free)?;
/// assert_eq!((charged.amount_in, charged.amount_out), (100.0, 500.0));
/// # Ok::<(), gifs::reference::Error>(())
/// ```
///
/// # Errors
/// If an input is outside the range that [`Move`] gives it, or a result is not finite.
pub fn trade(fee_free: &Move) -> Result<Trade, Error> {
    charge(fee_free, Fees::approximate)
}

/// As [`trade`], with the split θ that makes the effective fee exactly φ (eqs. 27 and 29 to 32).
///
/// # Errors
/// As for [`trade`].
pub fn trade_exact_fee(fee_free: &Move) -> Result<Trade, Error> {
    charge(fee_free, Fees::exact)
}

fn charge(fee_free: &Move, method: fn(f64, f64, Step, f64) -> Fees) -> Result<Trade, Error> {
    let reserve_in = check::non_negative("reserve_in", fee_free.reserve_in)?;
    let reserve_out = check::non_negative("reserve_out", fee_free.reserve_out)?;
    let delta_in = check::non_negative("delta_in", fee_free.delta_in)?;
    let delta_out = check::non_negative("delta_out", fee_free.delta_out)?;
    let liquidity = check::non_negative("liquidity", fee_free.liquidity)?;
    let fee = check::fee("fee", fee_free.fee)?;
    if (delta_in == 0.0) != (delta_out == 0.0) {
        return Err(Error::Undefined {
            reason: "delta_in and delta_out must both be zero, or neither",
        });
    }
    if delta_out > reserve_out {
        return Err(Error::InsufficientReserves {
            name: "delta_out",
            value: delta_out,
            limit: reserve_out,
        });
    }
    let step = Step {
        delta_in,
        delta_out,
    };
    let fees = method(reserve_in, reserve_out, step, fee);
    Ok(Trade {
        amount_in: check::result("amount_in", delta_in * fees.paid)?,
        amount_out: check::result("amount_out", delta_out * fees.received)?,
        liquidity_after: check::result("liquidity_after", liquidity * (1.0 + fees.growth))?,
    })
}

/// What a fee does to a move, as factors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fees {
    /// The amount in over Δᵢ.
    pub(crate) paid: f64,
    /// The amount out over Δₒ.
    pub(crate) received: f64,
    /// η − 1.
    pub(crate) growth: f64,
}

impl Fees {
    const NONE: Self = Self {
        paid: 1.0,
        received: 1.0,
        growth: 0.0,
    };

    /// Eq. 103, with 1 − φs² written as a sum of positive terms.
    pub(crate) fn approximate(reserve_in: f64, reserve_out: f64, step: Step, fee: f64) -> Self {
        Shape::of(reserve_in, reserve_out, step).map_or(Self::NONE, |Shape { s, rest, share }| {
            let divisor = (1.0 - fee) + fee * rest * (1.0 + s);
            Self {
                paid: 1.0 + fee * s / divisor,
                received: ((1.0 - fee) + fee * rest * s) / divisor,
                growth: fee * share / divisor,
            }
        })
    }

    /// Eq. 27 in its conjugate form, θ = 2s/(1 + φs + root).
    fn exact(reserve_in: f64, reserve_out: f64, step: Step, fee: f64) -> Self {
        Shape::of(reserve_in, reserve_out, step).map_or(Self::NONE, |Shape { s, rest, share }| {
            let kept = (1.0 - fee) + fee * rest; // 1 − φs
            let root = (kept * kept + 4.0 * fee * s * rest).sqrt();
            let theta = 2.0 * s / (1.0 + fee * s + root);
            Self {
                paid: 1.0 + 2.0 * fee * s / (kept + root),
                received: (1.0 - fee) + fee * theta,
                growth: 2.0 * fee * share / (kept + root),
            }
        })
    }
}

/// A move, free of scale. With a, b and c as in eq. 102:
struct Shape {
    /// s = 1/δ = (a + c)/(a + b).
    s: f64,
    /// 1 − s = (b − c)/(a + b).
    rest: f64,
    /// c/(a + b).
    share: f64,
}

impl Shape {
    /// `None` for a move that trades nothing.
    fn of(reserve_in: f64, reserve_out: f64, step: Step) -> Option<Self> {
        (step.delta_in > 0.0 && step.delta_out > 0.0).then(|| {
            // The τᵢ and τₒ of eqs. 78 and 79. They stay finite, however little liquidity trades.
            let finite = |tau: f64| tau.min(f64::MAX / 2.0);
            let tau_in = finite(reserve_in / step.delta_in + 1.0);
            let tau_out = finite((reserve_out - step.delta_out).max(0.0) / step.delta_out);
            let total = tau_in + tau_out;
            Self {
                s: tau_in / total,
                rest: tau_out / total,
                share: 1.0 / total,
            }
        })
    }
}
