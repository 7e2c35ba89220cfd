//! Edits of the Rust source.

#![allow(clippy::unwrap_used, reason = "these are tests")]

use crate::sandbox::{CONSTANTS, EXP, LOG, Sandbox};

const LOG_CORE: &str = "2-cores/log2_mantissa.g";
const EXP_CORE: &str = "2-cores/exp2_mantissa.g";
const SMALL_LOG: &str = "2-cores/small_log.g";
const SMALL_EXP: &str = "2-cores/small_exp.g";

const UNPROVED: &str = "some properties were not satisfied";

/// Each pad, its file, and the script that proves it large enough.
const PADS: [(&str, &str, &str); 4] = [
    ("LOG_SHORTFALL", LOG, LOG_CORE),
    ("SMALL_LOG_SHORTFALL", LOG, SMALL_LOG),
    ("EXP_SHORTFALL", EXP, EXP_CORE),
    ("SMALL_EXP_SHORTFALL", EXP, SMALL_EXP),
];

fn add_to_pad(sandbox: Sandbox, (name, file, _): (&str, &str, &str), units: i128) -> Sandbox {
    sandbox.rewrite(file, |text| {
        let definition = format!("const {name}: u128 = ");
        let (before, rest) = text.split_once(&definition).unwrap();
        let (value, after) = rest.split_once(';').unwrap();
        let value = value.parse::<i128>().unwrap() + units;
        format!("{before}{definition}{value};{after}")
    })
}

