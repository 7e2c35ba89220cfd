//! Gaussian expectations and small dense linear systems.

use std::f64::consts::TAU;

/// Standard deviations beyond which the normal law holds under 2e-17.
const TAIL: f64 = 8.5;

/// The widest panel of the quadrature, in standard deviations.
const PANEL: f64 = 0.5;

/// Points z and their probabilities, which take the expectation of a function under the standard
/// normal law. The function must be smooth between the `cuts`.
pub(super) fn normal_rule(mut cuts: Vec<f64>) -> impl Iterator<Item = (f64, f64)> {
    cuts.retain(|z| z.abs() < TAIL);
    cuts.extend([-TAIL, TAIL]);
    cuts.sort_by(f64::total_cmp);
    (1..cuts.len()).flat_map(move |i| smooth_rule(cuts[i - 1], cuts[i]))
}

fn smooth_rule(from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
    let panels = ((to - from) / PANEL).ceil();
    let radius = 0.5 * (to - from) / panels;
    (0..panels as usize).flat_map(move |panel| {
        gauss_legendre().map(|(node, weight)| {
            let z = from + radius * (2.0 * panel as f64 + 1.0 + node);
            (z, radius * weight * (-0.5 * z * z).exp() / TAU.sqrt())
        })
    })
}

/// The five-point rule on [−1, 1], exact to degree 9.
fn gauss_legendre() -> [(f64, f64); 5] {
    let pair = |sign: f64| {
        let node = (5.0 + sign * 2.0 * (10.0_f64 / 7.0).sqrt()).sqrt() / 3.0;
        (node, (322.0 - sign * 13.0 * 70.0_f64.sqrt()) / 900.0)
    };
    let (inner, outer) = (pair(-1.0), pair(1.0));
    [
        (-outer.0, outer.1),
        (-inner.0, inner.1),
        (0.0, 128.0 / 225.0),
        inner,
        outer,
    ]
}

/// Solves n equations, each given as n coefficients and then its right side, by elimination with
/// scaled partial pivoting. A singular system gives values that are not finite.
pub(super) fn solve_linear(mut rows: Vec<Vec<f64>>) -> Vec<f64> {
    let n = rows.len();
    for row in &mut rows {
        let largest = row[..n].iter().fold(0.0, |largest, x| x.abs().max(largest));
        row.iter_mut().for_each(|x| *x /= largest);
    }
    for i in 0..n {
        let best = (i..n).max_by(|&a, &b| rows[a][i].abs().total_cmp(&rows[b][i].abs()));
        rows.swap(i, best.unwrap_or(i));
        let (done, rest) = rows.split_at_mut(i + 1);
        let pivot = &done[i][i..];
        for row in rest {
            let factor = row[i] / pivot[0];
            row[i..]
                .iter_mut()
                .zip(pivot)
                .for_each(|(x, above)| *x -= factor * above);
        }
    }
    let mut solution = vec![0.0; n];
    for (i, row) in rows.iter().enumerate().rev() {
        let known: f64 = (i + 1..n).map(|j| row[j] * solution[j]).sum();
        solution[i] = (row[n] - known) / row[i];
    }
    solution
}
