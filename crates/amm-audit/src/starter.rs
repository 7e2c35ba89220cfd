//! Writes a first audit file from an artifact's ABI.

use std::path::Path;

use alloy_dyn_abi::DynSolType;
use alloy_json_abi::Param;
use amm_input::Error;
use amm_judge::engine::{FORMAT_VERSION, MOST_INPUTS, is_input_name};

use crate::abi::{self, Function, Word};
use crate::evm::Artifact;

/// Items of a fixed array that get an input each.
const LONGEST_ARRAY: usize = 16;

/// An audit file with a check for each function of `artifact` that returns a number.
///
/// The file runs as it is, from the current folder. Its formulas and ranges are left to fill in.
/// `name` picks the contract if the artifact holds several.
///
/// # Errors
///
/// If the artifact is unusable, has no ABI, or has no such function.
pub fn starter_file(artifact: impl AsRef<Path>, name: Option<&str>) -> Result<String, Error> {
    let path = artifact.as_ref();
    let artifact = Artifact::open(path).map_err(Error::new)?;
    let refuse = |why: &str| Error::new(why).in_file(&path.to_string_lossy());
    let contract = artifact.select(name).map_err(|why| refuse(&why))?;
    let abi = contract
        .abi
        .as_ref()
        .ok_or_else(|| refuse("there is no ABI to start from; give the compiler's JSON"))?;
    let is_overloaded = |name| abi.functions.iter().filter(|f| &f.name == name).count() > 1;
    let checks: Vec<_> = (abi.functions.iter())
        .filter_map(|function| check(function, is_overloaded(&function.name)))
        .collect();
    if checks.is_empty() {
        return Err(refuse(
            "no external function returns a number; wrap internal ones in a contract",
        ));
    }
    let mut lines = vec![
        "# For each check, write `expect`, choose `rounding`, and narrow the inputs to real use."
            .to_owned(),
        format!("version = {FORMAT_VERSION}\n\n[contract]"),
        format!(
            "artifact = {} # relative to this file",
            quoted(&path.to_string_lossy())
        ),
    ];
    lines.extend(name.map(|name| format!("name = {}", quoted(name))));
    if let Some(inputs) = abi.constructor.as_ref().filter(|inputs| !inputs.is_empty()) {
        let each = |input: &Param| quoted(format!("{} {}", input.ty, input.name).trim());
        lines.push(format!("# constructor = {}", list(inputs.iter().map(each))));
    }
    let libraries = contract.libraries_outside(&artifact);
    let libraries: Vec<_> = libraries
        .iter()
        .map(|name| format!("{} = \"its artifact\"", quoted(name)))
        .collect();
    if !libraries.is_empty() {
        lines.push(format!("libraries = {{ {} }}", libraries.join(", ")));
    }
    Ok(lines.join("\n") + "\n" + &checks.concat())
}

fn check(function: &Function, is_overloaded: bool) -> Option<String> {
    let outputs = abi::outputs(&function.outputs).ok()?;
    let output = outputs
        .iter()
        .position(|output| matches!(output.word, Some(Word::Uint(_) | Word::Int(_))))?;
    let mut inputs = Inputs::default();
    let types = abi::parameter_types(&function.inputs).ok()?;
    let arguments = inputs.fields(&types, &function.inputs)?;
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
        "expect = \"0\" # the real-number formula, over the inputs as raw integers".to_owned(),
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
