//! The command that shows a case or a history again.

/// How a case is run again.
#[derive(Clone, Copy, Debug)]
pub enum Replay<'a> {
    /// By `--at`, with this program unless the file's contract is the subject.
    At(&'a [String]),
    /// By judging this file of results again.
    Results(&'a str),
    /// By [`Check::at`](crate::Check::at).
    Builder,
}

impl Replay<'_> {
    /// For the `cases` of the check or the history called `name`, in the audit file `file`.
    pub(super) fn command(
        self,
        file: &str,
        name: &str,
        cases: impl Iterator<Item = String>,
    ) -> String {
        let rest: String = match self {
            Replay::Builder => return cases.map(|case| format!(".at({case:?})")).collect(),
            Replay::Results(file) => flag("results", file),
            Replay::At(program) => {
                let words = program.iter().map(|word| format!(" {}", quoted(word)));
                let program = program
                    .first()
                    .map(|_| " --".to_owned())
                    .into_iter()
                    .chain(words);
                cases.map(|case| flag("at", &case)).chain(program).collect()
            }
        };
        let folder = if file.starts_with('-') { "./" } else { "" };
        format!(
            "amm audit {folder}{}{}{rest}",
            quoted(file),
            flag("check", name)
        )
    }
}

/// Only `=` keeps a value that starts with a hyphen from being read as a flag.
fn flag(name: &str, value: &str) -> String {
    let separator = if value.starts_with('-') { '=' } else { ' ' };
    format!(" --{name}{separator}{}", quoted(value))
}

/// `word` as one word of a POSIX shell.
fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-./=,:+".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
