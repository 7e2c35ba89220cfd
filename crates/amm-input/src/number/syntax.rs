//! The spellings of numbers, read to exact rationals.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::error::Cause;
use crate::limits;

/// A kind of number: what a message calls it, and the units that may follow it.
pub(super) struct Kind {
    pub(super) description: &'static str,
    /// Spellings of a unit, and its size as a fraction.
    pub(super) units: &'static [(&'static [&'static str], u64, u64)],
}

impl Kind {
    fn mismatch(&self) -> Cause {
        Cause::Not(self.description)
    }

    /// A decimal or hexadecimal number with a sign and a unit, which must come to a whole number.
    pub(super) fn whole(&self, text: &str) -> Result<IBig, Cause> {
        let (sign, rest) = split_sign(text);
        if let Some(hex) = strip_prefix(rest, "0x") {
            return Ok(sign * digits(hex, 16).ok_or(self.mismatch())?);
        }
        match self.quantity(text)?.into_parts() {
            (whole, denominator) if denominator.is_one() => Ok(whole),
            _ => Err(Cause::Fraction),
        }
    }

    /// A decimal number or a quotient of two, with a sign and a unit.
    pub(super) fn quantity(&self, text: &str) -> Result<RBig, Cause> {
        let (sign, text) = split_sign(text);
        let is_unit = |c: char| c.is_alphabetic() || c == '%';
        let (number, unit) = text.split_at(text.trim_end_matches(is_unit).len());
        let magnitude = match number.split_once('/') {
            None => self.decimal(number)?,
            Some((numerator, denominator)) => match self.decimal(denominator)? {
                zero if zero.is_zero() => return Err(Cause::DivisionByZero),
                denominator => self.decimal(numerator)? / denominator,
            },
        };
        Ok(magnitude * self.size_of(unit)? * sign)
    }

    fn size_of(&self, unit: &str) -> Result<RBig, Cause> {
        let is_named = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(unit));
        let found = self.units.iter().find(|(names, ..)| is_named(names));
        let (_, numerator, denominator) = *found.ok_or(self.mismatch())?;
        Ok(RBig::from_parts(numerator.into(), denominator.into()))
    }

    /// `12`, `1_000.5`, `.5`, `3e-3`.
    fn decimal(&self, text: &str) -> Result<RBig, Cause> {
        let text = text.trim();
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if whole.ends_with('_') || fraction.starts_with('_') {
            return Err(self.mismatch());
        }
        let mantissa = digits(&[whole, fraction].concat(), 10).ok_or(self.mismatch())?;
        let places = fraction.bytes().filter(u8::is_ascii_digit).count();

        let (sign, exponent) = split_sign(exponent);
        let exponent = digits(exponent, 10).ok_or(self.mismatch())?;
        let exponent = u16::try_from(exponent).ok();
        let exponent = exponent.filter(|e| *e <= limits::EXPONENT);
        let exponent = usize::from(exponent.ok_or(Cause::Exponent)?);
        let (up, down) = if sign.is_one() {
            (exponent, places)
        } else {
            (0, exponent + places)
        };
        let ten = UBig::from(10u8);
        let numerator = IBig::from(mantissa * ten.pow(up.saturating_sub(down)));
        Ok(RBig::from_parts(
            numerator,
            ten.pow(down.saturating_sub(up)),
        ))
    }
}

/// Digits of `radix`, with underscores between them.
fn digits(text: &str, radix: u32) -> Option<UBig> {
    let is_group = |group: &str| !group.is_empty() && group.chars().all(|c| c.is_digit(radix));
    let is_valid = text.split('_').all(is_group);
    is_valid.then(|| UBig::from_str_radix(text, radix).ok())?
}

/// 1 or -1, and what follows the sign. Typeset text has its own minus.
pub(super) fn split_sign(text: &str) -> (IBig, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (IBig::NEG_ONE, rest),
        None => (IBig::ONE, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// What follows `prefix`, which may be in any case.
pub(super) fn strip_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}
