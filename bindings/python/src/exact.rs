//! The exact tier.

use amm_exact::{EvalError, Formula, RBig};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::convert::{big, error, from_big};

/// The most digits to ask for. The highest precision makes about 1,200 certain.
const MOST_DIGITS: usize = 1000;

/// A formula's value.
#[pyclass(frozen, module = "amm_math._native")]
#[derive(Debug)]
pub(crate) struct Value(amm_exact::Value);

#[pymethods]
impl Value {
    fn floor<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        from_big(py, &self.0.floor())
    }

    fn ceil<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        from_big(py, &self.0.ceil())
    }

    fn decimal(&self, places: i64) -> PyResult<String> {
        Ok(self.0.decimal(count("places", places, 0)?))
    }

    fn scientific(&self, digits: i64) -> PyResult<String> {
        Ok(self.0.scientific(count("digits", digits, 1)?))
    }

    fn to_float(&self) -> f64 {
        self.0.to_f64()
    }
}

fn count(name: &str, given: i64, least: usize) -> PyResult<usize> {
    let count = usize::try_from(given).ok();
    count
        .filter(|count| (least..=MOST_DIGITS).contains(count))
        .ok_or_else(|| {
            PyValueError::new_err(format!(
                "`{name}` is {given}, but must be from {least} to {MOST_DIGITS}"
            ))
        })
}

/// Each input is a name, a numerator and a denominator above 0.
#[pyfunction]
pub(crate) fn evaluate(
    py: Python<'_>,
    formula: &str,
    inputs: Vec<(String, Bound<'_, PyAny>, Bound<'_, PyAny>)>,
) -> PyResult<Value> {
    let (mut names, mut values) = (Vec::new(), Vec::new());
    for (name, numerator, denominator) in &inputs {
        names.push(name.as_str());
        values.push(RBig::from_parts_signed(
            big(name, numerator)?,
            big(name, denominator)?,
        ));
    }
    let formula = Formula::parse_with(formula, &names, amm_verify::library()).map_err(|cause| {
        error(py, "invalid_formula", cause.to_string(), |values| {
            values.set_item("line", cause.line)?;
            values.set_item("column", cause.column)
        })
    })?;
    py.detach(|| formula.eval(&values))
        .map(Value)
        .map_err(|cause| {
            let kind = match cause {
                EvalError::TooLarge { .. } => "overflow",
                EvalError::Undecided => "undecided",
                _ => "no_value",
            };
            error(py, kind, cause.to_string(), |_| Ok(()))
        })
}
