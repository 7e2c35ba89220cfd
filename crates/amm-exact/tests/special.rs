//! `erf` and `lambert_w` at their edges. Expected values are worked by hand.
#![cfg(test)]

use amm_exact::{Cause, EvalError, Evaluation, Formula, IBig, Library, RBig};
use proptest::prelude::*;
use proptest::test_runner::{FileFailurePersistence, RngSeed};

const CDF: &str = "1e18 * (1 + erf(x / 1e18 / sqrt(2))) / 2";
const W: &str = "1e18 * lambert_w(x / 1e18)";

fn evaluate(text: &str) -> Evaluation {
    Formula::parse(text, &[]).unwrap().evaluate(&[])
}

fn assert_holds(text: &str, assumed_equal: bool) {
    let evaluation = evaluate(text);
    let value = (evaluation.value).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(value.as_rational(), Some(&RBig::ONE), "{text}");
    assert_eq!(evaluation.assumed_equal, assumed_equal, "{text}");
}

#[test]
fn zero_stays_exact() {
    assert_holds("erf(0) == 0 and lambert_w(0) == 0", false);
    assert_holds("root(x, erf(x), -1, 2) == 0", false);
    assert_holds("root(x, lambert_w(x), -0.3, 2) == 0", false);
}

#[test]
fn erf_keeps_its_sides_at_any_size() {
    for x in [
        "7.9",
        "8",
        "50",
        "1e30",
        "1e1000",
        "exp(1e18)",
        "exp(1e100)",
    ] {
        assert_holds(&format!("floor(1e18 * erf({x})) == 1e18 - 1"), false);
        assert_holds(&format!("floor(1e18 * erf(-{x})) == -1e18"), false);
        assert_holds(&format!("-1 < erf(-{x}) < erf({x}) < 1"), false);
    }
    assert_holds("erf(100) < erf(101) < erf(1e30) < erf(1e30 + 1)", false);
}

#[test]
fn tiny_arguments_keep_their_sign() {
    for x in ["1e-30", "1e-1000", "exp(-1e100)", "exp(-exp(1e18))"] {
        for f in ["erf", "lambert_w"] {
            assert_holds(&format!("ceil({f}({x})) == 1 and {f}({x}) > 0"), false);
            assert_holds(&format!("floor({f}(-{x})) == -1 and {f}(-{x}) < 0"), false);
        }
    }
}

#[test]
fn lambert_w_is_below_its_argument() {
    for x in [
        "1e-18",
        "2^-128",
        "1e-39",
        "1e-1000",
        "2^-9999",
        "exp(-1e18)",
    ] {
        assert_holds(&format!("lambert_w({x}) < {x}"), false);
        assert_holds(&format!("lambert_w(-{x}) < -{x}"), false);
    }
}

#[test]
fn lambert_w_ends_at_its_branch_point() {
    let no_value = EvalError::NoValue(Cause::LambertBelowBranch);
    for x in [
        "-1",
        "-0.367879441171442322",
        "-exp(-1) - 2^-4000",
        "-exp(1e100)",
    ] {
        let evaluation = evaluate(&format!("lambert_w({x})"));
        assert_eq!(evaluation.value.err().as_ref(), Some(&no_value), "{x}");
        assert!(!evaluation.assumed_equal, "{x}");
    }
    assert_holds("lambert_w(2^-4000 - exp(-1)) > -1", false);
    assert_holds("lambert_w(-exp(-1)) == -1", true);
    assert_holds("lambert_w(-1 / exp(1)) == -1", true);
}

#[test]
fn identities_are_ties() {
    for text in [
        "lambert_w(exp(1)) == 1",
        "lambert_w(2 * ln(2)) == ln(2)",
        "erf(2) + erf(-2) == 0",
        "erf(sqrt(2) * sqrt(8) - 4) == 0",
        "lambert_w(sqrt(2) * sqrt(8) - 4) == 0",
        "root(x, erf(x) - erf(sqrt(2)), 0, 9) == sqrt(2)",
        "root(x, erf(x) - erf(sqrt(90)), 0, 99) == sqrt(90)",
        "root(x, erf(x) - erf(sqrt(1000)), 0, 99) == sqrt(1000)",
        "root(x, lambert_w(x) - 2, 0, 99) == 2 * exp(2)",
    ] {
        assert_holds(text, true);
    }
}

#[test]
fn unknown_digits_make_no_tie() {
    let vague = "exp(-exp(1e18)) - exp(-exp(2e18))";
    let wide = "exp(1e18) - exp(1e18)";
    for f in ["erf", "lambert_w"] {
        for x in [vague, wide] {
            let value = evaluate(&format!("{f}({x}) == 0")).value;
            assert_eq!(value.err(), Some(EvalError::Undecided), "{f}({x})");
        }
    }
    assert_holds(&format!("-1 < erf({wide}) < 1"), false);
}

#[test]
fn too_much_work_is_given_up() {
    for (f, x) in [("erf", 19), ("erf", 20), ("lambert_w", 5)] {
        let terms: Vec<_> = (0..300).map(|k| format!("{f}({x} + {k} / 301)")).collect();
        let text = format!("0 * ({}) + sqrt(2) * sqrt(8)", terms.join("+"));
        assert_eq!(
            evaluate(&text).value.err(),
            Some(EvalError::Undecided),
            "{f}"
        );
    }
}

#[test]
fn other_things_may_have_these_names() {
    for name in ["erf", "lambert_w"] {
        let mut library = Library::new();
        library.define(name, "y", Formula::parse("x + 1", &["x"]).unwrap());
        for (text, library) in [
            ("F + 1", &Library::new()),
            ("let F = 8; F", &Library::new()),
            ("F + 1 + F(0)", &Library::new()),
            ("root(F, F - 8, 8, 9)", &Library::new()),
            ("F(x = 7)", &library),
            ("F(x = F).y", &library),
        ] {
            let formula = Formula::parse_with(&text.replace('F', name), &[name], library).unwrap();
            let value = formula.eval(&[7.into()]).unwrap();
            assert_eq!(value.as_rational(), Some(&8.into()), "{name}: {text}");
        }
    }
}

/// The floor of a formula in `x`, which must be proved with little work.
fn quick_floor(text: &str, x: &IBig) -> IBig {
    let evaluation = (Formula::parse(text, &["x"]).unwrap()).evaluate(&[x.clone().into()]);
    assert!(!evaluation.assumed_equal && evaluation.work < 4e-4, "{x}");
    evaluation.value.unwrap().floor()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(
            "../../proptest-regressions/amm-exact-special.txt",
        ))),
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_two_sides_of_the_normal_cdf_add_up(x in 1..60 * 10_i128.pow(18), shift in 0..3_u32) {
        let x = IBig::from((x >> (20 * shift)) + 1_i128);
        let sum = quick_floor(CDF, &x) + quick_floor(CDF, &-x);
        assert_eq!(sum, (10_i128.pow(18) - 1).into());
    }

    #[test]
    fn the_floor_of_w_brackets_its_inverse(size: u128, shift in 0..255_usize) {
        let x = ((IBig::from(size) << 127) >> shift) - 367_879_441_171_442_321_u64;
        let w = quick_floor(W, &x);
        let inverse = |w: &IBig| format!("{w} * exp({w} / 1e18)");
        assert_holds(&format!("{} <= {x} < {}", inverse(&w), inverse(&(&w + 1))), false);
    }
}
