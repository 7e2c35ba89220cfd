//! Keeping users' text from acting on the program that shows it.

use std::borrow::Cow;

/// The most characters of a user's text that a message repeats.
const MAX_QUOTED: usize = 90;

/// `text` with each character that a terminal would obey, or that hides or reorders what follows,
/// replaced by its escape.
///
/// ```
/// assert_eq!(amm_input::printable("μ\x1b[2J\n"), r"μ\u{1b}[2J\n");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unprintable(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    Cow::Owned(shown)
}

fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}'
            | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// `text` as a message repeats it: printable, cut to a readable length, and in backticks.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("`{}…`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
}
