//! The `[contract]` table.

use std::collections::BTreeMap;
use std::path::Path;

use alloy_dyn_abi::DynSolType;
use amm_input::Error;
use amm_judge::engine::{Entry, Policy, Scope};
use serde::Deserialize;
use toml::Spanned;

use crate::abi::{self, Arguments, Interface, parameter_types};
use crate::erc4626;
use crate::evm::{self, Artifact, Contract, DeployError, Libraries, Sources};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [contract] table")]
pub(crate) struct Table {
    artifact: Spanned<String>,
    name: Option<Spanned<String>>,
    constructor: Option<Entry>,
    setup: Option<Spanned<String>>,
    handler: Option<Spanned<Handler>>,
    #[serde(default)]
    libraries: BTreeMap<String, Spanned<String>>,
    #[serde(default)]
    uninitialised: Policy,
}

/// A handler that comes with this crate, and is called in the contract's place.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Handler {
    Erc4626,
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

    let kit = table
        .handler
        .as_ref()
        .map(|_| erc4626::Kit::new())
        .transpose()
        .map_err(Error::new)?;
    let others = Vec::from_iter(kit.iter().map(|kit| (erc4626::ASSET, &kit.token)));
    let deployed = evm::deploy(&artifact, target, &libraries, arguments.as_deref(), &others);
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
    set_up(&mut contract, table, target.abi.as_ref(), scope)?;
    if let (Some(kit), Some(place)) = (&kit, &table.handler) {
        let wrapped = contract.wrap(&kit.handler);
        let refusal = |why| format!("the handler cannot take the contract for a vault: {why}");
        wrapped.map_err(|why| scope.error(place, refusal(why)))?;
    }
    let abi = kit.as_ref().map_or(target, |kit| &kit.handler).abi.clone();
    let artifacts = [artifact].into_iter().chain(libraries.into_values());
    let own = kit.into_iter().flat_map(erc4626::Kit::artifacts);
    contract.sources = Sources::new(artifacts.chain(own).collect(), folder);
    Ok((contract, abi))
}

fn set_up(
    contract: &mut Contract,
    table: &Table,
    abi: Option<&Interface>,
    scope: &Scope,
) -> Result<(), Error> {
    let mut properties = abi
        .iter()
        .flat_map(|abi| &abi.functions)
        .map(|function| function.name.as_str());
    if let Some(name) = properties.find(|name| {
        ["echidna_", "invariant_", "property_"]
            .iter()
            .any(|start| name.starts_with(start))
    }) {
        contract.notes.push(format!(
            "A property such as `{name}` counts only as an action that fails an assertion, or as a watch \
             that `assert` uses. An action that reverts or returns false is no finding."
        ));
    }
    let Some(name) = &table.setup else {
        if abi.is_some_and(|abi| abi.has("setUp()")) {
            contract.notes.push(
                "The contract has a `setUp`, which was not called; `setup = \"setUp\"` calls it."
                    .to_owned(),
            );
        }
        return Ok(());
    };
    let signature = format!("{}()", name.get_ref().trim().trim_end_matches("()"));
    let function = abi::function(&signature, abi)
        .map_err(|why| scope.error(name, format!("{why}; `setup` takes no arguments")))?;
    let called = contract.set_up(function.selector().as_slice());
    called.map_err(|why| scope.error(name, format!("`{}` fails: {why}", function.name)))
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
