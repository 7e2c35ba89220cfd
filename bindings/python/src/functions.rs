//! The catalog's functions.

use amm_core::Error;
use amm_fixed::Format;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::convert::{error, exception, format, integer, results};

/// An integer function in both formats.
#[pyclass(frozen, module = "amm_math._native")]
#[derive(Debug)]
pub(crate) struct Function {
    wad: amm_bindings::Function,
    q64: amm_bindings::Function,
}

#[pymethods]
impl Function {
    #[new]
    fn new(py: Python<'_>, function: &str) -> PyResult<Self> {
        let find = |ratios| {
            amm_bindings::Function::find(function, ratios).map_err(|refusal| exception(py, refusal))
        };
        Ok(Self {
            wad: find(Format::Wad)?,
            q64: find(Format::Q64)?,
        })
    }

    /// Takes the inputs, and returns the outputs, in the catalog's order.
    fn call<'py>(
        &self,
        ratios: &Bound<'py, PyAny>,
        inputs: &Bound<'py, PyTuple>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let function = match format(ratios)? {
            Format::Wad => &self.wad,
            _ => &self.q64,
        };
        let mut values = Vec::with_capacity(inputs.len());
        for (name, value) in function.inputs().zip(inputs.iter_borrowed()) {
            values.push(integer(name, &value)?);
        }
        results(inputs.py(), function.call(&values))
    }
}

/// Runs a function of real numbers, which has only `f64` code.
#[pyfunction]
pub(crate) fn call_real(function: &str, inputs: &Bound<'_, PyDict>) -> PyResult<Vec<f64>> {
    let mut texts = Vec::new();
    for (name, value) in inputs {
        // The shortest text that reads back as this very float.
        texts.push((name.to_string(), format!("{:e}", value.extract::<f64>()?)));
    }
    let texts = texts.iter().map(|(name, text)| (&name[..], &text[..]));
    let outcome = amm_verify::find(function).and_then(|function| function.case(texts)?.reference());
    outcome.map_err(|cause| {
        error(
            inputs.py(),
            cause.kind(),
            cause.to_string(),
            |values| match cause {
                amm_verify::Error::Reference(cause) => fields(cause, values),
                _ => Ok(()),
            },
        )
    })
}

/// Under the names that the integer errors give them.
fn fields(error: Error, values: &Bound<'_, PyDict>) -> PyResult<()> {
    match error {
        Error::OutOfRange {
            name,
            value,
            relation,
            limit,
        } => {
            values.set_item("name", name)?;
            values.set_item("value", value)?;
            values.set_item("must_be", relation)?;
            values.set_item("limit", limit)
        }
        Error::Overflow { name }
        | Error::DivisionByZero { name }
        | Error::NoConvergence { name } => values.set_item("name", name),
        _ => Ok(()),
    }
}
