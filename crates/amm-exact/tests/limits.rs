//! Text that is no formula, and formulas at the limits.
#![cfg(test)]

use std::fmt::Write;

use amm_exact::{EvalError, Formula, Library, ParseError};
use proptest::prelude::*;
use proptest::test_runner::{FileFailurePersistence, RngSeed};

fn parse(text: &str) -> Result<Formula, ParseError> {
    let mut library = Library::new();
    for output in ["price", "rate"] {
        library.define(
            "pool.spot",
            output,
            Formula::parse("fy / shares", &["shares", "fy"])?,
        );
    }
    Formula::parse_with(text, &["amount", "fee"], &library)
}

#[test]
fn errors_point_at_their_column() {
    let mut messages = String::new();
    // `@` marks the place, and is taken out.
    for marked in [
        "@",
        "1 +@",
        "(1 + 2@",
        "1 + 2@)",
        "2 @amount",
        "@2amount",
        "@1.2.3",
        "@0x",
        "@1e",
        "@1e1001",
        "amount @= 1",
        "amount @− 1",
        "3@%",
        "1 @<< 64",
        "1 + @\u{1b}[2J",
        "let a = 1 @a",
        "let @2 = 1; 2",
        "let a = 1;\n  a + @b",
        "(let a = 1; a) + @a",
        "root(x, x, 0, @x)",
        "@amout",
        "@sqr(2)",
        "@pow(2, 3)",
        "@sqrt(1, 2)",
        "@min(1)",
        "@root(x^2 - 2, 0, 2)",
        "require(1, @oops); 1",
        "require(1, @'open); 1",
        "@pool.spt(shares = 1, fy = 2).rate",
        "pool.spot(@1, 2).rate",
        "pool.spot(@share = 1, fy = 2).rate",
        "pool.spot(fy = 1, @fy = 2).rate",
        "@pool.spot(fy = 2).rate",
        "pool.spot(shares = 1, fy = 2)@",
        "pool.spot(shares = 1, fy = 2).@prize",
    ] {
        let error = parse(&marked.replace('@', "")).expect_err(marked);
        assert_eq!(Some(error.offset), marked.find('@'), "{marked}: {error}");
        writeln!(messages, "{marked:?}\n  {error}").unwrap();
    }
    insta::assert_snapshot!(messages);
}

#[test]
fn oversized_formulas_are_refused() {
    let wide: String = (0..2600).map(|n| format!("let a={n}-fee*{n}.5;")).collect();
    for (text, limit) in [
        (" ".repeat(65_537), "65536 bytes"),
        ("9".repeat(1_001), "1000 digits"),
        ("1e999999999999999999999".to_owned(), "at most 1000"),
        ("(".repeat(60_000), "100 deep"),
        ("-".repeat(60_000), "100 deep"),
        ("not ".repeat(10_000), "100 deep"),
        ("2^".repeat(30_000), "100 deep"),
        ("abs(".repeat(10_000), "100 deep"),
        ("fee+".repeat(10_000), "400 operations"),
        (wide, "10000 operations"),
        (
            "root(a,root(b,root(c,root(d,d,0,1),0,1),0,1),0,1)".to_owned(),
            "3 `root`s",
        ),
    ] {
        let message = parse(&text).unwrap_err().message;
        assert!(message.contains(limit), "{text:.30}: {message}");
    }
}

