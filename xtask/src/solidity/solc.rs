//! Compiles Solidity with solc-js, through standard JSON.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use tempfile::NamedTempFile;

use super::install;
use crate::workspace::run;

/// A compiler and how to call it.
pub(crate) struct Solc {
    /// The folder of a solc-js package.
    pub(crate) package: PathBuf,
    /// Where imports are looked up, if not in the folder of the sources.
    pub(crate) imports: Option<PathBuf>,
    /// The `settings` of the standard JSON input.
    pub(crate) settings: Value,
}

impl Solc {
    /// The pinned compiler with the optimizer at 200 runs. It appends no hash of the sources, so a
    /// change to a comment leaves the bytecode as it is.
    pub(crate) fn pinned() -> Result<Self> {
        let outputs = ["bytecode", "deployedBytecode"].map(|code| {
            [
                format!("evm.{code}.object"),
                format!("evm.{code}.linkReferences"),
            ]
        });
        let outputs = [&["abi".to_owned()], outputs.as_flattened()].concat();
        Ok(Self {
            package: install("tools")?.join("solc"),
            imports: None,
            settings: json!({
                "optimizer": { "enabled": true, "runs": 200 },
                "metadata": { "bytecodeHash": "none" },
                "outputSelection": { "*": { "*": outputs } },
            }),
        })
    }

    /// This compiler with the output that takes a cause to its line: source maps, and the sources' hashes.
    pub(crate) fn with_sources(mut self) -> Self {
        let more = [
            "metadata",
            "evm.bytecode.sourceMap",
            "evm.deployedBytecode.sourceMap",
        ];
        if let Some(outputs) = self.settings["outputSelection"]["*"]["*"].as_array_mut() {
            outputs.extend(more.map(Value::from));
        }
        self
    }

    /// The pinned compiler for the libraries in `modules`. No audit looks there, so it keeps their text.
    pub(crate) fn of_peers(modules: &Path) -> Result<Self> {
        let mut solc = Self::pinned()?.with_sources();
        solc.imports = Some(modules.to_owned());
        solc.settings["metadata"]["useLiteralContent"] = true.into();
        Ok(solc)
    }

    /// The compiler's output for `files`, which are relative to `folder`.
    ///
    /// An error fails, and so does a warning about one of `files`.
    pub(crate) fn compile(&self, folder: &Path, files: &[&str]) -> Result<Value> {
        let mut sources = json!({});
        for file in files {
            let text = fs::read_to_string(folder.join(file)).context(format!("reading {file}"))?;
            sources[file] = json!({ "content": text });
        }
        let input =
            json!({ "language": "Solidity", "sources": sources, "settings": self.settings });
        let output = self.call(&input, self.imports.as_deref().unwrap_or(folder))?;

        let messages = output["errors"].as_array().into_iter().flatten();
        let problems: Vec<&str> = messages
            .filter(|message| {
                message["severity"] == "error"
                    || files
                        .iter()
                        .any(|file| message["sourceLocation"]["file"] == *file)
            })
            .filter_map(|message| message["formattedMessage"].as_str())
            .collect();
        ensure!(
            problems.is_empty(),
            "solc reports:\n{}",
            problems.join("\n")
        );
        Ok(output)
    }

    /// The compiler's output for a standard JSON `input` in any language.
    pub(crate) fn call(&self, input: &Value, imports: &Path) -> Result<Value> {
        // solc-js exits before a pipe has drained, so it reads and writes files.
        let (request, answer) = (NamedTempFile::new()?, NamedTempFile::new()?);
        fs::write(&request, input.to_string())?;
        let scripts = ["solc.js", "solcjs"].map(|name| self.package.join(name));
        let script = scripts
            .iter()
            .find(|script| script.exists())
            .context("solc-js is missing")?;
        let mut node = Command::new("node");
        node.arg(script)
            .args(["--standard-json", "--base-path"])
            .arg(imports);
        run(node.stdin(request.reopen()?).stdout(answer.reopen()?))?;
        // Notes about SMT solvers come before the one line of JSON.
        let text = fs::read_to_string(answer)?;
        serde_json::from_str(text.lines().last().unwrap_or_default())
            .context("reading solc's output")
    }
}

/// The contract `name` of a compiler's output, as the text of an artifact in Foundry's layout.
pub(crate) fn artifact(output: &Value, name: &str) -> Result<String> {
    let (file, contract) = entries(&output["contracts"])
        .find_map(|(file, contracts)| Some((file, contracts.get(name)?)))
        .context(format!("no contract {name}"))?;
    let mut artifact = json!({
        "abi": contract["abi"],
        "bytecode": contract["evm"]["bytecode"],
        "deployedBytecode": contract["evm"]["deployedBytecode"],
    });
    if let Some(metadata) = contract["metadata"].as_str() {
        let metadata: Value = serde_json::from_str(metadata)?;
        let target = json!({ "compilationTarget": metadata["settings"]["compilationTarget"] });
        artifact["metadata"] = json!({ "sources": metadata["sources"], "settings": target });
        artifact["id"] = output["sources"][file]["id"].clone();
        // Foundry keeps this in a file of its own.
        let names =
            entries(&output["sources"]).map(|(name, file)| (file["id"].to_string(), json!(name)));
        artifact["source_id_to_path"] = names.collect();
    }
    Ok(format!("{artifact}\n"))
}

fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}
