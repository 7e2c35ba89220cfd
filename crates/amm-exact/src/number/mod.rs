//! Arithmetic. From the bottom up, its modules are `limbs` (naturals of a fixed
//! size), `dyadic` (binary floats with directed rounding), `work`, `precision`, `interval`, `series`
//! (ln and exp in fixed point), `elementary` (ln and exp of intervals), `real` (a rational or an
//! interval), `power`, `sum` (a real in parts that can cancel), `term` (a real with its sum), `pi`,
//! `erf` and `lambert`.

mod dyadic;
mod elementary;
mod erf;
mod interval;
mod lambert;
mod limbs;
mod pi;
mod power;
mod precision;
mod real;
mod series;
mod sum;
mod term;
#[cfg(test)]
mod testing;
mod work;

pub(crate) use dyadic::{Dyadic, Round};
pub(crate) use interval::Interval;
pub(crate) use power::EXACT_DEGREES;
pub(crate) use precision::Precision;
pub(crate) use real::Real;
pub(crate) use sum::Sum;
pub(crate) use term::Term;
pub(crate) use work::Work;

/// The settings of a property test that keeps its regressions in `file`.
#[cfg(test)]
pub(crate) fn seeded(cases: u32, file: &'static str) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, FileFailurePersistence, RngSeed};

    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(file))),
        ..Config::default()
    }
}
