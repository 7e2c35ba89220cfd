//! Writes a first audit file from an artifact's ABI.

use std::path::Path;

use alloy_dyn_abi::DynSolType;
use alloy_json_abi::Param;
use amm_input::Error;
use amm_judge::engine::{FORMAT_VERSION, MOST_INPUTS, MOST_WATCHES, is_input_name};

use crate::abi::{self, Function, Interface, Word};
use crate::erc4626;
use crate::evm::{Artifact, CALLER};

/// Items of a fixed array that get an input each.
const LONGEST_ARRAY: usize = 16;

/// It has no value, so no result passes it.
const PLACEHOLDER: &str = r#"'require(0, "`expect` is still to be written"); 0'"#;

/// An audit file with a check for each function of `artifact` that takes and returns a number. If
/// that seems to be a handler, the file has a history too.
///
/// The file runs as it is, from the current folder. Its formulas and ranges are left to fill in, and
/// no check passes before that. `name` picks the contract if the artifact holds several.
///
/// # Errors
///
/// If the artifact is unusable, has no ABI, or has no such function.
pub fn starter_file(artifact: impl AsRef<Path>, name: Option<&str>) -> Result<String, Error> {
    let start = Start::open(artifact.as_ref(), name)?;
    let functions = &start.abi.functions;
    let is_overloaded = |name| functions.iter().filter(|f| &f.name == name).count() > 1;
    let checks = functions
        .iter()
        .filter_map(|function| check(function, is_overloaded(&function.name)));
    let mut checks: String = checks.collect();
    if checks.is_empty() || start.abi.has("setUp()") {
        checks.extend(history(functions));
    }
    if checks.is_empty() {
        return Err(start.refusal(
            "no external function takes and returns a number; wrap internal ones in a contract",
        ));
    }
    let mut text =
        "# For each check, write `expect`, choose `rounding`, and narrow the inputs to real use.\n"
            .to_owned();
    if erc4626::lacks(&start.abi).is_empty() {
        text += "# This is an ERC-4626 vault: `--template erc4626` gives an audit that is ready to run.\n";
    }
    text += &start.table;
    if let Some(inputs) = start
        .abi
        .constructor
        .as_ref()
        .filter(|inputs| !inputs.is_empty())
    {
        let each = |input: &Param| quoted(format!("{} {}", input.ty, input.name).trim());
        text += &format!("# constructor = {}\n", list(inputs.iter().map(each)));
    }
    Ok(text + &checks)
}

/// An audit file for the ERC-4626 vault in `artifact`, which is ready to run: the side of each
/// conversion, round trips, and a first depositor's gain.
///
/// The constructor's arguments are guessed from their names and types.
///
/// # Errors
///
/// If the artifact is unusable, has no ABI, or lacks a function of that standard.
pub fn erc4626_file(artifact: impl AsRef<Path>, name: Option<&str>) -> Result<String, Error> {
    let start = Start::open(artifact.as_ref(), name)?;
    let text = erc4626::audit_file(&start.abi, &start.table);
    text.map_err(|why| start.refusal(&why))
}

/// The contract that a file is written for.
struct Start {
    path: String,
    abi: Interface,
    /// The file's version, and its `[contract]` but for the constructor.
    table: String,
}

impl Start {
    fn open(path: &Path, name: Option<&str>) -> Result<Self, Error> {
        let artifact = Artifact::open(path).map_err(Error::new)?;
        let path = path.to_string_lossy().into_owned();
        let refuse = |why: &str| Error::new(why).in_file(&path);
        let contract = artifact.select(name).map_err(|why| refuse(&why))?;
        let abi = contract
            .abi
            .clone()
            .ok_or_else(|| refuse("there is no ABI to start from; give the compiler's JSON"))?;
        let mut lines = vec![
            format!("version = {FORMAT_VERSION}\n\n[contract]"),
            format!("artifact = {} # relative to this file", quoted(&path)),
        ];
        lines.extend(name.map(|name| format!("name = {}", quoted(name))));
        let libraries = contract.libraries_outside(&artifact);
        let libraries = Vec::from_iter(
            libraries
                .iter()
                .map(|name| format!("{} = \"its artifact\"", quoted(name))),
        );
        lines.extend(
            (!libraries.is_empty()).then(|| format!("libraries = {{ {} }}", libraries.join(", "))),
        );
        lines.extend(abi.has("setUp()").then(|| "setup = \"setUp\"".to_owned()));
        Ok(Self {
            path,
            abi,
            table: lines.join("\n") + "\n",
        })
    }

    fn refusal(&self, why: &str) -> Error {
        Error::new(why).in_file(&self.path)
    }
}

