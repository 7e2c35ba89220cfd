//! The expected loss against the fee, as a figure.

use std::path::Path;

use g3m::analysis::{HIGHEST_FEE, discrete_loss};
use g3m::reference::{Error, Terms, expected_loss};
use rayon::prelude::*;

use super::study::Study;
use crate::chart::{self, Axis, Chart, Series};
use crate::format::percent;

/// The segments of each curve.
const SEGMENTS: u32 = 60;

/// `block_time` is in years.
pub(super) fn save(path: &Path, studies: &[Study], block_time: Option<f64>) -> anyhow::Result<()> {
    let mut panels = vec![continuous_chart(studies)?];
    panels.extend(
        block_time
            .map(|years| discrete_chart(studies, years))
            .transpose()?,
    );
    chart::save(path, &panels)
}

/// The paper's Figure 1, up to the highest fee in the table.
fn continuous_chart(studies: &[Study]) -> Result<Chart, Error> {
    let curve = |study: &Study| {
        let (theta, market) = (study.setting.theta, study.setting.market());
        let highest = fee_range(study).1;
        let fees = (0..=SEGMENTS).map(|i| highest * f64::from(i).max(0.01) / f64::from(SEGMENTS));
        let point = |fee| {
            Ok((
                fee,
                expected_loss(&Terms::symmetric(theta, fee), &market, theta)?,
            ))
        };
        Ok(Series::line(
            &label(study),
            fees.map(point).collect::<Result<Vec<_>, Error>>()?,
        ))
    };
    Ok(Chart {
        title: "In continuous time the loss falls to zero with the fee".to_owned(),
        x: Axis::linear("Fee").percent(),
        y: Axis::linear("Expected loss J"),
        series: studies.iter().map(curve).collect::<Result<_, Error>>()?,
    })
}

fn discrete_chart(studies: &[Study], block_time: f64) -> Result<Chart, Error> {
    let mut series = Vec::new();
    for (index, study) in studies.iter().enumerate() {
        let (theta, market) = (study.setting.theta, study.setting.market());
        let (lowest, highest) = fee_range(study);
        let point = |i: u32| {
            let fee = lowest * (highest / lowest).powf(f64::from(i) / f64::from(SEGMENTS));
            Ok((
                fee,
                discrete_loss(&Terms::symmetric(theta, fee), &market, block_time, theta)?,
            ))
        };
        let points: Result<Vec<_>, Error> = (0..=SEGMENTS).into_par_iter().map(point).collect();
        let best = study
            .best
            .as_ref()
            .and_then(|best| Some((best.fee, best.discrete_loss?)));
        series.push(Series::line(&label(study), points?).colour(index));
        series.push(Series::markers("", best).colour(index));
    }
    Ok(Chart {
        title: "With blocks, arbitrage makes low fees costly; a dot marks a best fee".to_owned(),
        x: Axis::log("Fee").percent(),
        y: Axis::log("Expected loss J"),
        series,
    })
}

/// The fees that a plot spans: those of the table and the best one, and at least a factor of ten.
fn fee_range(study: &Study) -> (f64, f64) {
    let fees = || {
        study
            .fees
            .iter()
            .chain(&study.best)
            .map(|row| row.fee)
            .filter(|&fee| fee > 0.0)
    };
    let highest = fees().reduce(f64::max).unwrap_or(HIGHEST_FEE);
    (fees().fold(highest / 10.0, f64::min), highest)
}

fn label(study: &Study) -> String {
    format!("volatility {}", percent(study.setting.volatility, 4))
}
