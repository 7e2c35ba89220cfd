//! Reads what Foundry, Hardhat and solc write, and plain hex.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use alloy_json_abi::JsonAbi;
use alloy_primitives::{hex, keccak256};
use amm_input::{Error, Source, unknown};
use serde::Deserialize;
use serde_json::Value;

use crate::abi::Interface;

/// Bytes in an artifact.
const LARGEST: u64 = 256 << 20;
/// A larger one is a compiler's own UTF-8. A smaller one may have been through a shell or an editor.
const LARGEST_EDITED: u64 = 8 << 20;

/// Where each compiler's layout keeps the creation code and the runtime code.
const CODE: [[&str; 2]; 4] = [
    ["/evm/bytecode", "/evm/deployedBytecode"], // solc --standard-json
    ["/bin", "/bin-runtime"],                   // solc --combined-json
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

/// The contracts of one file.
#[derive(Clone, Debug)]
pub(crate) struct Artifact(pub(super) Vec<Compiled>);

#[derive(Clone, Debug, Default)]
pub(crate) struct Compiled {
    /// `file:Name`, `Name`, or nothing if the artifact does not say.
    pub(super) name: String,
    pub(crate) abi: Option<Interface>,
    /// Hex digits, with a placeholder for each library's address. Empty if the artifact has none.
    pub(super) creation: String,
    pub(super) runtime: String,
    /// The `file:Name` of each library that the artifact says it needs.
    pub(super) libraries: Vec<String>,
    /// Whether the code came as plain hex, which does not say which of the two kinds it is.
    pub(super) is_plain: bool,
}

impl Compiled {
    /// The names of the libraries that the code needs and `artifact` does not hold.
    pub(crate) fn libraries_outside(&self, artifact: &Artifact) -> BTreeSet<&str> {
        let is_outside = |name: &&String| artifact.0.iter().all(|other| &other.name != *name);
        self.libraries
            .iter()
            .filter(is_outside)
            .map(|name| short_name(name))
            .collect()
    }
}

impl Artifact {
    pub(crate) fn open(path: &Path) -> Result<Self, String> {
        let text = match fs::metadata(path).map_or(0, |file| file.len()) {
            length if length > LARGEST => Err(format!("it is over {} MiB", LARGEST >> 20)),
            length if length > LARGEST_EDITED => {
                fs::read_to_string(path).map_err(|why| why.to_string())
            }
            _ => {
                let advice = |why: Error| {
                    format!("{}; build the contract, and check the path", why.message())
                };
                let read = |source: Source| {
                    source
                        .read_to_string()
                        .map_err(|why| why.message().to_owned())
                };
                Source::open(path).map_err(advice).and_then(read)
            }
        };
        let contracts = text.and_then(|text| parse(&text));
        contracts
            .map(Self)
            .map_err(|why| format!("artifact {}: {why}", path.display()))
    }

    /// An artifact that is part of this crate.
    pub(crate) fn of_text(text: &str) -> Result<Self, String> {
        parse(text).map(Self)
    }

    /// The contract called `name`, or the only one that has code.
    pub(crate) fn select(&self, name: Option<&str>) -> Result<&Compiled, String> {
        let has_code = |contract: &&Compiled| contract.runtime.len() + contract.creation.len() > 0;
        let with_code = || self.0.iter().filter(has_code);
        let named = |contract: &&Compiled| {
            contract.name.is_empty() || name.is_none_or(|name| is_called(&contract.name, name))
        };
        let found: Vec<_> = with_code().filter(named).collect();
        match (found.as_slice(), name) {
            ([only], _) => Ok(only),
            ([], Some(name)) if !self.0.iter().any(|contract| named(&contract)) => Err(unknown(
                "contract",
                name,
                with_code().map(|each| short_name(&each.name)),
            )),
            ([], _) => {
                Err("the artifact holds no code for it: is it an interface, or abstract?".into())
            }
            (several, _) => {
                let shown = |contract: &&Compiled| match name {
                    Some(_) => contract.name.clone(),
                    None => short_name(&contract.name).to_owned(),
                };
                let names = several.iter().map(shown).collect::<Vec<_>>().join(", ");
                Err(format!(
                    "the artifact holds several contracts; give the `name` of one: {names}"
                ))
            }
        }
    }
}

fn parse(text: &str) -> Result<Vec<Compiled>, String> {
    // solc-js prints notes, each starting with `>>>`, before its JSON.
    let text = match text.find("\n{") {
        Some(start) if text.starts_with(">>>") => text[start..].trim(),
        _ => text.trim(),
    };
    if text.starts_with('[') {
        return Err("it holds only an ABI; an audit needs the bytecode too".into());
    }
    if !text.starts_with('{') {
        return plain(text).map(|only| vec![only]);
    }
    let json: Value = serde_json::from_str(text).map_err(|why| format!("it is not JSON: {why}"))?;
    let many = ["/contracts", "/output/contracts"]
        .iter()
        .find_map(|at| json.pointer(at));
    if many.is_none() {
        return compiled(own_name(&json), &json).map(|only| vec![only]);
    }
    let mut contracts = Vec::new();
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

fn entries(object: Option<&Value>) -> impl Iterator<Item = (&String, &Value)> {
    object.and_then(Value::as_object).into_iter().flatten()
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
fn own_name(json: &Value) -> String {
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
    })
}

/// `Name` of `file:Name`.
pub(super) fn short_name(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

/// Whether the user's `name` means the contract `full`.
pub(super) fn is_called(full: &str, name: &str) -> bool {
    full == name || short_name(full) == name || short_name(name) == full
}

/// Each of `names` by the placeholder that solc leaves for that library's address.
pub(super) fn placeholders<'a>(names: impl Iterator<Item = &'a str>) -> BTreeMap<String, &'a str> {
    names
        .map(|name| {
            (
                format!("__${}$__", hex::encode(&keccak256(name)[..17])),
                name,
            )
        })
        .collect()
}
