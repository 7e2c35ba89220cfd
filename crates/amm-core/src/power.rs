//! Powers, exponentials and logarithms that keep their relative precision near zero.

/// (1 + x)^p − 1, for x ≥ −1.
///
/// The relative error is a few units in the last place, times p·ln(1 + x) where that is above 1.
#[must_use]
pub fn compound(x: f64, p: f64) -> f64 {
    if p == 0.0 {
        return 0.0;
    }
    (p * x.ln_1p()).exp_m1()
}

/// eˣ − 1 − x, which is x²/2 near zero and never negative.
#[must_use]
pub fn exp_remainder(x: f64) -> f64 {
    if x.abs() > 0.5 {
        return x.exp_m1() - x;
    }
    // x²/2 · (1 + x/3 · (1 + x/4 · …)); the first term left out is under 2^-60 of the sum.
    let tail = (3..=16).rfold(1.0, |tail, n| 1.0 + x / f64::from(n) * tail);
    0.5 * x * x * tail
}

/// x − ln(1 + x), for x > −1, which is x²/2 near zero and never negative.
#[must_use]
pub fn ln_remainder(x: f64) -> f64 {
    let log = x.ln_1p();
    if x.abs() > 0.5 {
        x - log
    } else {
        exp_remainder(log)
    }
}
