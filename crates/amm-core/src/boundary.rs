//! Linear two-point boundary-value problems with zero slope at both ends.
//!
//! Central differences on a cosine mesh, which crowds its nodes at the ends, where boundary
//! layers form. The mesh doubles, with Richardson extrapolation, until two answers agree.

use std::f64::consts::PI;

use crate::{Error, check};

const FIRST_CELLS: usize = 32;
const MOST_CELLS: usize = 1 << 18;

/// Two meshes agree when they differ by under this share of the solution at every node.
const TOLERANCE: f64 = 1e-8;

/// Where the solution is under this share of its peak, the tolerance is taken of that share.
const FLOOR: f64 = 1e-6;

/// The equation `diffusion`·y″ + `drift`·y′ − `decay`·y + `source` = 0 at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coefficients {
    /// The factor of y″; positive.
    pub diffusion: f64,
    /// The factor of y′.
    pub drift: f64,
    /// The factor of −y; positive.
    pub decay: f64,
    /// The term without y.
    pub source: f64,
}

/// The function that solves a boundary-value problem.
#[derive(Clone, Debug)]
pub struct Solution {
    low: f64,
    high: f64,
    values: Vec<f64>,
}

impl Solution {
    /// The solution at `x`.
    ///
    /// # Errors
    /// If `x` is outside the problem's interval, or the solution overflows.
    pub fn at(&self, x: f64) -> Result<f64, Error> {
        check::at_most("x", check::at_least("x", x, self.low)?, self.high)?;
        let angle = (x - self.low).sqrt().atan2((self.high - x).sqrt());
        check::result("the solution", interpolate(&self.values, 2.0 * angle / PI))
    }
}

/// Solves the linear `equation` on [`low`, `high`] with y′(`low`) = y′(`high`) = 0.
///
/// For smooth coefficients the result is within about 1e-9 relative, however narrow the interval
/// or slow the decay.
///
/// ```
/// use amm_core::{Coefficients, solve_neumann};
///
/// // y″ − y + 2·cos x = 0 is solved by cos x.
/// let y = solve_neumann(0.0, std::f64::consts::PI, |x| Ok(Coefficients {
///     diffusion: 1.0,
///     drift: 0.0,
///     decay: 1.0,
///     source: 2.0 * x.cos(),
/// }))?;
/// assert!((y.at(1.0)? - 1f64.cos()).abs() < 1e-9);
/// # Ok::<(), amm_core::Error>(())
/// ```
///
/// # Errors
/// If the interval is empty, `equation` fails, a coefficient is not finite, `diffusion` or `decay`
/// is not positive, or 2^18 cells do not resolve the solution.
pub fn solve_neumann(
    low: f64,
    high: f64,
    equation: impl Fn(f64) -> Result<Coefficients, Error>,
) -> Result<Solution, Error> {
    check::above("high", high, check::finite("low", low)?)?;
    let solve = |cells| Ok::<_, Error>(eliminate(discretise(low, high, cells, &equation)?));
    let mut cells = FIRST_CELLS;
    let mut coarse = solve(cells)?;
    let mut previous = coarse.clone();
    while cells < MOST_CELLS {
        cells *= 2;
        let fine = solve(cells)?;
        let shared = fine.iter().step_by(2).zip(&coarse);
        let values: Vec<f64> = shared
            .map(|(fine, coarse)| fine + (fine - coarse) / 3.0)
            .collect();
        if agree(&previous, &values) {
            return Ok(Solution { low, high, values });
        }
        (coarse, previous) = (fine, values);
    }
    Err(Error::NoConvergence {
        name: "the boundary-value problem",
    })
}

/// One node's equation: (`down` + `up` + `decay`)·yᵢ = `down`·yᵢ₋₁ + `up`·yᵢ₊₁ + `source`.
struct Row {
    down: f64,
    up: f64,
    decay: f64,
    source: f64,
}

fn discretise(
    low: f64,
    high: f64,
    cells: usize,
    equation: impl Fn(f64) -> Result<Coefficients, Error>,
) -> Result<Vec<Row>, Error> {
    let (width, step) = (high - low, PI / cells as f64);
    // The gap after node i. Subtracting two nodes would lose it on a narrow interval.
    let gap = |i: usize| width * (step / 2.0).sin() * (step * (i as f64 + 0.5)).sin();
    (0..=cells)
        .map(|i| {
            let at = equation((low + width * (step * i as f64 / 2.0).sin().powi(2)).min(high))?;
            let spread = 2.0 * check::positive("diffusion", at.diffusion)?;
            let drift = check::finite("drift", at.drift)?;
            let (down, up) = if i == 0 {
                (0.0, spread / gap(0).powi(2))
            } else if i == cells {
                (spread / gap(0).powi(2), 0.0)
            } else {
                let (before, after) = (gap(i - 1), gap(i));
                let span = before + after;
                (
                    (spread / before - drift) / span,
                    (spread / after + drift) / span,
                )
            };
            let decay = check::positive("decay", at.decay)?;
            Ok(Row {
                down,
                up,
                decay,
                source: check::finite("source", at.source)?,
            })
        })
        .collect()
}

/// Tridiagonal elimination that carries each row's `decay` apart from its diagonal.
///
/// The decay alone keeps the system regular, and can be 10^-30 of the diagonal. The usual
/// elimination finds it as a difference, and loses it.
fn eliminate(mut rows: Vec<Row>) -> Vec<f64> {
    for i in 1..rows.len() {
        let Row {
            up, decay, source, ..
        } = rows[i - 1];
        let share = rows[i].down / (up + decay);
        rows[i].decay += share * decay;
        rows[i].source += share * source;
    }
    let mut values = vec![0.0; rows.len()];
    let mut next = 0.0;
    for (value, row) in values.iter_mut().zip(&rows).rev() {
        next = (row.source + row.up * next) / (row.up + row.decay);
        *value = next;
    }
    values
}

fn agree(coarse: &[f64], fine: &[f64]) -> bool {
    let floor = FLOOR * fine.iter().fold(0.0, |peak, y| y.abs().max(peak));
    let cells = (fine.len() - 1) as f64;
    fine.iter().enumerate().all(|(i, y)| {
        let gap = (interpolate(coarse, i as f64 / cells) - y).abs();
        y.is_finite() && gap <= TOLERANCE * y.abs().max(floor)
    })
}

/// The cubic through the four evenly spaced `values` nearest to `position` in [0, 1].
fn interpolate(values: &[f64], position: f64) -> f64 {
    let index = position * (values.len() - 1) as f64;
    let first = (index as usize).saturating_sub(1).min(values.len() - 4);
    let (y, t) = (&values[first..first + 4], index - first as f64);
    let (d0, d1, d2) = (y[1] - y[0], y[2] - y[1], y[3] - y[2]);
    y[0] + t * (d0 + (t - 1.0) / 2.0 * (d1 - d0 + (t - 2.0) / 3.0 * (d2 - 2.0 * d1 + d0)))
}
