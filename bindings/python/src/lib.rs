//! `amm_math._native`, which the modules in `amm_math/` wrap. `_native.pyi` has its Python types.

mod convert;
mod exact;
mod functions;
mod judge;
mod pools;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `amm` command, and returns its exit status.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| amm_cli::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::exact::{Value, evaluate};
    #[pymodule_export]
    use super::functions::{Function, call_real};
    #[pymodule_export]
    use super::judge::run_check;
    #[pymodule_export]
    use super::main;
    #[pymodule_export]
    use super::pools::{Pool, convert_price};
}
