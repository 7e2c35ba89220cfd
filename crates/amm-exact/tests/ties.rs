//! When two values count as equal. Expected values are worked by hand, or come from mpmath at 30,000
//! bits.
#![cfg(test)]

use std::cmp::Ordering;

use amm_exact::{Cause, EvalError, Evaluation, Formula, IBig, RBig, Value};

/// Zero, though nothing proves it.
const ZERO: &str = "(sqrt(2) * sqrt(8) - 4)";

fn evaluate(text: &str) -> Evaluation {
    let text = text.replace("ZERO", ZERO);
    Formula::parse(&text, &[]).unwrap().evaluate(&[])
}

fn proved(text: &str) -> Value {
    let evaluation = evaluate(text);
    assert!(!evaluation.assumed_equal, "{text}");
    (evaluation.value).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn assert_undecided(text: &str) {
    let evaluation = evaluate(text);
    assert_eq!(evaluation.value.err(), Some(EvalError::Undecided), "{text}");
    assert!(!evaluation.assumed_equal, "{text}");
}

#[test]
fn each_kind_of_decision_reports_its_tie() {
    let no_value = |cause| Err(EvalError::NoValue(cause));
    for (text, expected) in [
        ("ZERO + 3", Ok(3)),
        ("ZERO == 0", Ok(1)),
        ("ZERO < 0", Ok(0)),
        ("if(ZERO, 1, 2)", Ok(2)),
        ("floor(ZERO)", Ok(0)),
        ("ceil(ZERO)", Ok(0)),
        ("abs(ZERO)", Ok(0)),
        ("max(ZERO, 0)", Ok(0)),
        ("sqrt(ZERO)", Ok(0)),
        ("(-2) ^ (ZERO + 3)", Ok(-8)),
        ("root(x, ln(x) + ln(3) - ln(6), 2, 9)", Ok(2)),
        ("root(x, ln(x) + ln(3) - ln(6), 1, 2)", Ok(2)),
        ("root(x, ln(x) + ln(3) - ln(6), 2, 2)", Ok(2)),
        ("root(x, ln(x) + ln(3) - ln(6), 1, 3)", Ok(2)),
        ("1 / ZERO", no_value(Cause::DivisionByZero)),
        ("ln(ZERO)", no_value(Cause::LogOfNonPositive)),
        (
            "require(ZERO > 0, 'no'); 1",
            no_value(Cause::Required("no".into())),
        ),
        (
            "2^1024 + ZERO",
            Err(EvalError::TooLarge { negative: false }),
        ),
    ] {
        let evaluation = evaluate(text);
        assert!(evaluation.assumed_equal, "{text}");
        let value = evaluation.value.map(|value| value.as_rational().cloned());
        assert_eq!(value, expected.map(|n: i32| Some(n.into())), "{text}");
    }
}

#[test]
fn a_tie_that_decides_nothing_is_not_reported() {
    for text in [
        "ZERO + 1 / 2",
        "if(1, 1 / 2, 1 / ZERO)",
        "min(ZERO + 1, 1 / 2)",
    ] {
        assert_eq!(proved(text).floor(), IBig::ZERO);
    }
    assert!(!evaluate("1 / 0").assumed_equal);
}

#[test]
fn each_kind_of_decision_parts_what_the_highest_precision_can() {
    for bits in [513, 900, 2100, 4000] {
        for (text, floor) in [
            ("-GAP", -1),
            ("GAP > 0", 1),
            ("GAP == 0", 0),
            ("ceil(GAP) - floor(-GAP)", 2),
            ("abs(-GAP) > 0", 1),
            ("max(GAP, 0) > 0", 1),
            ("sqrt(GAP) > 0", 1),
            ("1 / GAP > 0", 1),
            ("ln(GAP) < 0", 1),
        ] {
            let text = text.replace("GAP", &format!("(ZERO + 2^-{bits})"));
            assert_eq!(proved(&text).floor(), floor.into(), "{text}");
        }
        let near = proved(&format!("1 / 3 + ZERO - 2^-{bits}"));
        assert_eq!(near.compare(&"1/3".parse().unwrap()), Ok(Ordering::Less));
        assert_eq!(
            proved(&format!("0.1 + ZERO - 2^-{bits}")).decimal(2),
            "0.09"
        );
    }
    assert_eq!(proved("ZERO + 3.5e-300").to_f64(), 3.5e-300);
}

#[test]
fn a_soft_maximum_lies_above_the_hard_one_at_any_size() {
    let formula = Formula::parse("1e18 * ln(exp(q / 1e18) + 1)", &["q"]).unwrap();
    let one = IBig::from(10).pow(18);
    let sizes = [50, 355, 700, 2000, 2840, 5000, 1_000_000].map(|whole| &one * whole);
    for size in sizes.into_iter().chain([IBig::ONE << 255]) {
        for q in [&size + 1_u8, size] {
            let evaluation = formula.evaluate(&[q.clone().into()]);
            assert!(!evaluation.assumed_equal, "{q}");
            let cost = evaluation.value.unwrap();
            assert_eq!((cost.floor(), cost.ceil()), (q.clone(), q + 1_u8));
        }
    }
    for (text, expected) in [
        ("(1e18 * ln(exp(700) + 1) - 700e18)", "9.85967654e-287"),
        ("(1e18 * ln(exp(2000) + 1) - 2000e18)", "2.57653587e-851"),
        (
            "(1e18 * ln(exp(5000) + 1) - 5000e18) * 1e1000",
            "3.36969414e-1154",
        ),
        (
            "let b = 3e18; let rest = exp(5 / b);
             (b * ln(exp((3e22 + 7) / b) + rest) - b * ln(exp(3e22 / b) + rest) - 7) * 1e1000^4",
            "-7.94838705e-343",
        ),
    ] {
        assert_eq!(proved(text).scientific(9), expected, "{text}");
    }
}

#[test]
fn values_are_not_equal_for_being_small() {
    for text in [
        "exp(-5000) > exp(-5001)",
        "ln(1 + exp(-5000)) > ln(1 + exp(-5001))",
        "1 / 3 + exp(-5000) > 1 / 3 + exp(-5001)",
    ] {
        assert_eq!(proved(text).floor(), IBig::ONE, "{text}");
    }
    for (a, b) in [
        ("(sqrt(1 + exp(-5000)) - 1)", "(sqrt(1 + exp(-5001)) - 1)"),
        ("exp(-exp(1e18))", "exp(-exp(2e18))"),
    ] {
        for text in [
            "A == B",
            "A - B",
            "max(A, B)",
            "1 / (A - B)",
            "floor((B - A) * ln(2))",
        ] {
            assert_undecided(&text.replace('A', a).replace('B', b));
        }
    }
}

#[test]
fn large_values_do_not_tie_while_their_gap_may_be_wide() {
    assert_undecided("exp(3000) * exp(1) == exp(3001) + 1");
    assert_undecided("floor(ZERO * 2^3900)");
}

#[test]
fn common_equalities_are_proved() {
    for (text, expected) in [
        ("ln(3) - ln(3)", "0"),
        ("ln(2 + ln(3) + 0) - ln(ln(3) + 2)", "0"),
        ("(5 ^ 0.37) ^ (1 / 0.37)", "5"),
        ("5 ^ 0.37 * 5 ^ 0.63", "5"),
        ("((3 * 5^0.37 + 7^0.37 - 7^0.37) / 3) ^ (1 / 0.37)", "5"),
        ("ln(exp(1 / 3)) * 3", "1"),
        ("root(x, 27 * x^3 - 1, 0, 1) * 3", "1"),
        ("root(x, root(y, y^2 - x, 0, 10) - 3, 1, 50)", "9"),
    ] {
        let expected: RBig = expected.parse().unwrap();
        assert_eq!(proved(text).as_rational(), Some(&expected), "{text}");
    }
}

#[test]
fn a_flat_function_is_not_at_its_root() {
    // The root is 2.5e-435 below 1000. The function is nearly flat at the end or the first guess.
    for range in ["0, 1e4", "1e4, 0", "999, 1e9", "-1e4, 1e4"] {
        let root = proved(&format!("root(x, ln(1 + exp(-x)) - exp(-1000), {range})"));
        assert_eq!(root.decimal(3), "999.999", "{range}");
    }
    let root = proved("root(x, sqrt(1 + exp(-x)) - 1 - exp(-1000), 0, 1e4)");
    assert_eq!(root.decimal(12), "999.306852819440");
    // The function ties with zero at 0, where it is in fact below zero.
    let root = proved("root(x, (x + ZERO + exp(-5000)) * (x - 5), 0, 10)");
    assert_eq!(root.as_rational(), Some(&5.into()));
}

#[test]
fn a_root_that_no_precision_can_see_is_undecided() {
    for text in [
        "root(x, ZERO + exp(-x) - exp(-5000), 0, 1e4)",
        "root(x, ZERO + exp(x) - exp(-5000), -1e4, 0)",
        "root(x, ZERO + exp(x - 9000) - exp(-x - 7000), -1e4, 1e4)",
        // In these, a tie inside the function makes it exactly zero.
        "root(x, abs(ZERO + exp(-x) - exp(-5000)), 0, 1e4)",
        "root(x, max(0, ZERO + exp(x - 9000)) - max(0, ZERO + exp(-x - 7000)), -1e4, 1e4)",
    ] {
        assert_undecided(text);
    }
}
