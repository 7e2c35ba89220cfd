//! Divisors of a constant that a product is compared with.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use amm_exact::{IBig, UBig};
use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::fast_div::ConstDivisor;

use crate::toolkit::Sampler;

/// Primes below this are found by division.
const SMALL: u32 = 1_024;
/// Batches of Pollard's rho for one number, and the steps in each: enough for a prime of 32 bits.
const BATCHES: usize = 256;
const BATCH: usize = 256;
/// Numbers whose factors are remembered.
const REMEMBERED: usize = 1_024;

/// The factors of numbers that took long to find. They are the same whoever asks first.
#[derive(Debug, Default)]
pub(super) struct Factors(Mutex<BTreeMap<UBig, Vec<UBig>>>);

impl Factors {
    /// A random divisor of `number` that cannot take another of its factors without passing `most`.
    /// Without `large`, all that has no small prime counts as one factor.
    pub(super) fn divisor(
        large: Option<&Self>,
        number: &UBig,
        most: &IBig,
        sampler: &mut Sampler,
    ) -> IBig {
        let (mut factors, mut rest) = (Vec::new(), number.clone());
        for prime in 2..SMALL {
            while !rest.is_zero() && &rest % prime == 0 {
                rest /= prime;
                factors.push(prime.into());
            }
        }
        match large {
            Some(large) if rest >= UBig::from(SMALL * SMALL) => factors.extend(large.of(rest)),
            _ => factors.push(rest),
        }
        let grow = |divisor: IBig, factor| {
            Some(&divisor * factor)
                .filter(|next| next <= most)
                .unwrap_or(divisor)
        };
        sampler.shuffled(factors).into_iter().fold(IBig::ONE, grow)
    }

    fn of(&self, number: UBig) -> Vec<UBig> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(factors) = known().get(&number) {
            return factors.clone();
        }
        let (mut factors, mut waiting) = (Vec::new(), vec![number.clone()]);
        while let Some(part) = waiting.pop() {
            let factor = (!seems_prime(&part)).then(|| rho(&part));
            match factor.flatten() {
                Some(factor) => waiting.extend([part / &factor, factor]),
                None => factors.push(part),
            }
        }
        if known().len() < REMEMBERED {
            known().insert(number, factors.clone());
        }
        factors
    }
}

/// Fermat's test to two bases, which spares a search in vain. A rare composite passes, and stays whole.
fn seems_prime(number: &UBig) -> bool {
    let (ring, power) = (ConstDivisor::new(number.clone()), number - 1_u8);
    [3_u8, 5]
        .iter()
        .all(|&base| ring.reduce(base).pow(&power).residue().is_one())
}

/// A proper divisor, if Pollard's rho finds one in time.
fn rho(number: &UBig) -> Option<UBig> {
    let next = |x: &UBig| (x.sqr() + 1_u8) % number;
    let step = |(slow, fast): &(UBig, UBig)| (next(slow), next(&next(fast)));
    let gap = |(slow, fast): &(UBig, UBig)| (slow.as_ibig() - fast.as_ibig()).unsigned_abs();
    let mut pair = (UBig::from(2_u8), UBig::from(2_u8));
    for _ in 0..BATCHES {
        let pairs = std::iter::successors(Some(step(&pair)), |pair| Some(step(pair)));
        let pairs = Vec::from_iter(pairs.take(BATCH));
        let product = pairs
            .iter()
            .fold(UBig::ONE, |product, pair| product * gap(pair) % number);
        if !product.gcd(number).is_one() {
            let first = pairs
                .iter()
                .map(|pair| gap(pair).gcd(number))
                .find(|common| !common.is_one());
            return first.filter(|common| common != number);
        }
        pair = pairs.last()?.clone();
    }
    None
}
