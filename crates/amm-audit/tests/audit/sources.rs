//! Sources and source maps, in what forge, Hardhat 2 and 3 and Vyper have really written.

use std::fs;
use std::path::{Path, PathBuf};

use amm_audit::{Error, Location, Report};
use serde_json::{Value, json};

use crate::{Folder, fixture, line_with, lines, read, run};

const FORGE: &str = "out/Quote.sol/Quote.json";
const HARDHAT: [&str; 2] = [
    "hardhat2/contracts/Quote.sol/Quote.json",
    "hardhat3/contracts/Quote.sol/Quote.json",
];

/// A copy of `tests/contracts/foreign/project`.
struct Project(Folder);

impl Project {
    fn new() -> Self {
        fn copy(from: &Path, to: &Path) {
            fs::create_dir_all(to).unwrap();
            for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
                match entry.path().is_dir() {
                    true => copy(&entry.path(), &to.join(entry.file_name())),
                    false => drop(fs::copy(entry.path(), to.join(entry.file_name())).unwrap()),
                }
            }
        }
        let folder = Folder::new();
        copy(&fixture("foreign/project"), folder.0.path());
        Self(folder)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.0.path().join(name)
    }

    fn edit(&self, name: &str, change: impl Fn(String) -> String) {
        self.0
            .write(name, change(fs::read_to_string(self.path(name)).unwrap()));
    }

    fn build_infos(&self, tool: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(tool).join("build-info")).unwrap();
        let name =
            |entry: fs::DirEntry| format!("{tool}/build-info/{}", entry.file_name().display());
        entries.map(|entry| name(entry.unwrap())).collect()
    }

    fn audit(&self, artifact: &str) -> Result<Report, Error> {
        let audit = self.0.open(&format!(
            "contract = {{ artifact = '{artifact}', name = 'Quote' }}
            [[check]]
            call = 'sell'
            args = ['amount', 'price', 'fee']
            expect = 'amount * (price - fee) / 1e18'
            rounding = 'down'
            inputs.amount = {{ min = 0, max = 1e24 }}
            inputs.price = {{ min = 1e18, max = 3e18 }}
            inputs.fee = {{ min = 1e14, max = 1e17 }}"
        ))?;
        Ok(run(&audit, 100, 1))
    }
}

fn cause(report: &Report) -> &Location {
    &report.checks[0].findings[0].explanation.causes[0]
        .division
        .location
}

/// The division in `inner`, and the call for the fee in `outer`.
fn stack<'a>(inner: &'a str, outer: &'a str) -> [(&'a str, usize, &'a str); 2] {
    let line = |file, text| line_with(&format!("foreign/project/{file}"), text);
    [
        (inner, line(inner, "amount * rate"), "share"),
        (outer, line(outer, "(amount, fee)"), "sell"),
    ]
}

fn solidity() -> [(&'static str, usize, &'static str); 2] {
    stack("contracts/Rate.sol", "contracts/Quote.sol")
}

#[test]
fn each_tool_s_output_leads_to_the_line_in_a_created_contract() {
    let project = Project::new();
    let builds = [
        project.build_infos("hardhat2"),
        project.build_infos("hardhat3"),
    ]
    .concat();
    assert_eq!(builds.len(), 3);
    for artifact in builds
        .iter()
        .map(String::as_str)
        .chain(HARDHAT)
        .chain([FORGE])
    {
        let report = project.audit(artifact).unwrap();
        assert_eq!(lines(cause(&report)), solidity(), "{artifact}");
        assert_eq!(report.notes, [""; 0]);
        assert_eq!(report.contract.unwrap().name, "contracts/Quote.sol:Quote");
    }
    let report = project.audit("vyper.json").unwrap();
    assert_eq!(
        lines(cause(&report)),
        stack("contracts/Quote.vy", "contracts/Quote.vy")
    );
}

#[test]
fn a_file_without_code_says_what_to_give() {
    let project = Project::new();
    let message = |artifact: &str| project.audit(artifact).unwrap_err().to_string();
    assert!(message(&project.build_infos("out")[0]).contains("give the contract's own artifact"));
    assert!(
        message(&HARDHAT[0].replace(".json", ".dbg.json")).contains("give the artifact beside it")
    );
}

