//! Links a contract to its libraries and runs its constructor.

use std::collections::BTreeMap;

use alloy_json_abi::Error as AbiError;
use alloy_primitives::{Address, hex};

use super::artifact::{is_called, placeholders, short_name};
use super::contract::State;
use super::{Artifact, Compiled, Contract, Outcome};
use crate::abi::Reason;

/// Hex digits in an address, and so characters in its placeholder.
const PLACEHOLDER: usize = 40;
/// Libraries that one contract may need. It ends a cycle among them too.
const MOST_LIBRARIES: usize = 64;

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

/// Deploys `target`, a contract of `artifact`.
///
/// With `constructor`, its encoded arguments, the creation code runs. Without, it runs if it takes
/// no arguments and succeeds, and otherwise the runtime code is installed as it is.
pub(crate) fn deploy(
    artifact: &Artifact,
    target: &Compiled,
    libraries: &Libraries,
    constructor: Option<&[u8]>,
) -> Result<Contract, DeployError> {
    let mut linker = Linker {
        libraries,
        state: State::default(),
        linked: BTreeMap::new(),
        errors: Vec::new(),
        started: 0,
    };
    let (address, note) = linker.install(artifact, target, constructor)?;
    let is_used = |name: &str| linker.linked.keys().any(|linked| is_called(linked, name));
    if let Some(unused) = libraries.keys().find(|name| !is_used(name)) {
        return Err(DeployError::UnusedLibrary(unused.clone()));
    }
    Ok(Contract {
        state: linker.state,
        address,
        errors: linker.errors,
        note,
    })
}

const HEX_NOTE: &str = "The hex ran as runtime code, but holds more code. If it is creation code, give its arguments as `constructor`.";

/// Whether solc's opening instructions follow its end-of-code mark, as in creation code or a factory.
fn holds_other_code(code: &[u8]) -> bool {
    const END_THEN_START: [u8; 6] = [0xfe, 0x60, 0x80, 0x60, 0x40, 0x52];
    code.windows(END_THEN_START.len())
        .any(|window| window == END_THEN_START)
}

struct Linker<'a> {
    libraries: &'a Libraries,
    state: State,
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
        self.errors
            .extend(target.abi.iter().flat_map(|abi| abi.errors()).cloned());
        let runtime = self.link(&target.runtime, artifact, target)?;
        let mut creation = self.link(&target.creation, artifact, target)?;
        if target.is_plain && (constructor.is_some() || self.state.returns_own_code(&runtime)) {
            creation = runtime.clone();
        }
        let takes_arguments = (target.abi.iter().flat_map(|abi| abi.constructor()))
            .any(|constructor| !constructor.inputs.is_empty());
        let why_not = match constructor {
            Some(_) if creation.is_empty() => "the artifact holds no creation code".to_owned(),
            None if takes_arguments => "it takes arguments; give them as `constructor`".to_owned(),
            None if creation.is_empty() => {
                let note =
                    (target.is_plain && holds_other_code(&runtime)).then(|| HEX_NOTE.to_owned());
                return Ok((self.state.etch(runtime), note));
            }
            _ => match self.create([&creation, constructor.unwrap_or_default()].concat()) {
                Ok(address) => return Ok((address, None)),
                Err(why) => why,
            },
        };
        if constructor.is_some() || runtime.is_empty() {
            return Err(DeployError::Constructor(why_not));
        }
        let note =
            format!("Immutables and storage are zero, as the constructor did not run: {why_not}.");
        Ok((self.state.etch(runtime), Some(note)))
    }

    fn create(&mut self, code: Vec<u8>) -> Result<Address, String> {
        self.state.create(code).map_err(|outcome| match outcome {
            Outcome::Reverted(data) => {
                format!(
                    "it reverts with {}",
                    Reason::decode(&data, &self.errors).detail
                )
            }
            Outcome::Halted(why) => why,
            Outcome::OutOfGas => "it runs out of gas".to_owned(),
            Outcome::Returned(_) => "it leaves no code".to_owned(),
        })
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
        let given = self.libraries.values().flat_map(|library| &library.0);
        let known = (artifact
            .0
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
        let is_beside = beside.0.iter().any(|contract| contract.name == name);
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
