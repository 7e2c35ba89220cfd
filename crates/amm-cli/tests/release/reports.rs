//! Every command's JSON, against the report that the release saved for the same call. The calls
//! read the stored audit files, scenario and tables, so those must keep their meaning too.

use serde::Deserialize;

use crate::{amm, json, read};

/// An entry of `stored/calls.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Call {
    report: String,
    arguments: String,
    status: i32,
    kept: String,
}

#[derive(Deserialize)]
struct Calls {
    call: Vec<Call>,
}

#[test]
fn every_command_keeps_its_fields_and_every_file_its_meaning() {
    let Calls { call: calls } = toml::from_str(&read("calls.toml")).unwrap();
    let is_built = |call: &&Call| cfg!(feature = "audit") || !call.arguments.starts_with("audit");
    let mut breaks = Vec::new();
    for call in calls.iter().filter(is_built) {
        let released = json::documents(&read(&format!("reports/{}.json", call.report)));
        let arguments = call.arguments.split_whitespace().chain(["--json"]);
        let today = json::documents(&amm(arguments, call.status));
        let kept: Vec<_> = call.kept.split_whitespace().collect();
        let found = json::breaks(&released, &today, &kept);
        breaks.extend(
            found
                .iter()
                .map(|found| format!("{}: {found}", call.report)),
        );
    }
    assert!(breaks.is_empty(), "{}", breaks.join("\n"));
}

#[test]
fn every_function_is_still_listed() {
    let ids = |text: &str| -> Vec<_> {
        let list = json::documents(text)[0]["functions"].take();
        list.as_array()
            .unwrap()
            .iter()
            .map(|function| function["id"].clone())
            .collect()
    };
    let today = ids(&amm(["list", "--json"], 0));
    for id in ids(&read("reports/list.json")) {
        assert!(today.contains(&id), "{id} is gone");
    }
}
