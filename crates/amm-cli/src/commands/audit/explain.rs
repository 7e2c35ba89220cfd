//! A contract's causes and its trace in the terminal.

use std::io::{self, Write};

use amm_input::printable;
use amm_judge::toolkit::magnitude;
use amm_judge::{Event, EventKind, Explanation, Frame, Location};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::output::{Output, hanging};
use crate::style;

const INDENT: &str = "    ";
/// The innermost lines of a stack that are shown in their source. The rest are named.
const MOST_EXCERPTS: usize = 4;

/// The first cause in its source, as a compiler shows an error, and a line for each other.
pub(super) fn print_explanation(explanation: &Explanation, out: &mut Output) -> io::Result<()> {
    if let Some(location) = &explanation.reverted_at {
        print_location("revert", "the call ends here", location, out)?;
    }
    if let Some((first, others)) = explanation.causes.split_first() {
        print_location("cause", &first.to_string(), &first.division.location, out)?;
        hanging(INDENT, &first.consequence(), out)?;
        for cause in others {
            let (location, moves) = (&cause.division.location, magnitude(cause.moves));
            let text = format!("{cause} at {location}; moves {moves}");
            hanging(&format!("{INDENT}also: "), &printable(&text), out)?;
        }
    }
    if let Some(note) = &explanation.causes_note {
        writeln!(out)?;
        hanging(INDENT, note, out)?;
    }
    Ok(())
}

fn print_location(
    kind: &str,
    title: &str,
    location: &Location,
    out: &mut Output,
) -> io::Result<()> {
    let (shown, named) = (location.stack).split_at(location.stack.len().min(MOST_EXCERPTS));
    let mut notes = Vec::from_iter(named.iter().map(|frame| format!("from {frame}")));
    notes.extend(
        shown
            .is_empty()
            .then(|| format!("at {location}, whose source is not known")),
    );
    let notes = notes
        .iter()
        .map(|note| Level::NOTE.message(printable(note)));
    let snippets = shown
        .iter()
        .enumerate()
        .map(|(depth, frame)| snippet(frame, depth));
    let title = Level::ERROR.with_name(kind).primary_title(title);
    let group = Group::with_title(title).elements(snippets).elements(notes);
    writeln!(out)?;
    let text = Renderer::styled().render(&[group]);
    text.lines()
        .try_for_each(|line| writeln!(out, "{INDENT}{line}"))
}

fn snippet(frame: &Frame, depth: usize) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
    let (kind, verb) = match depth {
        0 => (AnnotationKind::Primary, "in"),
        _ => (AnnotationKind::Context, "called from"),
    };
    let mut label = format!("{verb} `{}`", frame.function);
    label.extend(frame.inferred.then_some(" (inferred)"));
    label.extend(
        frame
            .or_lines
            .iter()
            .map(|line| format!(", or from line {line}")),
    );
    let excerpt = &frame.excerpt;
    // The source is anybody's, and must not steer the terminal. An escape has its own length, so each
    // part is made printable by itself.
    let parts = [
        0..excerpt.marked.start,
        excerpt.marked.clone(),
        excerpt.marked.end..excerpt.text.len(),
    ];
    let [before, marked, after] = parts.map(|part| {
        let part = excerpt.text.get(part).unwrap_or_default();
        let lines = part.replace("\r\n", "\n").replace('\t', INDENT);
        Vec::from_iter(lines.split('\n').map(printable)).join("\n")
    });
    Snippet::source(format!("{before}{marked}{after}"))
        .line_start(excerpt.first_line)
        .path(printable(&frame.file))
        .annotation(
            kind.span(before.len()..before.len() + marked.len())
                .label(label),
        )
}

pub(super) fn print_trace(trace: &[Event], out: &mut Output) -> io::Result<()> {
    if !trace.is_empty() {
        writeln!(out, "\n{}", style::strong("Trace"))?;
    }
    for event in trace {
        let indent = "  ".repeat(event.depth + 1);
        let (text, location) = match &event.kind {
            EventKind::Call { call } => (style::strong(printable(call)), None),
            EventKind::Return { value } if value.is_empty() => ("returns".to_owned(), None),
            EventKind::Return { value } => (format!("returns {}", printable(value)), None),
            EventKind::Revert { reason, location } => (
                style::bad(format!("reverts with {}", printable(reason))),
                location.as_ref(),
            ),
            EventKind::Rounding(division) => (
                format!("{division}, by {}", magnitude(division.size)),
                Some(&division.location),
            ),
            _ => continue,
        };
        writeln!(out, "{indent}{text}")?;
        if let Some(location) = location {
            writeln!(out, "{indent}    at {}", printable(&location.to_string()))?;
        }
    }
    Ok(())
}
