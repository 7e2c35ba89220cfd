//! Progress on standard error. Nothing is drawn unless that is a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar over `total` steps. It can be shared between threads, and clears itself when dropped.
pub(crate) fn bar(label: &str, total: u64) -> ProgressBar {
    let template = "{msg} [{bar:30}] {human_pos}/{human_len}, {eta} left";
    dress(ProgressBar::new(total), label, template)
}

/// A running count, for work of unknown length.
pub(crate) fn counter(label: &str) -> ProgressBar {
    dress(ProgressBar::no_length(), label, "{msg} {human_pos}")
}

fn dress(bar: ProgressBar, label: &str, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template);
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(style.progress_chars("=> "))
        .with_message(amm_input::printable(label).into_owned())
        .with_finish(ProgressFinish::AndClear)
}
