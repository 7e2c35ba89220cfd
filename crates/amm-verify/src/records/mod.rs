//! Files of cases: batches to answer, vectors for a port, and a port's recorded results.
//!
//! All three stream: they use every core, keep the order of the cases, and hold a bounded number
//! of them in memory.

mod bare;
mod batch;
mod compare;
mod rows;
mod solidity;
mod vector;
mod vectors;

pub use batch::{Answered, batch, batch_with_ratios};
pub use compare::{Standard, Tolerance, compare};
pub use vectors::{Format, VectorOptions, vectors, write_vectors};

/// Why a whole file cannot be read or written. A fault in one row is not such an error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// The file that is read is unusable.
    #[error(transparent)]
    Read(#[from] amm_input::Error),
    /// The output cannot be written.
    #[error(transparent)]
    Write(#[from] std::io::Error),
    /// The function does not suit the task.
    #[error(transparent)]
    Function(#[from] crate::Error),
}

/// Ports, and so vectors and recorded results, exist only for integer code.
fn require_integers(function: &crate::Function) -> Result<(), crate::Error> {
    let fixed = function.entry().fixed.as_ref();
    fixed
        .map(drop)
        .ok_or(crate::Error::NoIntegers(function.id()))
}
