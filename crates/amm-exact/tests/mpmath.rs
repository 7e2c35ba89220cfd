//! Random formulas against an independent evaluator.

use amm_exact::Formula;

#[test]
fn forty_digits_agree_with_mpmath() {
    for line in include_str!("mpmath.txt")
        .lines()
        .filter(|line| !line.starts_with('#'))
    {
        let (expected, text) = line.split_once(" = ").unwrap();
        // The condition takes more than the lowest precision, where sums are kept in parts.
        let later = format!("if(sqrt(2) * sqrt(8) + 2^-300 > 4, {text}, 0)");
        for text in [text, &later] {
            let value = Formula::parse(text, &[]).unwrap().eval(&[]).unwrap();
            assert_eq!(value.scientific(40), expected, "{text}");
        }
    }
}
