//! The root of `amm_verify`.

use std::ops::Range;

use amm_exact::Library;
use amm_verify::toolkit::Page;
use amm_verify::{
    Answer, Case, Check, Description, Effects, Error, Explanation, Fault, Finding, Function, IBig,
    Input, Instance, Options, Output, Party, Report, Rounding, Shard, Tiers, Unit, Unreadable,
    catalog, find, library, select, verify,
};

use super::{Debug, DeserializeOwned, Display, FromStr, Serialize, StdError};

items! {
    Case::answer: fn(&Case) -> Result<Answer, Error>;
    Case::explain: fn(&Case) -> Result<Explanation, Error>;
    Case::faults: fn(&Case) -> Vec<Fault>;
    Case::function: fn(&Case) -> &'static Function;
    Case::inputs: fn(&Case) -> Vec<IBig>;
    Case::fixed: fn(&Case) -> Result<Vec<IBig>, Error>;
    Case::reference: fn(&Case) -> Result<Vec<f64>, Error>;
    Case::replay: fn(&Case) -> String;
    catalog: fn() -> &'static [Function];
    find: fn(&str) -> Result<&'static Function, Error>;
    select: fn(&str) -> Result<Vec<&'static Function>, Error>;
    library: fn() -> &'static Library;
    Function::describe: fn(&Function) -> Description;
    Function::example: fn(&'static Function) -> Case;
    Error::UnknownFunction: fn(String) -> Error;
    Error::UnknownInput: fn(String) -> Error;
    Error::MissingInput: fn(String) -> Error;
    Error::Unreadable: fn(String) -> Error;
    Error::NoIntegers: fn(&'static str) -> Error;
    Error::Fixed: fn(amm_fixed::Error) -> Error;
    Error::Reference: fn(amm_core::Error) -> Error;
    Error::kind: fn(&Error) -> &'static str;
    Function::id: fn(&Function) -> &'static str;
    Function::summary: fn(&Function) -> &'static str;
    Function::inputs: fn(&Function) -> &[Input];
    Function::outputs: fn(&Function) -> &[Output];
    Instance::labelled: fn(&Instance) -> Vec<(String, String)>;
    Report::page: fn(&Report, &str) -> Page;
    Shard::WHOLE: Shard;
    Shard::of: fn(Shard, u64) -> Range<u64>;
}

literals! {
    Options { cases: u64, seed: u64, shard: Shard }
}

fields! {
    Answer { function: &'static str, outputs: Vec<(&'static str, Tiers)> }
    Tiers {
        unit: Unit, rounding: Rounding, fixed: Option<String>, exact: Option<String>,
        reference: Option<f64>, error: Option<String>, effects: Option<Effects>,
    }
    Effects { gains: Party, moved_by_input_rounding: Option<String> }
    Explanation {
        answer: Answer, tight: bool, rounded_inputs: Vec<(&'static str, String)>,
        faults: Vec<Fault>,
    }
    Input {
        name: &'static str, unit: Unit, signed: bool, meaning: &'static str,
        example: &'static str,
    }
    Output {
        name: &'static str, unit: Unit, signed: bool, rounding: Rounding, meaning: &'static str,
        formula: String, correctly_rounded: bool, exact_when: Vec<String>,
        beyond_scale: Option<String>, reference_tolerance: f64, reference_scale: Option<String>,
        reference_reason: Option<&'static str>,
    }
    Description {
        id: &'static str, summary: &'static str, inputs: Vec<Input>, definitions: Vec<String>,
        outputs: Vec<Output>, valid: Vec<String>, tight: Vec<String>, guarantees: Vec<String>,
        example: String,
    }
    Instance {
        line: Option<u64>, inputs: Vec<(&'static str, String)>, result: Option<String>,
        exact: String, reference: Option<String>, error: Option<f64>, rounded_ratios: bool,
        replay: String,
    }
    Report {
        passed: bool, seed: Option<u64>, shard: Option<Shard>, cases: u64, checks: Vec<Check>,
        findings: Vec<Finding>, unreadable: Option<Unreadable>,
    }
    Check {
        name: String, function: &'static str, output: &'static str, unit: Unit,
        rounding: Rounding, passed: bool, cases: u64, tight: u64, refused: u64, wrong_side: u64,
        median_error: Option<f64>, worst_error: Option<f64>, worst_share_of_bound: Option<f64>,
        worst_share_of_tolerance: Option<f64>, worst_case: Option<Instance>,
    }
    Finding {
        function: &'static str, output: Option<&'static str>, fault: Fault, count: u64,
        case: Instance,
    }
    Unreadable { count: u64, first: Vec<String> }
}

variants! {
    Party { Pool, Trader, Nobody }
    Fault {
        Panicked, WrongSide, AcceptedInvalid, MissedOverflow, RefusedValid, TooLoose, NotExact,
        ReferenceGap, ReferenceAccepted, ReferenceRefused, Undecided,
    }
    Rounding { Down, Up, Any }
    Unit { Amount, Q64, Word, Real }
}

traits! {
    [Answer, Tiers, Effects, Explanation, Input, Output, Description, Instance, Report, Check, Finding]:
        [Clone + Debug + Serialize];
    [Party]: [Copy + Debug + Eq + Serialize];
    [Case]: [Clone + Debug];
    [Error]: [Clone + PartialEq + StdError];
    [Function]: [Debug];
    [Fault]: [Copy + Debug + Ord + Serialize + Display];
    [Unreadable]: [Clone + Debug + Default + Serialize];
    [Options]: [Copy + Debug + Eq];
    [Shard, Unit]: [Copy + Debug + Eq + Serialize + Display];
    [Rounding]: [Copy + Debug + Eq + Serialize + DeserializeOwned + Display];
}

traits! {
    [Options]: [Default];
    [Shard]: [FromStr<Err = Error>];
    [Error]: [From<amm_fixed::Error> + From<amm_core::Error>];
    [Instance]: [for<'a> From<&'a Case>];
}

#[test]
fn a_run_is_called_as_it_was() -> Result<(), Error> {
    let function = find("math.sqrt")?;
    let options = Options {
        cases: 200,
        shard: "1/1".parse()?,
        ..Default::default()
    };
    let report: Report = verify(&[function], &options, || ());
    assert!(report.passed);
    assert_eq!((report.cases, report.seed), (200, Some(1)));

    let case: Case = function.case([("x", "4")])?;
    assert_eq!(case.fixed()?[0], IBig::from(2) << 64);
    let drawn: Vec<Case> = function.cases(1).take(3).collect();
    assert_eq!(drawn.len(), 3);
    Ok(())
}
