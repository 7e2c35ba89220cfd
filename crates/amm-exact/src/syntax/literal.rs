//! Numbers as they are written in a formula.

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::limits;

/// The exact value of `12`, `1_000`, `0.5`, `1.5e-3` or `0xff`, or what is wrong with it.
pub(super) fn number(text: &str) -> Result<RBig, String> {
    let text = text.replace('_', "").to_ascii_lowercase();
    if let Some(hex) = text.strip_prefix("0x") {
        return integer(hex, 16).map(RBig::from);
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = integer(&format!("{whole}{fraction}"), 10)?;
    let size = isize::try_from(integer(exponent.trim_start_matches(['+', '-']), 10)?)
        .ok()
        .filter(|size| size.unsigned_abs() <= limits::DECIMAL_EXPONENT)
        .ok_or_else(|| {
            format!(
                "a number's exponent may be at most {}",
                limits::DECIMAL_EXPONENT
            )
        })?;
    let exponent = if exponent.starts_with('-') {
        -size
    } else {
        size
    };
    Ok(RBig::from(digits) * RBig::from(10).pow(exponent - fraction.len() as isize))
}

fn integer(digits: &str, radix: u32) -> Result<UBig, String> {
    if digits.len() > limits::DIGITS {
        return Err(format!(
            "a number may have at most {} digits",
            limits::DIGITS
        ));
    }
    UBig::from_str_radix(digits, radix).map_err(|_| {
        "not a number; write one as 12, 0.5, 1e18 or 0xff, and a product with `*`".to_owned()
    })
}
