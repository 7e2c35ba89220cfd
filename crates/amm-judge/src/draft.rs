//! The text that a builder has been given, as if it stood in a file.

use std::fmt::Display;

use amm_exact::Library;
use amm_input::{Error, TomlFile};
use toml::Spanned;

use crate::engine::spec::table::Inputs;
use crate::engine::{Entry, Item, Scope};

#[derive(Debug, Default)]
pub(crate) struct Draft {
    /// One piece after another, for errors to point into.
    text: String,
    pub(crate) library: Library,
    /// The first call that was out of place.
    mistake: Option<String>,
}

impl Draft {
    pub(crate) fn place(&mut self, text: impl Display) -> Spanned<String> {
        let (start, text) = (self.text.len(), text.to_string());
        self.text.extend([&text, "\n"]);
        Spanned::new(start..start + text.len(), text)
    }

    pub(crate) fn formula(&mut self, text: impl Display) -> Option<Entry> {
        let placed = self.place(text);
        Some(Spanned::new(
            placed.span(),
            Item::Quoted(placed.into_inner()),
        ))
    }

    /// Sets the `assert`. A second is a mistake, since the first would go unjudged.
    pub(crate) fn assert(&mut self, key: &mut Option<Entry>, condition: &str) {
        if std::mem::replace(key, self.formula(condition)).is_some() {
            self.refuse("there are two conditions to `assert`; join them with `and`");
        }
    }

    /// Notes a mistake, which [`finish`](Self::finish) reports.
    pub(crate) fn refuse(&mut self, mistake: impl Display) {
        self.mistake.get_or_insert_with(|| mistake.to_string());
    }

    pub(crate) fn list(
        &mut self,
        name: &str,
        items: impl IntoIterator<Item: Display>,
    ) -> Option<Entry> {
        let span = self.place(name).span();
        let items = items.into_iter().filter_map(|item| self.formula(item));
        Some(Spanned::new(span, Item::List(items.collect())))
    }

    pub(crate) fn range(
        &mut self,
        inputs: &mut Inputs,
        name: &str,
        min: impl Display,
        max: impl Display,
    ) {
        let input = inputs.entry(self.place(name)).or_default();
        (input.min, input.max) = (self.formula(min), self.formula(max));
    }

    pub(crate) fn values(
        &mut self,
        inputs: &mut Inputs,
        name: &str,
        values: impl IntoIterator<Item: Display>,
    ) {
        inputs.entry(self.place(name)).or_default().values = self.list(name, values);
    }

    /// What `run` makes of the text. An error names the piece that it is about.
    pub(crate) fn finish<T>(
        &self,
        run: impl FnOnce(&Scope) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if let Some(mistake) = &self.mistake {
            return Err(Error::new(mistake));
        }
        run(&Scope::new(TomlFile::new("", &self.text), &self.library)).map_err(|error| {
            let line = error
                .line()
                .and_then(|line| self.text.lines().nth(line as usize - 1));
            let is_news =
                |line: &&str| !line.is_empty() && !error.message().contains(&format!("`{line}`"));
            match line.map(str::trim).filter(is_news) {
                Some(line) => Error::new(format!("in `{line}`: {}", error.message())),
                None => Error::new(error.message()),
            }
        })
    }
}

/// Fails a test unless `outcome` is a report that has passed, and prints its warnings if it is.
#[track_caller]
#[expect(clippy::panic, reason = "that is how a test fails")]
pub(crate) fn demand_a_pass<R: Display>(
    what: &str,
    outcome: Result<R, Error>,
    verdict: impl Fn(&R) -> (bool, &[String]),
) {
    match outcome {
        Ok(report) => match verdict(&report) {
            (true, warnings) => warnings
                .iter()
                .for_each(|text| eprintln!("warning: {text}")),
            (false, _) => panic!("the {what} fails\n\n{report}"),
        },
        Err(error) => panic!("the {what} cannot run: {error}"),
    }
}
