//! Points, commas and spaces inside numbers: which mark decimals, and which thousands.

use std::borrow::Cow;

use crate::escape::quoted;

/// What stands between a number's units and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl DecimalMark {
    const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    fn character(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }
}

/// A cell, cut around its first run of digits and marks: `-`, `1 234,5` and ` ether`.
#[derive(Clone, Copy, Debug)]
struct Spelling<'a> {
    before: &'a str,
    digits: &'a str,
    after: &'a str,
}

/// A mark that only ever separates thousands.
fn is_spacer(character: char) -> bool {
    matches!(
        character,
        ' ' | '\u{a0}' | '\u{2009}' | '\u{202f}' | '\'' | '’'
    )
}

impl<'a> Spelling<'a> {
    fn of(cell: &'a str) -> Self {
        let is_part = |c: char| c.is_ascii_digit() || matches!(c, '.' | ',');
        let (before, rest) = cell.split_at(cell.find(is_part).unwrap_or(cell.len()));
        let end = rest.find(|c| !is_part(c) && !is_spacer(c));
        let digits = rest[..end.unwrap_or(rest.len())].trim_end_matches(is_spacer);
        let after = &rest[digits.len()..];
        Self {
            before,
            digits,
            after,
        }
    }

    /// The digits in plain spelling, if they are a number with `mark` before its decimals.
    fn read(&self, mark: DecimalMark) -> Option<String> {
        let parts = self.digits.split_once(mark.character());
        let (whole, fraction) = parts.unwrap_or((self.digits, ""));
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let mut plain = match whole.chars().find(|c| !c.is_ascii_digit()) {
            None => whole.to_owned(),
            // Nobody separates thousands before an exponent.
            Some(_) if self.has_exponent() => return None,
            Some(separator) => {
                let (first, rest) = whole.split_once(separator)?;
                let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
                let follows = |group: &str| group.len() == 3 && is_digits(group);
                (leads && rest.split(separator).all(follows)).then_some(())?;
                whole.replace(separator, "")
            }
        };
        if !fraction.is_empty() {
            plain.extend([".", fraction]);
        }
        (is_digits(fraction) && !plain.is_empty()).then_some(plain)
    }

    fn has_exponent(&self) -> bool {
        let rest = self.after.strip_prefix(['e', 'E']);
        rest.is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
    }

    fn with(&self, digits: &str) -> Cow<'a, str> {
        Cow::Owned([self.before, digits, self.after].concat())
    }
}

/// Whether all the digits of `cell` can be those of one number.
pub(super) fn is_one_number(cell: &str) -> bool {
    let spelling = Spelling::of(cell);
    let is_all = spelling.has_exponent() || !spelling.after.contains(|c: char| c.is_ascii_digit());
    is_all
        && DecimalMark::BOTH
            .iter()
            .any(|&mark| spelling.read(mark).is_some())
}

/// What the numbers that can be read in only one way show about their writer.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Evidence {
    /// By mark: whether a number needs it as its decimal mark.
    needs: [bool; 2],
    /// Whether a number separates thousands with a point or a comma.
    groups: bool,
}

impl Evidence {
    pub(super) fn add(&mut self, cell: &str) {
        let spelling = Spelling::of(cell);
        // The `2.1` of `see section 2.1 of v3` says nothing about numbers.
        if !super::layout::is_value(cell) || spelling.before.chars().count() > 5 {
            return;
        }
        for mark in DecimalMark::BOTH {
            if spelling.read(mark).is_some() && spelling.read(mark.other()).is_none() {
                self.needs[mark as usize] = true;
                self.groups |= spelling.digits.contains(mark.other().character());
            }
        }
    }

    fn needs(&self, mark: DecimalMark) -> bool {
        self.needs[mark as usize]
    }

    fn only(&self, mark: DecimalMark) -> bool {
        self.needs(mark) && !self.needs(mark.other())
    }
}

/// How a column's cells like `1.234` and `1,234` are read: with which decimal mark, if it is known.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Convention {
    with_point: Option<DecimalMark>,
    with_comma: Option<DecimalMark>,
}

impl Convention {
    /// The convention that a user has stated.
    pub(crate) fn stated(mark: DecimalMark) -> Self {
        Self {
            with_point: Some(mark),
            with_comma: Some(mark),
        }
    }

    /// A mark separates thousands only where the same column shows it doing so. It marks decimals
    /// where the column, or else the file, shows that; so does a point where nothing speaks against
    /// it. Semicolons between cells do speak against it.
    pub(super) fn infer(column: Evidence, file: Evidence, delimiter: u8) -> Self {
        use DecimalMark::{Comma, Point};
        let grouped = DecimalMark::BOTH
            .into_iter()
            .find(|mark| column.only(*mark));
        if let Some(mark) = grouped.filter(|_| column.groups) {
            return Self::stated(mark);
        }
        let shown = if column.needs == [false; 2] {
            file
        } else {
            column
        };
        let is_point = shown.needs(Point) || (!shown.needs(Comma) && delimiter != b';');
        Self {
            with_point: is_point.then_some(Point),
            with_comma: shown.only(Comma).then_some(Comma),
        }
    }

    /// `cell` with a decimal point and without separators, or why it could be two numbers. A cell
    /// that is no number comes back as it is, for the reader of numbers to refuse.
    pub(crate) fn plain(self, cell: &str) -> Result<Cow<'_, str>, String> {
        let spelling = Spelling::of(cell);
        if spelling.digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(Cow::Borrowed(cell));
        }
        match DecimalMark::BOTH.map(|mark| spelling.read(mark)) {
            [None, None] => Ok(Cow::Borrowed(cell)),
            [Some(point), Some(comma)] if point != comma => {
                let has_point = spelling.digits.contains('.');
                match if has_point {
                    self.with_point
                } else {
                    self.with_comma
                } {
                    Some(DecimalMark::Point) => Ok(spelling.with(&point)),
                    Some(DecimalMark::Comma) => Ok(spelling.with(&comma)),
                    None => Err(ambiguous(cell, spelling.digits)),
                }
            }
            [Some(digits), _] | [_, Some(digits)] => Ok(spelling.with(&digits)),
        }
    }

    /// As [`plain`](Self::plain), for a whole number. A bare `1,000` or `1.000` is always refused:
    /// how a file writes its decimals says nothing about a cell that should have none.
    pub(super) fn plain_whole(self, cell: &str) -> Result<Cow<'_, str>, String> {
        let has_unit = !Spelling::of(cell).after.is_empty();
        if has_unit { self } else { Self::default() }.plain(cell)
    }
}

fn ambiguous(cell: &str, digits: &str) -> String {
    let mark = if digits.contains('.') {
        "point"
    } else {
        "comma"
    };
    let (thousands, decimals) = (digits.replace(['.', ','], ""), digits.replace(',', "."));
    format!(
        "{} is ambiguous: the {mark} may mark thousands or decimals; write {thousands} or {decimals}0",
        quoted(cell)
    )
}
