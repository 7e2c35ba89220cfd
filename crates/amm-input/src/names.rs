//! Matching the names that people type to the names that we know.

use crate::escape::quoted;

/// Characters of a name that count in the search for its nearest, which takes quadratic time.
const COMPARED: usize = 100;
/// Names that a message lists.
const LISTED: usize = 20;

/// A name in lower case, without the separators that [`same_name`] passes over.
pub(crate) fn key(name: &str) -> String {
    letters(name).collect()
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    let is_separator = |c: &char| c.is_whitespace() || matches!(c, '_' | '-' | '.');
    let kept = name.chars().filter(move |c| !is_separator(c));
    kept.flat_map(char::to_lowercase)
}

/// Whether two names differ only in case, blanks, hyphens, underscores and points.
///
/// ```
/// assert!(amm_input::same_name("Balance In", "balance_in"));
/// ```
pub fn same_name(a: &str, b: &str) -> bool {
    letters(a).eq(letters(b))
}

/// The candidate most like `name`, or the first of several. `None` only if there are no candidates.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let short = |name: &str| letters(name).take(COMPARED).collect::<String>();
    let typed = short(name);
    let likeness = |known: &str| {
        let known = short(known);
        strsim::normalized_damerau_levenshtein(&typed, &known)
            + strsim::jaro_winkler(&typed, &known)
    };
    // People leave out the `g3m.` of `g3m.spot`.
    let tail = |known: &'a str| known.rsplit('.').next().unwrap_or(known);
    candidates
        .into_iter()
        .map(|known| (likeness(known).max(likeness(tail(known))), known))
        .min_by(|a, b| b.0.total_cmp(&a.0))
        .map(|(_, known)| known)
}

/// The message for a `name` that is none of `candidates`.
///
/// ```
/// let message = amm_input::unknown("input", "amuont", ["fee", "amount"]);
/// assert_eq!(message, "unknown input `amuont`; the nearest is `amount`");
/// ```
pub fn unknown<'a>(
    what: &str,
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> String {
    let hint = nearest(name, candidates).map(|known| format!("; the nearest is {}", quoted(known)));
    format!(
        "unknown {what} {}{}",
        quoted(name),
        hint.unwrap_or_default()
    )
}

/// Names as a message lists them.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut shown: Vec<_> = names.into_iter().take(LISTED + 1).map(quoted).collect();
    if let Some(beyond) = shown.get_mut(LISTED) {
        *beyond = "…".to_owned();
    }
    shown.join(", ")
}
