//! `amm_audit`.

use amm_audit::{
    Audit, Call, Case, CheckReport, Contract, Error, Finding, FindingKind, Gas, Options, Outcome,
    Report, Reverts, Rounding, starter_file,
};
use amm_verify::toolkit::Page;

use super::{Debug, Serialize};
use crate::stored;

items! {
    Audit::foundry_test: fn(&Audit, &Report) -> String;
    Outcome::Returned: fn(Vec<u8>) -> Outcome;
    Outcome::Reverted: fn(Vec<u8>) -> Outcome;
    Outcome::Halted: fn(String) -> Outcome;
    Contract::call: fn(&Contract, &[u8]) -> Call;
    Report::page: fn(&Report) -> Page;
}

literals! {
    Options { cases: u64, seed: u64 }
}

fields! {
    Call { outcome: Outcome, gas: u64 }
    Report {
        file: String, passed: bool, seed: Option<u64>, notes: Vec<String>,
        checks: Vec<CheckReport>,
    }
    CheckReport {
        name: String, passed: bool, call: String, expect: String, rounding: Rounding,
        tolerance: String, cases: u64, judged: u64, wrong_side: u64, median_error: f64,
        worst_error: f64, median_relative_error: f64, worst_relative_error: f64, gas: Option<Gas>,
        reverts: Vec<Reverts>, worst_case: Option<Case>, worst_wrong_side_case: Option<Case>,
        findings: Vec<Finding>,
    }
    Gas { min: u64, median: u64, max: u64 }
    Reverts { reason: String, count: u64 }
    Finding {
        kind: FindingKind, message: String, count: u64, case: Case, higher_case: Option<Case>,
        replay: String,
    }
    Case {
        inputs: Vec<(String, String)>, calldata: String, result: Option<String>,
        failure: Option<String>, exact: Option<String>, no_value: Option<String>,
        error: Option<f64>, gas: u64, replay: String,
    }
}

variants! {
    Outcome { OutOfGas }
    FindingKind {
        WrongSide, BeyondTolerance, NoValue, NotMonotonic, Revert, OutOfGas, MalformedReturn,
        Undecided,
    }
}

traits! {
    [Options, Call, Outcome]: [Clone + Debug + Eq];
    [Audit, Contract]: [Debug];
    [Report, CheckReport, Finding, Case]: [Clone + Debug + Serialize];
    [Gas, FindingKind]: [Copy + Debug + Eq + Serialize];
    [Reverts]: [Clone + Debug + Eq + Serialize];
}

items! {
    Rounding::Down: amm_verify::Rounding;
    Error::clone: fn(&Error) -> amm_input::Error;
}

#[test]
fn an_audit_is_called_as_it_was() -> Result<(), Error> {
    let audit = Audit::open(stored("audit/faulty.toml"))?.only(&["wrong side"])?;
    assert_eq!(audit.checks().len(), 1);
    assert_eq!(audit.checks().next(), Some("wrong side"));

    let options = Options {
        cases: 200,
        ..Default::default()
    };
    let report: Report = audit.run(&options, |_: u64| ())?;
    assert_eq!(report.checks[0].findings[0].kind, FindingKind::WrongSide);
    assert!(!audit.replay(&["amount=3,rate=1"])?.passed);

    let artifact = stored("audit/Faulty.json");
    assert!(starter_file(&artifact, None)?.contains("[[check]]"));
    assert_eq!(
        Contract::open(&artifact)?.call(&[]).outcome,
        Outcome::Reverted(Vec::new())
    );
    Ok(())
}
