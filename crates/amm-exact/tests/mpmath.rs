//! Random formulas against an independent evaluator.
#![cfg(test)]

use amm_exact::Formula;

#[test]
fn forty_digits_agree_with_mpmath() {
    assert_digits_agree(include_str!("mpmath.txt"));
}

#[test]
fn erf_and_lambert_w_agree_with_mpmath() {
    assert_digits_agree(include_str!("mpmath_special.txt"));
}

fn assert_digits_agree(table: &str) {
    for line in table.lines().filter(|line| !line.starts_with('#')) {
        let (expected, text) = line.split_once(" = ").unwrap();
        let digits = expected.find('e').unwrap() - expected.find('.').unwrap();
        // The condition takes more than the quick rung and the lowest precision.
        let later = format!("if(sqrt(2) * sqrt(8) + 2^-300 > 4, {text}, 0)");
        for text in [text, &later] {
            let value = Formula::parse(text, &[]).unwrap().eval(&[]);
            let value = value.unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(value.scientific(digits), expected, "{text}");
        }
    }
}
