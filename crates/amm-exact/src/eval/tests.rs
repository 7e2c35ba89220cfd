//! The rungs against each other, and each of them against mpmath.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::*;
use crate::number::seeded;
use crate::{EvalError, Formula};

const REGRESSIONS: &str = "../../proptest-regressions/amm-exact-rungs.txt";

/// Integers at the edges of the limbs, ratios of both formats, and fractions that no interval pins.
fn number() -> impl Strategy<Value = String> {
    let sizes = prop::sample::select(&[1, 63, 64, 65, 112, 128, 239, 240, 241, 256]);
    prop_oneof![
        (0..4_u8).prop_map(|small| small.to_string()),
        (0..30_u8, 1..12_u8).prop_map(|(above, below)| format!("({above} / {below})")),
        (sizes, -1..=1).prop_map(|(bits, step)| format!("(2^{bits} + {step})")),
        any::<u128>().prop_map(|raw| raw.to_string()),
        any::<u64>().prop_map(|raw| format!("({raw} / 2^63)")),
        any::<u64>().prop_map(|raw| format!("({raw} / 1e19)")),
    ]
}

/// Every operation, on the inputs `x`, `y` and `z`.
fn formula() -> impl Strategy<Value = String> {
    const SHAPES: [&str; 27] = [
        "A + B",
        "A - B",
        "A * B",
        "A / B",
        "-A",
        "A * B / B",
        "A + B - B",
        "abs(A)",
        "floor(A)",
        "ceil(A)",
        "min(A, B)",
        "max(A, B)",
        "sqrt(abs(A))",
        "sqrt(A^2)",
        "A^-3",
        "(abs(A)^4)^(3/4)",
        "abs(A)^(B / (1 + abs(B)))",
        "ln(abs(A))",
        "log2(1 + abs(A))",
        "exp(A / (1 + abs(A) / 99))",
        "erf(A)",
        "lambert_w(abs(A))",
        "if(A < B, A, C)",
        "if(A == B or not C > 1, 1/3, C)",
        "if(A <= B, C, 1 / 0)",
        "root(u, u^3 + u - A, -1 - abs(A), 1 + abs(A))",
        "root(u, max(u - A - 1, 0), A, A + 2)",
    ];
    let input = prop::sample::select(&["x", "y", "z"]).prop_map(str::to_owned);
    prop_oneof![3 => input, 1 => number()].prop_recursive(3, 12, 3, |part| {
        let parts = [part.clone(), part.clone(), part];
        (prop::sample::select(&SHAPES), parts).prop_map(|(shape, [a, b, c])| {
            // A root inside this one has an unknown of another name.
            let shape = shape.replace('u', &format!("u{}", a.len()));
            let written = |letter| match letter {
                'A' => format!("({a})"),
                'B' => format!("({b})"),
                'C' => format!("({c})"),
                _ => letter.to_string(),
            };
            shape.chars().map(written).collect()
        })
    })
}

fn case() -> impl Strategy<Value = (Formula, Vec<RBig>)> {
    let value = |text: String| {
        let value = Formula::parse(&text, &[]).unwrap().eval(&[]).unwrap();
        value.as_rational().unwrap().clone()
    };
    let inputs = prop::collection::vec(number().prop_map(value), 3);
    (formula(), inputs).prop_filter_map("too many roots", |(text, inputs)| {
        let guarded = format!("require(x != 3 * y, \"the guard\"); {text}");
        Some((Formula::parse(&guarded, &["x", "y", "z"]).ok()?, inputs))
    })
}

fn on<R: Rung>(
    formula: &Formula,
    inputs: &[RBig],
    precision: &Precision,
) -> Result<R::Number, Stop> {
    let (graph, mut hints) = (&formula.0.graph, Hints::new());
    let mut evaluator = Evaluator::<R>::new(graph, Inputs::All(inputs), &mut hints, precision);
    evaluator.value(graph.top()).cloned()
}

/// The value from 448 bits on, where no short number does any of the arithmetic.
fn long(formula: &Formula, inputs: &[RBig]) -> Result<Real, EvalError> {
    let attempt = |precision: &Precision| match precision.is_lowest() {
        true => Err(Stop::Imprecise),
        false => Ok(on::<Full>(formula, inputs, precision)?.real.clone()),
    };
    Precision::climb(attempt).0
}

/// Whether the two can be one number. An end of an interval is not in it, unless that is a point.
fn agree(interval: &Interval, real: &Real) -> bool {
    let other = match real {
        Real::Exact(ratio) => &Interval::around(ratio, 4096),
        Real::Within(other) => other,
    };
    interval.compare(other).is_none_or(Ordering::is_eq)
}

