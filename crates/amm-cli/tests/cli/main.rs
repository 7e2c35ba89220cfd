//! The `amm` binary, run as a user runs it.
#![cfg(test)]

#[cfg(feature = "audit")]
mod audit;
mod compounding;
mod frame;
mod g3m;
mod gifs;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod programs;
mod recorded;
mod verifying;
mod wad;
mod yieldspace;

use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;

/// The command with these arguments, which have no spaces of their own, in an empty environment.
fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_amm"));
    command.args(arguments.split_whitespace()).env_clear();
    command
}

fn run_in(folder: &Path, arguments: &str) -> Output {
    command(arguments).current_dir(folder).output().unwrap()
}

fn run(arguments: &str) -> Output {
    run_in(Path::new("."), arguments)
}

/// What the command prints with `--json`.
fn json_in(folder: &Path, arguments: &str) -> Value {
    serde_json::from_slice(&run_in(folder, &format!("{arguments} --json")).stdout).unwrap()
}

fn json(arguments: &str) -> Value {
    json_in(Path::new("."), arguments)
}

/// Starts the command with pipes on all three streams.
fn start(arguments: &str) -> Child {
    let mut command = command(arguments);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// The exit status and both streams, for `input` on standard input.
fn feed(arguments: &str, input: &str) -> (i32, String) {
    let mut child = start(arguments);
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}
