//! The 256-bit word operations that the kernel needs, on a 64-bit CPU.
//!
//! Each is exact, and each but the square root is one instruction of the EVM. They are written for
//! two 128-bit halves because that is several times faster than general 256-bit routines.

use crate::digit::{LOW_DIGIT, digit_product, digit_quotient};

/// `high·2^128 + low`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Wide {
    pub(crate) high: u128,
    pub(crate) low: u128,
}

impl Wide {
    /// `a·b`.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) const fn product(a: u128, b: u128) -> Self {
        let (a1, a0, b1, b0) = (a >> 64, a & LOW_DIGIT, b >> 64, b & LOW_DIGIT);
        // A product of two digits leaves room to add two more digits.
        let first = digit_product(a0, b0);
        let second = digit_product(a0, b1) + (first >> 64);
        let third = digit_product(a1, b0) + (second & LOW_DIGIT);
        Self {
            high: digit_product(a1, b1) + (second >> 64) + (third >> 64),
            low: third << 64 | first & LOW_DIGIT,
        }
    }

    /// `value·2^127`, or `value·2^128` if `doubled`.
    #[inline(always)]
    pub(crate) const fn raised(value: u128, doubled: bool) -> Self {
        let (high, low) = if doubled {
            (value, 0)
        } else {
            (value >> 1, value << 127)
        };
        Self { high, low }
    }

    /// `self·2^bits`, for 1 to 127 bits. The result has to fit.
    #[inline(always)]
    pub(crate) const fn shifted_left(self, bits: u32) -> Self {
        Self {
            high: self.high << bits | self.low >> (128 - bits),
            low: self.low << bits,
        }
    }

    /// ⌊self / divisor⌋, for a divisor that has its top bit set and is above `self.high`.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) fn quotient(self, divisor: u128) -> u128 {
        let (first, remainder) = next_digit(self.high, self.low >> 64, divisor);
        let (second, _) = next_digit(remainder, self.low & LOW_DIGIT, divisor);
        first << 64 | second
    }

    /// ⌊√self⌋, for a value of 2^254 or more.
    ///
    /// The root of the high half gives the first digit. One Newton step gives the second, or one
    /// more than it (Zimmermann's square root).
    pub(crate) fn sqrt(self) -> u128 {
        let first = self.high.isqrt();
        let remainder = self.high - first * first;
        let second = (remainder << 63 | self.low >> 65) / first;
        let root = (first << 64).saturating_add(second);
        root - u128::from(Self::product(root, root) > self)
    }
}

/// ⌊a·b / 2^128⌋.
#[inline(always)]
pub(crate) const fn mul_high(a: u128, b: u128) -> u128 {
    Wide::product(a, b).high
}

/// ⌊value / 2^bits⌋, for any number of bits.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(crate) const fn shift_right(value: u128, bits: i32) -> u128 {
    value.unbounded_shr(bits as u32)
}

/// One step of long division in base 2^64: the quotient and the remainder of
/// `(remainder·2^64 + digit) / divisor`.
#[inline(always)]
fn next_digit(remainder: u128, digit: u128, divisor: u128) -> (u128, u128) {
    let (d1, d0) = (divisor >> 64 | 1 << 63, divisor & LOW_DIGIT);
    // An estimate from the divisor's top digit is at most two too large (Knuth, algorithm D).
    let mut quotient = digit_quotient(remainder, d1);
    let partial = remainder - digit_product(quotient, d1);
    let (mut rest, borrow) = (partial << 64 | digit).overflowing_sub(digit_product(quotient, d0));
    let mut negative = borrow & (partial <= LOW_DIGIT);
    for _ in 0..2 {
        let carry;
        (rest, carry) =
            rest.overflowing_add(core::hint::select_unpredictable(negative, divisor, 0));
        quotient -= u128::from(negative);
        negative &= !carry;
    }
    (quotient, rest)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::U256;

    fn join(wide: Wide) -> U256 {
        U256::from(wide.high) << 128 | U256::from(wide.low)
    }

    /// Every pair of the digits at which carries and quotient estimates go wrong.
    fn awkward() -> impl Iterator<Item = u128> + Clone {
        const HALF: u128 = 1 << 63;
        const DIGITS: [u128; 9] = [
            0,
            1,
            1 << 62,
            HALF - 1,
            HALF,
            HALF + 1,
            0x9e37_79b9_7f4a_7c15,
            LOW_DIGIT - 1,
            LOW_DIGIT,
        ];
        DIGITS
            .into_iter()
            .flat_map(|high| DIGITS.map(|low| high << 64 | low))
    }

    #[test]
    fn agrees_with_general_256_bit_arithmetic() {
        for (high, low) in awkward().flat_map(|a| awkward().map(move |b| (a, b))) {
            assert_eq!(
                join(Wide::product(high, low)),
                U256::from(high) * U256::from(low)
            );
            let wide = Wide { high, low };
            for divisor in awkward().filter(|&d| d >> 127 == 1 && d > high) {
                assert_eq!(
                    U256::from(wide.quotient(divisor)),
                    join(wide) / U256::from(divisor)
                );
            }
            if high >> 126 != 0 {
                let root = U256::from(wide.sqrt());
                assert!(root * root <= join(wide) && join(wide) - root * root <= root << 1);
            }
        }
    }
}
