//! An answer in its three tiers, as `amm eval` and `amm describe` show it.

use std::io::{self, Write};

use amm_fixed::{Q64, Ratio, SignedRatio, Wad};
use amm_verify::{Answer, Party, Tiers, Unit};

use crate::output::{Output, hanging};
use crate::style;

/// Prints a block for each output.
pub(super) fn print(answer: &Answer, out: &mut Output) -> io::Result<()> {
    for (index, (name, tiers)) in answer.outputs.iter().enumerate() {
        let kind = match tiers.unit {
            Unit::Real => String::new(),
            Unit::Q64 => format!(" (rounds {}; in units of 2^-64)", tiers.rounding),
            Unit::Wad => format!(" (rounds {}; in units of 10^-18)", tiers.rounding),
            _ => format!(" (rounds {})", tiers.rounding),
        };
        writeln!(
            out,
            "{}{}{kind}",
            if index == 0 { "" } else { "\n" },
            style::strong(name)
        )?;
        for (label, text) in rows(tiers) {
            if let Some(text) = text {
                hanging(&format!("  {label:<11}"), &text, out)?;
            }
        }
    }
    Ok(())
}

fn rows(tiers: &Tiers) -> [(&'static str, Option<String>); 8] {
    let effects = tiers.effects.as_ref();
    let gains = effects.map(|effects| match effects.gains {
        Party::Pool => "the pool: the result is on the safe side",
        Party::Trader => "the trader: the result is on the wrong side",
        _ => "nobody: the result is exact",
    });
    let as_typed = effects.and_then(|effects| {
        let party = match effects.gains_as_typed? {
            Party::Pool => "the pool",
            Party::Trader => "the trader",
            _ => "nobody",
        };
        let error = effects.error_as_typed.as_ref()?;
        Some(format!(
            "{party} gains against the ratios as typed: the error there is {error}"
        ))
    });
    let moved = effects.and_then(|effects| effects.moved_by_input_rounding.as_ref());
    let moved = moved
        .map(|units| format!("rounding the typed ratios alone moved the exact value by {units}"));
    let value = tiers
        .fixed
        .as_deref()
        .and_then(|raw| as_decimal(raw, tiers.unit));
    [
        ("value", value),
        ("fixed", tiers.fixed.clone()),
        (
            "exact",
            Some(tiers.exact.clone().unwrap_or("none".to_owned())),
        ),
        (
            "reference",
            Some(
                tiers
                    .reference
                    .map_or("refused".to_owned(), |value| format!("{value:e}")),
            ),
        ),
        ("error", tiers.error.clone()),
        ("gains", gains.map(str::to_owned)),
        ("inputs", moved),
        ("as typed", as_typed),
    ]
}

/// A ratio's raw value as the shortest decimal that stands for it.
fn as_decimal(raw: &str, unit: Unit) -> Option<String> {
    match unit {
        Unit::Q64 => in_format::<Q64>(raw),
        Unit::Wad => in_format::<Wad>(raw),
        _ => None,
    }
}

fn in_format<R: Ratio>(raw: &str) -> Option<String> {
    let unsigned = raw.parse().map(|raw| R::from_raw(raw).to_string());
    let signed = || raw.parse().map(|raw| R::Signed::from_raw(raw).to_string());
    unsigned.or_else(|_| signed()).ok()
}
