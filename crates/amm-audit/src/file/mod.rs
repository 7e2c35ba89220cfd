//! Reads an audit file into a deployed contract and checks that are ready to run.

mod check;
mod domain;
mod expression;
mod schema;
mod subject;

use std::fmt::Display;
use std::ops::Range;
use std::path::Path;

use amm_input::{Error, TomlFile};
use toml::Spanned;

pub(crate) use check::{Check, Trend};
pub(crate) use domain::{Choices, Domain, MOST_INPUTS, is_input_name};
pub(crate) use expression::{Expression, Scope, assignments, short};
pub(crate) use schema::{Entry, Item};

use crate::{Contract, FORMAT_VERSION};

/// A fault of the audit file, and its place there.
#[derive(Debug)]
pub(crate) struct Problem {
    span: Range<usize>,
    message: String,
}

impl Problem {
    pub(crate) fn at<T>(place: &Spanned<T>, message: impl Display) -> Self {
        Self {
            span: place.span(),
            message: message.to_string(),
        }
    }

    pub(crate) fn in_file(self, file: &TomlFile) -> Error {
        file.error(self.span, self.message)
    }
}

/// The contract and the checks of `file`, whose paths start from `folder`.
pub(crate) fn load(file: &TomlFile, folder: &Path) -> Result<(Contract, Vec<Check>), Error> {
    // A later version may have keys that this one would call unknown, so it is read first.
    if let Some(version) = file.parse::<schema::Versioned>()?.version
        && *version.get_ref() != FORMAT_VERSION
    {
        let found = version.get_ref();
        let message = format!("this amm reads version {FORMAT_VERSION}, not {found}; update it");
        return Err(file.error(version.span(), message));
    }
    let parsed: schema::File = file.parse()?;
    if parsed.check.is_empty() {
        let message =
            "there is no [[check]]; `amm audit --init ARTIFACT` prints some to start from";
        return Err(Error::new(message).in_file(file.name()));
    }
    build(&parsed, &Scope::new(file.text()), folder).map_err(|problem| problem.in_file(file))
}

fn build(
    file: &schema::File,
    scope: &Scope<'_>,
    folder: &Path,
) -> Result<(Contract, Vec<Check>), Problem> {
    let (contract, abi) = subject::deploy(&file.contract, scope, folder)?;
    let mut checks: Vec<Check> = Vec::new();
    for written in &file.check {
        let check = Check::new(written, &contract, abi.as_ref(), scope)?;
        if checks.iter().any(|earlier| earlier.name == check.name) {
            let message = format!(
                "two checks are called `{}`; give each its own `name`",
                check.name
            );
            return Err(Problem::at(
                written.name.as_ref().unwrap_or(&written.call),
                message,
            ));
        }
        checks.push(check);
    }
    Ok((contract, checks))
}
