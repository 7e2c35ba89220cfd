//! The `[contract]` table.

use std::path::Path;

use alloy_dyn_abi::DynSolType;
use toml::Spanned;

use super::{Entry, Item, Problem, Scope, schema};
use crate::Contract;
use crate::abi::{Arguments, Interface, parameter_types};
use crate::evm::{self, Artifact, DeployError, Libraries};

pub(super) fn deploy(
    table: &schema::Contract,
    scope: &Scope<'_>,
    folder: &Path,
) -> Result<(Contract, Option<Interface>), Problem> {
    let open = |path: &Spanned<String>| {
        Artifact::open(&folder.join(path.get_ref())).map_err(|why| Problem::at(path, why))
    };
    let artifact = open(&table.artifact)?;
    let target = (artifact.select(table.name.as_ref().map(|name| name.get_ref().as_str())))
        .map_err(|why| Problem::at(table.name.as_ref().unwrap_or(&table.artifact), why))?;
    let libraries = table
        .libraries
        .iter()
        .map(|(name, path)| Ok((name.clone(), open(path)?)));
    let libraries: Libraries = libraries.collect::<Result<_, Problem>>()?;
    let encode = |list| constructor_arguments(list, target.abi.as_ref(), scope);
    let arguments = table.constructor.as_ref().map(encode).transpose()?;

    let deployed = evm::deploy(&artifact, target, &libraries, arguments.as_deref());
    let mut contract = deployed.map_err(|error| match (&error, &table.constructor) {
        (DeployError::UnusedLibrary(name), _) => Problem::at(&table.libraries[name], &error),
        (DeployError::Constructor(_), Some(list)) => Problem::at(list, error),
        (DeployError::MissingLibrary(_), _) => Problem::at(
            table.libraries.values().next().unwrap_or(&table.artifact),
            error,
        ),
        _ => Problem::at(&table.artifact, error),
    })?;
    if table.uninitialised == schema::Policy::Allow {
        contract.allow_unset();
    }
    Ok((contract, target.abi.clone()))
}

fn constructor_arguments(
    list: &Entry,
    abi: Option<&Interface>,
    scope: &Scope<'_>,
) -> Result<Vec<u8>, Problem> {
    let types = match abi {
        Some(abi) => parameter_types(abi.constructor.as_deref().unwrap_or_default())
            .map_err(|why| Problem::at(list, why))?,
        // Without an ABI, each argument is one word.
        None => {
            let word = |entry| match scope.expression(entry)?.integer(&[])? {
                value if value < 0.into() => Ok(DynSolType::Int(256)),
                _ => Ok(DynSolType::Uint(256)),
            };
            Item::list(list)?
                .iter()
                .map(word)
                .collect::<Result<_, Problem>>()?
        }
    };
    Arguments::new(&types, list, scope)?.encode(&[], &[])
}