/// `None` if the function is no math: a getter, or one of accounts alone.
fn check(function: &Function, is_overloaded: bool) -> Option<String> {
    let outputs = abi::outputs(&function.outputs).ok()?;
    let output = outputs
        .iter()
        .position(|output| matches!(output.word, Some(Word::Uint(_) | Word::Int(_))))?;
    let mut inputs = Inputs::default();
    let types = abi::parameter_types(&function.inputs).ok()?;
    let arguments = inputs.fields(&types, &function.inputs)?;
    inputs
        .0
        .iter()
        .find(|(_, word)| matches!(word, Word::Uint(_) | Word::Int(_)))?;
    let signature = &function.signature;
    let mut lines = vec![
        "\n[[check]]".to_owned(),
        format!(
            "name = {}",
            quoted(if is_overloaded {
                signature
            } else {
                &function.name
            })
        ),
        format!("call = {}", quoted(signature)),
    ];
    if outputs.len() > 1 {
        lines.push(format!("output = {output} # of 0 to {}", outputs.len() - 1));
    }
    lines.extend([
        format!("args = {arguments}"),
        format!("expect = {PLACEHOLDER} # the real-number formula, over raw integers"),
        "rounding = \"down\" # down: never above `expect`; up: never below; any".to_owned(),
        "tolerance = \"1\"\n\n[check.inputs]".to_owned(),
    ]);
    lines.extend(
        inputs
            .0
            .iter()
            .map(|(name, word)| format!("{name} = {}", range(*word))),
    );
    Some(lines.join("\n") + "\n")
}

/// A history of the functions that change the state, which watches the getters. It needs both.
fn history(functions: &[Function]) -> Option<String> {
    let is_getter = |function: &&Function| {
        let outputs = abi::outputs(&function.outputs).unwrap_or_default();
        let is_number = matches!(
            outputs[..],
            [abi::Output {
                word: Some(Word::Uint(_) | Word::Int(_)),
                ..
            }]
        );
        function.is_view && function.inputs.is_empty() && is_number && is_input_name(&function.name)
    };
    let getters = functions.iter().filter(is_getter).take(MOST_WATCHES);
    let watches: String = getters
        .map(|getter| format!("{} = {}\n", getter.name, quoted(&getter.signature)))
        .collect();
    let is_action = |function: &&Function| {
        !function.is_view && function.name != "setUp" && !function.name.starts_with("test")
    };
    let actions = functions.iter().filter(is_action).filter_map(|function| {
        let mut inputs = Inputs::default();
        let arguments = inputs.fields(
            &abi::parameter_types(&function.inputs).ok()?,
            &function.inputs,
        )?;
        let ranges: String = inputs
            .0
            .iter()
            .map(|(name, word)| format!("inputs.{name} = {}\n", range(*word)))
            .collect();
        Some(format!(
            "\n[[history.action]]\ncall = {}\nargs = {arguments}\n{ranges}",
            quoted(&function.signature)
        ))
    });
    let actions: String = actions.collect();
    (!watches.is_empty() && !actions.is_empty()).then(|| {
        let assert = PLACEHOLDER.replace("expect", "assert");
        format!(
            "\n[[history]]\nassert = {assert} # over start.NAME, before.NAME and after.NAME\n\
             # gain = \"after.NAME - start.NAME\"\n\n[history.watch]\n{watches}{actions}"
        )
    })
}

/// A range whose products mostly fit a word.
fn range(word: Word) -> String {
    let bits = word.bits().min(112);
    match word {
        Word::Bool => "{ values = [0, 1] }".to_owned(),
        Word::Int(_) => format!("{{ min = \"-2^{bits}\", max = \"2^{bits} - 1\" }}"),
        _ => format!("{{ min = \"0\", max = \"2^{bits} - 1\" }}"),
    }
}

/// The inputs that a function's parameters have been given so far.
#[derive(Default)]
struct Inputs(Vec<(String, Word)>);

impl Inputs {
    fn fields(&mut self, types: &[DynSolType], parameters: &[Param]) -> Option<String> {
        let fields = types
            .iter()
            .zip(parameters)
            .map(|(ty, parameter)| self.argument(ty, parameter));
        Some(list(fields.collect::<Option<Vec<_>>>()?.into_iter()))
    }

    /// What `args` holds for a parameter, or `None` if an audit cannot pass it.
    fn argument(&mut self, ty: &DynSolType, parameter: &Param) -> Option<String> {
        let (item, length) = match ty {
            DynSolType::Tuple(types) => return self.fields(types, &parameter.components),
            DynSolType::String | DynSolType::Bytes => return Some(quoted("")),
            DynSolType::Address => return Some(quoted(&CALLER.to_string())),
            DynSolType::Array(item) => (item, 2),
            DynSolType::FixedArray(item, length) if *length <= LONGEST_ARRAY => (item, *length),
            _ => return self.add(&parameter.name, Word::of(ty)?),
        };
        let items = (0..length).map(|_| self.argument(item, parameter));
        Some(list(items.collect::<Option<Vec<_>>>()?.into_iter()))
    }

    /// Adds an input, named after its parameter as far as a formula allows.
    fn add(&mut self, name: &str, word: Word) -> Option<String> {
        let stem = if is_input_name(name) { name } else { "x" };
        let numbered = (2..=MOST_INPUTS).map(|number| format!("{stem}{number}"));
        let mut candidates = [stem.to_owned()].into_iter().chain(numbered);
        let name = candidates.find(|name| self.0.iter().all(|(taken, _)| taken != name))?;
        self.0.push((name.clone(), word));
        (self.0.len() <= MOST_INPUTS).then(|| quoted(&name))
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

/// A TOML string on one line. JSON's escapes are TOML's too.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
