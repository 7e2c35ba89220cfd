//! The report as one self-contained page.

use std::fmt::{self, Display, Formatter};

use super::plot::Plot;
use super::{Point, Rounding, Statistics, magnitude};

/// Forbids scripts and every fetch, whatever the page's text should hold.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// A report to hand over. All its strings are plain text, and are escaped.
#[derive(Clone, Debug)]
pub struct Page {
    /// What was judged.
    pub title: String,
    /// Labelled facts about the whole run, such as its seed.
    pub facts: Vec<(String, String)>,
    /// The checks, in the order of the table.
    pub checks: Vec<Section>,
}

/// One check of a [`Page`].
#[derive(Clone, Debug)]
pub struct Section {
    /// The check's name.
    pub name: String,
    /// Whether it holds.
    pub passed: bool,
    /// The side that its results must keep to.
    pub rounding: Rounding,
    /// Its counts and errors.
    pub statistics: Statistics,
    /// The cases to plot.
    pub points: Vec<Point>,
    /// What the points' sizes measure.
    pub size_label: String,
    /// Further labelled facts.
    pub facts: Vec<(String, String)>,
    /// Its findings and worst cases.
    pub cases: Vec<Exhibit>,
}

/// One case of a [`Section`], in full.
#[derive(Clone, Debug)]
pub struct Exhibit {
    /// What the case shows.
    pub title: String,
    /// Whether it is a fault, and not merely the worst of what is allowed.
    pub is_finding: bool,
    /// Its labelled inputs and results.
    pub values: Vec<(String, String)>,
    /// The command that runs it again.
    pub replay: String,
}

impl Page {
    /// The page: the verdict, a table of the checks, and for each a plot and its worst cases. It
    /// holds no script, and loads nothing.
    #[must_use]
    pub fn html(&self) -> String {
        self.html_with(&())
    }

    pub(crate) fn html_with(&self, annex: &dyn Annex) -> String {
        Html(self, annex).to_string()
    }
}

/// Markup that a report adds to its page.
pub(crate) trait Annex {
    /// Before the table of the checks.
    fn lead(&self, _: &mut Formatter<'_>) -> fmt::Result {
        Ok(())
    }

    /// Under the values of one case.
    fn case(&self, _: &mut Formatter<'_>, _: &Section, _: &Exhibit) -> fmt::Result {
        Ok(())
    }

    /// After the last check.
    fn end(&self, _: &mut Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}

impl Annex for () {}

/// Text that stays text inside an element or a quoted attribute. It keeps its lines and its tabs.
pub(crate) struct Text<'a>(pub(crate) &'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0
            .replace("\r\n", "\n")
            .chars()
            .try_for_each(|c| match c {
                '&' | '<' | '>' | '"' | '\'' => write!(f, "&#{};", u32::from(c)),
                '\n' | '\t' => write!(f, "{c}"),
                _ => f.write_str(&amm_input::printable(c.encode_utf8(&mut [0; 4]))),
            })
    }
}

struct Html<'a>(&'a Page, &'a dyn Annex);

impl Display for Html<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Page {
            title,
            facts,
            checks,
        } = self.0;
        let (title, style) = (Text(title), include_str!("report.css"));
        writeln!(
            f,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta name=\"format-version\" content=\"{}\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
             <title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n<h1>{title}</h1>",
            crate::engine::FORMAT_VERSION,
        )?;
        verdict(f, checks)?;
        let tool = (
            "Made by".to_owned(),
            format!("amm-math {}", env!("CARGO_PKG_VERSION")),
        );
        definitions(f, "run", facts.iter().chain([&tool]))?;
        self.1.lead(f)?;
        table(f, checks)?;
        let mut sections: Vec<_> = checks.iter().enumerate().collect();
        sections.sort_by_key(|(_, check)| check.passed);
        for (index, check) in sections {
            section(f, index, check, self.1)?;
        }
        self.1.end(f)?;
        writeln!(f, "</body>\n</html>")
    }
}

fn verdict(f: &mut Formatter<'_>, checks: &[Section]) -> fmt::Result {
    let total = checks.len();
    let failed = checks.iter().filter(|check| !check.passed).count();
    let results = Count(checks.iter().map(|check| check.statistics.cases).sum());
    let wrong = Count(checks.iter().map(|check| check.statistics.wrong_side).sum());
    let (class, headline) = match (failed, total) {
        (_, 0) => ("fail", "Failed: nothing was checked".to_owned()),
        (0, 1) => ("pass", "Passed: the check holds".to_owned()),
        (0, _) => ("pass", format!("Passed: all {total} checks hold")),
        (_, 1) => ("fail", "Failed: the check did not pass".to_owned()),
        _ => ("fail", format!("Failed: {failed} of {total} checks")),
    };
    let caveat = if class == "pass" {
        " That is evidence, not a proof, except where a check ran its whole domain."
    } else {
        ""
    };
    writeln!(
        f,
        "<p class=\"verdict {class}\"><strong>{headline}</strong> Results and steps that were \
         judged: {results}. On the wrong side of an exact value: {wrong}.{caveat}</p>"
    )
}

