//! x^y for x from 10^3 to 10^9 and y from 0.9 to 1.1.

use std::fmt::Debug;

use amm_benches::Draw;
use amm_exact::{RBig, Value};
use amm_fixed::{Q64, U256, pow_down};
use anyhow::Result;
use balancer_maths_rust::common::log_exp_math;

use crate::contest::{Row, Side, exact};
use crate::numbers::{SOLMATH_ONE, WAD, amount, common, decimal, ratio};

/// The cases, and our side of every contest on them.
pub struct Powers {
    cases: Vec<[Q64; 2]>,
    ours: Side<'static>,
}

fn exact_in(cases: &[[Q64; 2]], one: u128) -> Result<Vec<Value>> {
    exact(&format!("x^y * {one}"), ["x", "y"], cases, |case| {
        case.map(ratio)
    })
}

impl Powers {
    pub fn new() -> Result<Self> {
        let cases = Draw::cases(|draw| {
            [
                Q64::from_num(draw.log_uniform(1e3, 1e9)),
                draw.ratio(0.9, 1.1),
            ]
            .map(common)
        });
        let raw = |result: Q64| RBig::from(result.to_bits());
        let ours = Side::new(
            cases.clone(),
            |&[x, y]| pow_down(x, y),
            raw,
            &exact_in(&cases, 1 << 64)?,
        )?;
        Ok(Self { cases, ours })
    }

    /// Against a peer whose numbers are of type `N`, in units of 1/`one`.
    pub fn against<N, E: Debug>(
        &self,
        peer: &'static str,
        one: u128,
        (write, read): (impl Fn(u128) -> N, impl Fn(N) -> RBig),
        pow: impl Fn(&[N; 2]) -> Result<N, E>,
    ) -> Result<Row> {
        let inputs = self
            .cases
            .iter()
            .map(|case| case.map(|value| write(decimal(value, one))));
        let theirs = Side::new(inputs.collect(), pow, read, &exact_in(&self.cases, one)?)?;
        Ok(self.ours.against(&theirs, "math.pow", "base to 1e9", peer))
    }
}

pub fn rows() -> Result<Vec<Row>> {
    let powers = Powers::new()?;
    Ok(vec![
        powers.against(
            "balancer-maths-rust",
            WAD,
            (U256::from, amount),
            |[x, y]| log_exp_math::pow(x, y),
        )?,
        powers.against(
            "solmath",
            SOLMATH_ONE,
            (u128::from, RBig::from),
            |&[x, y]| solmath::pow_fixed(x, y),
        )?,
    ])
}
