//! Runs the commands in the manual's `console` blocks, and compares what they print.
//!
//! A command is a line that starts with `$ `, and goes on after a final backslash. `sh` runs it in
//! a scratch copy of the repository's sample files, so it may use pipes and write files. The lines
//! below it are its standard output and standard error; `...` stands for any lines, and `[..]` for
//! any part of one. A command is left out if it needs an EVM that the build lacks, or an
//! interpreter that the machine lacks. CI has both.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use snapbox::{Assert, IntoData};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The folders that commands may read.
const SAMPLES: [&str; 2] = ["examples", "contracts"];

#[derive(Debug, PartialEq)]
struct Example {
    line: usize,
    command: String,
    shown: String,
}

fn examples(page: &str) -> Vec<Example> {
    let mut found: Vec<Example> = Vec::new();
    let mut in_console = false;
    for (line, text) in (1..).zip(page.lines()) {
        if let Some(language) = text.strip_prefix("```") {
            in_console = language == "console";
        } else if in_console {
            match (text.strip_prefix("$ "), found.last_mut()) {
                (Some(command), _) => found.push(Example {
                    line,
                    command: command.to_owned(),
                    shown: String::new(),
                }),
                (None, Some(last)) if last.command.ends_with('\\') => {
                    last.command.extend(["\n", text])
                }
                (None, Some(last)) => last.shown.extend([text, "\n"]),
                (None, None) => {}
            }
        }
    }
    found
}

fn can_run(command: &str) -> bool {
    match command.split_once(" -- ") {
        Some((_, program)) => {
            let interpreter = program.split_whitespace().next().unwrap_or_default();
            env::var_os("CI").is_some()
                || Command::new(interpreter).arg("--version").output().is_ok()
        }
        None => cfg!(feature = "audit") || !command.contains("amm audit"),
    }
}

/// Runs the commands of a page in order, in one folder. Returns how each that differs does so.
fn differences(page: &str, folder: &Path) -> Result<Vec<String>> {
    let binaries = Path::new(env!("CARGO_BIN_EXE_amm")).with_file_name("");
    let path = format!("{}:{}", binaries.display(), env::var("PATH")?);
    let mut differences = Vec::new();
    for Example {
        line,
        command,
        shown,
    } in examples(page)
    {
        if !can_run(&command) {
            continue;
        }
        let output = Command::new("sh")
            .args(["-c", &format!("exec 2>&1\n{command}")])
            .current_dir(folder)
            .env("PATH", &path)
            .env("NO_COLOR", "1")
            .stdin(Stdio::null())
            .output()?;
        let ended = |text: &str| format!("{}\n", text.trim_end());
        let printed = ended(&String::from_utf8(output.stdout)?).into_data();
        let judge = Assert::new().normalize_paths(false);
        if let Err(difference) = judge.try_eq(None, printed, ended(&shown).into_data()) {
            differences.push(format!("line {line}: $ {command}\n{difference}"));
        }
    }
    Ok(differences)
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let target = to.join(entry.file_name());
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &target)?;
        } else {
            fs::copy(entry.path(), target)?;
        }
    }
    Ok(())
}

fn pages(root: &Path) -> Result<Vec<PathBuf>> {
    let mut pages = Vec::new();
    for folder in [root.to_owned(), root.join("docs")] {
        for entry in fs::read_dir(folder)? {
            pages.push(entry?.path());
        }
    }
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    Ok(pages)
}

#[test]
fn the_manual_shows_what_its_commands_print() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .canonicalize()?;
    let (mut commands, mut report) = (0, String::new());
    for path in pages(&root)? {
        let scratch = tempfile::tempdir()?;
        fs::create_dir(scratch.path().join("docs"))?;
        for folder in SAMPLES
            .into_iter()
            .filter(|folder| root.join(folder).exists())
        {
            copy_folder(&root.join(folder), &scratch.path().join(folder))?;
        }
        let page = fs::read_to_string(&path)?;
        commands += examples(&page).len();
        for difference in differences(&page, scratch.path())? {
            report += &format!("{}, {difference}\n", path.strip_prefix(&root)?.display());
        }
    }
    assert!(commands > 0, "no page has a command");
    assert!(report.is_empty(), "{report}");
    Ok(())
}

#[test]
fn a_page_that_shows_something_else_is_caught() -> Result<()> {
    let page = "\
```sh
$ not run
```
```console
$ amm \\
  --version
amm [..]
$ amm --version
amm 0.0.0
$ amm unknown
error: [..]
...
```";
    let differences = differences(page, tempfile::tempdir()?.path())?;
    assert!(
        matches!(&differences[..], [only] if only.starts_with("line 8:")),
        "{differences:?}"
    );
    Ok(())
}
