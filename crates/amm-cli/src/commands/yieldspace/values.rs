//! Reads the numbers of a scenario.

use amm_input::{Error, Literal, NumberError, TomlFile};
use toml::Spanned;
use yieldspace::generic::U256;

pub(super) type Value = Spanned<Literal>;

/// Rounds a typed ratio to the format `R`.
pub(super) type ParseRatio<R> = fn(&str) -> Result<amm_input::Ratio<R>, NumberError>;

/// A scenario's file, and the format of its ratios.
pub(super) struct Values<'a, R> {
    pub(super) file: &'a TomlFile,
    pub(super) parse_ratio: ParseRatio<R>,
}

impl<R> Values<'_, R> {
    pub(super) fn amount(&self, value: &Value) -> Result<U256, Error> {
        self.file.number(value, amm_input::amount)
    }

    /// `None` for the word `max`.
    pub(super) fn amount_or_max(&self, value: &Value) -> Result<Option<U256>, Error> {
        match self.file.literal(value) {
            word if amm_input::same_name(word, "max") => Ok(None),
            _ => self.amount(value).map(Some),
        }
    }

    pub(super) fn ratio(&self, value: &Value) -> Result<R, Error> {
        Ok(self.file.number(value, self.parse_ratio)?.value)
    }

    pub(super) fn seconds(&self, value: &Value) -> Result<u64, Error> {
        /// Up to here a float holds every whole number.
        const LONGEST: f64 = (1_u64 << 53) as f64;
        match self.file.number(value, amm_input::seconds)? {
            seconds if seconds.fract() == 0.0 && seconds < LONGEST => Ok(seconds as u64),
            _ => Err(self.file.error(
                value.span(),
                "a pool counts time in whole seconds, up to 2^53",
            )),
        }
    }
}
