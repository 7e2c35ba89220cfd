//! The calls and the divisions that a function's text has.

use std::ops::Range;

use alloy_primitives::U256;

use super::outline::File;
use super::tokens::is_word;

/// How source code asks for a rounding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Divide,
    Shift,
    /// The `mulmod` that gives a 512-bit `mulDiv` its remainder.
    WideRemainder,
}

impl File {
    /// The operator that the token at `at` is, or calls.
    pub(super) fn operator(&self, at: usize) -> Option<Operator> {
        let is_builtin = self.word(at + 1) == "(" && self.word(at.wrapping_sub(1)) != ".";
        match self.word(at) {
            "/" | "/=" | "//" | "//=" => Some(Operator::Divide),
            ">>" | ">>=" => Some(Operator::Shift),
            _ if !is_builtin => None,
            "mulmod" | "uint256_mulmod" => Some(Operator::WideRemainder),
            "unsafe_div" => Some(Operator::Divide),
            "div" | "sdiv" if self.is_assembly(at) => Some(Operator::Divide),
            "shr" | "sar" if self.is_assembly(at) => Some(Operator::Shift),
            _ => None,
        }
    }

    /// What the operator at `at` divides by, if that is a number and no more.
    pub(super) fn literal_divisor(&self, at: usize) -> Option<U256> {
        let is_alone = matches!(self.word(at + 2), ";" | ")" | "," | "+" | "-" | "*" | "/");
        let is_a_power = self.word(at + 2) == "*" && self.word(at + 3) == "*";
        (matches!(self.word(at), "/" | "/=") && is_alone && !is_a_power)
            .then(|| amm_input::amount(self.word(at + 1)).ok())?
    }

    /// The position of the operator that gives the expression `range` its value.
    pub(super) fn operator_of(&self, range: &Range<usize>) -> Option<usize> {
        let is_whole = |&at: &usize| !is_word(self.word(at)) || self.called(range) == Some(at);
        (self
            .level(range.clone())
            .filter(|&at| self.operator(at).is_some()))
        .filter(is_whole)
        .last()
    }

    /// The position of the name that the expression `range` is a call of.
    pub(super) fn called(&self, range: &Range<usize>) -> Option<usize> {
        let name = self.partner(range.end - 1).checked_sub(1)?;
        let start = self.receiver(name).map_or(name, |receiver| receiver.start);
        (self.is_call(name) && start == range.start).then_some(name)
    }

    /// What the operator at `at` is applied to, or somewhat more, within its `statement`.
    pub(super) fn operands(&self, at: usize, statement: Range<usize>) -> Range<usize> {
        if self.is_call(at) {
            return self.with_arguments(at);
        }
        let end = self
            .level(at..statement.end)
            .find(|&end| self.partner(end) < end);
        end.map_or(statement, |end| self.partner(end)..end)
    }

    /// The call that `part` is the start of, or an argument of. Without one it is `part` itself.
    pub(super) fn call_around(&self, part: Range<usize>) -> Range<usize> {
        if self.called(&part).is_some() {
            return part;
        }
        let after = self
            .level(part.end..usize::MAX)
            .take_while(|&at| !matches!(self.word(at), ";" | "{" | "}" | ""));
        let mut names = after
            .filter(|&at| matches!(self.word(at), "(" | ")"))
            .map(|at| at.min(self.partner(at)).saturating_sub(1));
        let name = names.find(|&name| self.is_call(name) && name < part.end);
        name.map_or(part.clone(), |name| {
            part.start.min(name)..self.with_arguments(name).end
        })
    }

    pub(super) fn is_call(&self, at: usize) -> bool {
        is_word(self.word(at))
            && self.word(at + 1) == "("
            && self.word(at.wrapping_sub(1)) != "function"
    }

    /// The token at `at`, and its arguments if it is a call.
    pub(super) fn with_arguments(&self, at: usize) -> Range<usize> {
        let last = if self.is_call(at) {
            self.partner(at + 1)
        } else {
            at
        };
        at..last + 1
    }

    /// What stands before the dot of the call at `at`, as `a.b[0]` does in `a.b[0].mulDown(c)`.
    pub(super) fn receiver(&self, at: usize) -> Option<Range<usize>> {
        let end = at.checked_sub(1).filter(|&dot| self.word(dot) == ".")?;
        let mut start = end;
        while let Some(before) = start.checked_sub(1) {
            let is_joined = match self.word(before) {
                "." => true,
                "return" => false,
                word => {
                    (is_word(word) || self.partner(before) < before && word != "}")
                        && matches!(self.word(start), "." | "(" | "[")
                }
            };
            if !is_joined {
                break;
            }
            start = self.partner(before);
        }
        Some(start..end)
    }

    /// The statements of `body`, each as what it assigns to, which may be nothing, and the rest.
    pub(super) fn statements(&self, body: Range<usize>) -> Vec<[Range<usize>; 2]> {
        let (mut statements, mut start, mut equals) = (Vec::new(), body.start, None);
        let mut at = body.start;
        while at < body.end {
            let word = self.word(at);
            // Yul and Vyper end a statement with the line.
            let follows_a_value = is_word(self.word(at - 1)) || self.word(at - 1) == ")";
            let is_new_line = self.starts_a_line(at) && is_word(word) && follows_a_value;
            let is_end = matches!(word, ";" | "{" | "}");
            if is_end || is_new_line {
                let equals = equals.take().unwrap_or(start);
                statements.push([start..equals, equals..at]);
                start = at + usize::from(is_end);
            }
            let compares = matches!(word, "==" | "!=" | "<=" | ">=");
            equals = equals.or((word.ends_with('=') && !compares).then_some(at));
            at = 1 + if matches!(word, "(" | "[") {
                self.partner(at)
            } else {
                at
            };
        }
        let equals = equals.unwrap_or(start);
        statements.push([start..equals, equals..body.end]);
        statements
    }
}
