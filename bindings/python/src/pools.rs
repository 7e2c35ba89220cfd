//! The pools, whose methods are called by name.

use amm_bindings::Arguments;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::convert::{exception, format, integer, results};

/// A pool of any model.
#[pyclass(module = "amm_math._native")]
#[derive(Debug)]
pub(crate) struct Pool(amm_bindings::Pool);

#[pymethods]
impl Pool {
    #[new]
    fn new(kind: &str, ratios: &Bound<'_, PyAny>, arguments: Given<'_>) -> PyResult<Self> {
        let pool = amm_bindings::Pool::open(kind, format(ratios)?, &read(&arguments)?);
        pool.map(Self)
            .map_err(|refusal| exception(ratios.py(), refusal))
    }

    #[staticmethod]
    fn from_json(kind: &str, ratios: &Bound<'_, PyAny>, text: &str) -> PyResult<Self> {
        let pool = amm_bindings::Pool::from_json(kind, format(ratios)?, text);
        pool.map(Self)
            .map_err(|refusal| exception(ratios.py(), refusal))
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        self.0.to_json().map_err(|refusal| exception(py, refusal))
    }

    fn copy(&self) -> Self {
        Self(self.0.clone())
    }

    fn read<'py>(&self, method: &str, arguments: Given<'py>) -> PyResult<Bound<'py, PyTuple>> {
        results(arguments.py(), self.0.read(method, &read(&arguments)?))
    }

    fn run<'py>(&mut self, method: &str, arguments: Given<'py>) -> PyResult<Bound<'py, PyTuple>> {
        results(arguments.py(), self.0.run(method, &read(&arguments)?))
    }
}

/// A `tick`'s square-root price, or the tick of a `sqrt_price`.
#[pyfunction]
pub(crate) fn convert_price(arguments: Given<'_>) -> PyResult<Bound<'_, PyTuple>> {
    results(
        arguments.py(),
        amm_bindings::convert_price(&read(&arguments)?),
    )
}

/// Each name has an `int`, a tuple of them, or `None`.
type Given<'py> = Bound<'py, PyDict>;

fn read(arguments: &Given<'_>) -> PyResult<Arguments> {
    let argument = |(name, value): (Bound<'_, PyAny>, Bound<'_, PyAny>)| {
        let name: String = name.extract()?;
        let values = match value.cast::<PyTuple>() {
            Ok(items) => items.iter().map(|item| integer(&name, &item)).collect(),
            Err(_) if value.is_none() => Ok(Vec::new()),
            Err(_) => integer(&name, &value).map(|value| vec![value]),
        };
        Ok((name, values?))
    };
    arguments.iter().map(argument).collect()
}
