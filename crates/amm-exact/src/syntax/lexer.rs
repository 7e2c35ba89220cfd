//! From text to tokens.

use dashu_ratio::RBig;

use super::literal;
use crate::error::ParseError;

/// Each spelling, longest first, and the symbol that it stands for.
const SYMBOLS: [(&str, &str); 21] = [
    ("**", "^"),
    ("&&", "and"),
    ("||", "or"),
    ("<=", "<="),
    (">=", ">="),
    ("==", "=="),
    ("!=", "!="),
    ("!", "not"),
    ("<", "<"),
    (">", ">"),
    ("=", "="),
    ("+", "+"),
    ("-", "-"),
    ("*", "*"),
    ("/", "/"),
    ("^", "^"),
    ("(", "("),
    (")", ")"),
    (",", ","),
    (";", ";"),
    (".", "."),
];
const KEYWORDS: [&str; 4] = ["let", "and", "or", "not"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(RBig),
    /// A name, which may have dots and indices in it: `result.amounts[0]`.
    Name(&'a str),
    /// What stood between quotes.
    Text(&'a str),
    /// An operator, a keyword or punctuation.
    Symbol(&'static str),
    End,
}

/// Each token with its offset, ending with [`Token::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<(Token<'_>, usize)>, ParseError> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let offset = text.len() - rest.len();
        let length = if rest.starts_with('#') {
            rest.find('\n').unwrap_or(rest.len())
        } else {
            let (token, length) = token(rest).map_err(|why| ParseError::new(text, offset, why))?;
            tokens.push((token, offset));
            length
        };
        rest = rest[length..].trim_start();
    }
    tokens.push((Token::End, text.trim_end().len()));
    Ok(tokens)
}

/// The token at the start of `rest`, and its length.
fn token(rest: &str) -> Result<(Token<'_>, usize), String> {
    match rest.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let length = number_length(rest);
            Ok((Token::Number(literal::number(&rest[..length])?), length))
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            let name = &rest[..name_length(rest)];
            let keyword = KEYWORDS.into_iter().find(|&keyword| keyword == name);
            Ok((keyword.map_or(Token::Name(name), Token::Symbol), name.len()))
        }
        [quote @ (b'"' | b'\''), ..] => match rest[1..].split_once(char::from(*quote)) {
            Some((text, _)) if !text.contains(char::is_control) => {
                Ok((Token::Text(text), text.len() + 2))
            }
            _ => Err("a quoted text must be plain, and end on its own line".to_owned()),
        },
        [b'<', b'<', ..] | [b'>', b'>', ..] => {
            Err("there is no shift; write `x * 2^n` or `floor(x / 2^n)`".to_owned())
        }
        _ => (SYMBOLS.into_iter())
            .find(|(spelling, _)| rest.starts_with(spelling))
            .map(|(spelling, symbol)| (Token::Symbol(symbol), spelling.len()))
            .ok_or_else(|| unexpected(rest.chars().next().unwrap_or_default())),
    }
}

fn word_length(rest: &str) -> usize {
    rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '.')
        .unwrap_or(rest.len())
}

fn name_length(rest: &str) -> usize {
    let mut length = word_length(rest);
    while let Some((index, after)) =
        (rest[length..].strip_prefix('[')).and_then(|open| open.split_once(']'))
        && index.parse::<u32>().is_ok()
    {
        length += index.len() + 2 + word_length(after);
    }
    length
}

/// A number is a word, except that a sign may follow the `e` of a decimal.
fn number_length(rest: &str) -> usize {
    let (word, after) = rest.split_at(word_length(rest));
    let signed_exponent =
        word.ends_with(['e', 'E']) && !word.contains(['x', 'X']) && after.starts_with(['+', '-']);
    word.len()
        + if signed_exponent {
            1 + word_length(&after[1..])
        } else {
            0
        }
}

fn unexpected(character: char) -> String {
    let advice = match character {
        '−' | '–' => "; write `-`",
        '×' | '·' => "; write `*`",
        '÷' => "; write `/`",
        '≤' => "; write `<=`",
        '≥' => "; write `>=`",
        '%' => "; write a percentage as `3 / 100`, and a remainder as `a - b * floor(a / b)`",
        '[' | ']' => {
            "; only round brackets group, and an index is a plain number, as in `result[0]`"
        }
        '{' | '}' => "; only round brackets group",
        '?' => "; write `if(condition, a, b)`",
        _ => "",
    };
    format!(
        "unexpected character `{}`{advice}",
        character.escape_debug()
    )
}
