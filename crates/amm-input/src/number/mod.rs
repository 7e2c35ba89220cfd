//! Numbers as people type them. Each function also serves as a value parser for clap.

mod error;
mod syntax;

use amm_fixed::{Q64, Ratio as _, SignedQ64, SignedWad, U256, Wad};
use dashu_base::{Abs, DivRemEuclid, Signed};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use error::Cause;
pub use error::NumberError;
use syntax::{Kind, split_sign, strip_prefix};

use crate::limits;

const DAY: u64 = 86_400;
const YEAR: u64 = 365 * DAY;
const WAD: u64 = 1_000_000_000_000_000_000;

/// Seconds in a year of 365 days.
pub const SECONDS_PER_YEAR: f64 = YEAR as f64;

const AMOUNT: Kind = Kind {
    description: "an amount such as 1000000, 1_000_000, 1.5e18, 0xde0b6b3a7640000 or 1.5 ether",
    units: &[
        (&["", "wei"], 1, 1),
        (&["gwei"], 1_000_000_000, 1),
        (&["ether", "eth"], WAD, 1),
    ],
};

const COUNT: Kind = Kind {
    description: "a whole number such as 1000, 100_000 or 1e6",
    units: &[(&[""], 1, 1)],
};

const RATIO: Kind = Kind {
    description: "a number such as 0.003, 3e-3, 0.3%, 30bps, 1/3, wad:3000000000000000 or \
                  q64:55340232221128655",
    units: &[(&[""], 1, 1), (&["%"], 1, 100), (&["bps", "bp"], 1, 10_000)],
};

/// `m` is no unit, since it could mean minutes or months.
const DURATION: Kind = Kind {
    description: "a duration such as 400ms, 12s, 5min, 8h, 90d, 2w, 6mo or 1.5y",
    units: &[
        (&["ms"], 1, 1_000),
        (&["", "s", "sec", "secs", "second", "seconds"], 1, 1),
        (&["min", "mins", "minute", "minutes"], 60, 1),
        (&["h", "hr", "hrs", "hour", "hours"], 3_600, 1),
        (&["d", "day", "days"], DAY, 1),
        (&["w", "wk", "week", "weeks"], 7 * DAY, 1),
        (&["mo", "month", "months"], YEAR, 12),
        (&["y", "yr", "yrs", "year", "years"], YEAR, 1),
    ],
};

/// A ratio in Q64.64 or in WAD, and the number that was typed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ratio<T> {
    /// The nearest number of the format; of two, the even one.
    pub value: T,
    /// The number exactly as typed.
    pub typed: RBig,
}

/// A count of a token's smallest unit: `1000000`, `1_000_000`, `1.5e18`, `0xde0b6b3a7640000`,
/// `1.5 ether` or `20 gwei`.
///
/// # Errors
/// Any other text, a fraction of a unit, a negative number, or one of 2^256 or more.
pub fn amount(text: &str) -> Result<U256, NumberError> {
    read(text, |text| {
        let bytes = unsigned(units(text)?)?.to_le_bytes();
        U256::try_from_le_slice(&bytes).ok_or(Cause::TooLarge("it does not fit in 256 bits"))
    })
}

/// An [`amount`] of any size, which may be negative.
///
/// # Errors
/// Any other text, or a fraction of a unit.
pub fn integer(text: &str) -> Result<IBig, NumberError> {
    read(text, units)
}

/// A number of things, or a seed: `1000`, `100_000`, `1e6` or `0xff`.
///
/// # Errors
/// Any other text, a fraction, a negative number, or one of 2^64 or more.
pub fn count(text: &str) -> Result<u64, NumberError> {
    read(text, |text| {
        let count = unsigned(COUNT.whole(text)?)?;
        u64::try_from(count).map_err(|_| Cause::TooLarge("it does not fit in 64 bits"))
    })
}

/// The exact value of `0.003`, `3e-3`, `0.3%`, `30bps`, `1/3`, `wad:3000000000000000` or
/// `q64:55340232221128655`, which may be negative.
///
/// # Errors
/// Any other text, or a division by zero.
pub fn exact(text: &str) -> Result<RBig, NumberError> {
    read(text, rational)
}

/// The `f64` nearest to an [`exact`] number.
///
/// # Errors
/// As [`exact`], and a number that would become infinite or lose all its digits.
pub fn real(text: &str) -> Result<f64, NumberError> {
    read(text, |text| float(&rational(text)?))
}

/// An [`exact`] number, rounded to the nearest Q64.64.
///
/// # Errors
/// As [`exact`], and a number that is negative or rounds to 2^64 or more.
pub fn ratio(text: &str) -> Result<Ratio<Q64>, NumberError> {
    read(text, |text| {
        let typed = not_negative(rational(text)?)?;
        let bits = u128::try_from(nearest(&typed, Q64::SCALE));
        let bits = bits.map_err(|_| Cause::TooLarge("a ratio lies below 2^64"))?;
        let value = Q64::from_bits(bits);
        Ok(Ratio { value, typed })
    })
}

/// A [`ratio`] that may be negative.
///
/// # Errors
/// As [`exact`], and a number that rounds to below -2^63, or to 2^63 or more.
pub fn signed_ratio(text: &str) -> Result<Ratio<SignedQ64>, NumberError> {
    read(text, |text| {
        let typed = rational(text)?;
        let bits = i128::try_from(nearest(&typed, Q64::SCALE));
        let bits = bits.map_err(|_| Cause::TooLarge("a signed ratio lies within ±2^63"))?;
        let value = SignedQ64::from_bits(bits);
        Ok(Ratio { value, typed })
    })
}

