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
