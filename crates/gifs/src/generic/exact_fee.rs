//! The fee on one move, split so that it comes to exactly φ.

use amm_fixed::bound::Interval;
use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, U256};

use super::trade::{Move, Trade};

/// As [`trade`](super::trade()), with the split θ that makes the effective fee exactly φ (eqs. 27 and
/// 29 to 32).
///
/// Eq. 27 cancels and divides by φ. Its conjugate form, put into eqs. 29 to 31, does neither:
///
/// ```text
/// n = (tᵢ + Δᵢ)·Δₒ                   amount_in       = Δᵢ·(1 + g·n)
/// m = (tₒ − Δₒ)·Δᵢ                   amount_out      = Δₒ·(1 − g·m)
/// w = (1 − φ)·n + m                  liquidity_after = L·(1 + g·Δᵢ·Δₒ)
/// g = 2φ/(w + √(w² + 4φ·n·m))
/// ```
///
/// Results are exact without a fee or a move. Before rounding, each is off by at most 2^-121 of
/// itself, or of Δₒ for `amount_out`.
///
/// # Errors
/// As for [`trade`](super::trade()).
pub fn trade_exact_fee<R: Ratio>(fee_free: &Move<R>) -> Result<Trade, Error> {
    fee_free.validate()?;
    if fee_free.delta_in.is_zero() {
        return Ok(fee_free.uncharged());
    }
    let fee = Interval::from(fee_free.fee);
    let kept = Interval::from(check::after_fee("fee", fee_free.fee)?);
    let delta_in = Interval::from(fee_free.delta_in);
    let delta_out = Interval::from(fee_free.delta_out);
    let left = fee_free.reserve_out.saturating_sub(fee_free.delta_out);

    let n = (Interval::from(fee_free.reserve_in) + delta_in) * delta_out;
    let m = Interval::from(left) * delta_in;
    let w = kept * n + m;
    let g = fee.scaled(1) / (w + (w * w + fee.scaled(2) * n * m).sqrt());

    let fee_in = (delta_in * g * n).upper.ceil_word()?;
    let fee_out = (delta_out * g * m).upper.ceil_word()?;
    let gain = Interval::from(fee_free.liquidity) * g * delta_in * delta_out;
    let grown = |gain: U256| check::fits(fee_free.liquidity.saturating_add(gain));
    // The upper bound of η·L decides whether it fits; the lower bound is the result.
    grown(Interval::at(gain.upper).lower.floor_word()?)?;
    Ok(Trade {
        amount_in: check::fits(fee_free.delta_in.saturating_add(fee_in))?,
        amount_out: fee_free.delta_out.saturating_sub(fee_out),
        liquidity_after: grown(gain.lower.floor_word()?)?,
    })
}
