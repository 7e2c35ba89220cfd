//! What an artifact says of the sources that it was compiled from. All of it may be missing.

use std::collections::BTreeMap;

use alloy_primitives::B256;
use serde_json::Value;

/// Where each layout keeps the source maps of the creation code and of the runtime code.
const MAPS: [[&str; 2]; 5] = [
    ["/evm/bytecode/sourceMap", "/evm/deployedBytecode/sourceMap"], // standard JSON
    ["/srcmap", "/srcmap-runtime"],                                 // solc --combined-json
    ["/source_map", "/source_map_runtime"],                         // vyper -f combined_json
    ["/bytecode/sourceMap", "/deployedBytecode/sourceMap"],         // Foundry
    [
        "/data/bytecode/sourceMap",
        "/data/deployedBytecode/sourceMap",
    ], // Remix
];

/// That of one contract.
#[derive(Clone, Debug, Default)]
pub(crate) struct Provenance {
    /// The source maps of the creation code and of the runtime code.
    pub(crate) maps: [String; 2],
    /// The number that those have for the contract's own file.
    pub(crate) id: Option<u64>,
    /// Each file that went into it, with its hash and perhaps its text.
    pub(crate) files: BTreeMap<String, (Option<B256>, Option<String>)>,
}

/// That of the whole run of the compiler.
#[derive(Clone, Debug, Default)]
pub(crate) struct Build {
    /// The files by their numbers in the source maps.
    pub(crate) names: BTreeMap<u64, String>,
    pub(crate) texts: BTreeMap<String, String>,
    /// The name of Hardhat 3's build-info file, which has the rest.
    pub(crate) hardhat_id: Option<String>,
}

impl Provenance {
    pub(super) fn new(contract: &Value) -> Self {
        let map = |kind: usize| {
            let map = MAPS.iter().find_map(|at| contract.pointer(at[kind]))?;
            map.get("pc_pos_map_compressed").unwrap_or(map).as_str()
        };
        let metadata = &contract["metadata"];
        let within_text = (metadata.as_str()).and_then(|text| serde_json::from_str(text).ok());
        let files = entries(within_text.as_ref().unwrap_or(metadata).get("sources"));
        let files = files.map(|(name, file)| {
            let hash = file["keccak256"]
                .as_str()
                .and_then(|hash| hash.parse().ok());
            (name.clone(), (hash, text(&file["content"])))
        });
        Self {
            maps: [0, 1].map(|kind| map(kind).unwrap_or_default().to_owned()),
            id: contract["id"].as_u64(),
            files: files.collect(),
        }
    }
}

impl Build {
    pub(crate) fn new(json: &Value) -> Self {
        let numbered = entries(json.pointer("/output/sources").or(json.get("sources")))
            .filter_map(|(name, file)| Some((file["id"].as_u64()?, name.clone())));
        let listed = (0..).zip(json["sourceList"].as_array().into_iter().flatten());
        let listed = listed.filter_map(|(id, name)| Some((id, text(name)?)));
        let foundry = entries(json.get("source_id_to_path"))
            .filter_map(|(id, name)| Some((id.parse().ok()?, text(name)?)));
        let texts = entries(json.pointer("/input/sources"))
            .filter_map(|(name, file)| Some((name.clone(), text(&file["content"])?)));
        Self {
            names: numbered.chain(listed).chain(foundry).collect(),
            texts: texts.collect(),
            hardhat_id: text(&json["buildInfoId"]),
        }
    }
}

fn text(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned)
}

pub(super) fn entries(object: Option<&Value>) -> impl Iterator<Item = (&String, &Value)> {
    object.and_then(Value::as_object).into_iter().flatten()
}
