//! Ratios that count 10^-18.

/// The raw value of 1.
pub(super) const SCALE: u128 = 10_u128.pow(DECIMALS);

/// The decimals that a WAD has.
pub(super) const DECIMALS: u32 = 18;

/// A ratio in WAD, as contracts store it: its raw value counts 10^-18, and is below 2^128.
///
/// It has no operators and no `From`, so it never turns into an amount or a [`Q64`](crate::Q64)
/// unseen. Text is read and written exactly. With the feature `serde` it is stored as its raw value
/// after `wad:`, in a string.
///
/// ```
/// use amm_fixed::{U256, Wad};
///
/// let fee = Wad::from_u256(U256::from(3_000_000_000_000_000_u64))?;
/// assert_eq!(fee, "0.003".parse()?);
/// assert_eq!(fee, Wad::from_bps(30));
/// assert_eq!(format!("{fee} {fee:.5}"), "0.003 0.00300");
/// # Ok::<(), amm_fixed::Error>(())
/// ```
///
/// ```compile_fail,E0277
/// let amount: amm_fixed::U256 = amm_fixed::Wad::ONE.into();
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wad(u128);

impl Wad {
    /// 0.
    pub const ZERO: Self = Self(0);

    /// 1, whose raw value is 10^18.
    pub const ONE: Self = Self(SCALE);

    /// The largest, about 3.4·10^20.
    pub const MAX: Self = Self(u128::MAX);

    /// `raw` / 10^18.
    #[inline]
    pub const fn from_raw(raw: u128) -> Self {
        Self(raw)
    }

    /// The ratio times 10^18.
    #[inline]
    pub const fn raw(self) -> u128 {
        self.0
    }

    /// A whole number.
    pub const fn from_int(whole: u64) -> Self {
        Self(whole as u128 * SCALE)
    }

    /// `bps` / 10^4, exactly.
    pub const fn from_bps(bps: u64) -> Self {
        Self(bps as u128 * (SCALE / 10_000))
    }
}

/// A [`Wad`] that may be negative. Its raw value is in [−2^127, 2^127).
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SignedWad(i128);

impl SignedWad {
    /// 0.
    pub const ZERO: Self = Self(0);

    /// 1.
    pub const ONE: Self = Self(SCALE as i128);

    /// −1.
    pub const NEG_ONE: Self = Self(-(SCALE as i128));

    /// `raw` / 10^18.
    #[inline]
    pub const fn from_raw(raw: i128) -> Self {
        Self(raw)
    }

    /// The ratio times 10^18.
    #[inline]
    pub const fn raw(self) -> i128 {
        self.0
    }
}
