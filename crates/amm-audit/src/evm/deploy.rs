//! Links a contract to its libraries and runs its constructor.

use std::collections::BTreeMap;
use std::mem;
use std::path::Path;

use alloy_json_abi::Error as AbiError;
use alloy_primitives::{Address, hex, keccak256};
use amm_input::Error;
use amm_judge::Code;
use revm::bytecode::opcode::SLOAD;

use super::artifact::{Artifact, Compiled, PLACEHOLDER, is_called, placeholders, short_name};
use super::call::{Call, Outcome};
use super::chain::{Chain, Refusal};
use super::cheats::Stop;
use super::code::{blanks, runtime_within, uses, without_metadata};
use super::contract::Contract;
use super::machine::CALLS;
use super::sources::Sources;
use crate::abi::revert_reason;

/// Libraries that one contract may need. It ends a cycle among them too.
const MOST_LIBRARIES: usize = 64;
const TAKES_ARGUMENTS: &str = "it takes arguments; give them as `constructor`";
const EMPTY_STORAGE: &str = "The code can read storage, which is all zero: the artifact holds no creation code that could set it.";

/// The artifacts that the user gave for libraries, by name.
pub(crate) type Libraries = BTreeMap<String, Artifact>;

/// What stopped a deployment, by the part of the audit file that has to change.
#[derive(Debug, thiserror::Error)]
pub(crate) enum DeployError {
    #[error("{0}")]
    Code(String),
    #[error("the code needs the library `{0}`; add `libraries = {{ {0} = \"its artifact\" }}`")]
    MissingLibrary(String),
    #[error("the code needs no library `{0}`; remove it")]
    UnusedLibrary(String),
    #[error("the constructor fails: {0}")]
    Constructor(String),
}

impl Contract {
    /// Deploys the one contract of a Foundry, Hardhat or solc artifact, or of a file of hex.
    ///
    /// # Errors
    ///
    /// If the file is no artifact, holds several contracts, or needs a library from another file.
    pub fn open(artifact: impl AsRef<Path>) -> Result<Self, Error> {
        let artifact = Artifact::open(artifact.as_ref()).map_err(Error::new)?;
        let target = artifact.select(None).map_err(Error::new)?;
        let mut contract =
            deploy(&artifact, target, &Libraries::new(), None, &[]).map_err(Error::new)?;
        contract.allow_unset();
        Ok(contract)
    }

    /// Makes a call, and has every later one start from what it changed. Fails with how it ended.
    pub(crate) fn set_up(&mut self, calldata: &[u8]) -> Result<(), String> {
        let sent = self.chain.send(self.address, calldata);
        sent.map_err(|call| describe(&call, &self.errors))
    }

    /// Deploys `handler` with the contract's address as its argument, and calls it from then on.
    pub(crate) fn wrap(&mut self, handler: &Compiled) -> Result<(), String> {
        let code = hex::decode(&handler.creation).map_err(|why| why.to_string())?;
        let code = [&code[..], self.address.into_word().as_slice()].concat();
        self.address = self
            .chain
            .create(&code, true)
            .map_err(|refusal| match refusal {
                Refusal::Ended(call) => describe(&call, &self.errors),
                Refusal::LacksArguments(_) => TAKES_ARGUMENTS.to_owned(),
            })?;
        self.makes_calls = true;
        Ok(())
    }
}

