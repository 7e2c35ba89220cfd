//! The results that a check's formulas use.

use amm_input::{Error, printable};
use toml::Spanned;

use super::table::Table;
use crate::engine::expression::{Entry, Scope};

const RESULT: &str = "result";

/// One result of a call.
#[derive(Clone, Debug)]
pub struct Output {
    /// What formulas call it. The judged one is `result`, unless an input has that name.
    pub(crate) name: String,
    /// Its name or its position, with `.0` for `[0]`. It is empty for the first or only result.
    pub path: Spanned<String>,
    /// False for a judged result that nothing uses, which the function then need not have.
    pub is_needed: bool,
}

impl Output {
    /// The result that a key `output` picks, in the table of `call`.
    pub(crate) fn picked(
        entry: Option<&Entry>,
        call: &Spanned<String>,
        scope: &Scope,
    ) -> Result<Self, Error> {
        Ok(Self {
            name: if scope.has(RESULT) { "" } else { RESULT }.to_owned(),
            path: match entry {
                Some(entry) => Spanned::new(entry.span(), stated(scope.text(entry)?)),
                None => Spanned::new(call.span(), String::new()),
            },
            is_needed: true,
        })
    }

    /// Its path, which is `0` if none is given.
    pub fn path_or_first(&self) -> &str {
        Some(self.path.get_ref().as_str())
            .filter(|path| !path.is_empty())
            .unwrap_or("0")
    }

    /// Its place among the results of these names. An item beyond the end of a list has none.
    pub(crate) fn find(&self, named: &[&str]) -> Result<Option<usize>, Error> {
        let path = self.path_or_first();
        let by_name = |path: &str| named.iter().position(|name| *name == path);
        let (list, last) = path.split_at(path.rfind('.').map_or(0, |point| point + 1));
        let index = last.parse::<usize>().ok();
        let is_alone = matches!(named, [""]) && !self.name.contains(['.', '[']);
        match by_name(path).or(is_alone.then_some(0)) {
            Some(at) => Ok(Some(at)),
            None if index.is_some() && by_name(&format!("{list}length")).is_some() => Ok(None),
            None => (index
                .filter(|&at| list.is_empty() && at < named.len())
                .map(Some))
            .ok_or_else(|| Error::new(format!("its result has no `{}`", printable(path)))),
        }
    }
}

/// The judged result, and then each other one that a formula of `table` uses.
pub(super) fn of(table: &Table, scope: &Scope) -> Result<Vec<Output>, Error> {
    let mut outputs = vec![Output::picked(table.output.as_ref(), &table.call, scope)?];
    outputs[0].is_needed =
        table.expect.is_some() || table.increasing.len() + table.decreasing.len() > 0;
    let formulas = [&table.expect, &table.tolerance, &table.assert, &table.worth];
    for entry in formulas.into_iter().flatten() {
        for name in names(scope.text(entry)?) {
            let path = dotted(&name[RESULT.len()..]);
            match outputs.iter_mut().find(|output| output.name == name) {
                Some(known) => known.is_needed = true,
                None if path.is_empty() => {}
                None => outputs.push(Output {
                    name: name.to_owned(),
                    path: Spanned::new(entry.span(), path),
                    is_needed: true,
                }),
            }
        }
    }
    Ok(outputs)
}

/// The words of a formula that are `result`, or a part of that. Comments and messages have none.
fn names(formula: &str) -> impl Iterator<Item = &str> {
    let code = formula.lines().flat_map(|line| {
        let unquoted = line.split(['"', '\'']).step_by(2);
        let mut is_comment = false;
        unquoted.map_while(move |part| {
            let code = part.split('#').next().filter(|_| !is_comment);
            is_comment = part.contains('#');
            code
        })
    });
    let words = code
        .flat_map(|code| code.split(|c: char| !c.is_ascii_alphanumeric() && !"_.[]".contains(c)));
    words.filter(|word| word.split(['.', '[']).next() == Some(RESULT))
}

/// The path of a key `output`. An index at its start stays: that names an item of a nameless array.
fn stated(output: &str) -> String {
    match output.split_once(']').filter(|_| output.starts_with('[')) {
        Some((index, rest)) => format!("{index}]{}", rest.replace('[', ".").replace(']', "")),
        None => dotted(output),
    }
}

/// `amounts.0` for `amounts[0]`.
fn dotted(path: &str) -> String {
    let path = path.replace('[', ".").replace(']', "");
    path.trim_start_matches('.').to_owned()
}
