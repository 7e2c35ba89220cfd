//! The product and the quotient of digits in base 2^64.
//!
//! Each is one instruction of a 64-bit CPU. WebAssembly has neither, and its library routines are slow,
//! so there they are done in base 2^32. The results are the same.

pub(crate) const LOW_DIGIT: u128 = u64::MAX as u128;

const LOW_HALF: u64 = u32::MAX as u64;

/// `a·b`, for two digits.
#[inline(always)]
pub(crate) const fn digit_product(a: u128, b: u128) -> u128 {
    if cfg!(target_family = "wasm") {
        product_by_halves(a as u64, b as u64)
    } else {
        a * b
    }
}

/// ⌊value / divisor⌋ or the largest digit, whichever is less. `divisor` is a digit with its top bit set.
#[inline(always)]
pub(crate) fn digit_quotient(value: u128, divisor: u128) -> u128 {
    if cfg!(target_family = "wasm") {
        quotient_by_halves(value, divisor as u64).into()
    } else {
        (value / divisor).min(LOW_DIGIT)
    }
}

#[inline(always)]
const fn product_by_halves(a: u64, b: u64) -> u128 {
    let (a1, a0, b1, b0) = (a >> 32, a & LOW_HALF, b >> 32, b & LOW_HALF);
    // A product of two halves leaves room to add two more halves.
    let first = a0 * b0;
    let second = a0 * b1 + (first >> 32);
    let third = a1 * b0 + (second & LOW_HALF);
    let high = a1 * b1 + (second >> 32) + (third >> 32);
    (high as u128) << 64 | (third << 32 | first & LOW_HALF) as u128
}

fn quotient_by_halves(value: u128, divisor: u64) -> u64 {
    let (high, low) = ((value >> 64) as u64, value as u64);
    if high >= divisor {
        return u64::MAX;
    }
    let (first, remainder) = next_half(high, low >> 32, divisor);
    let (second, _) = next_half(remainder, low & LOW_HALF, divisor);
    first << 32 | second
}

/// The quotient and the remainder of `(remainder·2^32 + half) / divisor`, for a `remainder` below `divisor`.
#[inline(always)]
fn next_half(remainder: u64, half: u64, divisor: u64) -> (u64, u64) {
    let (d1, d0) = (divisor >> 32 | 1 << 31, divisor & LOW_HALF);
    // An estimate from the divisor's top half is at most two too large (Knuth, algorithm D).
    let mut quotient = (remainder / d1).min(LOW_HALF);
    let mut partial = remainder - quotient * d1;
    while partial <= LOW_HALF && quotient * d0 > partial << 32 | half {
        (quotient, partial) = (quotient - 1, partial + d1);
    }
    // The true remainder is below 2^64, so what the shift drops does not count.
    (quotient, (partial << 32 | half).wrapping_sub(quotient * d0))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every pair of the halves at which carries and quotient estimates go wrong.
    fn awkward() -> impl Iterator<Item = u64> {
        const TOP: u64 = 1 << 31;
        const HALVES: [u64; 10] = [
            0,
            1,
            2,
            1 << 30,
            TOP - 1,
            TOP,
            TOP + 1,
            0x9e37_79b9,
            LOW_HALF - 1,
            LOW_HALF,
        ];
        HALVES
            .into_iter()
            .flat_map(|high| HALVES.map(|low| high << 32 | low))
    }

    #[test]
    fn halves_agree_with_128_bit_arithmetic() {
        for (a, b) in awkward().flat_map(|a| awkward().map(move |b| (a, b))) {
            let (product, joined) = (
                u128::from(a) * u128::from(b),
                u128::from(a) << 64 | u128::from(b),
            );
            assert_eq!(product_by_halves(a, b), product);
            for divisor in awkward().filter(|divisor| divisor >> 63 == 1) {
                for value in [joined, product, product.wrapping_sub(1)] {
                    let expected = (value / u128::from(divisor)).min(LOW_DIGIT);
                    assert_eq!(u128::from(quotient_by_halves(value, divisor)), expected);
                }
            }
        }
    }
}