/// Deploys `target`, a contract of `artifact`.
///
/// With `constructor`, its encoded arguments, the creation code runs. Without, it runs if it takes
/// no arguments and succeeds, and otherwise the runtime code is installed as it is. The
/// runtime code of `others` is there before it, each at its address.
pub(crate) fn deploy(
    artifact: &Artifact,
    target: &Compiled,
    libraries: &Libraries,
    constructor: Option<&[u8]>,
    others: &[(Address, &Compiled)],
) -> Result<Contract, DeployError> {
    let mut linker = Linker {
        libraries,
        chain: Chain::default(),
        linked: BTreeMap::new(),
        errors: Vec::new(),
        started: 0,
    };
    for (address, other) in others {
        let code = linker.link(&other.runtime, artifact, other)?;
        linker.chain.put(*address, code);
    }
    let (address, note) = linker.install(artifact, target, constructor)?;
    let is_used = |name: &str| linker.linked.keys().any(|linked| is_called(linked, name));
    if let Some(unused) = libraries.keys().find(|name| !is_used(name)) {
        return Err(DeployError::UnusedLibrary(unused.clone()));
    }
    let accounts = linker.chain.accounts();
    let code = accounts
        .get(&address)
        .map_or(&[][..], |account| account.code);
    let mut identity = Code::default();
    identity.name = artifact.name_of(target);
    identity.code_hash = keccak256(code).to_string();
    Ok(Contract {
        makes_calls: uses(code, &CALLS),
        identity,
        chain: linker.chain,
        address,
        errors: linker.errors,
        notes: Vec::from_iter(note),
        sources: Sources::default(),
    })
}

/// How a constructor failed, or a call that sets a contract up.
fn describe(call: &Call, errors: &[AbiError]) -> String {
    match (&call.stop, &call.outcome) {
        (Some(Stop::Unknown(does)), _) => format!("it {does}"),
        (Some(Stop::Assumed), _) => "it fails an `assume`".to_owned(),
        (Some(Stop::Asserted(name, arguments)), _) => {
            format!("it fails {name} {arguments}").trim_end().to_owned()
        }
        (_, Outcome::Reverted(data)) => {
            format!("it reverts with {}", revert_reason(data, errors).detail)
        }
        (_, Outcome::Halted(why)) => why.clone(),
        (_, Outcome::OutOfGas) => "it runs out of gas".to_owned(),
        (_, Outcome::Returned(_)) => "it leaves no code".to_owned(),
    }
}

struct Linker<'a> {
    libraries: &'a Libraries,
    chain: Chain,
    linked: BTreeMap<String, Address>,
    errors: Vec<AbiError>,
    started: usize,
}

