//! What formulas mean. Expected values are worked by hand, or come from mpmath at 2,000 bits.

use std::cmp::Ordering;

use amm_exact::{Cause, EvalError, Formula, IBig, Library, RBig, Value};

#[cfg(test)]
fn eval(text: &str) -> Result<Value, EvalError> {
    Formula::parse(text, &[]).unwrap().eval(&[])
}

#[cfg(test)]
fn assert_rationals(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let value = eval(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            value.as_rational(),
            Some(&expected.parse().unwrap()),
            "{text}"
        );
    }
}

#[test]
fn operators_bind_as_in_print() {
    assert_rationals(&[
        ("1 + 2 * 3", "7"),
        ("10 - 4 - 3", "3"),
        ("12 / 4 / 2", "3/2"),
        ("2 ^ 3 ^ 2", "512"),
        ("2 ** 3 ** 2", "512"),
        ("-2 ^ 2", "-4"),
        ("2 ^ -2 * 3", "3/4"),
        ("1 - -+1", "2"),
        ("1 + 1 == 2", "1"),
        ("3 > 2 > 1", "1"),
        ("0 < 2 <= 1", "0"),
        ("1 or 0 and 0", "1"),
        ("not 1 > 2 && 5", "1"),
        ("!(2 != 2) || 0", "1"),
        ("2 >= 2 and 2 <= 2", "1"),
    ]);
}

#[test]
fn numbers_are_exact() {
    assert_rationals(&[
        ("0.1 + 0.2", "3/10"),
        ("1_000.5E1", "10005"),
        (".5e-2", "1/200"),
        ("1e+3", "1000"),
        ("0xfe-1", "253"),
        ("1e1000 / 1e999 # a comment\n + 1", "11"),
    ]);
}

#[test]
fn values_stay_rational_while_they_can() {
    assert_rationals(&[
        ("sqrt(4 / 9)", "2/3"),
        ("(8 / 27) ^ (-2 / 3)", "9/4"),
        ("(-2 / 3) ^ 3", "-8/27"),
        ("log2(1 / 8) / 2", "-3/2"),
        ("(ln(1) + exp(0)) / 3", "1/3"),
        ("0 ^ 0 + 0 ^ ln(2) + 1 ^ ln(2) / 2 + ln(2) ^ 0", "5/2"),
        ("0 * ln(2) + 0 / ln(2) + 1 / 3", "1/3"),
        ("floor(-7 / 2) + ceil(7 / 2) / 8 + abs(-1)", "-5/2"),
        ("min(3, 1 / 2, sqrt(2)) + max(-1, -2)", "-1/2"),
    ]);
}

#[test]
fn lets_and_branches_are_lazy() {
    assert_rationals(&[
        ("let a = 2; let a = a * a; (let a = 1; a) + a", "5"),
        ("let never = 1 / 0; 3", "3"),
        ("if(1 > 2, ln(0), 4)", "4"),
        ("0 and 1 / 0", "0"),
        ("1 or 1 / 0", "1"),
        ("if(1, 2, require(0, 'unused'); 3)", "2"),
    ]);
}

#[test]
fn equal_irrationals_are_found_equal_everywhere() {
    assert_rationals(&[
        ("sqrt(2) * sqrt(8)", "4"),
        ("exp(ln(2^255)) / 2^250", "32"),
        ("sqrt(2) * sqrt(3) == sqrt(6)", "1"),
        ("sqrt(2) * sqrt(3) < sqrt(6)", "0"),
        ("floor(exp(ln(7))) + ceil(exp(ln(7)))", "14"),
        ("(3^0.3 * 5^0.3 - 15^0.3) ^ 0.01", "0"),
        ("sqrt(ln(6) - ln(2) - ln(3))", "0"),
        ("max(1 / 3, exp(-ln(3)))", "1/3"),
        ("(-2) ^ (ln(8) / ln(2))", "-8"),
        ("(-1) ^ (2^200 + 1)", "-1"),
        ("(2^5000 + 1 / 3) * (2^5000 - 1) / 4^5000", "1"),
    ]);
}

