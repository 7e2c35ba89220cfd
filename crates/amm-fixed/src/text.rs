//! Numbers as strings for serde, so that no reader takes them through a float.
//!
//! Put `#[serde(with = "amm_fixed::text")]` on a field. An amount is written in decimal digits, and
//! a ratio as its raw value after `wad:` or `q64:`. So a ratio is never read in the wrong format.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, Unexpected, Visitor};
use serde::{Serialize, Serializer};

use self::sealed::Text;
use crate::{Format, Ratio, SignedAmount, SignedQ64, SignedWad, U256, Wad};

/// Writes a `U256`, a `SignedAmount` or a ratio of any format as a string.
///
/// # Errors
/// Those of the serializer.
pub fn serialize<T: Text, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&format_args!("{}{}", T::PREFIX, value.digits()))
}

/// Reads what [`serialize`] writes.
///
/// # Errors
/// If the value is not such a string, or does not fit.
pub fn deserialize<'de, T: Text, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deserializer.deserialize_str(TextVisitor(PhantomData))
}

/// The `version` field of a stored pool. It is written as 1, and reading any other is an error.
#[derive(Debug, Clone, Copy)]
pub struct Version;

impl Version {
    const CURRENT: u32 = 1;
}

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(Self::CURRENT)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            Self::CURRENT => Ok(Self),
            other => Err(de::Error::custom(format_args!(
                "the pool has format version {other}, and this release reads version {}",
                Self::CURRENT
            ))),
        }
    }
}

struct TextVisitor<T>(PhantomData<T>);

impl<T: Text> Visitor<'_> for TextVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an integer in a string, such as \"{}1000\"", T::PREFIX)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        let formats = [Format::Q64, Format::Wad];
        let format_of = |text: &str| formats.into_iter().find(|f| text.starts_with(f.prefix()));
        if let (Some(found), Some(wanted)) = (format_of(text), format_of(T::PREFIX))
            && found != wanted
        {
            return Err(E::custom(format_args!(
                "the ratio is stored in the format `{found}`, and cannot be read as `{wanted}`"
            )));
        }
        let value = text.strip_prefix(T::PREFIX).and_then(T::from_digits);
        value.ok_or_else(|| E::invalid_value(Unexpected::Str(text), &self))
    }
}

mod sealed {
    pub trait Text: Sized {
        const PREFIX: &str;

        fn digits(&self) -> impl core::fmt::Display;

        fn from_digits(digits: &str) -> Option<Self>;
    }
}

impl Text for U256 {
    const PREFIX: &str = "";

    fn digits(&self) -> impl fmt::Display {
        self
    }

    fn from_digits(digits: &str) -> Option<Self> {
        let plain = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        Self::from_str_radix(digits, 10).ok().filter(|_| plain)
    }
}

impl Text for SignedAmount {
    const PREFIX: &str = "";

    fn digits(&self) -> impl fmt::Display {
        self
    }

    fn from_digits(digits: &str) -> Option<Self> {
        match digits.strip_prefix('-') {
            Some(magnitude) => U256::from_digits(magnitude).map(Self::negative),
            None => U256::from_digits(digits).map(Self::positive),
        }
    }
}

impl<R: Ratio> Text for R {
    const PREFIX: &str = R::FORMAT.prefix();

    fn digits(&self) -> impl fmt::Display {
        self.raw()
    }

    fn from_digits(digits: &str) -> Option<Self> {
        digits.parse().ok().map(Self::from_raw)
    }
}

impl Text for SignedQ64 {
    const PREFIX: &str = Format::Q64.prefix();

    fn digits(&self) -> impl fmt::Display {
        self.to_bits()
    }

    fn from_digits(digits: &str) -> Option<Self> {
        digits.parse().ok().map(Self::from_bits)
    }
}

impl Text for SignedWad {
    const PREFIX: &str = Format::Wad.prefix();

    fn digits(&self) -> impl fmt::Display {
        self.raw()
    }

    fn from_digits(digits: &str) -> Option<Self> {
        digits.parse().ok().map(Self::from_raw)
    }
}

/// This crate's own number types are text without the attribute too.
macro_rules! always_text {
    ($($number:ty),*) => {$(
        impl Serialize for $number {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serialize(self, serializer)
            }
        }

        impl<'de> Deserialize<'de> for $number {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserialize(deserializer)
            }
        }
    )*};
}

always_text!(SignedAmount, Wad, SignedWad);
