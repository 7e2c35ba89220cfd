//! What each fee costs and earns in one market.

use g3m::analysis::{best_fee, best_fees, discrete_loss, full_loss, lvr};
use g3m::reference::{Error, Terms, expected_loss, no_arbitrage_interval};
use serde::Serialize;

use crate::commands::g3m::market::Setting;
use crate::format::percent;

/// What is asked, beside the market. Times are in years.
pub(super) struct Question<'a> {
    /// Each with the other traders' turnover, if that is given.
    pub(super) fees: &'a [(f64, Option<f64>)],
    /// That of the paper's loss, which without one is in continuous time.
    pub(super) block_time: Option<f64>,
    pub(super) lvr_block_time: f64,
    pub(super) by_direction: bool,
}

#[derive(Serialize)]
pub(super) struct Study {
    #[serde(flatten)]
    pub(super) setting: Setting,
    pub(super) fees: Vec<Row>,
    /// Absent in continuous time, and where the loss never turns upward.
    pub(super) best: Option<Row>,
    /// Likewise, and unless it is asked for.
    pub(super) best_by_direction: Option<Pair>,
    /// Why a solver gave no figure, for each that did not.
    pub(super) unsolved: Vec<String>,
    #[serde(skip)]
    pub(super) is_best_unsolved: bool,
}

#[derive(Serialize)]
pub(super) struct Row {
    pub(super) fee: f64,
    /// These four are yearly, and shares or multiples of the pool's value.
    pub(super) lvr: f64,
    pub(super) break_even_turnover: Option<f64>,
    pub(super) turnover: Option<f64>,
    pub(super) net_return: Option<f64>,
    pub(super) lower: f64,
    pub(super) upper: f64,
    /// The closed form. Like `full_loss`, it is undefined for no fee.
    pub(super) loss: Option<f64>,
    pub(super) full_loss: Option<f64>,
    pub(super) discrete_loss: Option<f64>,
}

/// A fee for each asset that a trader may pay in.
#[derive(Serialize)]
pub(super) struct Pair {
    pub(super) fee_risky: f64,
    pub(super) fee_numeraire: f64,
    pub(super) discrete_loss: f64,
}

impl Question<'_> {
    pub(super) fn study(&self, setting: Setting) -> Result<Study, Error> {
        let (theta, market, mut unsolved) = (setting.theta, setting.market(), Vec::new());
        let rows = self
            .fees
            .iter()
            .map(|&fee| self.row(&setting, fee, &mut unsolved));
        let fees = rows.collect::<Result<_, _>>()?;
        let search = self.block_time.map(|time| best_fee(theta, &market, time));
        let search = solved(search, "For the best fee", &mut unsolved)?;
        let best = search
            .flatten()
            .map(|best| self.row(&setting, (best.fee, None), &mut unsolved));
        let pair = self
            .block_time
            .filter(|_| self.by_direction)
            .map(|time| best_fees(theta, &market, time));
        let pair = solved(pair, "For the best fee of each direction", &mut unsolved)?;
        Ok(Study {
            best: best.transpose()?,
            best_by_direction: pair.flatten().map(|best| Pair {
                fee_risky: best.terms.fee_risky,
                fee_numeraire: best.terms.fee_numeraire,
                discrete_loss: best.loss,
            }),
            setting,
            fees,
            unsolved,
            is_best_unsolved: search.is_none(),
        })
    }

    fn row(
        &self,
        setting: &Setting,
        (fee, turnover): (f64, Option<f64>),
        unsolved: &mut Vec<String>,
    ) -> Result<Row, Error> {
        let (theta, market) = (setting.theta, setting.market());
        let terms = Terms::symmetric(theta, fee);
        let interval = no_arbitrage_interval(&terms)?;
        let lvr = lvr(&terms, market.volatility, self.lvr_block_time)?;
        let (has_fee, place) = (fee > 0.0, format!("At a fee of {}", percent(fee, 6)));
        let mut solved = |loss| solved(loss, &place, unsolved);
        Ok(Row {
            fee,
            lvr,
            break_even_turnover: has_fee.then(|| lvr / fee),
            turnover,
            net_return: turnover.map(|turnover| fee * turnover - lvr),
            lower: interval.lower,
            upper: interval.upper,
            loss: solved(has_fee.then(|| expected_loss(&terms, &market, theta)))?,
            full_loss: solved(has_fee.then(|| full_loss(&terms, &market, theta)))?,
            discrete_loss: solved(
                self.block_time
                    .map(|time| discrete_loss(&terms, &market, time, theta)),
            )?,
        })
    }
}

/// A solver's result. One that does not converge is noted, so that the other figures are not lost.
fn solved<T>(
    result: Option<Result<T, Error>>,
    place: &str,
    unsolved: &mut Vec<String>,
) -> Result<Option<T>, Error> {
    match result.transpose() {
        Err(error @ Error::NoConvergence { .. }) => {
            unsolved.push(format!("{place}, {error}."));
            Ok(None)
        }
        result => result,
    }
}
