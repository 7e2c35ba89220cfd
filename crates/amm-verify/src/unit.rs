//! What a number counts.

use std::fmt;
use std::ops::RangeInclusive;

use amm_exact::{IBig, RBig, UBig};
use amm_fixed::{Format, U256};
use amm_input::NumberError;
use serde::Serialize;

/// What an input or an output counts. Its *raw* value is the integer that code works with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Unit {
    /// A token's smallest units, below 2^128.
    Amount,
    /// A ratio in Q64.64, whose raw value counts 2^-64.
    Q64,
    /// Any 256-bit integer.
    Word,
    /// A real number, in a function that has no integer code.
    Real,
    /// A ratio in WAD, whose raw value counts 10^-18.
    Wad,
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Amount => "amount",
            Self::Q64 => "q64",
            Self::Word => "word",
            Self::Real => "real",
            Self::Wad => "wad",
        })
    }
}

/// Amounts and results of the tight domain have at most this many bits.
pub(crate) const TIGHT_BITS: usize = 112;

/// A WAD has this many decimals. So have generated reals, so that they can be typed again.
const DECIMALS: usize = 18;

impl Unit {
    /// Whether it is [`Q64`](Self::Q64) or [`Wad`](Self::Wad).
    #[must_use]
    pub fn is_ratio(self) -> bool {
        matches!(self, Self::Q64 | Self::Wad)
    }

    pub(crate) fn of(format: Format) -> Self {
        if format == Format::Wad {
            Self::Wad
        } else {
            Self::Q64
        }
    }

    /// A ratio's format, as people call it.
    pub(crate) fn title(self) -> &'static str {
        if self == Self::Wad { "WAD" } else { "Q64.64" }
    }

    /// The raw value of 1. Generated reals are integers too, which count 10^-18.
    pub(crate) fn one(self) -> UBig {
        match self {
            Self::Amount | Self::Word => UBig::ONE,
            Self::Q64 => (1_u128 << 64).into(),
            Self::Real | Self::Wad => const { 10_u64.pow(DECIMALS as u32) }.into(),
        }
    }

    /// What turns a formula's value into an output's raw units. A real output stays as it is.
    pub(crate) fn scale(self) -> UBig {
        if self == Self::Real {
            UBig::ONE
        } else {
            self.one()
        }
    }

    /// The raw values that the number contract allows.
    pub(crate) fn range(self, signed: bool) -> RangeInclusive<IBig> {
        let below = |bits: u32| IBig::from(u128::MAX >> (128 - bits));
        match (self, signed) {
            (Self::Word, _) => IBig::ZERO..=(IBig::ONE << 256) - 1u8,
            (Self::Amount | Self::Q64 | Self::Wad, false) => IBig::ZERO..=below(128),
            (Self::Amount, true) => -below(128)..=below(128),
            (Self::Q64 | Self::Wad, true) => -below(127) - 1u8..=below(127),
            (Self::Real, _) => -below(80)..=below(80),
        }
    }

    /// The raw values that a caller can pass: an amount travels in a whole word.
    pub(crate) fn passable(self, signed: bool) -> RangeInclusive<IBig> {
        if self == Self::Amount {
            Self::Word
        } else {
            self
        }
        .range(signed)
    }

    /// The raw values that an integer of `bits` bits holds, if this is an amount or a word.
    pub(crate) fn narrowed(self, signed: bool, bits: usize) -> Option<RangeInclusive<IBig>> {
        let end = IBig::ONE << (bits - usize::from(signed));
        let least = if signed { -&end } else { IBig::ZERO };
        matches!(self, Self::Amount | Self::Word).then(|| least..=end - 1u8)
    }

    /// Reads an input: the value that the functions get, and the value as it was typed.
    pub(crate) fn parse(self, signed: bool, text: &str) -> Result<(RBig, RBig), NumberError> {
        let ratio = |bits: IBig, typed| (RBig::from_parts(bits, self.one()), typed);
        let as_typed = |value: RBig| (value.clone(), value);
        match (self, signed) {
            (Self::Amount | Self::Word, _) => {
                amm_input::amount(text).map(|word| as_typed(integer(word).into()))
            }
            (Self::Q64, false) => {
                amm_input::ratio(text).map(|r| ratio(r.value.to_bits().into(), r.typed))
            }
            (Self::Q64, true) => {
                amm_input::signed_ratio(text).map(|r| ratio(r.value.to_bits().into(), r.typed))
            }
            (Self::Wad, false) => {
                amm_input::wad(text).map(|r| ratio(r.value.raw().into(), r.typed))
            }
            (Self::Wad, true) => {
                amm_input::signed_wad(text).map(|r| ratio(r.value.raw().into(), r.typed))
            }
            (Self::Real, _) => amm_input::exact(text).map(as_typed),
        }
    }

    /// A short text that [`parse`](Self::parse) reads as `value`.
    pub(crate) fn spell(self, signed: bool, value: &RBig) -> String {
        let raw = value * self.one();
        let literal = match self {
            Self::Q64 if raw.is_int() => format!("q64:{raw}"),
            Self::Q64 | Self::Wad | Self::Real => decimal(value),
            Self::Amount | Self::Word => value.to_string(),
        };
        let float = value.to_f64().value();
        let reads_back =
            |text: &String| self.parse(signed, text).is_ok_and(|read| read.0 == *value);
        let short = (0..9)
            .map(|places| plain(format!("{float:.places$e}")))
            .find(reads_back);
        short
            .filter(|short| short.len() < literal.len())
            .unwrap_or(literal)
    }
}

