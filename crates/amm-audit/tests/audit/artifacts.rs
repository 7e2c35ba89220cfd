//! Each compiler's layout gives the same audit.

use amm_audit::starter_file;
use serde_json::{Value, json};

use crate::{Folder, artifact, read, run};

fn parts(name: &str) -> [Value; 3] {
    let json = artifact(name);
    ["abi", "bytecode", "deployedBytecode"].map(|key| json[key].clone())
}

fn digits(code: &Value) -> &str {
    code["object"].as_str().unwrap()
}

fn hardhat(name: &str) -> Value {
    let [abi, creation, runtime] = parts(name);
    json!({
        "contractName": name, "sourceName": "Shapes.sol", "abi": abi,
        "bytecode": format!("0x{}", digits(&creation)), "linkReferences": creation["linkReferences"],
        "deployedBytecode": format!("0x{}", digits(&runtime)),
    })
}

fn standard(name: &str) -> Value {
    let [abi, creation, runtime] = parts(name);
    json!({ "abi": abi, "evm": { "bytecode": creation, "deployedBytecode": runtime } })
}

fn combined(name: &str) -> Value {
    let [abi, creation, runtime] = parts(name);
    json!({ "abi": abi.to_string(), "bin": digits(&creation), "bin-runtime": digits(&runtime) })
}

#[test]
fn every_layout_links_and_deploys() {
    let folder = Folder::new();
    let library = "libraries = { Halving = 'library' }";
    let both = json!({ "contracts": { "Shapes.sol": {
        "Linked": standard("Linked"), "Halving": standard("Halving"),
    } } });
    let flat = json!({ "contracts": {
        "Shapes.sol:Linked": combined("Linked"), "Shapes.sol:Halving": combined("Halving"),
    } });
    folder.write("library", hardhat("Halving").to_string());
    for (artifact, keys) in [
        (hardhat("Linked").to_string(), library),
        (standard("Linked").to_string(), library),
        (both.to_string(), "name = 'Linked'"),
        (
            format!(">>> A note from solc-js\n{both}"),
            "name = 'Shapes.sol:Linked'",
        ),
        (json!({ "output": both }).to_string(), "name = 'Linked'"),
        (flat.to_string(), "name = 'Linked'"),
    ] {
        folder.write("Linked.json", &artifact);
        let file = read("linked.toml").replace("libraries = { Halving = \"Halving.json\" }", keys);
        assert_eq!(folder.check(&file).worst_error, 0.5, "{artifact:.80}");
    }
}

#[test]
fn plain_hex_is_linked_to_the_one_library_given() {
    let folder = Folder::new();
    folder.write("Linked.json", digits(&parts("Linked")[1]));
    // The string's offset, its length and its bytes, as words.
    let file = read("linked.toml").replace("\"seven\"", "64, 5, 0");
    // The library's creation code, and its runtime code.
    for code in &parts("Halving")[1..] {
        folder.write("Halving.json", digits(code));
        assert_eq!(folder.check(&file).worst_error, 0.5);
    }

    let forgotten = file.replace("constructor =", "# ");
    let report = run(&folder.open(&forgotten).unwrap(), 10, 1);
    assert!(report.notes[0].contains("give its arguments as `constructor`"));
}

#[test]
fn hex_may_be_either_code_and_in_any_dress() {
    let folder = Folder::new();
    let [_, creation, runtime] = parts("Sound");
    let runtime = digits(&runtime);
    let utf16 = format!("\u{feff}0x{runtime}\r\n")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let wrapped = runtime
        .as_bytes()
        .chunks(64)
        .collect::<Vec<_>>()
        .join(&b'\n');
    for code in [
        digits(&creation).into(),
        runtime.to_uppercase().into_bytes(),
        utf16,
        wrapped,
    ] {
        folder.write("code", code);
        let check = folder.check(
            "contract.artifact = 'code'
            [[check]]
            call = 'root(uint)'
            args = ['x']
            expect = 'sqrt(x)'
            rounding = 'down'
            inputs.x = { min = 0, max = 1e9 }",
        );
        assert!(check.passed);
    }
}

#[test]
fn a_starter_file_runs_as_it_is() {
    let folder = Folder::new();
    let start = |name: &str| {
        let artifact = folder.0.path().join(name);
        starter_file(&artifact, None)
            .unwrap()
            .replace(artifact.to_str().unwrap(), name)
    };
    let report = run(&folder.open(&start("Shapes.json")).unwrap(), 50, 1);
    let names: Vec<_> = report
        .checks
        .iter()
        .map(|check| check.name.as_str())
        .collect();
    assert_eq!(names, ["move", "refuse", "sum", "third"]);
    assert!(
        report
            .checks
            .iter()
            .all(|check| !check.passed && check.cases == 50)
    );
    insta::assert_snapshot!(start("Shapes.json") + "\n" + &start("Linked.json"));
}

#[test]
fn an_emitted_test_holds_the_code_and_keeps_users_text_in_comments() {
    let audit = Folder::new().open(&read("shapes.toml")).unwrap();
    let report = run(&audit, 300, 1);
    let test = audit.foundry_test(&report);
    let findings: usize = report.checks.iter().map(|check| check.findings.len()).sum();
    assert_eq!(test.matches("function test_").count(), findings);
    assert!(test.contains(digits(&parts("Shapes")[2])));
    assert!(
        test.chars()
            .all(|c| c == '\n' || c == ' ' || c.is_ascii_graphic())
    );
    assert_eq!(test.matches("SPDX-License-Identifier").count(), 1);
    assert!(
        test.lines()
            .filter(|line| line.contains("*/"))
            .all(|line| line.starts_with("    // "))
    );
}