#[test]
fn the_deepest_formulas_fit_a_small_stack() {
    let nested = format!("{}fee{}", "abs(".repeat(100), ")".repeat(100));
    let roots = format!(
        "let a = fee; {} a",
        "let a = root(x, x - a, 0, 4);".repeat(199)
    );
    let chained = format!("{}fee", "0 * fee + ".repeat(399));
    let evaluate = move || {
        for text in [nested, roots, chained] {
            let value = parse(&text).unwrap().eval(&[1.into(), 1.into()]).unwrap();
            assert_eq!(value.decimal(0), "1");
        }
    };
    std::thread::Builder::new()
        .stack_size(1 << 20)
        .spawn(evaluate)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn too_much_work_is_given_up() {
    // Each has a value, and few enough operations to be read. The cost is in the steps of the
    // roots, in powers at the highest precision, and in long rationals.
    let roots = "root(a, root(b, root(c, (3*c - b)^3, -9, 9)^3 - a, -9, 9) - 1/7, -9, 9)";
    let hundred = |n: u32| (0..100).map(move |k| format!("{}^0.37", 100 * n + k));
    let sums = (1..30).map(|n| format!("({})", hundred(n).collect::<Vec<_>>().join("+")));
    let powers = format!(
        "0 * ({}) + sqrt(2) * sqrt(8)",
        sums.collect::<Vec<_>>().join("+")
    );
    let long: String = (0..40)
        .map(|k| format!("+ (3^2500 + {k} + floor(c / 99)) / 7^1400"))
        .collect();
    let rationals = format!("root(a, root(c, (c - a)^3 + 0 * ({long}), -9, 9)^3 - 2, -9, 9)");
    for slow in [roots, &powers, &rationals] {
        let value = Formula::parse(slow, &[]).unwrap().eval(&[]);
        assert_eq!(value.err(), Some(EvalError::Undecided), "{slow:.80}");
    }
}

#[test]
fn nested_roots_are_within_the_limit_on_work() {
    let stable = |x: &str, y: &str| {
        format!("root(d, 400 * ({x} + {y}) - 399 * d - d^3 / (4 * {x} * {y}), 0, {x} + {y})")
    };
    let swap = |x| {
        format!(
            "root(y, {} - {}, 1, 1e30)",
            stable(x, "y"),
            stable("2e24", "1e24")
        )
    };
    // The first and the third are from mpmath. The others are ties, and take the highest precision.
    for (text, expected) in [
        (&*swap("2.1e24"), "900485801535577176602439.237160"),
        (&*swap("2e24"), "1000000000000000000000000.000000"),
        (
            "root(a, root(b, root(c, exp(c) - b, -99, 99) - a, 0.1, 1e5) - 2, 0, 9)",
            "0.693147",
        ),
        (
            "root(a, root(b, root(c, c^2 - b, 0, 99)^3 - a, 0, 99) - 2, 1, 9)^2",
            "8.000000",
        ),
        (
            "root(x, root(y, y^1.3 + y^0.7 - x, 0, 1e3) - 3, 1, 500) / (3^1.3 + 3^0.7)",
            "1.000000",
        ),
    ] {
        let value = Formula::parse(text, &[]).unwrap().eval(&[]);
        assert_eq!(
            value.map(|value| value.decimal(6)).as_deref(),
            Ok(expected),
            "{text}"
        );
    }
}

fn wild_formula() -> impl Strategy<Value = String> {
    let leaves = [
        "0",
        "1",
        "2",
        "0.5",
        "(-1)",
        "1e-1000",
        "1e1000",
        "(2^64)",
        "(1/3)",
        "(1+2^-300)",
    ];
    prop::sample::select(leaves.to_vec())
        .prop_map(String::from)
        .prop_recursive(5, 24, 2, |inner| {
            let forms = [
                "(A+B)",
                "(A-B)",
                "(A*B)",
                "(A/B)",
                "(A^B)",
                "(A^-B)",
                "(A<=B)",
                "max(A,B)",
                "exp(A)",
                "exp(-A)",
                "ln(A)",
                "log2(A)",
                "sqrt(A)",
                "erf(A)",
                "erf(-A)",
                "lambert_w(A)",
                "lambert_w(-A)",
                "floor(A)",
                "abs(A)",
                "root(x,x-A,0,B)",
            ];
            (prop::sample::select(forms.to_vec()), inner.clone(), inner)
                .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
        })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(
            "../../proptest-regressions/amm-exact-limits.txt",
        ))),
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_formula_ends_and_its_value_lies_by_its_floor(text in wild_formula()) {
        if let Ok(value) = Formula::parse(&text, &[]).unwrap().eval(&[]) {
            let (floor, ceil) = (value.floor(), value.ceil());
            let whole = if floor < 0.into() { &ceil } else { &floor };
            assert_eq!(value.decimal(0).replace("-0", "0"), whole.to_string());
            assert!(value.approx() >= floor.into() && value.approx() <= ceil.into());
        }
    }
}
