//! A check, as the search sees it.

use amm_exact::{IBig, Value};
use amm_input::Error;

use crate::engine::domain::Domain;
use crate::engine::verdict::Trial;
use crate::finding::Trend;
use crate::subject::Answer;
use crate::toolkit::Rounding;

/// A domain, a formula for each output, and what is promised of the results.
pub trait Promise: Sync {
    /// With the seed, this decides the cases.
    fn name(&self) -> &str;

    fn domain(&self) -> &Domain;

    /// The side that each output keeps to.
    fn sides(&self) -> Vec<Rounding>;

    fn trends(&self) -> &[Trend] {
        &[]
    }

    /// The exact value of one output alone, to aim by. `inputs` may lie outside the domain.
    fn exact(&self, inputs: &[IBig], output: usize) -> Option<Value>;

    /// Puts named results in the order of the outputs.
    ///
    /// # Errors
    ///
    /// If one that the check needs is not among them.
    fn arrange(&self, answer: Answer) -> Result<Answer, Error> {
        Ok(answer)
    }

    /// Says what it demands of the case, and has [`Trial::new`] hold `answer` against that.
    ///
    /// # Errors
    ///
    /// If the case shows a fault of the check itself.
    fn judge(&self, inputs: Vec<IBig>, answer: Answer) -> Result<Trial, Error>;

    /// What a plot shows as the size of a case.
    fn size(&self, inputs: &[IBig]) -> f64;
}
