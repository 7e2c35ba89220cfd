//! Where each tool keeps a contract's code and its ABI.

use alloy_json_abi::JsonAbi;
use serde::Deserialize;
use serde_json::Value;

use super::provenance::{Build, Provenance, entries};
use super::{Artifact, Compiled};
use crate::abi::Interface;

/// Where each compiler's layout keeps the creation code and the runtime code.
const CODE: [[&str; 2]; 5] = [
    ["/evm/bytecode", "/evm/deployedBytecode"], // solc --standard-json
    ["/bin", "/bin-runtime"],                   // solc --combined-json
    ["/bytecode", "/bytecode_runtime"],         // vyper -f combined_json
    ["/bytecode", "/deployedBytecode"],         // Foundry, Hardhat
    ["/data/bytecode", "/data/deployedBytecode"], // Remix
];

/// Where each layout that has them keeps the signatures behind the selectors.
const SIGNATURES: [&str; 4] = [
    "/evm/methodIdentifiers",
    "/hashes",
    "/methodIdentifiers",
    "/data/methodIdentifiers",
];

const ONLY_NAMES: &str = "it is Foundry's short build-info, which only lists the source files; \
                          give the contract's own artifact, such as out/Pool.sol/Pool.json";
const ONLY_A_LINK: &str = "it only points to a build-info file; give the artifact beside it, \
                           whose name lacks `.dbg`";

/// `other_half` reads a file beside this one.
pub(super) fn parse(
    text: &str,
    other_half: impl Fn(&str) -> Result<String, String>,
) -> Result<Artifact, String> {
    // solc-js prints notes, each starting with `>>>`, before its JSON.
    let text = match text.find("\n{") {
        Some(start) if text.starts_with(">>>") => text[start..].trim(),
        _ => text.trim(),
    };
    if text.starts_with('[') {
        return Err("it holds only an ABI; an audit needs the bytecode too".into());
    }
    if !text.starts_with('{') {
        return Ok(Artifact {
            contracts: vec![plain(text)?],
            ..Artifact::default()
        });
    }
    let decode = |text: &str| {
        serde_json::from_str::<Value>(text).map_err(|why| format!("it is not JSON: {why}"))
    };
    let mut json = decode(text)?;
    // Hardhat 3 keeps a build's input and its output in two files.
    let id = json["id"].as_str().unwrap_or_default().to_owned();
    let half = |name: String, key: &str| {
        let half = other_half(&name).and_then(|text| decode(&text));
        let mut half = half.map_err(|why| format!("its other half, {name}: {why}"))?;
        Ok::<_, String>(half.get_mut(key).map(Value::take).unwrap_or_default())
    };
    match json["_format"].as_str() {
        Some("hh3-sol-build-info-1") => {
            json["output"] = half(format!("{id}.output.json"), "output")?
        }
        Some("hh3-sol-build-info-output-1") => {
            json["input"] = half(format!("{id}.json"), "input").unwrap_or_default();
        }
        Some("hh-sol-dbg-1") => return Err(ONLY_A_LINK.into()),
        _ => {}
    }
    Ok(Artifact {
        contracts: contracts(&json)?,
        build: Build::new(&json),
        ..Artifact::default()
    })
}

fn contracts(json: &Value) -> Result<Vec<Compiled>, String> {
    let many = ["/contracts", "/output/contracts"]
        .iter()
        .find_map(|at| json.pointer(at));
    if many.is_none() && json.get("source_id_to_path").is_some() && json.get("abi").is_none() {
        return Err(ONLY_NAMES.into());
    }
    let mut contracts = Vec::new();
    // Vyper's `combined_json` has its files at the top, each with one contract that is named after it.
    for (file, value) in entries(Some(json)).filter(|(key, _)| key.ends_with(".vy")) {
        let stem = file.trim_end_matches(".vy").rsplit(['/', '\\']).next();
        contracts.push(compiled(
            format!("{file}:{}", stem.unwrap_or_default()),
            value,
        )?);
    }
    if many.is_none() && contracts.is_empty() {
        contracts.push(compiled(name_within(json), json)?);
    }
    for (key, value) in entries(many) {
        if ["abi", "bin", "bin-runtime"]
            .iter()
            .any(|field| value.get(field).is_some())
        {
            contracts.push(compiled(key.clone(), value)?);
        } else {
            for (name, value) in entries(Some(value)) {
                contracts.push(compiled(format!("{key}:{name}"), value)?);
            }
        }
    }
    Ok(contracts)
}

fn plain(text: &str) -> Result<Compiled, String> {
    // `solc --bin` names each placeholder in a comment: `// $hash$ -> file:Name`.
    let (code, comments) = text.split_once("//").unwrap_or((text, ""));
    let libraries = comments.lines().filter_map(|line| line.split_once("-> "));
    let runtime = digits(
        &code
            .trim()
            .trim_matches('"')
            .split_whitespace()
            .collect::<String>(),
    );
    if !runtime.starts_with(|c: char| c.is_ascii_hexdigit()) || text.contains(';') {
        return Err("it is neither a compiler's JSON nor code in hex".into());
    }
    let libraries = libraries.map(|(_, name)| name.trim().to_owned()).collect();
    Ok(Compiled {
        runtime,
        libraries,
        is_plain: true,
        ..Compiled::default()
    })
}

fn digits(code: &str) -> String {
    code.strip_prefix("0x").unwrap_or(code).to_owned()
}

/// The name of the contract in a file that holds one.
fn name_within(json: &Value) -> String {
    let foundry = entries(json.pointer("/metadata/settings/compilationTarget")).next();
    match (
        foundry,
        json["sourceName"].as_str(),
        json["contractName"].as_str(),
    ) {
        (Some((file, Value::String(name))), ..) => format!("{file}:{name}"),
        (_, Some(file), Some(name)) => format!("{file}:{name}"),
        (.., name) => name.unwrap_or_default().to_owned(),
    }
}

fn compiled(name: String, json: &Value) -> Result<Compiled, String> {
    let abi = match &json["abi"] {
        Value::Null => Ok(None),
        Value::String(text) => serde_json::from_str(text).map(Some),
        abi => JsonAbi::deserialize(abi).map(Some),
    };
    let abi = abi.map_err(|why| format!("its ABI is malformed: {why}"))?;
    let parts = [0, 1].map(|kind| CODE.iter().find_map(|layout| json.pointer(layout[kind])));
    let [creation, runtime] = parts.map(|part| {
        let code = part.and_then(|part| part.get("object").unwrap_or(part).as_str());
        digits(code.unwrap_or_default())
    });
    // Creation code holds the runtime code, so Hardhat's list for the former names every library.
    let references = parts.into_iter().flatten().chain([json]);
    let libraries = references
        .flat_map(|part| entries(part.get("linkReferences")))
        .flat_map(|(file, names)| {
            entries(Some(names)).map(move |(name, _)| format!("{file}:{name}"))
        })
        .collect();
    let signatures = entries(SIGNATURES.iter().find_map(|at| json.pointer(at)));
    let signatures = signatures.map(|(signature, _)| signature.clone()).collect();
    let code = if runtime.is_empty() {
        &creation
    } else {
        &runtime
    };
    Ok(Compiled {
        name,
        abi: abi.map(|abi| Interface::new(abi, signatures, code)),
        creation,
        runtime,
        libraries,
        is_plain: false,
        provenance: Provenance::new(json),
    })
}
