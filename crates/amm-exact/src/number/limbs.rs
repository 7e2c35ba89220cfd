//! Natural numbers below 2^256, which never allocate.
//!
//! The integer kernel has such numbers too, from `ruint`. These are apart from them on purpose: a
//! fault that the judge shared with the code it judges would go unseen.

use std::ops::{BitAnd, BitOr, Not, Shl, Shr};

use dashu_int::{UBig, Word};

/// The order of the fields makes the derived comparison that of the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Limbs {
    pub(super) high: u128,
    pub(super) low: u128,
}

impl Limbs {
    pub(super) const BITS: u32 = 256;
    pub(super) const ZERO: Self = Self::small(0);
    /// 2^255.
    pub(super) const TOP_BIT: Self = Self {
        high: 1 << 127,
        low: 0,
    };

    pub(super) const fn small(low: u128) -> Self {
        Self { high: 0, low }
    }

    /// The number with these words, the lowest first. `None` if it does not fit.
    #[inline]
    pub(super) fn new(words: &[Word]) -> Option<Self> {
        let append = |number: Self, &word| Self {
            low: (number << Word::BITS).low | u128::from(word),
            ..number << Word::BITS
        };
        let fits = words.len() <= (Self::BITS / Word::BITS) as usize;
        fits.then(|| words.iter().rev().fold(Self::ZERO, append))
    }

    pub(super) fn to_ubig(self) -> UBig {
        match self.high {
            0 => self.low.into(),
            high => UBig::from_le_bytes([self.low, high].map(u128::to_le_bytes).as_flattened()),
        }
    }

    /// In base 2^64, the lowest first.
    #[inline]
    fn digits(self) -> [u64; 4] {
        let Self { high, low } = self;
        [low as u64, (low >> 64) as u64, high as u64, self.head()]
    }

    #[inline]
    fn from_digits([a, b, c, d]: [u64; 4]) -> Self {
        Self {
            high: joined(d, c),
            low: joined(b, a),
        }
    }

    /// The highest 64 bits.
    #[inline]
    pub(super) fn head(self) -> u64 {
        (self.high >> 64) as u64
    }

    #[inline]
    pub(super) fn is_zero(self) -> bool {
        self.high | self.low == 0
    }

    #[inline]
    pub(super) fn leading_zeros(self) -> u32 {
        match self.high {
            0 => 128 + self.low.leading_zeros(),
            high => high.leading_zeros(),
        }
    }

    #[inline]
    pub(super) fn trailing_zeros(self) -> u32 {
        match self.low {
            0 => 128 + self.high.trailing_zeros(),
            low => low.trailing_zeros(),
        }
    }

    #[inline]
    pub(super) fn overflowing_add(self, other: Self) -> (Self, bool) {
        let (low, carry) = self.low.overflowing_add(other.low);
        let (high, carry) = self.high.carrying_add(other.high, carry);
        (Self { high, low }, carry)
    }

    #[inline]
    pub(super) fn overflowing_sub(self, other: Self) -> (Self, bool) {
        let (low, borrow) = self.low.overflowing_sub(other.low);
        let (high, borrow) = self.high.borrowing_sub(other.high, borrow);
        (Self { high, low }, borrow)
    }

    #[inline]
    pub(super) fn wrapping_add(self, other: Self) -> Self {
        self.overflowing_add(other).0
    }

    #[inline]
    pub(super) fn wrapping_sub(self, other: Self) -> Self {
        self.overflowing_sub(other).0
    }

    /// The product's lower 256 bits, and the digit above them.
    #[inline]
    pub(super) fn times(self, factor: u64) -> (Self, u64) {
        let (mut digits, mut carry) = (self.digits(), 0);
        for digit in &mut digits {
            (*digit, carry) = digit.carrying_mul(factor, carry);
        }
        (Self::from_digits(digits), carry)
    }

    /// The product's lower half, and its higher.
    #[inline]
    pub(super) fn widening_mul(self, other: Self) -> (Self, Self) {
        let (mut product, others) = ([0; 8], other.digits());
        for (row, own) in self.digits().into_iter().enumerate() {
            let mut carry = 0;
            for (column, other) in others.into_iter().enumerate() {
                let digit = &mut product[row + column];
                (*digit, carry) = own.carrying_mul_add(other, *digit, carry);
            }
            product[row + 4] = carry;
        }
        let [a, b, c, d, higher @ ..] = product;
        (Self::from_digits([a, b, c, d]), Self::from_digits(higher))
    }

    /// At least the first `places` binary places of `self / divisor`, as a count of 2^-256, and
    /// whether anything remains. The divisor has its top bit set, and is above `self`.
    ///
    /// This is long division. A digit that is guessed from the divisor's first is never too small,
    /// and at most 2 too large (Knuth, volume 2, section 4.3.1).
    pub(super) fn fraction_of(self, divisor: Self, places: usize) -> (Self, bool) {
        let (mut rest, mut digits) = (self, [0; 4]);
        for digit in digits.iter_mut().rev().take(places.div_ceil(64)) {
            *digit = match rest.head() < divisor.head() {
                true => (rest.high / u128::from(divisor.head())) as u64,
                false => u64::MAX,
            };
            let (taken, taken_head) = divisor.times(*digit);
            let (lower, borrow) = (rest << 64).overflowing_sub(taken);
            let (mut head, mut is_negative) = rest.head().borrowing_sub(taken_head, borrow);
            rest = lower;
            while is_negative {
                let (sum, carry) = rest.overflowing_add(divisor);
                let (raised, has_crossed) = head.overflowing_add(carry.into());
                (rest, head, is_negative) = (sum, raised, !has_crossed);
                *digit -= 1;
            }
        }
        (Self::from_digits(digits), !rest.is_zero())
    }
}

#[inline]
fn joined(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// A shift by 256 or more gives zero.
impl Shl<u32> for Limbs {
    type Output = Self;

    #[inline]
    fn shl(self, count: u32) -> Self {
        let (high, low) = match count {
            0..128 => (
                self.high << count | self.low >> 1 >> (127 - count),
                self.low << count,
            ),
            _ => (self.low.unbounded_shl(count - 128), 0),
        };
        Self { high, low }
    }
}

/// A shift by 256 or more gives zero.
impl Shr<u32> for Limbs {
    type Output = Self;

    #[inline]
    fn shr(self, count: u32) -> Self {
        let (high, low) = match count {
            0..128 => (
                self.high >> count,
                self.low >> count | self.high << 1 << (127 - count),
            ),
            _ => (0, self.high.unbounded_shr(count - 128)),
        };
        Self { high, low }
    }
}

/// Sets the last bit, if the flag is set.
impl BitOr<bool> for Limbs {
    type Output = Self;

    #[inline]
    fn bitor(self, flag: bool) -> Self {
        Self {
            low: self.low | u128::from(flag),
            ..self
        }
    }
}

impl BitAnd for Limbs {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self {
            high: self.high & other.high,
            low: self.low & other.low,
        }
    }
}

impl Not for Limbs {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self {
            high: !self.high,
            low: !self.low,
        }
    }
}
