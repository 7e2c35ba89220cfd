//! WADs as decimal text, which holds them exactly.

use core::fmt::{self, Write};
use core::str::FromStr;

use super::number::{DECIMALS, SCALE, SignedWad, Wad};
use crate::convert::split_decimal;
use crate::narrow::narrow_signed;
use crate::{Error, U256};

/// Reads plain decimal text, such as `12`, `0.003` or `.5`. It never rounds: a digit other than 0
/// after the 18th decimal is an error.
impl FromStr for Wad {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_u256(read(text, 0)?)
    }
}

/// Reads what a [`Wad`] reads, with or without a `-` in front.
impl FromStr for SignedWad {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.strip_prefix('-') {
            Some(digits) => narrow_signed(true, read(digits, 1)?),
            None => narrow_signed(false, read(text, 0)?),
        }
    }
}

/// The raw value of unsigned text, which starts at byte `offset` of what the user gave. It saturates
/// far above any WAD.
fn read(text: &str, offset: usize) -> Result<U256, Error> {
    let (whole, fraction) = split_decimal(text, offset)?;
    let fraction = fraction.trim_end_matches('0');
    let Some(missing) = (DECIMALS as usize).checked_sub(fraction.len()) else {
        return Err(Error::TooManyDecimals {
            decimals: fraction.len(),
            limit: DECIMALS as usize,
        });
    };
    let digits = whole.bytes().chain(fraction.bytes());
    let digits = digits.chain(core::iter::repeat_n(b'0', missing));
    Ok(digits.fold(U256::ZERO, |sum, digit| {
        sum.saturating_mul(U256::from(10))
            .saturating_add(U256::from(digit - b'0'))
    }))
}

/// The exact value, without trailing zeros. A precision gives that many decimals, up to the 18 that
/// there are, rounded to nearest and from halfway to even.
impl fmt::Display for Wad {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write(f, false, self.raw())
    }
}

/// As for a [`Wad`].
impl fmt::Display for SignedWad {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write(f, self.raw() < 0, self.raw().unsigned_abs())
    }
}

impl fmt::Debug for Wad {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Wad({self})")
    }
}

impl fmt::Debug for SignedWad {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SignedWad({self})")
    }
}

fn write(f: &mut fmt::Formatter<'_>, negative: bool, magnitude: u128) -> fmt::Result {
    let step_of = |decimals: u32| SCALE / 10_u128.pow(decimals);
    let decimals = match f.precision() {
        Some(precision) => precision.min(DECIMALS as usize) as u32,
        None => (0..DECIMALS)
            .find(|&decimals| magnitude.is_multiple_of(step_of(decimals)))
            .unwrap_or(DECIMALS),
    };
    // Only a step of 10 or more leaves a rest, so there is room to round up.
    let step = step_of(decimals);
    let (steps, rest) = (magnitude / step, magnitude % step);
    let steps = steps + u128::from((2 * rest, steps % 2) > (step, 0));

    let (one, width) = (10_u128.pow(decimals), decimals as usize);
    let mut text = Buffer::EMPTY;
    write!(text, "{}", steps / one)?;
    if decimals > 0 {
        write!(text, ".{:0width$}", steps % one)?;
    }
    f.pad_integral(!negative, "", text.as_str()?)
}

/// Room for the 39 digits of a raw value and a point, so that padding needs no allocation.
struct Buffer {
    bytes: [u8; 40],
    len: usize,
}

impl Buffer {
    const EMPTY: Self = Self {
        bytes: [0; 40],
        len: 0,
    };

    fn as_str(&self) -> Result<&str, fmt::Error> {
        str::from_utf8(&self.bytes[..self.len]).map_err(|_| fmt::Error)
    }
}

impl Write for Buffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = self.len + text.len();
        let room = self.bytes.get_mut(self.len..end).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.len = end;
        Ok(())
    }
}
