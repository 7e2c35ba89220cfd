//! A row may fail for what happened to its text, and not for what the port did.

use amm_input::is_cut_short;

use super::compare::result_column;
use super::rows::Fields;
use crate::judge::Verdict;
use crate::toolkit::Deviation;
use crate::{Error, Function, Input, Unit};

/// The most that keeping 15 digits changes a number by.
const SPREADSHEET_PRECISION: f64 = 1e-14;

/// A whole number of more bits than this in a ratio's column may be a raw value.
const RAW_BITS: u32 = 40;

/// Names the damage that would explain the faults of `verdict`, if the row shows any.
pub(super) fn rule_out(
    fields: &Fields,
    function: &Function,
    verdict: &Verdict,
) -> Result<(), Error> {
    for at in verdict.faults.iter().filter_map(|(_, at)| *at) {
        let column = result_column(&function.outputs()[at]);
        let text = fields.number(&column, Unit::Word)?.unwrap_or_default();
        // A true result can end in zeros too, so the error must be one that lost digits explain.
        let fits =
            |found: Deviation| found.error.abs() >= 2.0 && found.relative < SPREADSHEET_PRECISION;
        let is_scientific = has_exponent(&text) || text.contains('.');
        if is_cut_short(&text) && (is_scientific || verdict.outputs[at].deviation.is_some_and(fits))
        {
            return Err(cut_short(&column, &text));
        }
    }
    let has_no_answer = !verdict.is_refused
        && verdict
            .outputs
            .iter()
            .all(|output| output.deviation.is_none());
    for Input { name, unit, .. } in function.inputs() {
        let text = fields.number(name, *unit)?.unwrap_or_default();
        if has_exponent(&text) && is_cut_short(&text) {
            return Err(cut_short(name, &text));
        }
        let looks_raw = text
            .parse::<i128>()
            .is_ok_and(|value| value.unsigned_abs() >> RAW_BITS > 0);
        if has_no_answer && *unit == Unit::Q64 && looks_raw {
            return Err(Error::Unreadable(format!(
                "`{name}` is {text}, and the case has no answer; if that is a raw Q64.64 value, \
                 write q64:{text} or call the column `{name}.raw`"
            )));
        }
    }
    Ok(())
}

/// People write `1e21`. The plus sign is a spreadsheet's, or a float's.
fn has_exponent(text: &str) -> bool {
    text.contains("E+") || text.contains("e+")
}

fn cut_short(column: &str, text: &str) -> Error {
    Error::Unreadable(format!(
        "`{column}` is {text}, which a spreadsheet seems to have cut short; keep such columns as text"
    ))
}