/// `1.5e-3` as `0.0015`, but `1e24` as it is.
fn plain(scientific: String) -> String {
    match scientific.parse::<f64>() {
        Ok(value) if value == 0.0 || (1e-4..1e6).contains(&value.abs()) => value.to_string(),
        _ => scientific,
    }
}

/// A number as a decimal if it is a short one, and else as a fraction.
fn decimal(value: &RBig) -> String {
    if (value * Unit::Real.one()).is_int() {
        let digits = amm_exact::Value::from(value.clone()).decimal(DECIMALS);
        digits
            .trim_end_matches('0')
            .trim_end_matches('.')
            .to_owned()
    } else {
        value.to_string()
    }
}

/// Whether a raw ratio ends in many zeros, as a WAD often does and a Q64.64 hardly ever.
pub(crate) fn is_round_decimal(raw: &IBig) -> bool {
    !raw.is_zero() && raw % 1_000_000_000_i64 == 0
}

/// A word as a big integer.
pub(crate) fn integer(word: U256) -> IBig {
    UBig::from_le_bytes(&word.to_le_bytes::<32>()).into()
}

/// A big integer as a word, if it is one.
pub(crate) fn word(integer: &IBig) -> Option<U256> {
    match u128::try_from(integer) {
        Ok(small) => Some(U256::from(small)),
        Err(_) => U256::try_from_le_slice(&integer.as_ubig()?.to_le_bytes()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_spelled_briefly_and_read_back_unchanged() {
        let same = [
            (
                Unit::Amount,
                &["0", "1000", "1.5e18", "1000000000000000001"][..],
            ),
            (
                Unit::Q64,
                &["0", "0.003", "-2.5", "q64:1", "q64:-6393154322601327829"],
            ),
            (
                Unit::Wad,
                &["0", "0.003", "-2.5", "1e-18", "1.000000000000000001"],
            ),
            (
                Unit::Real,
                &["0", "100", "1e-7", "-1/3", "0.123456789012345678"],
            ),
        ];
        for (unit, texts) in same {
            for text in texts {
                assert_eq!(unit.spell(true, &unit.parse(true, text).unwrap().0), *text);
            }
        }
    }
}
