//! Reads what Foundry, Hardhat, solc and Vyper write, and plain hex.

mod layouts;
mod provenance;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use alloy_primitives::{hex, keccak256};
use amm_input::{Error, Source, unknown};

use self::layouts::parse;
pub(super) use self::provenance::{Build, Provenance};
use crate::abi::Interface;

/// Hex digits in an address, and so characters in its placeholder.
pub(super) const PLACEHOLDER: usize = 40;
/// Bytes in an artifact.
const LARGEST: u64 = 256 << 20;
/// A larger one is a compiler's own UTF-8. A smaller one may have been through a shell or an editor.
const LARGEST_EDITED: u64 = 8 << 20;

/// The contracts of one file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Artifact {
    /// It is empty for one that is part of this crate.
    pub(super) path: PathBuf,
    pub(super) contracts: Vec<Compiled>,
    pub(super) build: Build,
}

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
    pub(super) provenance: Provenance,
}

impl Compiled {
    /// The names of the libraries that the code needs and `artifact` does not hold.
    pub(crate) fn libraries_outside(&self, artifact: &Artifact) -> BTreeSet<&str> {
        let is_outside =
            |name: &&String| artifact.contracts.iter().all(|other| &other.name != *name);
        self.libraries
            .iter()
            .filter(is_outside)
            .map(|name| short_name(name))
            .collect()
    }
}

impl Artifact {
    pub(crate) fn open(path: &Path) -> Result<Self, String> {
        let other_half = |name: &str| read(&path.with_file_name(name));
        let artifact = read(path).and_then(|text| parse(&text, other_half));
        let artifact = artifact.map_err(|why| format!("artifact {}: {why}", path.display()))?;
        Ok(Self {
            path: path.to_owned(),
            ..artifact
        })
    }

    /// An artifact that is part of this crate.
    pub(crate) fn of_text(text: &str) -> Result<Self, String> {
        parse(text, |name| Err(format!("there is no {name}")))
    }

    pub(crate) fn of_contract(contract: Compiled, name: &str) -> Self {
        let name = name.to_owned();
        Self {
            contracts: vec![Compiled { name, ..contract }],
            ..Self::default()
        }
    }

    /// What a report calls `contract`: its own name, or else that of this file.
    pub(super) fn name_of(&self, contract: &Compiled) -> String {
        match own_name(&contract.name) {
            "" => (self.path.file_stem().unwrap_or_default().display()).to_string(),
            name => name.to_owned(),
        }
    }

    /// The contract called `name`, or the only one that has code.
    pub(crate) fn select(&self, name: Option<&str>) -> Result<&Compiled, String> {
        let has_code = |contract: &&Compiled| contract.runtime.len() + contract.creation.len() > 0;
        let with_code = || self.contracts.iter().filter(has_code);
        let named = |contract: &&Compiled| {
            contract.name.is_empty() || name.is_none_or(|name| is_called(&contract.name, name))
        };
        let found: Vec<_> = with_code().filter(named).collect();
        match (found.as_slice(), name) {
            ([only], _) => Ok(only),
            ([], Some(name)) if !self.contracts.iter().any(|contract| named(&contract)) => {
                Err(unknown(
                    "contract",
                    name,
                    with_code().map(|each| short_name(&each.name)),
                ))
            }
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

pub(super) fn read(path: &Path) -> Result<String, String> {
    match fs::metadata(path).map_or(0, |file| file.len()) {
        length if length > LARGEST => Err(format!("it is over {} MiB", LARGEST >> 20)),
        length if length > LARGEST_EDITED => {
            fs::read_to_string(path).map_err(|why| why.to_string())
        }
        _ => {
            let advice =
                |why: Error| format!("{}; build the contract, and check the path", why.message());
            let source = Source::open(path).map_err(advice)?;
            (source.read_to_string()).map_err(|why| why.message().to_owned())
        }
    }
}

/// A file or a contract as its project knows it. Hardhat 3 puts the project's own in a folder.
pub(super) fn own_name(name: &str) -> &str {
    name.strip_prefix("project/").unwrap_or(name)
}

/// `Name` of `file:Name`.
pub(super) fn short_name(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

/// Whether the user's `name` means the contract `full`.
pub(super) fn is_called(full: &str, name: &str) -> bool {
    own_name(full) == own_name(name) || short_name(full) == name || short_name(name) == full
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
