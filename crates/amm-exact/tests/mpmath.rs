//! Random formulas against an independent evaluator.

use amm_exact::Formula;

#[test]
fn forty_digits_agree_with_mpmath() {
    for line in include_str!("mpmath.txt")
        .lines()
        .filter(|line| !line.starts_with('#'))
    {
        let (expected, text) = line.split_once(" = ").unwrap();
        let value = Formula::parse(text, &[]).unwrap().eval(&[]).unwrap();
        assert_eq!(value.scientific(40), expected, "{text}");
    }
}