#[test]
fn near_misses_are_told_apart() {
    for (text, floor) in [
        ("sqrt(2) * sqrt(8) - 2^-500", 3),
        ("sqrt(2) * sqrt(8) + 2^-500", 4),
        ("sqrt(2^500 + 1) - 2^250", 0),
        ("exp(ln(2^900)) - 2^900 - 2^-500", -1),
        ("exp(-1000) * (sqrt(2) * sqrt(8) - 4 - 2^-400)", -1),
        ("exp(-2^-9999)", 0),
    ] {
        let value = eval(text).unwrap();
        assert_eq!(
            (value.floor(), value.ceil()),
            (floor.into(), (floor + 1).into()),
            "{text}"
        );
    }
}

#[test]
fn tiny_values_keep_their_sign() {
    for tiny in [
        "exp(-1e18)",
        "0.5 ^ (2^64)",
        "(1 / 3) ^ (2^200)",
        "0.9 ^ (1 / 2^-64)",
        "exp(-exp(1e18))",
        "exp(-exp(1e18)) ^ 0.3",
        "1 / 2^(2^63)",
    ] {
        let value = eval(tiny).unwrap();
        assert_eq!(
            (value.floor(), value.ceil(), value.to_f64()),
            (0.into(), 1.into(), 0.0)
        );
        assert_eq!(value.decimal(2), "0.00");
        let rest = eval(&format!("1e30 * (1 - {tiny})")).unwrap();
        assert_eq!(rest.floor() + 1, IBig::from(10).pow(30), "{tiny}");
    }
}

#[test]
fn huge_values_are_refused_but_may_be_passed_through() {
    for huge in [
        "2^1024",
        "2^(2^63)",
        "3^(2^64)",
        "exp(1e300)",
        "floor(exp(1e18))",
        "9^9^9^9^9",
    ] {
        assert_eq!(
            eval(huge).err(),
            Some(EvalError::TooLarge { negative: false }),
            "{huge}"
        );
    }
    assert_eq!(
        eval("1 - 2^(2^63)").err(),
        Some(EvalError::TooLarge { negative: true })
    );
    assert_rationals(&[
        ("(2^(2^63)) ^ (2^-60)", "256"),
        ("ln(exp(2^200)) / 2^199", "2"),
        ("min(exp(1e300), 5)", "5"),
        ("(2^1024 - 1) - (2^1024 - 2)", "1"),
    ]);
    assert_eq!(
        eval("exp(1e18) - exp(1e18)").err(),
        Some(EvalError::Undecided)
    );
}

#[test]
fn a_formula_without_a_value_says_why() {
    for (text, cause) in [
        ("1 / 0", Cause::DivisionByZero),
        ("0 ^ -1", Cause::DivisionByZero),
        ("0 ^ -ln(2)", Cause::DivisionByZero),
        ("0 / (sqrt(2)^2 - 2)", Cause::DivisionByZero),
        ("sqrt(-exp(-1e18))", Cause::NegativeBase),
        ("(-8) ^ (1 / 3)", Cause::NegativeBase),
        ("(-8) ^ ln(2)", Cause::NegativeBase),
        ("log2(0)", Cause::LogOfNonPositive),
        ("ln(sqrt(2)^2 - 2)", Cause::LogOfNonPositive),
        ("root(x, x^2 + 1, -1, 1)", Cause::NoRoot),
        ("root(x, floor(x) - 0.5, 0, 3)", Cause::NoRoot),
        ("root(x, if(x < 1 / 3, -1, 1), 0, 1)", Cause::NoRoot),
        ("root(x, 1 / (x - 1 / 2), 0, 1)", Cause::DivisionByZero),
        (
            "require(1); require(0, \"first\"); require(0); 1 / 0",
            Cause::Required("first".into()),
        ),
    ] {
        assert_eq!(eval(text).err(), Some(EvalError::NoValue(cause)), "{text}");
    }
}

#[test]
fn a_pole_is_not_taken_for_a_root() {
    assert!(eval("root(x, 1 / (x - 1 / 3), 0, 1)").is_err());
    assert!(eval("root(x, 1 / (x^2 - 2), 0, 2)").is_err());
}

