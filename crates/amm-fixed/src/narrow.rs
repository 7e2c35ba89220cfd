//! Ratios from raw values that may be too wide for them.

use ruint::Uint;

use crate::{Error, Ratio, SignedRatio};

/// The ratio whose raw value is `raw`, if there is one.
pub(crate) fn narrow<R: Ratio, const BITS: usize, const LIMBS: usize>(
    raw: Uint<BITS, LIMBS>,
) -> Result<R, Error> {
    u128::try_from(raw)
        .map(R::from_raw)
        .map_err(|_| overflow(raw.bit_len(), 128))
}

/// The signed ratio whose raw value has this sign and `magnitude`, if there is one.
pub(crate) fn narrow_signed<S: SignedRatio, const BITS: usize, const LIMBS: usize>(
    negative: bool,
    magnitude: Uint<BITS, LIMBS>,
) -> Result<S, Error> {
    let raw = if negative {
        0_i128.checked_sub_unsigned(magnitude.saturating_to())
    } else {
        i128::try_from(magnitude).ok()
    };
    raw.map(S::from_raw)
        .ok_or_else(|| overflow(magnitude.bit_len(), 127))
}

fn overflow(bits: usize, limit: u32) -> Error {
    Error::Overflow {
        bits: bits as u32,
        limit,
    }
}
