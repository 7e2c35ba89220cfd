//! A bare number is its value, so a raw ratio in a ratio's own column is read a billion billion times
//! too large. That fault is the file's, and not the port's.

use amm_exact::{EvalError, IBig};
use amm_input::Error;
use amm_judge::engine::{Fields, Trial};

use crate::unit::is_round_decimal;
use crate::{Function, Input, Unit};

/// A whole number above this may be a raw ratio.
const LARGEST_VALUE: u32 = 1_000_000_000;

/// Names the raw ratio that would explain why a row's `trial` has no answer, or why it has no trial.
pub(super) fn explain(
    fields: &Fields,
    function: &Function,
    trial: Option<&Trial>,
) -> Option<Error> {
    let bare = |input: &'_ Input| {
        let text = fields.number(input.name, false).ok()??;
        let value = amm_input::integer(&text)
            .ok()
            .filter(|_| input.unit.is_ratio())?;
        let is_unreadable = input.unit.parse(input.signed, &text).is_err();
        (&value * value.signum() > IBig::from(LARGEST_VALUE)).then_some(Bare {
            name: input.name,
            text,
            value,
            is_unreadable,
        })
    };
    let all: Vec<_> = function.inputs().iter().filter_map(bare).collect();
    // Weights may be as large as they like, so the one to name is in the condition that fails.
    let (blamed, problem) = match trial.map(|trial| &trial.demand.targets) {
        None => (
            all.iter().find(|bare| bare.is_unreadable)?,
            "which is too large".to_owned(),
        ),
        Some(Err(EvalError::NoValue(cause))) => {
            let cause = cause.to_string();
            let is_named = |bare: &&Bare| {
                cause
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .any(|word| word == bare.name)
            };
            (
                all.iter().find(is_named)?,
                format!("and the case has {cause}"),
            )
        }
        Some(_) => (all.last()?, "and the case has no answer".to_owned()),
    };
    let Bare { name, text, .. } = blamed;
    let mut advice = match function.ratios()? {
        Unit::Wad => format!("if that is a raw WAD, call the column `{name}.raw`"),
        _ if all.iter().any(|bare| is_round_decimal(&bare.value)) => {
            format!("if that is a raw WAD, use --ratios wad and call the column `{name}.raw`")
        }
        _ => format!(
            "if that is a raw value, call the column `{name}.raw`; it is read as Q64.64, or with --ratios wad as a WAD"
        ),
    };
    if all.len() > 1 {
        advice += ". Do the same for each other raw ratio";
    }
    Some(Error::new(format!(
        "`{name}` is {text}, {problem}; {advice}"
    )))
}

struct Bare {
    name: &'static str,
    text: String,
    value: IBig,
    is_unreadable: bool,
}
