//! What an audit adds to its page: the findings by worth, each cause in its source, and the reverts.

use std::fmt::{self, Formatter};

use super::Report;
use super::page::{Entry, Medium};
use crate::explanation::{Cause, Excerpt, Location};
use crate::toolkit::{Annex, Count, Exhibit, Page, Section, Text, magnitude};

impl Report {
    /// The report as one self-contained page, to hand over. It holds no script, and loads nothing.
    #[must_use]
    pub fn html(&self) -> String {
        let page = &self.page_for(Medium::Html);
        page.html_with(&Audit { report: self, page })
    }
}

struct Audit<'a> {
    report: &'a Report,
    page: &'a Page,
}

impl Audit<'_> {
    /// The id of the element that shows a finding.
    fn id(&self, entry: &Entry<'_>) -> Option<String> {
        (self.page.checks.iter().enumerate()).find_map(|(index, section)| {
            let mut cases = section.cases.iter();
            let number = cases.position(|case| entry.is_shown_by(section, case))?;
            Some(format!("case-{index}-{number}"))
        })
    }
}

impl Annex for Audit<'_> {
    fn lead(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut entries = Vec::from_iter(self.report.entries());
        if entries.is_empty() {
            return Ok(());
        }
        let worth = |entry: &Entry<'_>| entry.worth.unwrap_or(f64::MIN);
        entries.sort_by(|a, b| worth(b).total_cmp(&worth(a)));
        writeln!(
            f,
            "<section class=\"list\">\n<h2>Findings</h2>\n<table>\n<thead><tr>\
             <th class=\"number\">Worth<th>Check<th>Finding<th>Where</thead>\n<tbody>"
        )?;
        for entry in &entries {
            writeln!(
                f,
                "<tr><td class=\"number\">{}<td>{}<td><a href=\"#{}\">{}</a><td>{}",
                entry.worth.map_or("–".to_owned(), magnitude),
                Text(entry.check),
                self.id(entry).unwrap_or_default(),
                Text(entry.message),
                Text(&place(entry)),
            )?;
        }
        writeln!(
            f,
            "</tbody></table>\n<p class=\"note\">A finding's worth is that of the case shown, by its \
             check's own formula, or what its history gains. Checks may count it in different units.</p>\n\
             </section>"
        )
    }

    fn case(&self, f: &mut Formatter<'_>, section: &Section, case: &Exhibit) -> fmt::Result {
        let Some(explanation) = self.report.explanation(section, case) else {
            return Ok(());
        };
        if let Some(location) = &explanation.reverted_at {
            writeln!(f, "<div class=\"cause\"><h4>Where it reverts</h4>")?;
            sources(f, location)?;
            writeln!(f, "</div>")?;
        }
        for (each, number) in explanation.causes.iter().zip(1..) {
            cause(f, number, each)?;
        }
        (explanation.causes_note.iter())
            .try_for_each(|note| writeln!(f, "<p class=\"cause\">{}</p>", Text(note)))
    }

    fn end(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let checks = (self.report.checks.iter()).map(|check| (check.name.clone(), &check.reverts));
        let actions = self.report.histories.iter().flat_map(|history| {
            let actions = history.actions.iter();
            actions.map(|action| {
                (
                    format!("{}: {}", history.name, action.name),
                    &action.reverts,
                )
            })
        });
        let rows = Vec::from_iter(checks.chain(actions).filter(|(_, all)| !all.is_empty()));
        if rows.is_empty() {
            return Ok(());
        }
        writeln!(
            f,
            "<section class=\"list\">\n<h2>Reverts</h2>\n<table>\n<thead><tr>\
             <th>Check<th>Reason<th class=\"number\">Calls</thead>\n<tbody>"
        )?;
        for (name, reverts) in rows {
            for each in reverts {
                let (name, reason, count) = (Text(&name), Text(&each.reason), Count(each.count));
                writeln!(f, "<tr><td>{name}<td>{reason}<td class=\"number\">{count}")?;
            }
        }
        writeln!(
            f,
            "</tbody></table>\n<p class=\"note\">Every revert is here, whether it is a finding or \
             not.</p>\n</section>"
        )
    }
}

/// Where the first cause is, or the revert.
fn place(entry: &Entry<'_>) -> String {
    let explanation = entry.explanation;
    let cause = explanation.causes.first();
    let location = cause.map(|cause| &cause.division.location);
    match location.or(explanation.reverted_at.as_ref()) {
        Some(location) => location.to_string(),
        None if explanation.causes_note.is_some() => "no rounding was found".to_owned(),
        None => "–".to_owned(),
    }
}

fn cause(f: &mut Formatter<'_>, number: usize, cause: &Cause) -> fmt::Result {
    writeln!(
        f,
        "<div class=\"cause\"><h4>Cause {number}: {}</h4>\n<p>{}</p>",
        Text(&cause.to_string()),
        Text(&cause.consequence()),
    )?;
    sources(f, &cause.division.location)?;
    writeln!(f, "</div>")
}

fn sources(f: &mut Formatter<'_>, location: &Location) -> fmt::Result {
    if location.stack.is_empty() {
        return writeln!(f, "<p class=\"place\">{location}</p>");
    }
    for (depth, frame) in location.stack.iter().enumerate() {
        let from = if depth == 0 { "" } else { "from " };
        let inferred = if frame.inferred { " (inferred)" } else { "" };
        let place = frame.to_string();
        writeln!(f, "<p class=\"place\">{from}{}{inferred}</p>", Text(&place))?;
        excerpt(f, &frame.excerpt)?;
    }
    Ok(())
}

fn excerpt(f: &mut Formatter<'_>, excerpt: &Excerpt) -> fmt::Result {
    write!(f, "<pre class=\"source\">")?;
    let mut start = 0;
    for (line, number) in excerpt.text.split_inclusive('\n').zip(excerpt.first_line..) {
        let within = |at: usize| at.saturating_sub(start).min(line.len());
        let [from, to] = [excerpt.marked.start, excerpt.marked.end].map(within);
        let [before, marked, after] = [0..from, from..to, to..line.len()]
            .map(|part| Text(line.get(part).unwrap_or_default()));
        match from < to {
            true => write!(f, "<b>{number}</b>{before}<mark>{marked}</mark>{after}")?,
            false => write!(f, "<b>{number}</b>{}", Text(line))?,
        }
        start += line.len();
    }
    writeln!(f, "</pre>")
}