proptest! {
    #![proptest_config(seeded(6000, REGRESSIONS))]

    #[test]
    fn the_quick_rung_encloses_what_the_long_ones_find((formula, inputs) in case()) {
        if let Ok(Enclosure { interval, may_be_rational }) = on::<Quick>(&formula, &inputs, &Precision::quick()) {
            let real = long(&formula, &inputs).unwrap();
            assert!(agree(&interval, &real), "{}", formula.text());
            let plain = on::<Full>(&formula, &inputs, &Precision::default());
            assert!(may_be_rational || !plain.is_ok_and(|term| term.real.is_exact()), "{}", formula.text());
        }
    }

    #[test]
    fn a_quick_outcome_is_that_of_the_full_rung((formula, inputs) in case()) {
        if let Some(quick) = formula.quickly(Inputs::All(&inputs)) {
            let full = formula.climb(Inputs::All(&inputs), |_| ());
            assert!(!full.assumed_equal);
            match (quick.value, full.value) {
                (Ok(quick), Ok(full)) => {
                    assert_eq!((quick.floor(), quick.ceil()), (full.floor(), full.ceil()));
                    assert_eq!(quick.scientific(60), full.scientific(60));
                    assert!(quick.as_rational().is_none_or(|ratio| Some(ratio) == full.as_rational()));
                    for integer in [0.into(), quick.floor(), quick.ceil()] {
                        assert_eq!(quick.minus(&integer), (quick.approx() - &integer).to_f64().value());
                    }
                }
                (quick, full) => assert_eq!(quick.err(), full.err()),
            }
        }
    }
}

#[test]
fn a_quick_floor_and_ceiling_are_right_or_not_given() {
    let ends = |text, x: i32| {
        let formula = Formula::parse(text, &["x"]).unwrap();
        formula.quick_floor_and_ceil(&[x.into()])
    };
    assert_eq!(ends("-x / 4", 8), Some([(-2).into(), (-2).into()]));
    assert_eq!(ends("-sqrt(x)", 8), Some([(-3).into(), (-2).into()]));
    assert_eq!(ends("x - exp(-1e18)", 8), Some([7.into(), 8.into()]));
    for text in ["0.1 * x", "exp(100 * x)", "1 / (x - 10)"] {
        assert_eq!(ends(text, 10), None, "{text}");
    }
}

/// Otherwise the two properties above would hold of a rung that hands everything over.
#[test]
fn the_quick_rung_decides_most_of_those_cases() {
    let (mut runner, cases) = (TestRunner::new(seeded(1, REGRESSIONS)), case());
    let is_decided = |_: &u32| {
        let (formula, inputs) = cases.new_tree(&mut runner).unwrap().current();
        formula.quickly(Inputs::All(&inputs)).is_some()
    };
    assert!((0..1000).filter(is_decided).count() > 500);
}

#[test]
fn each_rung_encloses_mpmath_s_digits() {
    let tables = [
        include_str!("../../tests/mpmath.txt"),
        include_str!("../../tests/mpmath_special.txt"),
    ];
    let lines = tables.iter().flat_map(|table| table.lines());
    let (mut all, mut sharp) = (0, 0);
    for line in lines.filter(|line| !line.starts_with('#')) {
        let (expected, text) = line.split_once(" = ").unwrap();
        // The digits are cut toward zero, so the value is within one unit of the last.
        let (digits, exponent) = expected.split_once('e').unwrap();
        let places = digits.len() - digits.find('.').unwrap() - 1;
        let unit = RBig::from(10).pow(exponent.parse::<isize>().unwrap() - places as isize);
        let near = digits.replace('.', "").parse::<RBig>().unwrap() * &unit;
        let truth = Real::Within(Interval {
            lo: Interval::around(&(&near - &unit), 4096).lo,
            hi: Interval::around(&(&near + &unit), 4096).hi,
        });

        let formula = Formula::parse(text, &[]).unwrap();
        all += 1;
        if let Ok(quick) = on::<Quick>(&formula, &[], &Precision::quick()) {
            assert!(agree(&quick.interval, &truth), "{text}");
            sharp += usize::from(quick.interval.width().to_rational() < unit);
        }
        let _ = Precision::climb(|precision| {
            if let Ok(term) = on::<Full>(&formula, &[], precision) {
                assert!(agree(&term.real.interval(precision), &truth), "{text}");
            }
            (precision.bits > 800).then_some(()).ok_or(Stop::Imprecise)
        });
    }
    assert!(sharp > all * 3 / 4, "{sharp} of {all}");
}