impl Linker<'_> {
    /// The contract's address, and a note if its state is not what a deployment would leave.
    fn install(
        &mut self,
        artifact: &Artifact,
        target: &Compiled,
        constructor: Option<&[u8]>,
    ) -> Result<(Address, Option<String>), DeployError> {
        let abi = target.abi.as_ref();
        self.errors
            .extend(abi.iter().flat_map(|abi| &abi.errors).cloned());
        let mut runtime = self.link(&target.runtime, artifact, target)?;
        let mut creation = self.link(&target.creation, artifact, target)?;
        if target.is_plain {
            let within = runtime_within(&runtime).map(<[u8]>::to_vec);
            if constructor.is_some() || within.is_some() || self.chain.returns_own_code(&runtime) {
                creation = mem::replace(&mut runtime, within.unwrap_or_default());
            }
        }
        let parameters = abi.and_then(|abi| abi.constructor.as_ref());
        let takes_arguments = parameters.is_some_and(|parameters| !parameters.is_empty());
        let why_not = match constructor {
            None if creation.is_empty() && parameters.is_none() && blanks(&runtime).is_empty() => {
                let note =
                    uses(without_metadata(&runtime), &[SLOAD]).then(|| EMPTY_STORAGE.to_owned());
                return Ok((self.chain.etch(runtime, false), note));
            }
            _ if creation.is_empty() => "the artifact holds no creation code".to_owned(),
            None if takes_arguments => TAKES_ARGUMENTS.to_owned(),
            _ => {
                creation.extend(constructor.unwrap_or_default());
                match self.chain.create(&creation, takes_arguments) {
                    Ok(address) => return Ok((address, None)),
                    Err(Refusal::LacksArguments(_)) if constructor.is_some() => {
                        "it reads more arguments than these; without an ABI, give each word"
                            .to_owned()
                    }
                    Err(Refusal::LacksArguments(code)) => {
                        if runtime.is_empty() {
                            runtime = code;
                        }
                        TAKES_ARGUMENTS.to_owned()
                    }
                    Err(Refusal::Ended(call)) if matches!(call.stop, Some(Stop::Unknown(_))) => {
                        return Err(DeployError::Constructor(describe(&call, &self.errors)));
                    }
                    Err(Refusal::Ended(call)) if abi.is_none() && constructor.is_none() => {
                        let why = describe(&call, &self.errors);
                        format!("{why}; if it takes any, give its arguments as `constructor`")
                    }
                    Err(Refusal::Ended(call)) => describe(&call, &self.errors),
                }
            }
        };
        if constructor.is_some() || runtime.is_empty() {
            return Err(DeployError::Constructor(why_not));
        }
        let note =
            format!("Immutables and storage are zero, as the constructor did not run: {why_not}.");
        Ok((self.chain.etch(runtime, true), Some(note)))
    }

    /// The bytes of `code`, with each library deployed and its address filled in.
    fn link(
        &mut self,
        code: &str,
        artifact: &Artifact,
        user: &Compiled,
    ) -> Result<Vec<u8>, DeployError> {
        let not_hex = |why: &dyn ToString| {
            DeployError::Code(format!("the code is not hex: {}", why.to_string()))
        };
        let (mut digits, mut rest) = (String::new(), code);
        while let Some(start) = rest.find("__") {
            let placeholder = rest.get(start..start + PLACEHOLDER);
            let placeholder = placeholder.ok_or_else(|| not_hex(&"a placeholder is cut short"))?;
            let name = self.name_of(placeholder, artifact, user);
            digits += &rest[..start];
            digits += &hex::encode(self.library(&name, artifact)?);
            rest = &rest[start + PLACEHOLDER..];
        }
        hex::decode(digits + rest).map_err(|why| not_hex(&why))
    }

    /// The library that a placeholder stands for.
    fn name_of(&self, placeholder: &str, artifact: &Artifact, user: &Compiled) -> String {
        let given = self
            .libraries
            .values()
            .flat_map(|library| &library.contracts);
        let known = (artifact
            .contracts
            .iter()
            .chain(given)
            .map(|contract| &contract.name))
        .chain(&user.libraries)
        .chain(self.libraries.keys());
        let by_hash = placeholders(known.map(String::as_str))
            .get(placeholder)
            .copied();
        // Before solc 0.5 the placeholder was the name itself.
        let spelled = placeholder.trim_matches('_');
        // Plain hex may hold a hash alone. If it holds just one, it means the one library given.
        let is_alone = !user.runtime.replace(placeholder, "").contains("__");
        let only = (self.libraries.keys().next())
            .filter(|_| self.libraries.len() == 1 && is_alone && spelled.starts_with('$'));
        by_hash
            .or(only.map(String::as_str))
            .unwrap_or(spelled)
            .to_owned()
    }

    fn library(&mut self, name: &str, beside: &Artifact) -> Result<Address, DeployError> {
        if let Some(&address) = self.linked.get(name) {
            return Ok(address);
        }
        self.started += 1;
        if self.started > MOST_LIBRARIES {
            let message =
                format!("the code needs over {MOST_LIBRARIES} libraries, or they form a cycle");
            return Err(DeployError::Code(message));
        }
        let given = self.libraries.iter().find(|(key, _)| is_called(name, key));
        let is_beside = beside
            .contracts
            .iter()
            .any(|contract| contract.name == name);
        let artifact = match given {
            Some((_, artifact)) => artifact,
            None if is_beside => beside,
            None => return Err(DeployError::MissingLibrary(short_name(name).to_owned())),
        };
        let library = (artifact.select(Some(name)))
            .or_else(|_| artifact.select(Some(short_name(name))))
            .map_err(|why| DeployError::Code(format!("library `{}`: {why}", short_name(name))))?;
        let (address, _) = self.install(artifact, library, None)?;
        self.linked.insert(name.to_owned(), address);
        Ok(address)
    }
}
