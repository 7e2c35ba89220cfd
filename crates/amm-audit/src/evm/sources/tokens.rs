//! Splits Solidity, Yul or Vyper into words and signs, and pairs the brackets.

use std::ops::Range;

/// The signs of several characters that matter here, the longest first.
const SIGNS: [&str; 17] = [
    ">>=", "<<=", "//=", ">>", "//", "/=", "*=", "+=", "-=", "|=", ":=", "==", "!=", "<=", ">=",
    "=>", "->",
];

#[derive(Debug)]
pub(super) struct Token {
    pub(super) span: Range<usize>,
    /// For a bracket, the position of the one that matches it. For another token, its own.
    pub(super) partner: usize,
}

pub(super) fn is_word(text: &str) -> bool {
    text.starts_with(is_letter)
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}

/// Comments are left out, and a string is one token.
pub(super) fn tokens(text: &str, is_vyper: bool) -> Vec<Token> {
    let (mut tokens, mut open, mut at) = (Vec::<Token>::new(), Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let through = |end: &str, from: usize| {
            (rest[from..].find(end)).map_or(rest.len(), |found| from + found + end.len())
        };
        let (length, is_token) = match first {
            _ if first.is_whitespace() => (first.len_utf8(), false),
            _ if rest.starts_with(if is_vyper { "#" } else { "//" }) => (through("\n", 1), false),
            _ if rest.starts_with("/*") => (through("*/", 2), false),
            _ if is_vyper && rest.starts_with("\"\"\"") => (through("\"\"\"", 3), true),
            '"' | '\'' => (quoted(rest, first), true),
            _ if is_letter(first) => (rest.find(|c| !is_letter(c)).unwrap_or(rest.len()), true),
            _ => {
                let sign = SIGNS.iter().find(|sign| rest.starts_with(**sign));
                (sign.map_or(first.len_utf8(), |sign| sign.len()), true)
            }
        };
        let (own, span) = (tokens.len(), at..at + length);
        at = span.end;
        if !is_token {
            continue;
        }
        let mut partner = own;
        match first {
            '(' | '[' | '{' => open.push(own),
            ')' | ']' | '}' => partner = open.pop().unwrap_or(own),
            _ => {}
        }
        tokens.push(Token { span, partner });
        tokens[partner].partner = own;
        tokens[own].partner = partner;
    }
    tokens
}

/// The length of the string that `text` starts with.
fn quoted(text: &str, quote: char) -> usize {
    let mut is_escaped = false;
    let end = text.char_indices().skip(1).find(|&(_, c)| {
        let is_end = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        is_end
    });
    end.map_or(text.len(), |(at, _)| at + 1)
}
