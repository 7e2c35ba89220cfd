//! ln and exp in fixed point, each with a bound on its error.
//!
//! Both peel off four factors 1 + j/2^s, for s = 8, 16, 24 and 32, whose logarithms are in a table
//! and whose product fits in 81 bits. What is left is within 2^-31 of 1, where a Taylor series
//! gains 31 bits a term. At 448 bits that is fifteen terms.
//!
//! Errors are counted in units of the last place, for up to 4,200 places:
//!
//! - A table entry is summed with 32 more places and then cut, so it is off by under 2.
//! - A series has at most 4200/31 + 1 < 137 terms. A term is cut twice and inherits a 2^-31 part of
//!   the error before it, so it is off by under 3. The terms left out add up to less than one such
//!   error. The sum is off by under 3 · 138 = 414.
//! - `ln` adds four entries and one cut: under 414 + 8 + 2. Then 2 for each multiple of ln 2.
//! - `exp` has an argument off by under 1 + 8, and 2 for each multiple of ln 2, and a result below
//!   2, which at most doubles all that: under 2.1 · (414 + 9) + 1, and 4.2 for each multiple.

pub(super) mod short;

use std::sync::OnceLock;

use dashu_base::{DivRemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::limbs::Limbs;

/// Bounds the error of either function, before multiples of ln 2.
const BASE_ERROR: u32 = 1024;
/// Bounds the error that each multiple of ln 2 adds.
const ERROR_PER_LN2: u32 = 5;

/// The `s` of each factor 1 + j/2^s.
const STEPS: [usize; 4] = [8, 16, 24, 32];
/// The largest `j`. With the first step it makes the factor 2.
const LAST: usize = 256;

/// A fixed-point number that is strictly within `error` of the true one.
pub(super) struct Estimate {
    pub(super) value: IBig,
    pub(super) error: UBig,
}

impl Estimate {
    fn new(value: IBig, multiples_of_ln2: &IBig) -> Self {
        Self {
            value,
            error: multiples_of_ln2.unsigned_abs() * ERROR_PER_LN2 + BASE_ERROR,
        }
    }
}

/// The two functions at one number of binary places.
#[derive(Debug)]
pub(super) struct Series {
    pub(super) places: usize,
    /// ln(1 + j/2^s), each computed when first used.
    logs: [[OnceLock<UBig>; LAST + 1]; STEPS.len()],
}

impl Series {
    pub(super) const fn new(places: usize) -> Self {
        Self {
            places,
            logs: [const { [const { OnceLock::new() }; LAST + 1] }; STEPS.len()],
        }
    }

    /// ln(m · 2^k), for m in [1/2, 1).
    pub(super) fn ln(&self, m: UBig, k: &IBig) -> Estimate {
        let head = u64::try_from(&m >> (self.places - 64)).unwrap_or(0);
        let mut factors = 1_u128;
        let mut minus_log = UBig::ZERO;
        for (level, j) in factors_toward_one(head).into_iter().enumerate() {
            factors *= (1 << STEPS[level]) + j as u128;
            minus_log += self.log(level, j);
        }
        // −ln(1 − u) = u + u²/2 + u³/3 + …
        let u = (UBig::ONE << self.places) - without_steps(m * factors);
        let (mut power, mut n) = (u.clone(), 1_u32);
        while !power.is_zero() {
            minus_log += &power / n;
            power = (power * &u) >> self.places;
            n += 1;
        }
        Estimate::new(k * self.ln2() - minus_log, k)
    }

    /// e^x as m · 2^k, with m near [1, 2]. `x` may be off by 1, and is below 2^(places/2) in size.
    pub(super) fn exp(&self, x: IBig) -> (Estimate, IBig) {
        let (k, mut rest) = x.div_rem_euclid(self.ln2().as_ibig());
        let mut factors = 1_u128;
        let leading = Limbs::new((&rest >> (self.places - short::PLACES as usize)).as_words());
        let (js, _) = short::factors_within(leading.unwrap_or(Limbs::ZERO));
        for (level, j) in js.into_iter().enumerate() {
            rest -= self.log(level, j);
            factors *= (1 << STEPS[level]) + j as u128;
        }
        // e^r = 1 + r + r²/2 + r³/6 + …
        let mut sum = UBig::ONE << self.places;
        let (mut term, mut n) = (rest.clone(), 1_u32);
        while !term.is_zero() {
            sum += &term;
            n += 1;
            term = ((term * &rest) >> self.places) / n;
        }
        (Estimate::new(without_steps(sum * factors).into(), &k), k)
    }

    fn ln2(&self) -> &UBig {
        self.log(0, LAST)
    }

    /// ln(1 + j/2^s) = 2(z + z³/3 + z⁵/5 + …), with z = j/(2^(s+1) + j) ≤ 1/3.
    fn log(&self, level: usize, j: usize) -> &UBig {
        const EXTRA: usize = 32;
        self.logs[level][j].get_or_init(|| {
            let (above, below) = (j as u128, (2 << STEPS[level]) + j as u128);
            let mut power = (UBig::from(2 * above) << (self.places + EXTRA)) / below;
            let (mut sum, mut n) = (UBig::ZERO, 1_u32);
            while !power.is_zero() {
                sum += &power / n;
                power = power * above.pow(2) / below.pow(2);
                n += 2;
            }
            sum >> EXTRA
        })
    }
}

/// The `j` of each factor, for a number in [1/2, 1) whose first 64 binary places are `head`. Its
/// product with them is below 1, and within 2^-31 of it.
#[inline]
fn factors_toward_one(head: u64) -> [usize; STEPS.len()] {
    const PLACES: usize = 62;
    // This follows the product from above, and stays at or below 1.
    let mut product = u128::from(head >> (64 - PLACES)) + 1;
    let mut factors = [0; STEPS.len()];
    for (factor, step) in factors.iter_mut().zip(STEPS) {
        let j = ((((1 << PLACES) - product) << step) / product).min(LAST as u128);
        product = (product * ((1 << step) + j)).div_ceil(1 << step);
        *factor = j as usize;
    }
    factors
}

/// Divides by the denominators of the four factors.
fn without_steps(product: UBig) -> UBig {
    product >> STEPS.iter().sum::<usize>()
}