#[test]
fn roots_are_found_at_any_magnitude() {
    assert_rationals(&[
        ("root(x, x^2 - 2, 0, 2) == sqrt(2)", "1"),
        ("root(x, 2 - x^2, -1e60, 0) == -sqrt(2)", "1"),
        ("root(x, x^2 - 49, 1e30, 0)", "7"),
        ("root(x, x - 1 / 3, 1 / 3, 1)", "1/3"),
        ("root(x, x - 1 / 3, 0, 1 / 3)", "1/3"),
        ("root(x, x^3 + x, -1, 5)", "0"),
        ("root(x, exp(x) - sqrt(2)^2 / 2, -1, 5)", "0"),
        ("root(x, x^2 - 2^-300, 0, 1e30) * 2^150", "1"),
        ("root(x, exp(x) - 1e300, ln(2), 1e18) == 300 * ln(10)", "1"),
        ("root(x, (3 * x - 1)^3, 0, 1) * 3", "1"),
        ("root(x, x^1000 - 2, 0, 1e9)^1000", "2"),
        ("root(x, root(y, y^2 - x, 0, 10) - 3, 1, 50)", "9"),
        (
            "let r = root(x, x^2 - 4, 0, 9); root(x, x^2 - r * x - x, 1, 9)",
            "3",
        ),
    ]);
    let omega = eval("root(w, w * exp(w) - 1, 0, 1)").unwrap();
    assert_eq!(omega.decimal(20), "0.56714329040978387299");
}

#[test]
fn digits_are_cut_toward_zero() {
    for (text, decimal, scientific) in [
        ("2 / 3", "0.666", "6.666e-1"),
        ("-sqrt(2) * 1000", "-1414.213", "-1.414e3"),
        ("sqrt(2) * sqrt(2) / 20", "0.100", "1.000e-1"),
        ("sqrt(2) * sqrt(2) / 20 - 2^-400", "0.099", "9.999e-2"),
        ("-exp(-100)", "-0.000", "-3.720e-44"),
        ("1e20", "100000000000000000000.000", "1.000e20"),
        ("0", "0.000", "0.000e0"),
    ] {
        let value = eval(text).unwrap();
        assert_eq!(
            (&*value.decimal(3), &*value.scientific(4)),
            (decimal, scientific)
        );
    }
}

#[test]
fn comparing_a_value_raises_the_precision_again() {
    let third = RBig::ONE / RBig::from(3);
    for (text, order) in [
        ("exp(-ln(3)) - 2^-480", Ordering::Less),
        ("exp(-ln(3))", Ordering::Equal),
        ("exp(-ln(3)) + 2^-480", Ordering::Greater),
    ] {
        assert_eq!(eval(text).unwrap().compare(&third), Ok(order), "{text}");
    }
}

#[test]
fn library_calls_keep_their_own_unknowns_and_requirements() {
    let mut library = Library::new();
    let text = "require(square >= 0, 'a square is not negative'); root(x, x^2 - square, 0, 100)";
    library.define(
        "slow.sqrt",
        "root",
        Formula::parse(text, &["square"]).unwrap(),
    );
    let eval = |text| Formula::parse_with(text, &[], &library).unwrap().eval(&[]);

    let nested = eval("root(x, slow.sqrt(square = x + 1).root - 3, 0, 50)").unwrap();
    assert_eq!(nested.as_rational(), Some(&8.into()));
    let cause = Cause::Required("a square is not negative".into());
    assert_eq!(
        eval("slow.sqrt(square = -1)").err(),
        Some(EvalError::NoValue(cause))
    );
}

#[test]
fn a_formula_knows_its_inputs() {
    let formula = Formula::parse("let unused = a; b", &["a", "b"]).unwrap();
    assert_eq!((formula.uses(0), formula.uses(1)), (false, true));
    assert_eq!(
        formula.eval(&[]).err(),
        Some(EvalError::Inputs {
            expected: 2,
            given: 0
        })
    );
}

#[test]
fn a_repeated_subexpression_is_evaluated_once() {
    // Written out, this has 2^200 logarithms.
    let text = format!(
        "let x = ln(2); {} x / ln(2) / 2^199",
        "let x = x + x;".repeat(200)
    );
    assert_rationals(&[(&text, "2")]);
}