fn table(f: &mut Formatter<'_>, checks: &[Section]) -> fmt::Result {
    writeln!(
        f,
        "<div class=\"scroll\"><table>\n<thead><tr><th>Check<th>Verdict<th>Rounds<th>Results\
         <th>Wrong side<th>Median error<th>Worst error<th>Worst relative</thead>\n<tbody>"
    )?;
    for (index, check) in checks.iter().enumerate() {
        let found = &check.statistics;
        let errors = [
            found.median_error,
            found.worst_error,
            found.worst_relative_error,
        ];
        let [median, worst, relative] = errors.map(|error| {
            if found.cases == 0 || check.points.is_empty() && error == 0.0 {
                "–".to_owned()
            } else {
                magnitude(error)
            }
        });
        writeln!(
            f,
            "<tr><td><a href=\"#check-{index}\">{}</a><td>{}<td>{}<td>{}<td{}>{}\
             <td>{median}<td>{worst}<td>{relative}",
            Text(&check.name),
            badge(check.passed),
            if check.points.is_empty() && check.rounding == Rounding::Any {
                "–".to_owned()
            } else {
                check.rounding.to_string()
            },
            Count(found.cases),
            if found.wrong_side > 0 {
                " class=\"wrong\""
            } else {
                ""
            },
            Count(found.wrong_side),
        )?;
    }
    writeln!(
        f,
        "</tbody></table></div>\n<p class=\"note\">An error is the result minus the exact value, in \
         the result's smallest unit. A result that rounds down must never lie above the exact \
         value, and one that rounds up never below: that is its wrong side. A relative error is \
         taken of the exact value, or of one unit if that is more.</p>"
    )
}

fn section(f: &mut Formatter<'_>, index: usize, check: &Section, annex: &dyn Annex) -> fmt::Result {
    let (name, badge) = (Text(&check.name), badge(check.passed));
    writeln!(
        f,
        "<section id=\"check-{index}\">\n<h2>{name} {badge}</h2>\n<div class=\"beside\">"
    )?;
    if !check.points.is_empty() {
        writeln!(
            f,
            "<figure>{}<figcaption>Signed error in units, against {}. A sample of the cases on \
             each side, with the worst.</figcaption></figure>",
            Plot::new(&check.points, check.rounding),
            Text(&check.size_label),
        )?;
    }
    definitions(f, "facts", &check.facts)?;
    writeln!(f, "</div>")?;
    for (number, case) in check.cases.iter().enumerate() {
        let class = if case.is_finding {
            "case finding"
        } else {
            "case"
        };
        let title = Text(&case.title);
        writeln!(
            f,
            "<div class=\"{class}\" id=\"case-{index}-{number}\">\n<h3>{title}</h3>"
        )?;
        definitions(f, "values", &case.values)?;
        annex.case(f, check, case)?;
        writeln!(
            f,
            "<pre class=\"command\">{}</pre>\n</div>",
            Text(&case.replay)
        )?;
    }
    writeln!(f, "</section>")
}

fn definitions<'a>(
    f: &mut Formatter<'_>,
    class: &str,
    pairs: impl IntoIterator<Item = &'a (String, String)>,
) -> fmt::Result {
    write!(f, "<dl class=\"{class}\">")?;
    for (label, value) in pairs {
        let class = if value.contains('\n') {
            " class=\"lines\""
        } else {
            ""
        };
        write!(f, "<dt{class}>{}<dd{class}>{}", Text(label), Text(value))?;
    }
    writeln!(f, "</dl>")
}

fn badge(passed: bool) -> &'static str {
    if passed {
        "<span class=\"badge pass\">pass</span>"
    } else {
        "<span class=\"badge fail\">fail</span>"
    }
}

/// A count with commas between its thousands.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Count(pub u64);

impl Display for Count {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 / 1000 {
            0 => write!(f, "{}", self.0),
            thousands => write!(f, "{},{:03}", Self(thousands), self.0 % 1000),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn page(text: &str, passed: bool) -> String {
        let pairs = vec![(text.to_owned(), text.to_owned())];
        let point = |size, error| Point {
            size,
            error,
            wrong_side: error > 0.0,
        };
        let case = Exhibit {
            title: text.to_owned(),
            is_finding: !passed,
            values: pairs.clone(),
            replay: text.to_owned(),
        };
        let check = Section {
            name: text.to_owned(),
            passed,
            rounding: Rounding::Down,
            statistics: Statistics {
                cases: 1_234_005,
                ..Statistics::default()
            },
            points: vec![
                point(0.0, -0.5),
                point(1e30, 2e10),
                point(f64::MAX, f64::MIN),
            ],
            size_label: text.to_owned(),
            facts: pairs.clone(),
            cases: vec![case],
        };
        Page {
            title: text.to_owned(),
            facts: pairs,
            checks: vec![check],
        }
        .html()
    }

    #[test]
    fn users_text_adds_no_markup() {
        let marks = |html: String| html.matches(['<', '>', '"', '\x1b']).count();
        let hostile = "</pre><script>alert(\"x\")</script>\x1b";
        assert_eq!(marks(page(hostile, false)), marks(page("plain", false)));
    }

    #[test]
    fn the_verdict_comes_first_and_nothing_is_loaded() {
        let html = page("name", true);
        assert!(html.find("Passed: the check holds").unwrap() < html.find("<table").unwrap());
        assert!(html.contains("1,234,005") && page("name", false).contains("Failed: "));
        for absent in ["<script", "src=", "url(", "://", "NaN"] {
            assert!(!html.contains(absent), "{absent}");
        }
    }
}
