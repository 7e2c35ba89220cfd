//! The formats that a ratio can have.

use core::fmt::{self, Debug, Display};
use core::hash::Hash;

use crate::{SignedWad, Wad};

/// A ratio in Q64.64: its raw value, [`to_bits`](fixed::FixedU128::to_bits), counts 2^-64.
pub type Q64 = fixed::types::U64F64;

/// A ratio in Q64.64 that may be negative.
pub type SignedQ64 = fixed::types::I64F64;

/// The name of a [`Ratio`]'s format. It displays as `q64` or `wad`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Q64.64, whose raw value counts 2^-64.
    Q64,
    /// WAD, whose raw value counts 10^-18.
    Wad,
}

impl Format {
    /// What stands before a raw value in text.
    #[cfg(feature = "serde")]
    pub(crate) const fn prefix(self) -> &'static str {
        match self {
            Self::Q64 => "q64:",
            Self::Wad => "wad:",
        }
    }
}

impl Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Q64 => "q64",
            Self::Wad => "wad",
        })
    }
}

/// A ratio that is not negative: the exact fraction [`raw`](Self::raw) / [`SCALE`](Self::SCALE).
///
/// [`Wad`] and [`Q64`] are the two formats, and each formula is written once, over this trait.
///
/// ```
/// use amm_fixed::bound::Upper;
/// use amm_fixed::{Error, Q64, Ratio, U256, Wad};
///
/// /// amount·fee, rounded up.
/// fn charge<R: Ratio>(amount: u128, fee: R) -> Result<U256, Error> {
///     Upper::product(amount, fee.raw()).over(R::SCALE).ceil()
/// }
///
/// assert_eq!(charge(1000, Wad::from_bps(30))?, U256::from(3));
/// assert_eq!(charge(1000, Q64::lit("0.25"))?, U256::from(250));
/// # Ok::<(), Error>(())
/// ```
pub trait Ratio: sealed::Number {
    /// The same format, with a sign.
    type Signed: SignedRatio;

    /// The format's name.
    const FORMAT: Format;

    /// The raw value of 1. It is even and at most 2^64, on which the models' overflow arguments rest.
    const SCALE: u128;

    /// 0.
    const ZERO: Self;

    /// 1.
    const ONE: Self;

    /// The ratio `raw` / [`SCALE`](Self::SCALE).
    fn from_raw(raw: u128) -> Self;

    /// The ratio times [`SCALE`](Self::SCALE).
    fn raw(self) -> u128;
}

/// A ratio that may be negative: [`SignedWad`] or [`SignedQ64`]. It has its [`Ratio`]'s scale.
pub trait SignedRatio: sealed::Number {
    /// −1.
    const NEG_ONE: Self;

    /// The ratio `raw` / [`Ratio::SCALE`].
    fn from_raw(raw: i128) -> Self;

    /// The ratio times [`Ratio::SCALE`].
    fn raw(self) -> i128;
}

impl Ratio for Q64 {
    type Signed = SignedQ64;

    const FORMAT: Format = Format::Q64;
    const SCALE: u128 = 1 << 64;
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    #[inline(always)]
    fn from_raw(raw: u128) -> Self {
        Self::from_bits(raw)
    }

    #[inline(always)]
    fn raw(self) -> u128 {
        self.to_bits()
    }
}

impl SignedRatio for SignedQ64 {
    const NEG_ONE: Self = Self::NEG_ONE;

    #[inline(always)]
    fn from_raw(raw: i128) -> Self {
        Self::from_bits(raw)
    }

    #[inline(always)]
    fn raw(self) -> i128 {
        self.to_bits()
    }
}

impl Ratio for Wad {
    type Signed = SignedWad;

    const FORMAT: Format = Format::Wad;
    const SCALE: u128 = Self::ONE.raw();
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    #[inline(always)]
    fn from_raw(raw: u128) -> Self {
        Self::from_raw(raw)
    }

    #[inline(always)]
    fn raw(self) -> u128 {
        self.raw()
    }
}

impl SignedRatio for SignedWad {
    const NEG_ONE: Self = Self::NEG_ONE;

    #[inline(always)]
    fn from_raw(raw: i128) -> Self {
        Self::from_raw(raw)
    }

    #[inline(always)]
    fn raw(self) -> i128 {
        self.raw()
    }
}

pub(crate) mod sealed {
    use super::{Debug, Display, Format, Hash, Q64, SignedQ64, SignedWad, Wad};

    pub trait Number:
        Copy + Default + Ord + Hash + Debug + Display + Send + Sync + 'static
    {
        /// Its format, whether it is negative, and the magnitude of its raw value.
        fn parts(self) -> (Format, bool, u128);
    }

    impl Number for Q64 {
        #[inline]
        fn parts(self) -> (Format, bool, u128) {
            (Format::Q64, false, self.to_bits())
        }
    }

    impl Number for SignedQ64 {
        #[inline]
        fn parts(self) -> (Format, bool, u128) {
            (
                Format::Q64,
                self.is_negative(),
                self.to_bits().unsigned_abs(),
            )
        }
    }

    impl Number for Wad {
        #[inline]
        fn parts(self) -> (Format, bool, u128) {
            (Format::Wad, false, self.raw())
        }
    }

    impl Number for SignedWad {
        #[inline]
        fn parts(self) -> (Format, bool, u128) {
            (Format::Wad, self.raw() < 0, self.raw().unsigned_abs())
        }
    }
}