/// An [`exact`] number, rounded to 18 decimals.
///
/// # Errors
/// As [`exact`], and a number that is negative or whose raw value is 2^128 or more.
pub fn wad(text: &str) -> Result<Ratio<Wad>, NumberError> {
    read(text, |text| {
        let typed = not_negative(rational(text)?)?;
        let raw = u128::try_from(nearest(&typed, Wad::SCALE));
        let value = Wad::from_raw(raw.map_err(|_| Cause::TooLarge("a WAD lies below 3.4e20"))?);
        Ok(Ratio { value, typed })
    })
}

/// A [`wad`] that may be negative.
///
/// # Errors
/// As [`exact`], and a number whose raw value is below -2^127, or 2^127 or more.
pub fn signed_wad(text: &str) -> Result<Ratio<SignedWad>, NumberError> {
    read(text, |text| {
        let typed = rational(text)?;
        let raw = i128::try_from(nearest(&typed, Wad::SCALE));
        let raw = raw.map_err(|_| Cause::TooLarge("a signed WAD lies within ±1.7e20"))?;
        let value = SignedWad::from_raw(raw);
        Ok(Ratio { value, typed })
    })
}

/// A duration in seconds: `12`, `400ms`, `12s`, `5min`, `8h`, `90d`, `2w`, `6mo` or `1.5y`. A year
/// has 365 days, and a month is a twelfth of it.
///
/// # Errors
/// Any other text, or a negative duration.
pub fn seconds(text: &str) -> Result<f64, NumberError> {
    read(text, |text| float(&not_negative(DURATION.quantity(text)?)?))
}

/// A duration in years, written as for [`seconds`]. A bare number counts years.
///
/// # Errors
/// As [`seconds`].
pub fn years(text: &str) -> Result<f64, NumberError> {
    read(text, |text| {
        let duration = not_negative(DURATION.quantity(text)?)?;
        let has_unit = text.ends_with(char::is_alphabetic);
        float(&(duration / UBig::from(if has_unit { YEAR } else { 1 })))
    })
}

/// Whether an integer is spelled as a spreadsheet leaves one that was too long for it: with an
/// exponent that stands for lost digits, or with only zeros after the fifteenth digit. A round
/// number looks the same, so ask this about a value that is known to be off.
///
/// ```
/// assert!(amm_input::is_cut_short("1.23457E+21"));
/// assert!(amm_input::is_cut_short("1234567890123450000000"));
/// assert!(!amm_input::is_cut_short("1234567890123456789012"));
/// ```
pub fn is_cut_short(text: &str) -> bool {
    /// The significant digits that a spreadsheet keeps.
    const KEPT: usize = 15;
    let Ok(digits) = integer(text).map(|value| value.abs().to_string()) else {
        return false;
    };
    let (_, text) = split_sign(text.trim());
    let significant = digits.trim_end_matches('0').len();
    if text.contains(['e', 'E']) && strip_prefix(text, "0x").is_none() {
        significant < digits.len() && text.ends_with(|c: char| c.is_ascii_digit())
    } else {
        text == digits && digits.len() > KEPT && (KEPT - 2..=KEPT).contains(&significant)
    }
}

/// Runs `parse` on the trimmed text, within the limits.
fn read<T>(text: &str, parse: impl FnOnce(&str) -> Result<T, Cause>) -> Result<T, NumberError> {
    let text = text.trim();
    let result = match text.len() {
        0 => Err(Cause::Empty),
        1..=limits::NUMBER_LENGTH => parse(text),
        _ => Err(Cause::TooLong),
    };
    result.map_err(|cause| match cause {
        Cause::Not(_) if text.contains(',') && exact(&text.replace(',', "")).is_ok() => {
            NumberError::new(text, Cause::Comma)
        }
        cause => NumberError::new(text, cause),
    })
}

fn units(text: &str) -> Result<IBig, Cause> {
    AMOUNT.whole(text).map_err(|cause| match cause {
        Cause::Fraction => Cause::FractionOfUnit,
        other => other,
    })
}

fn rational(text: &str) -> Result<RBig, Cause> {
    let scaled = |raw: &str, one: UBig| Ok(RBig::from_parts(COUNT.whole(raw.trim_start())?, one));
    if let Some(raw) = strip_prefix(text, "wad:") {
        scaled(raw, WAD.into())
    } else if let Some(raw) = strip_prefix(text, "q64:") {
        scaled(raw, UBig::ONE << 64)
    } else {
        RATIO.quantity(text)
    }
}

fn unsigned(value: IBig) -> Result<UBig, Cause> {
    UBig::try_from(value).map_err(|_| Cause::Negative)
}

fn not_negative(value: RBig) -> Result<RBig, Cause> {
    if value.numerator().is_negative() {
        return Err(Cause::Negative);
    }
    Ok(value)
}

fn float(value: &RBig) -> Result<f64, Cause> {
    match value.to_f64().value() {
        float if float.is_infinite() => Err(Cause::TooLarge("it does not fit in a 64-bit float")),
        0.0 if !value.is_zero() => Err(Cause::TooSmall),
        float => Ok(float),
    }
}

/// The integer nearest to `value` times `scale`; of two, the even one.
fn nearest(value: &RBig, scale: u128) -> IBig {
    let denominator = value.denominator();
    let (floor, rest) = (value.numerator() * scale).div_rem_euclid(denominator.as_ibig());
    let twice = rest << 1;
    let rounds_up = twice > *denominator || (twice == *denominator && &floor % 2 != 0);
    floor + u8::from(rounds_up)
}
