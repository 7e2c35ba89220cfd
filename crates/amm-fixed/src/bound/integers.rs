//! From integers and ratios to bounds, and back.

use ruint::Uint;

use super::{Bound, Direction, Lower, Upper};
use crate::wide::{Wide, shift_right};
use crate::{Error, Q64, Ratio, U256};

/// Exact.
impl<D: Direction> From<u128> for Bound<D> {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn from(value: u128) -> Self {
        if value == 0 {
            return Self::ZERO;
        }
        let zeros = value.leading_zeros();
        Self::raw(value << zeros, 127 - zeros as i32)
    }
}

/// The raw value over the scale. It is exact for a binary fraction, which every Q64.64 is, and else
/// within 2^-127 of itself.
impl<D: Direction, R: Ratio> From<R> for Bound<D> {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn from(ratio: R) -> Self {
        Self::from(ratio.raw()).over(R::SCALE)
    }
}

/// Exact if the integer has at most 128 significant bits.
impl<D: Direction, const BITS: usize, const LIMBS: usize> From<Uint<BITS, LIMBS>> for Bound<D> {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn from(value: Uint<BITS, LIMBS>) -> Self {
        if let [a, b, c, d] = value.as_limbs()[..] {
            let join = |low: u64, high: u64| u128::from(high) << 64 | u128::from(low);
            return Self::from_wide(Wide {
                high: join(c, d),
                low: join(a, b),
            });
        }
        let dropped = value.bit_len().saturating_sub(128);
        if dropped == 0 {
            return Self::from(value.wrapping_to::<u128>());
        }
        let inexact = value.trailing_zeros() < dropped;
        Self::outward(
            (value >> dropped).wrapping_to(),
            127 + dropped as i32,
            inexact.into(),
        )
    }
}

impl<D: Direction> Bound<D> {
    /// `a·b`, the same bound as [`from`](Self::from) gives for the 256-bit product.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn product(a: u128, b: u128) -> Self {
        Self::from_wide(Wide::product(a, b))
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn from_wide(Wide { high, low }: Wide) -> Self {
        if high == 0 {
            return Self::from(low);
        }
        let zeros = high.leading_zeros();
        let mantissa = high << zeros | low.unbounded_shr(128 - zeros);
        Self::outward(mantissa, 255 - zeros as i32, (low << zeros != 0).into())
    }

    /// The next integer on side `D`, if it is below 2^128.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn round(self) -> Result<u128, Error> {
        if self.exponent > 127 {
            return Err(self.overflow(128));
        }
        let fraction_bits = 127 - self.exponent;
        let whole = shift_right(self.mantissa, fraction_bits);
        // Only a mantissa with fraction bits is inexact, and it leaves room for one more.
        let inexact = whole.unbounded_shl(fraction_bits as u32) != self.mantissa;
        Ok(whole + u128::from(D::UP && inexact))
    }

    /// The next integer on side `D`, if it is below 2^256.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn round_word(self) -> Result<U256, Error> {
        match self.exponent {
            ..128 => self.round().map(U256::from),
            128..256 => {
                let high = self.mantissa >> (255 - self.exponent);
                let low = self.mantissa.unbounded_shl(self.exponent as u32 - 127);
                Ok(U256::from(high) << 128 | U256::from(low))
            }
            256.. => Err(self.overflow(256)),
        }
    }

    fn overflow(self, limit: u32) -> Error {
        Error::Overflow {
            bits: self.exponent.min(super::exp::SATURATION) as u32 + 1,
            limit,
        }
    }
}

impl Lower {
    /// Rounds down to an amount.
    ///
    /// # Errors
    /// [`Error::Overflow`] if that is 2^128 or more.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn floor(self) -> Result<U256, Error> {
        self.round().map(U256::from)
    }

    /// Rounds down to an integer that may fill all 256 bits.
    ///
    /// # Errors
    /// [`Error::Overflow`] if that is 2^256 or more.
    #[inline]
    pub fn floor_word(self) -> Result<U256, Error> {
        self.round_word()
    }

    /// Rounds down to a ratio of any format.
    ///
    /// # Errors
    /// [`Error::Overflow`] if its raw value is 2^128 or more.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn floor_ratio<R: Ratio>(self) -> Result<R, Error> {
        self.times(R::SCALE).round().map(R::from_raw)
    }

    /// Rounds down to a ratio in Q64.64.
    ///
    /// # Errors
    /// [`Error::Overflow`] if that is 2^64 or more.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn floor_q64(self) -> Result<Q64, Error> {
        self.floor_ratio()
    }

    /// Like [`floor`](Self::floor), for a true value that has to fit too. A lower bound alone cannot
    /// tell that, so a result in the top half of the range is held against `upper`.
    ///
    /// # Errors
    /// [`Error::Overflow`] if either bound rounds to 2^128 or more.
    #[inline]
    pub fn floor_if_fits(self, upper: impl FnOnce() -> Upper) -> Result<U256, Error> {
        let result = self.floor()?;
        if result.bit(127) {
            upper().ceil()?;
        }
        Ok(result)
    }

    /// [`floor_if_fits`](Self::floor_if_fits) for a ratio of any format.
    ///
    /// # Errors
    /// [`Error::Overflow`] if either bound rounds to a raw value of 2^128 or more.
    #[inline]
    pub fn floor_ratio_if_fits<R: Ratio>(self, upper: impl FnOnce() -> Upper) -> Result<R, Error> {
        let raw = self
            .times(R::SCALE)
            .floor_if_fits(|| upper().times(R::SCALE))?;
        Ok(R::from_raw(raw.wrapping_to()))
    }

    /// [`floor_if_fits`](Self::floor_if_fits) for a ratio in Q64.64.
    ///
    /// # Errors
    /// [`Error::Overflow`] if either bound rounds to 2^64 or more.
    #[inline]
    pub fn floor_q64_if_fits(self, upper: impl FnOnce() -> Upper) -> Result<Q64, Error> {
        self.floor_ratio_if_fits(upper)
    }
}

impl Upper {
    /// Rounds up to an amount.
    ///
    /// # Errors
    /// [`Error::Overflow`] if that is 2^128 or more.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn ceil(self) -> Result<U256, Error> {
        self.round().map(U256::from)
    }

    /// Rounds up to an integer that may fill all 256 bits.
    ///
    /// # Errors
    /// [`Error::Overflow`] if that is 2^256 or more.
    #[inline]
    pub fn ceil_word(self) -> Result<U256, Error> {
        self.round_word()
    }

    /// Rounds up to a ratio of any format.
    ///
    /// # Errors
    /// [`Error::Overflow`] if its raw value is 2^128 or more.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn ceil_ratio<R: Ratio>(self) -> Result<R, Error> {
        self.times(R::SCALE).round().map(R::from_raw)
    }

    /// Rounds up to a ratio in Q64.64.
    ///
    /// # Errors
    /// [`Error::Overflow`] if that is 2^64 or more.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn ceil_q64(self) -> Result<Q64, Error> {
        self.ceil_ratio()
    }
}
