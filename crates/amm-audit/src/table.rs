//! The `[contract]` table.

use std::collections::BTreeMap;
use std::path::Path;

use alloy_dyn_abi::DynSolType;
use amm_input::Error;
use amm_judge::engine::{Entry, Policy, Scope};
use serde::Deserialize;
use toml::Spanned;

use crate::abi::{Arguments, Interface, parameter_types};
use crate::evm::{self, Artifact, Contract, DeployError, Libraries};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [contract] table")]
pub(crate) struct Table {
    artifact: Spanned<String>,
    name: Option<Spanned<String>>,
    constructor: Option<Entry>,
    #[serde(default)]
    libraries: BTreeMap<String, Spanned<String>>,
    #[serde(default)]
    uninitialised: Policy,
}

/// The contract that `table` describes, whose paths start from `folder`, and its ABI.
pub(crate) fn deploy(
    table: &Table,
    scope: &Scope,
    folder: &Path,
) -> Result<(Contract, Option<Interface>), Error> {
    let open = |path: &Spanned<String>| {
        Artifact::open(&folder.join(path.get_ref())).map_err(|why| scope.error(path, why))
    };
    let artifact = open(&table.artifact)?;
    let target = (artifact.select(table.name.as_ref().map(|name| name.get_ref().as_str())))
        .map_err(|why| scope.error(table.name.as_ref().unwrap_or(&table.artifact), why))?;
    let libraries = table
        .libraries
        .iter()
        .map(|(name, path)| Ok((name.clone(), open(path)?)));
    let libraries: Libraries = libraries.collect::<Result<_, Error>>()?;
    let encode = |list| constructor_arguments(list, target.abi.as_ref(), scope);
    let arguments = table.constructor.as_ref().map(encode).transpose()?;

    let deployed = evm::deploy(&artifact, target, &libraries, arguments.as_deref());
    let mut contract = deployed.map_err(|error| match (&error, &table.constructor) {
        (DeployError::UnusedLibrary(name), _) => scope.error(&table.libraries[name], &error),
        (DeployError::Constructor(_), Some(list)) => scope.error(list, error),
        (DeployError::MissingLibrary(_), _) => scope.error(
            table.libraries.values().next().unwrap_or(&table.artifact),
            error,
        ),
        _ => scope.error(&table.artifact, error),
    })?;
    if table.uninitialised == Policy::Allow {
        contract.allow_unset();
    }
    Ok((contract, target.abi.clone()))
}

fn constructor_arguments(
    list: &Entry,
    abi: Option<&Interface>,
    scope: &Scope,
) -> Result<Vec<u8>, Error> {
    let types = match abi {
        Some(abi) => parameter_types(abi.constructor.as_deref().unwrap_or_default())
            .map_err(|why| scope.error(list, why))?,
        // Without an ABI, each argument is one word.
        None => {
            let word = |entry| match scope.expression(entry)?.integer(&[])? {
                value if value < 0.into() => Ok(DynSolType::Int(256)),
                _ => Ok(DynSolType::Uint(256)),
            };
            scope
                .list(list)?
                .iter()
                .map(word)
                .collect::<Result<_, Error>>()?
        }
    };
    Arguments::new(&types, list, scope)?.encode(&[], &[])
}
