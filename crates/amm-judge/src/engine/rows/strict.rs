//! Results are evidence, so what may be one is never passed over, nor blamed for what befell its text.

use amm_input::{Error, is_cut_short, printable, same_name};

use super::fields::{Fields, REVERT};
use crate::engine::verdict::Trial;

/// The most that keeping 15 digits changes a number by.
const SPREADSHEET_PRECISION: f64 = 1e-14;

/// Words that may follow an output's name where `result` was meant.
const STAND_INS: [&str; 7] = ["res", "value", "val", "out", "output", "actual", "answer"];

/// Whether a line that stands above a table's header is no title or note: it is a row, in a table
/// of so many `columns` or in JSON, or another header with a column of `results`.
pub(super) fn is_data(line: &str, columns: usize, results: &[String]) -> bool {
    let cells = line
        .split([',', ';', '\t'])
        .map(|cell| cell.trim_matches([' ', '"', '\'', '=']));
    let is_value = |cell: &&str| {
        cell.eq_ignore_ascii_case(REVERT)
            || amm_input::exact(cell).is_ok()
            || amm_input::integer(cell).is_ok()
    };
    let (cells, least) = (Vec::from_iter(cells), columns.min(2));
    // A note starts with its label, as in `Run,2026,3`.
    let least = if is_value(&cells[0]) {
        least
    } else {
        least + 1
    };
    let is_header = cells.len() > 1
        && cells
            .iter()
            .any(|cell| results.iter().any(|result| same_name(cell, result)));
    is_header
        || line.trim_start().starts_with('{')
        || cells.into_iter().filter(is_value).count() >= least
}

/// A known name that ends in a point stands for all that begin with it.
pub(super) fn is_known(name: &str, known: &[String]) -> bool {
    known.iter().any(|known| match known.ends_with('.') {
        true => name.starts_with(known),
        false => same_name(known, name),
    })
}

/// Whether `name` is `meant`, but for a slip in every fourth letter.
pub(super) fn misspells(name: &str, meant: &str) -> bool {
    name.len() < 2 * meant.len()
        && strsim::osa_distance(&name.to_lowercase(), meant) <= meant.len() / 4
}

impl Fields {
    /// Fails if a cell that is not asked for seems to hold one of the `results`.
    pub(super) fn refuse_strays(&self, results: &[String]) -> Result<(), Error> {
        for name in self.names().filter(|name| !is_known(name, &self.known)) {
            let is_number = self.result(name).is_ok_and(|result| result.is_some());
            let could_be_one = is_number || self.is_refusal(name).unwrap_or(true);
            let is_filled = self.text(name) != Ok(None);
            let is_meant = |result: &&String| {
                is_filled && misspells(name, result) || could_be_one && self.resembles(name, result)
            };
            if let Some(meant) = results.iter().find(is_meant) {
                let nearest = amm_input::nearest(name, results.iter().map(String::as_str));
                return Err(Error::new(format!(
                    "`{}` seems to hold a result, which would not be judged; call it `{}`, or else \
                     give it a name that is unlike that",
                    printable(name),
                    printable(nearest.unwrap_or(meant)),
                )));
            }
        }
        Ok(())
    }

    /// Whether `name` ends in a word like "result", or stands in for the missing column `result`
    /// under its output's name.
    fn resembles(&self, name: &str, result: &str) -> bool {
        let (stem, last) = name
            .rsplit_once(|c: char| !c.is_alphanumeric())
            .unwrap_or(("", name));
        let is_stand_in = result.strip_suffix(".result").is_some_and(|output| {
            same_name(name, output)
                || same_name(stem, output) && STAND_INS.iter().any(|word| same_name(word, last))
        });
        misspells(last, "result") || is_stand_in && self.text(result) == Ok(None)
    }

    /// Fails if a spreadsheet has cut short a number of a row that has faults. `inputs` and
    /// `results` name its columns.
    pub fn rule_out_damage<'a>(
        &self,
        trial: &Trial,
        inputs: impl IntoIterator<Item = &'a str>,
        results: &[String],
    ) -> Result<(), Error> {
        // People write `1e21`. The plus sign is a spreadsheet's, or a float's.
        let has_exponent = |text: &str| text.contains("E+") || text.contains("e+");
        let cut_short = |name: &str, text: &str| {
            Err(Error::new(format!(
                "`{name}` is {text}, which a spreadsheet seems to have cut short; keep such columns as text"
            )))
        };
        let faulted = trial.faults.iter().filter_map(|fault| fault.output);
        for (at, column) in faulted.filter_map(|at| Some((at, results.get(at)?))) {
            let text = self.number(column, true)?.unwrap_or_default();
            // A true result can end in zeros too, so the error must be one that lost digits explain.
            let deviation = trial.measures.get(at).and_then(|found| found.deviation);
            let is_explained = deviation.is_some_and(|found| {
                found.error.abs() >= 2.0 && found.relative < SPREADSHEET_PRECISION
            });
            if is_cut_short(&text) && (has_exponent(&text) || text.contains('.') || is_explained) {
                return cut_short(column, &text);
            }
        }
        for name in inputs.into_iter().filter(|_| !trial.faults.is_empty()) {
            let text = self.number(name, false).ok().flatten().unwrap_or_default();
            if has_exponent(&text) && is_cut_short(&text) {
                return cut_short(name, &text);
            }
        }
        Ok(())
    }
}
