//! Colours, by meaning. `Output` drops them where they are not wanted.

use std::fmt::Display;

use anstyle::{AnsiColor, Style};

pub(crate) const GOOD: Style = AnsiColor::Green.on_default();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default();
pub(crate) const STRONG: Style = Style::new().bold();

pub(crate) fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}

pub(crate) fn good(text: impl Display) -> String {
    paint(GOOD, text)
}

pub(crate) fn bad(text: impl Display) -> String {
    paint(BAD, text)
}

pub(crate) fn warning(text: impl Display) -> String {
    paint(WARNING, text)
}

pub(crate) fn strong(text: impl Display) -> String {
    paint(STRONG, text)
}
