//! Edits of the scripts. The provers themselves end with status 0 on most of these.

use std::fs;

use crate::sandbox::{Sandbox, repository};

fn fails(script: &str, from: &str, to: &str, why: &str) {
    let sandbox = Sandbox::new().replace(&format!("proofs/{script}"), from, to);
    sandbox.fails(&[script], why);
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn a_gappa_script_that_proves_nothing_fails() {
    for (from, to, why) in [
        ("\n->\n", "\n/\\ a <= 1\n->\n", "may be contradictory"),
        ("\n}\n", "\n}\nlower -> 1;\n", "not trivially equal"),
        (
            "\n}\n",
            "\n}\nlower -> lower * B / B;\n",
            "assumed to be nonzero",
        ),
        ("B =", "#@ -Wno-hint-difference\nB =", "may not set"),
        ("Difference in [0, 1]", "Difference in ?", "claims nothing"),
        ("B =", "#: for j in 0..0\nB =", "no cases"),
        ("${LARGEST_WORD}", "${LARGEST}", "LARGEST is no number"),
    ] {
        fails("3-arithmetic/difference.g", from, to, why);
    }
    let about_the_code = "\n/\\ series >= 1\n->\n";
    fails(
        "2-cores/small_exp.g",
        "\n->\n",
        about_the_code,
        "its example",
    );
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn a_sollya_script_that_skips_a_claim_fails() {
    for (from, to, why) in [
        ("<= 88.73", "<= * 88.73", "syntax error"),
        ("ln_2 * SATURATION", "ln_2 * SATURATON", "SATURATON"),
        ("/* 5-formulas", "quit; /*", "before the end"),
    ] {
        fails("1-constants/values.sollya", from, to, why);
    }
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn a_figure_that_is_too_small_fails() {
    for (figure, script) in [
        ("LOG_ERROR", "4-functions/log2_1p.g"),
        ("EXP_ERROR", "4-functions/exp2_m1.g"),
        ("PRODUCT_ERROR", "4-functions/log_times_power.g"),
        ("COMPOUND_SLOPE", "4-functions/compound.g"),
        ("DISCOUNT_ERROR", "4-functions/discount.g"),
        ("POW_ERROR", "4-functions/pow.g"),
        ("POW_SLOPE", "4-functions/pow.g"),
        ("OUT_ERROR", "5-formulas/g3m_out_given_in.g"),
        ("IN_ERROR", "5-formulas/g3m_in_given_out.g"),
    ] {
        let call = format!("above(\"{figure}\", ");
        Sandbox::new()
            .replace("proofs/bounds.sollya", &call, &format!("{call}-1/4 + "))
            .fails(&[script], "not satisfied");
    }
    Sandbox::new()
        .replace(
            "proofs/bounds.sollya",
            "TIGHT_BITS = 127",
            "TIGHT_BITS = 128",
        )
        .fails(&["5-formulas/two_units.g"], "two_units.g is NOT proved");
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn the_manual_lists_exactly_what_is_proved() {
    let manual = fs::read_to_string(repository().join("docs/kernel.md")).unwrap();
    let listed: Vec<&str> = manual
        .lines()
        .filter(|line| line.starts_with("| [`"))
        .collect();
    let sandbox = Sandbox::new();
    let proof = sandbox.proof().unwrap();
    let row = |name: String| {
        let (file, claim) = (name.split_once('/').unwrap().1, proof.claim(&name).unwrap());
        format!("| [`{file}`](../proofs/{name}) | {claim} |")
    };
    let proved: Vec<String> = proof.scripts().unwrap().into_iter().map(row).collect();
    assert!(
        listed == proved,
        "docs/kernel.md should list:\n{}",
        proved.join("\n")
    );
}
