//! Products and sums that keep what rounding drops, for a difference that would cancel.

/// Two numbers whose sum is exactly a·b, unless that overflows or underflows.
pub(super) fn product(a: f64, b: f64) -> [f64; 2] {
    let rounded = a * b;
    [rounded, a.mul_add(b, -rounded)]
}

/// The sum of `terms`, with the right sign and to a few ulps, however much cancels.
pub(super) fn sum<const N: usize>(mut terms: [f64; N]) -> f64 {
    // After each round the terms so far have the same sum, share no bits, and rise in size.
    for next in 1..N {
        for earlier in 0..next {
            let (a, b) = (terms[next], terms[earlier]);
            let (large, small) = if a.abs() >= b.abs() { (a, b) } else { (b, a) };
            terms[next] = large + small;
            terms[earlier] = small - (terms[next] - large);
        }
    }
    terms.iter().sum()
}
