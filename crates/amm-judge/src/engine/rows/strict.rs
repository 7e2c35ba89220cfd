//! Results are evidence, so what may be one is never passed over, nor blamed for what befell its text.

use amm_input::{Error, is_cut_short, printable, same_name};

use super::fields::{Fields, REVERT};
use crate::engine::verdict::Trial;

/// The most that keeping 15 digits changes a number by.
const SPREADSHEET_PRECISION: f64 = 1e-14;

/// Whether a line that stands above a table's header holds as many numbers as a row would.
pub(super) fn is_row(line: &str, columns: usize) -> bool {
    let is_value = |cell: &&str| {
        let cell = cell.trim_matches([' ', '"', '\'', '=']);
        cell.eq_ignore_ascii_case(REVERT)
            || amm_input::exact(cell).is_ok()
            || amm_input::integer(cell).is_ok()
    };
    line.split([',', ';', '\t']).filter(is_value).count() >= columns.min(2)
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
            let is_number = !matches!(self.result(name), Ok(None) | Err(_));
            let could_be_one = is_number || self.is_refusal(name).unwrap_or(true);
            let meant = results.iter().find(|result| self.resembles(name, result));
            if let (true, Some(meant)) = (could_be_one, meant) {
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

    /// Whether `name` misspells the column `result`, has the word "result", or stands in for that
    /// column under its output's name.
    fn resembles(&self, name: &str, result: &str) -> bool {
        let (name, result) = (name.to_lowercase(), result.to_lowercase());
        let words = || name.split(|c: char| !c.is_alphanumeric());
        let is_stand_in = result.strip_suffix(".result").is_some_and(|output| {
            same_name(&name, output)
                || name
                    .strip_prefix(output)
                    .is_some_and(|rest| rest.starts_with('.'))
        });
        misspells(&name, &result)
            || words().any(|word| misspells(word, "result"))
            || is_stand_in && self.text(&result) == Ok(None)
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
        for at in trial.faults.iter().filter_map(|fault| fault.output) {
            let text = self.number(&results[at], true)?.unwrap_or_default();
            // A true result can end in zeros too, so the error must be one that lost digits explain.
            let is_explained = trial.measures[at].deviation.is_some_and(|found| {
                found.error.abs() >= 2.0 && found.relative < SPREADSHEET_PRECISION
            });
            if is_cut_short(&text) && (has_exponent(&text) || text.contains('.') || is_explained) {
                return cut_short(&results[at], &text);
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
