//! Runs Gappa on the cases of a theorem.

use std::num::NonZero;
use std::path::Path;
use std::{panic, thread};

use anyhow::{Context, Result, ensure};

use crate::prover;
use crate::theorem::Case;

/// Products of two words are exact, and a false claim fails at once, with no search for cases.
const OPTIONS: [&str; 2] = ["-Eprecision=320", "-Eno-auto-dichotomy"];

/// Proves every case, on all cores.
pub(crate) fn prove_all(cases: &[Case], folder: &Path) -> Result<()> {
    ensure!(!cases.is_empty(), "it has no cases");
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    thread::scope(|scope| {
        let workers: Vec<_> = cases
            .chunks(cases.len().div_ceil(cores))
            .map(|share| scope.spawn(|| share.iter().try_for_each(|case| case.prove(folder))))
            .collect();
        workers
            .into_iter()
            .try_for_each(|worker| worker.join().unwrap_or_else(|e| panic::resume_unwind(e)))
    })
}

impl Case {
    fn prove(&self, folder: &Path) -> Result<()> {
        let Self {
            name,
            example,
            definitions,
            code,
            hypotheses,
            goals,
            hints,
        } = self;
        // Gappa proves anything from hypotheses that contradict each other, and does not say so. So it
        // first has to prove that they hold for the script's example. It does so without the translated
        // code, since a hypothesis about that could rule out the very inputs for which it is wrong.
        let witness = format!("{example}{definitions}{{\n{hypotheses}}}\n");
        run(&folder.join(format!("{name}.example.g")), &witness)
            .context("its example does not meet its hypotheses, which may be contradictory")?;
        let theorem = format!("{definitions}{code}{{ (\n{hypotheses}) -> (\n{goals}) }}\n{hints}");
        run(&folder.join(format!("{name}.g")), &theorem)
    }

    /// Proves `goals` with no hypotheses, at the point that the definitions in `point` give.
    ///
    /// # Errors
    /// If Gappa cannot, or warns.
    pub fn prove_at(&self, point: &str, goals: &str, folder: &Path) -> Result<()> {
        let input = format!("{point}\n{}{}{{ {goals} }}\n", self.definitions, self.code);
        run(&folder.join(format!("{}.point.g", self.name)), &input)
    }
}

fn run(file: &Path, input: &str) -> Result<()> {
    prover::run("gappa", &OPTIONS, file, input).map(drop)
}