#[test]
fn a_stale_source_is_named_and_its_lines_are_left_out() {
    let project = Project::new();
    // Every token stays where it was, so only the hash can tell.
    project.edit("contracts/Quote.sol", |text| {
        text.replace("gross - charge", "gross + charge")
    });
    let report = project.audit(FORGE).unwrap();
    assert_eq!(lines(cause(&report)), solidity()[..1]);
    assert!(report.notes[0].contains("left out; build again: contracts/Quote.sol."));
    assert!(!report.html().contains("RATE.share"));

    // Hardhat keeps the text that it compiled.
    for artifact in HARDHAT {
        let report = project.audit(artifact).unwrap();
        assert_eq!(lines(cause(&report)), solidity());
        assert!(report.notes[0].contains("the old ones; build again: contracts/Quote.sol."));
    }

    // Vyper has no hash.
    project.edit("contracts/Quote.vy", |text| format!("\n{text}"));
    let report = project.audit("vyper.json").unwrap();
    assert_eq!(lines(cause(&report)), []);
    assert!(report.notes[0].starts_with("Stale"));
}

#[test]
fn line_ends_and_another_build_s_numbers_change_nothing() {
    let project = Project::new();
    project.edit("contracts/Quote.sol", |text| text.replace('\n', "\r\n"));
    let names = json!({ "0": "contracts/Rate.sol", "1": "contracts/Quote.sol" });
    project.0.write(
        "out/build-info/newer.json",
        json!({ "source_id_to_path": names }).to_string(),
    );
    project.0.write("out/Rate.sol/broken.json", "{");
    let report = project.audit(FORGE).unwrap();
    assert_eq!(
        (lines(cause(&report)), report.notes.len()),
        (solidity().into(), 0)
    );
}

#[test]
fn without_sources_a_cause_has_its_address_and_its_instruction() {
    let project = Project::new();
    let artifact = |name: &str| -> Value {
        serde_json::from_str(&read(&format!("foreign/project/{name}"))).unwrap()
    };
    let (quote, rate) = (artifact(FORGE), artifact("out/Rate.sol/Rate.json"));
    let is_a_division = |location: &Location| {
        let digits = rate["deployedBytecode"]["object"].as_str().unwrap();
        location.stack.is_empty() && digits[2 + 2 * location.pc..].starts_with("04")
    };
    fs::remove_dir_all(project.path("contracts")).unwrap();
    let report = project.audit(FORGE).unwrap();
    assert!(is_a_division(cause(&report)));
    assert!(report.notes[0].contains("contracts/Quote.sol, contracts/Rate.sol"));

    let bare = json!({ "abi": quote["abi"], "bytecode": quote["bytecode"]["object"] });
    project.0.write("bare.json", bare.to_string());
    assert!(is_a_division(cause(&project.audit("bare.json").unwrap())));
}

#[test]
fn a_damaged_map_or_source_costs_only_the_lines() {
    let maps = [
        "9999999:5:0:i;;;-1:x",
        "0:4294967295:0:i",
        ";;;;:::o",
        "1:1:1:i;1:1:0",
    ];
    let sources = ["}{ function (", "function f() { \"", "/* é", "as ) def ( :"];
    for (map, source) in maps.into_iter().zip(sources) {
        let project = Project::new();
        project.0.write("contracts/Rate.sol", source);
        project.edit(FORGE, |text| {
            let mut artifact: Value = serde_json::from_str(&text).unwrap();
            artifact["deployedBytecode"]["sourceMap"] = map.into();
            artifact["metadata"]["sources"]["contracts/Rate.sol"] = json!({});
            artifact.to_string()
        });
        // At most the head of the function is left, which the selector gives.
        let report = project.audit(FORGE).unwrap();
        let head = [("contracts/Quote.sol", 9, "sell")];
        assert!(head.starts_with(&lines(cause(&report))), "{map}");
    }
}