fn with_larger_pads(units: i128) -> Sandbox {
    let grow = |sandbox, pad| add_to_pad(sandbox, pad, units);
    PADS.into_iter().fold(Sandbox::new(), grow)
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn a_pad_that_is_one_smaller_fails() {
    for pad @ (_, _, script) in PADS {
        add_to_pad(Sandbox::new(), pad, -1).fails(&[script], UNPROVED);
    }
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn pads_that_are_one_larger_pass() {
    let report = with_larger_pads(1).passes(&[]);
    assert!(report.contains("SMALL_LOG_SHORTFALL = 10") && !report.contains("NOT"));
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn vast_pads_pass_but_no_longer_claim_the_tight_domain() {
    let sandbox = with_larger_pads(1_000_000_000);
    // The two slow scripts only compare a pad with a shortfall that does not depend on it.
    let scripts = sandbox.proof().unwrap().scripts().unwrap();
    let quick = scripts.iter().map(String::as_str);
    let quick: Vec<&str> = quick
        .filter(|s| ![LOG_CORE, EXP_CORE].contains(s))
        .collect();
    let report = sandbox.passes(&quick);
    assert!(report.contains("two units below 2^112 are NOT proved"));
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn each_entry_that_is_off_by_one_fails() {
    for units in [1, -1] {
        let nudge = |line: &str| match line.strip_prefix("    0x") {
            Some(digits) => {
                let entry = u128::from_str_radix(&digits.replace(['_', ','], ""), 16).unwrap();
                format!("    {},\n", entry.wrapping_add_signed(units))
            }
            None => format!("{line}\n"),
        };
        let sandbox = Sandbox::new().rewrite(CONSTANTS, |text| text.lines().map(nudge).collect());
        let message = sandbox.fails(&[], "entries.sollya is NOT proved");
        for (table, length) in [
            ("LOG_TABLE", 16),
            ("LOG_SERIES", 13),
            ("EXP_TABLE", 16),
            ("EXP_SERIES", 17),
        ] {
            for index in 0..length {
                assert!(message.contains(&format!("false that {table}[{index}] ")));
            }
        }
    }
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn a_series_without_its_last_term_fails() {
    for (last, why) in [
        (
            "0x0762f820_5fd7ff63_ab76146e_bc864a2e",
            "false that LOG_SERIES",
        ),
        (
            "0x00000000_00000066_1112d070_969f5587",
            "false that EXP_SERIES",
        ),
    ] {
        let sandbox = Sandbox::new().replace(CONSTANTS, last, "0");
        sandbox.fails(&["1-constants/series.sollya"], why);
    }
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn a_wrong_step_in_translated_code_fails() {
    for (file, from, to, script) in [
        // A wrong scale, table or row.
        (LOG, "mul_high(s, s) >> 10", "mul_high(s, s) >> 9", LOG_CORE),
        (LOG, "    LOG_TABLE[", "    EXP_TABLE[", LOG_CORE),
        (EXP, "(fraction >> 124)", "(fraction >> 125)", EXP_CORE),
        (EXP, "  self.exponent - 1,", "  self.exponent,", SMALL_EXP),
        // A pad that is not the named one.
        (
            LOG,
            "exponent, SMALL_LOG_SHORTFALL",
            "exponent, LOG_SHORTFALL",
            SMALL_LOG,
        ),
        // A sum that is right, but overflows on the way.
        (EXP, "  series,", "  series + series - series,", SMALL_EXP),
        // A step of Horner's rule that may round up.
        (
            CONSTANTS,
            "mul_high(sum, x))",
            "mul_high(sum, x) + 1)",
            SMALL_EXP,
        ),
    ] {
        let sandbox = Sandbox::new().replace(file, from, to);
        let message = sandbox.fails(&[script], "NOT proved");
        let overflows = message.contains("no contradiction was found");
        assert!(overflows || message.contains(UNPROVED), "{message}");
    }
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn a_divisor_that_rounds_down_fails_even_with_its_hint_mended() {
    for (step, script) in [("(knot >> 1)", LOG_CORE), ("self.exponent)", SMALL_LOG)] {
        let sandbox = Sandbox::new().replace(LOG, &format!("{step} + 1"), step);
        sandbox.fails(&[script], "not trivially equal");
        let sandbox = sandbox.replace(&format!("proofs/{script}"), " + 1;", ";");
        sandbox.fails(&[script], UNPROVED);
    }
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn code_that_the_translator_does_not_know_fails() {
    for (file, from, to, why) in [
        (EXP, "fraction << 4 >> 4", "fraction % 16", "does not know"),
        (
            EXP,
            "    let r =",
            "    #[cfg(test)]\n let r =",
            "an attribute",
        ),
        (CONSTANTS, ".rev()", "", "does not know"),
        (
            EXP,
            "EXP_SHORTFALL: u128 = 3",
            "EXP_SHORTFALL: u128 = pad()",
            "cannot work out",
        ),
    ] {
        Sandbox::new()
            .replace(file, from, to)
            .fails(&[EXP_CORE], why);
    }
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn comments_layout_and_a_step_with_the_same_bits_pass() {
    Sandbox::new()
        .replace(
            EXP,
            "/// 2^x − 1,",
            "// Plain.\n\n\n/// Two lines.\n/// 2^x − 1,",
        )
        .replace(EXP, "-self.exponent - 1", "-(self.exponent + 1)")
        .passes(&[SMALL_EXP]);
}

#[test]
fn any_other_change_of_the_code_asks_for_a_review() {
    let bound = |file| format!("crates/amm-fixed/src/bound/{file}.rs");
    for (file, from, to) in [
        (bound("arithmetic"), "exponent, 1)", "exponent, 0)"),
        (bound("power"), "LOG_SHORTFALL + 1", "LOG_SHORTFALL"),
        (
            bound("mod"),
            "if D::UP { shortfall }",
            "if !D::UP { shortfall }",
        ),
        (bound("log"), "<= SMALL_EXPONENT", "< SMALL_EXPONENT"),
        (
            bound("log"),
            "pub(super) const LOG_S",
            "#[cfg(test)] pub(super) const LOG_S",
        ),
        (bound("constants"), "= -5", "= -4"),
        (bound("constants"), "= EXP_SERIES[0]", "= EXP_SERIES[0] + 1"),
        ("crates/amm-fixed/src/wide.rs".into(), "0..2", "0..1"),
        (
            "crates/g3m/src/generic/swap.rs".into(),
            "Lower::from(left)",
            "Lower::from(left + 1)",
        ),
    ] {
        let why = format!("the code of {file} has changed");
        Sandbox::new().replace(&file, from, to).fails(&[], &why);
    }
}
