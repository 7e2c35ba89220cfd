//! One function of ours against one of a peer.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Instant;

use amm_exact::{Formula, RBig, Value};
use anyhow::{Result, anyhow};
use serde::Serialize;

/// The two sides take turns this often, and each reports its median pass.
const ROUNDS: usize = 21;

/// The outcome of a contest. Errors are in raw units of each side's own format.
#[derive(Debug, Clone, Serialize)]
pub struct Row {
    pub version: u32,
    pub function: &'static str,
    pub inputs: &'static str,
    pub peer: &'static str,
    pub ns: f64,
    pub peer_ns: f64,
    pub worst_error: f64,
    pub peer_worst_error: f64,
    pub wrong_side_share: f64,
    pub peer_wrong_side_share: f64,
}

/// A function, with its inputs in its own types. Every result here should round down.
pub struct Side<'a> {
    pass: Box<dyn Fn() -> f64 + 'a>,
    worst_error: f64,
    wrong_side_share: f64,
}

impl<'a> Side<'a> {
    /// Judges `function`, whose result `read` turns into a number, against `exact`.
    pub fn new<I: 'a, O, E: Debug>(
        inputs: Vec<I>,
        function: impl Fn(&I) -> Result<O, E> + 'a,
        read: impl Fn(O) -> RBig,
        exact: &[Value],
    ) -> Result<Self> {
        let (mut worst_error, mut wrong_side) = (0.0_f64, 0);
        for (input, exact) in inputs.iter().zip(exact) {
            let result = read(function(input).map_err(|error| anyhow!("refused: {error:?}"))?);
            wrong_side += u32::from(exact.compare(&result)?.is_lt());
            worst_error = worst_error.max((result - exact.approx()).to_f64().value().abs());
        }
        let cases = inputs.len() as f64;
        let pass = Box::new(move || {
            let start = Instant::now();
            for input in &inputs {
                let _ = black_box(function(black_box(input)));
            }
            start.elapsed().as_secs_f64() * 1e9 / cases
        });
        Ok(Self {
            pass,
            worst_error,
            wrong_side_share: f64::from(wrong_side) / cases,
        })
    }

    /// Times this side of ours against `theirs`.
    pub fn against(
        &self,
        theirs: &Self,
        function: &'static str,
        inputs: &'static str,
        peer: &'static str,
    ) -> Row {
        let (ours_ns, theirs_ns) = (0..ROUNDS)
            .map(|_| ((self.pass)(), (theirs.pass)()))
            .unzip();
        Row {
            version: 1,
            function,
            inputs,
            peer,
            ns: median(ours_ns),
            peer_ns: median(theirs_ns),
            worst_error: self.worst_error,
            peer_worst_error: theirs.worst_error,
            wrong_side_share: self.wrong_side_share,
            peer_wrong_side_share: theirs.wrong_side_share,
        }
    }
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// The exact value of `formula` for each case, whose `values` go by `names`.
pub fn exact<C, const N: usize>(
    formula: &str,
    names: [&str; N],
    cases: &[C],
    values: impl Fn(&C) -> [RBig; N],
) -> Result<Vec<Value>> {
    let formula = Formula::parse(formula, &names)?;
    cases
        .iter()
        .map(|case| Ok(formula.eval(&values(case))?))
        .collect()
}
