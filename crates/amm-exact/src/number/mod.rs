//! Arithmetic. Each module builds on the ones named before it here: `dyadic` (binary floats with
//! directed rounding), `precision`, `interval`, `series` (ln and exp in fixed point), `elementary`
//! (the same on intervals), `real` (a rational or an interval) and `power`.

mod dyadic;
mod elementary;
mod interval;
mod power;
mod precision;
mod real;
mod series;

pub(crate) use dyadic::{Dyadic, Round};
pub(crate) use interval::Interval;
pub(crate) use precision::Precision;
pub(crate) use real::Real;

/// The settings of a property test that keeps its regressions in `file`.
#[cfg(test)]
fn seeded(cases: u32, file: &'static str) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, FileFailurePersistence, RngSeed};

    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(file))),
        ..Config::default()
    }
}
