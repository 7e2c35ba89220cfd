//! The fee that makes the loss least when arbitrage happens once a block.

use amm_core::{compound, find_minimum};

use super::discrete::solve;
use crate::reference::{Error, Market, Terms};

/// The highest fee that [`best_fee`] tries.
pub const HIGHEST_FEE: f64 = 0.99;

/// How often the scan halves the interval's width. Its last fee is about 1e-9.
const HALVINGS: u32 = 32;

/// How closely the best width is located, in halvings.
const PRECISION: f64 = 1e-4;

/// The doublings by which the best width for two fees may differ from that for one, and how closely it and
/// its split are located.
const REACH: f64 = 4.0;
const PAIR_PRECISION: f64 = 2e-3;

/// The result of [`best_fee`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BestFee {
    /// The fee, charged in both directions.
    pub fee: f64,
    /// The expected loss at that fee.
    pub loss: f64,
}

/// The fee that minimises the [`discrete_loss`](super::discrete_loss) of a pool that starts at its weight `theta`, to
/// about four digits.
///
/// A higher fee gives arbitrageurs less and lets the weight stray further. With no other traders
/// to drive away, the balance lies far above the fees of real pools.
///
/// Gives `None` if no fee does better than [`HIGHEST_FEE`], as happens with little risk aversion:
/// the provider would then rather hold than trade, and no fee is the best.
///
/// ```
/// use g3m::{analysis::best_fee, reference::Market};
///
/// let market = Market { drift: 0.37, discount: 0.05, volatility: 0.8, risk_aversion: 1.0 };
/// let twelve_seconds = 12.0 / (365.0 * 86_400.0);
/// let best = best_fee(0.5, &market, twelve_seconds)?.expect("a best fee");
/// assert!(0.1 < best.fee && best.fee < 0.13);
/// # Ok::<(), g3m::reference::Error>(())
/// ```
///
/// # Errors
/// As [`discrete_loss`](super::discrete_loss), or if the loss still falls at a fee of 1e-9.
pub fn best_fee(theta: f64, market: &Market, block_time: f64) -> Result<Option<BestFee>, Error> {
    let fee = |halvings: f64| -compound(-HIGHEST_FEE, (-halvings).exp2());
    let at = |halvings| {
        solve(
            &Terms::symmetric(theta, fee(halvings)),
            market,
            block_time,
            theta,
        )
    };

    // The loss levels off at both extremes, so scan upward for the valley before searching it.
    let mut valley = f64::from(HALVINGS);
    let mut last = at(valley)?;
    let mut least = last.loss;
    for halvings in (0..HALVINGS).rev().map(f64::from) {
        last = at(halvings)?;
        if last.loss < least {
            (valley, least) = (halvings, last.loss);
        }
        // The cost falls with the fee and the penalty rises. At twice the least loss, the penalty
        // alone has passed it for good.
        if last.loss - last.slack > 2.0 * least {
            break;
        }
    }
    if valley == f64::from(HALVINGS) {
        return Err(Error::NoConvergence {
            name: "the search for the best fee",
        });
    }
    let (low, high) = ((valley - 1.0).max(0.0), valley + 1.0);
    let halvings = find_minimum(low, high, PRECISION, |halvings| Ok(at(halvings)?.loss))?;
    let best = at(halvings)?;
    let is_valley = best.loss + best.slack < last.loss - last.slack;
    Ok(is_valley.then(|| BestFee {
        fee: fee(halvings),
        loss: best.loss,
    }))
}

/// The result of [`best_fees`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BestFees {
    /// The weight, and the fee of each direction.
    pub terms: Terms,
    /// The expected loss at those fees.
    pub loss: f64,
}

/// Like [`best_fee`], with the two directions' fees chosen separately as in the paper, to about two digits.
///
/// They differ when the weight drifts: the end that it is pushed against is best set nearer. It takes
/// about five times as long.
///
/// # Errors
/// As [`best_fee`].
pub fn best_fees(theta: f64, market: &Market, block_time: f64) -> Result<Option<BestFees>, Error> {
    let Some(one) = best_fee(theta, market, block_time)? else {
        return Ok(None);
    };
    // The interval's width, in doublings of that for one fee, and the share of it that lies below θ.
    let terms = |doublings: f64, below: f64| {
        let fee =
            |share: f64| (-compound(-one.fee, 2.0 * share * doublings.exp2())).min(HIGHEST_FEE);
        Terms {
            theta,
            fee_risky: fee(below),
            fee_numeraire: fee(1.0 - below),
        }
    };
    let loss = |terms: &Terms| Ok(solve(terms, market, block_time, theta)?.loss);
    let best_at = |below| {
        let at = |doublings| loss(&terms(doublings, below));
        Ok(terms(
            find_minimum(-REACH, REACH, PAIR_PRECISION, at)?,
            below,
        ))
    };
    let terms = best_at(find_minimum(0.0, 1.0, PAIR_PRECISION, |below| {
        loss(&best_at(below)?)
    })?)?;
    let (terms, loss) = match loss(&terms)? {
        loss if loss < one.loss => (terms, loss),
        _ => (Terms::symmetric(theta, one.fee), one.loss),
    };
    Ok(Some(BestFees { terms, loss }))
}
