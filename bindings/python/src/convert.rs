//! Between Python's values and Rust's: integers, formats and errors.

use amm_bindings::{Detail, Integer, Outcome, Refusal};
use amm_exact::IBig;
use amm_fixed::{Format, U256};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict, PyInt, PyTuple};

pyo3::import_exception!(amm_math._errors, AmmError);

/// An `int`, or what stands for one without rounding, as numpy's integers do. A `bool` is a mistake.
fn int<'py>(name: &str, value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    if value.is_exact_instance_of::<PyInt>() {
        return Ok(value.clone());
    }
    if value.is_instance_of::<PyBool>() || !value.hasattr("__index__")? {
        return Err(PyTypeError::new_err(format!(
            "`{name}` must be an int, not {}; write 10**18 for 1e18, and a ratio as its raw value",
            value.get_type().name()?
        )));
    }
    value.call_method0("__index__")
}

/// The argument `name` of an integer function.
pub(crate) fn integer(name: &str, value: &Bound<'_, PyAny>) -> PyResult<Integer> {
    let value = int(name, value)?;
    if let Ok(small) = value.extract::<u128>() {
        return Ok(Integer::positive(U256::from(small)));
    }
    let (is_negative, bytes) = sign_and_bytes(&value)?;
    let signed = if is_negative {
        Integer::negative
    } else {
        Integer::positive
    };
    U256::try_from_le_slice(&bytes).map(signed).ok_or_else(|| {
        let refusal = Refusal::invalid(&format_args!("`{name}` has more than 256 bits"));
        exception(value.py(), refusal.with_text("name", &name))
    })
}

/// An integer of any size.
pub(crate) fn big(name: &str, value: &Bound<'_, PyAny>) -> PyResult<IBig> {
    let (is_negative, bytes) = sign_and_bytes(&int(name, value)?)?;
    let size = IBig::from(amm_exact::UBig::from_le_bytes(&bytes));
    Ok(if is_negative { -size } else { size })
}

/// Whether an `int` is negative, and its magnitude with the lowest byte first.
fn sign_and_bytes(value: &Bound<'_, PyAny>) -> PyResult<(bool, Vec<u8>)> {
    let bits: usize = value.call_method0("bit_length")?.extract()?;
    let bytes = value
        .abs()?
        .call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
    Ok((value.lt(0)?, bytes.cast::<PyBytes>()?.as_bytes().to_vec()))
}

fn from_sign_and_bytes<'py>(
    py: Python<'py>,
    is_negative: bool,
    bytes: &[u8],
) -> PyResult<Bound<'py, PyAny>> {
    let arguments = (PyBytes::new(py, bytes), "little");
    let size = py
        .get_type::<PyInt>()
        .call_method1("from_bytes", arguments)?;
    if is_negative { size.neg() } else { Ok(size) }
}

fn from_integer(py: Python<'_>, value: Integer) -> PyResult<Bound<'_, PyAny>> {
    match u128::try_from(value.magnitude()) {
        Ok(small) if !value.is_negative() => Ok(small.into_pyobject(py)?.into_any()),
        _ => {
            let bytes = value.magnitude().to_le_bytes::<32>();
            from_sign_and_bytes(py, value.is_negative(), &bytes)
        }
    }
}

pub(crate) fn from_big<'py>(py: Python<'py>, value: &IBig) -> PyResult<Bound<'py, PyAny>> {
    let (_, size) = value.clone().into_parts();
    from_sign_and_bytes(py, *value < IBig::ZERO, &size.to_le_bytes())
}

/// A tuple of `int`s, or the exception.
pub(crate) fn results(py: Python<'_>, outcome: Outcome) -> PyResult<Bound<'_, PyTuple>> {
    let results = outcome.map_err(|refusal| exception(py, refusal))?;
    let results = results.into_iter().map(|result| from_integer(py, result));
    PyTuple::new(py, results.collect::<PyResult<Vec<_>>>()?)
}

/// The argument `ratios`.
pub(crate) fn format(ratios: &Bound<'_, PyAny>) -> PyResult<Format> {
    match ratios.extract::<&str>() {
        Ok("wad") => Ok(Format::Wad),
        Ok("q64") => Ok(Format::Q64),
        _ => Err(PyValueError::new_err(format!(
            "`ratios` must be \"wad\" or \"q64\", not {ratios:?}"
        ))),
    }
}

/// An `AmmError`.
pub(crate) fn exception(py: Python<'_>, Refusal(refusal): Refusal) -> PyErr {
    let (kind, message, details) = (refusal.kind, refusal.message, refusal.values);
    error(py, kind, message, |values| {
        details
            .into_iter()
            .try_for_each(|(name, detail)| match detail {
                Detail::Integer(value) => values.set_item(name, from_integer(py, value)?),
                Detail::Text(text) => values.set_item(name, text),
            })
    })
}

/// An `AmmError`, whose values `fill` sets.
pub(crate) fn error(
    py: Python<'_>,
    kind: &'static str,
    message: String,
    fill: impl FnOnce(&Bound<'_, PyDict>) -> PyResult<()>,
) -> PyErr {
    let values = PyDict::new(py);
    match fill(&values) {
        Ok(()) => AmmError::new_err((message, kind, values.unbind())),
        Err(failure) => failure,
    }
}
