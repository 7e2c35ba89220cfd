//! Turns failing inputs into round ones that fail too.

use amm_exact::{IBig, RBig, UBig};
use dashu_base::UnsignedAbs;

/// A simpler input can make room for its neighbours, so each is visited more than once.
const PASSES: usize = 3;

/// The numbers of significant digits that are tried, fewest first.
const DIGITS: [usize; 9] = [1, 2, 3, 4, 6, 9, 12, 18, 27];

/// The numbers of digits by which a count is shortened, most first.
const CUTS: [usize; 7] = [64, 32, 16, 8, 4, 2, 1];

/// Simplifies `inputs`, one at a time, for as long as `fails` holds.
///
/// `one` gives the integer that stands for 1 in each input, such as 2^64 for a Q64.64 ratio, so that
/// ratios become round decimals. Inputs past its end are plain counts. `fails` is called at most 90
/// times an input, and must itself reject what lies outside its domain.
///
/// ```
/// use amm_exact::IBig;
///
/// let inputs = vec![IBig::from(73_912_884_107_u64), IBig::from(555)];
/// let round = amm_judge::toolkit::shrink(inputs, &[], |x| x[0] > IBig::from(6_500));
/// assert_eq!(round, [IBig::from(7_000), IBig::ZERO]);
/// ```
pub fn shrink(inputs: Vec<IBig>, one: &[IBig], fails: impl FnMut(&[IBig]) -> bool) -> Vec<IBig> {
    let mut search = Search { inputs, fails };
    for _ in 0..PASSES {
        let before = search.inputs.clone();
        for index in 0..before.len() {
            search.simplify(index, one.get(index).unwrap_or(&IBig::ONE));
        }
        if search.inputs == before {
            break;
        }
    }
    search.inputs
}

struct Search<F> {
    inputs: Vec<IBig>,
    fails: F,
}

impl<F: FnMut(&[IBig]) -> bool> Search<F> {
    fn simplify(&mut self, index: usize, one: &IBig) {
        if self.take_first(index, [IBig::ZERO, one.clone(), one / 2u8]) {
            return;
        }
        if one.is_one() {
            for digits in CUTS {
                let shorter = &self.inputs[index] / ten_to(digits);
                self.take_first(index, (!shorter.is_zero()).then_some(shorter));
            }
        }
        let value = self.inputs[index].clone();
        self.take_first(
            index,
            DIGITS.iter().flat_map(|&n| roundings(&value, one, n)),
        );
    }

    /// Gives the input the first candidate that it has already, or that fails too.
    fn take_first(&mut self, index: usize, candidates: impl IntoIterator<Item = IBig>) -> bool {
        let held = self.inputs[index].clone();
        for candidate in candidates {
            self.inputs[index] = candidate;
            if self.inputs[index] == held || (self.fails)(&self.inputs) {
                return true;
            }
        }
        self.inputs[index] = held;
        false
    }
}

/// The two numbers of `digits` significant decimals around `value / one`, the nearer first.
fn roundings(value: &IBig, one: &IBig, digits: usize) -> [IBig; 2] {
    /// Decimal places enough to show `digits` digits of any ratio.
    const PLACES: usize = 80;
    let scaled = value * ten_to(PLACES) / one;
    let length = (&scaled).unsigned_abs().to_string().len();
    let step = ten_to(length.saturating_sub(digits));
    let steps = RBig::from_parts(scaled, step.clone());
    let raw = |steps: IBig| RBig::from_parts(steps * &step * one, ten_to(PLACES)).round();
    let nearer = steps.round();
    [nearer.clone(), steps.floor() + steps.ceil() - nearer].map(raw)
}

fn ten_to(power: usize) -> UBig {
    UBig::from(10u8).pow(power)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_becomes_a_round_decimal() {
        let one = [IBig::ONE << 64];
        let thousandths = |count: f64| IBig::from((count / 1e3 * 2f64.powi(64)) as u64);
        let fails = |x: &[IBig]| thousandths(2.5) < x[0] && x[0] < thousandths(3.5);
        let round = shrink(vec![thousandths(3.271_828)], &one, fails);
        assert_eq!(round, [IBig::from(55_340_232_221_128_655_u64)]);
    }

    #[test]
    fn a_fault_at_one_value_keeps_that_value() {
        let magic = IBig::from(-123_456_789_123_i64);
        let mut calls = 0;
        let round = shrink(vec![magic.clone(), 98_765.into()], &[], |x| {
            calls += 1;
            x[0] == magic && !x[1].is_zero()
        });
        assert_eq!(round, [magic, IBig::ONE]);
        assert!(calls <= 180);
    }
}
