//! The contracts and functions of a source file.
//!
//! Foundry writes no syntax tree unless it is asked to, and brackets and a few keywords tell all that a
//! stack needs. Positions are those of tokens, and spans are in bytes.

use std::ops::Range;

use amm_judge::engine::Excerpt;

use super::tokens::{Token, is_word, tokens};

/// The lines of an excerpt.
const MOST_LINES: usize = 6;

#[derive(Debug)]
pub(super) struct File {
    pub(super) name: String,
    text: String,
    /// Vyper counts characters. If that makes a difference, this has the first byte of each.
    characters: Vec<usize>,
    tokens: Vec<Token>,
    pub(super) contracts: Vec<Contract>,
    pub(super) functions: Vec<Function>,
    /// The two sides of each `as`, in an import or in `using {mul as *}`.
    pub(super) aliases: Vec<[String; 2]>,
    /// The blocks of inline assembly.
    assembly: Vec<Range<usize>>,
}

#[derive(Debug)]
pub(super) struct Contract {
    pub(super) name: String,
    pub(super) is_library: bool,
    /// The words after its name, which include what it inherits from.
    pub(super) bases: Vec<String>,
    body: Range<usize>,
}

#[derive(Debug)]
pub(super) struct Function {
    pub(super) name: String,
    /// Its position among the file's contracts, unless it stands in none.
    pub(super) contract: Option<usize>,
    pub(super) parameters: Vec<String>,
    pub(super) keyword: usize,
    pub(super) body: Range<usize>,
}

impl File {
    pub(super) fn new(name: &str, text: String) -> Self {
        let is_vyper = name.ends_with(".vy");
        let starts = text.char_indices().map(|(at, _)| at).chain([text.len()]);
        let mut file = Self {
            name: name.to_owned(),
            characters: match is_vyper && !text.is_ascii() {
                true => starts.collect(),
                false => Vec::new(),
            },
            tokens: tokens(&text, is_vyper),
            text,
            contracts: Vec::new(),
            functions: Vec::new(),
            aliases: Vec::new(),
            assembly: Vec::new(),
        };
        for at in 0..file.tokens.len() {
            match (file.word(at), is_vyper) {
                ("contract" | "library" | "interface", false) => file.add_contract(at),
                ("function" | "modifier", false) | ("def", true) => file.add_function(at, at + 1),
                ("constructor" | "fallback" | "receive", false) if file.word(at + 1) == "(" => {
                    file.add_function(at, at);
                }
                ("as", false) if at > 0 => {
                    file.aliases
                        .push([at - 1, at + 1].map(|at| file.word(at).to_owned()));
                }
                ("assembly", false) => file.assembly.extend(file.block_after(at)),
                _ => {}
            }
        }
        file
    }

    fn add_contract(&mut self, at: usize) {
        let contract = self.block_after(at).map(|body| Contract {
            name: self.word(at + 1).to_owned(),
            is_library: self.word(at) == "library",
            bases: Vec::from_iter(
                self.level(at + 2..body.start)
                    .map(|at| self.word(at).to_owned()),
            ),
            body,
        });
        self.contracts.extend(contract);
    }

    fn add_function(&mut self, keyword: usize, name: usize) {
        let is_vyper = self.is_vyper();
        let body = match is_vyper {
            true => self.indented_after(name),
            false => self.block_after(name),
        };
        let is_named = is_word(self.word(name)) && self.word(keyword.wrapping_sub(1)) != ".";
        let Some(body) = body.filter(|_| is_named) else {
            return;
        };
        let parameters = self.items(name + 1).into_iter().map(|item| {
            self.word(if is_vyper { item.start } else { item.end - 1 })
                .to_owned()
        });
        self.functions.push(Function {
            name: self.word(name).to_owned(),
            contract: (self.contracts.iter()).rposition(|each| each.body.contains(&keyword)),
            parameters: parameters.collect(),
            keyword,
            body,
        });
    }

    /// The block, with its braces, that the declaration at `at` has in place of a semicolon.
    fn block_after(&self, at: usize) -> Option<Range<usize>> {
        let mut rest = self.level(at..self.tokens.len());
        let start = rest.find(|&at| matches!(self.word(at), "{" | ";" | "}"))?;
        (self.word(start) == "{").then(|| start..self.partner(start) + 1)
    }

    /// From the colon after `at` up to the next line that is not indented.
    fn indented_after(&self, at: usize) -> Option<Range<usize>> {
        let mut rest = self.level(at..self.tokens.len());
        let start = rest.find(|&at| self.word(at) == ":")?;
        let end = rest.find(|&at| self.text[..self.tokens[at].span.start].ends_with('\n'));
        Some(start..end.unwrap_or(self.tokens.len()))
    }

    pub(super) fn is_vyper(&self) -> bool {
        self.name.ends_with(".vy")
    }

    /// What `name` stands for in this file. That is `*` if it is a whole imported file.
    pub(super) fn unaliased<'a>(&'a self, name: &'a str) -> &'a str {
        let alias = self.aliases.iter().find(|[_, alias]| alias == name);
        alias.map_or(name, |[own, _]| own)
    }

    /// The text of a token. There is none beyond either end.
    pub(super) fn word(&self, at: usize) -> &str {
        (self.tokens.get(at)).map_or("", |token| &self.text[token.span.clone()])
    }

    pub(super) fn partner(&self, at: usize) -> usize {
        self.tokens.get(at).map_or(at, |token| token.partner)
    }

    /// The tokens of `range`, without those inside its brackets and those that close them.
    pub(super) fn level(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let next = |&at: &usize| Some(self.partner(at).max(at) + 1);
        std::iter::successors(Some(range.start), next).take_while(move |&at| at < range.end)
    }

    /// What the commas part within the parentheses that open at `at`, if any do.
    pub(super) fn items(&self, at: usize) -> Vec<Range<usize>> {
        let (mut start, end) = (at + 1, self.partner(at));
        let commas = self.level(start..end).filter(|&at| self.word(at) == ",");
        let items = (commas.chain([end])).map(|end| std::mem::replace(&mut start, end + 1)..end);
        items
            .filter(|item| self.word(at) == "(" && !item.is_empty())
            .collect()
    }

    pub(super) fn is_assembly(&self, at: usize) -> bool {
        self.assembly.iter().any(|block| block.contains(&at))
    }

    /// Whether a line ends between this token and the one before it.
    pub(super) fn starts_a_line(&self, at: usize) -> bool {
        at > 0 && self.text[self.tokens[at - 1].span.end..self.tokens[at].span.start].contains('\n')
    }

    /// The tokens that a map's `span` covers, if it starts and ends where tokens do.
    pub(super) fn covered(&self, span: &Range<usize>) -> Option<Range<usize>> {
        let byte = |at: usize| match self.characters.is_empty() {
            true => Some(at),
            false => self.characters.get(at).copied(),
        };
        let (start, end) = (byte(span.start)?, byte(span.end)?);
        let first = self
            .tokens
            .binary_search_by_key(&start, |token| token.span.start);
        let last = self
            .tokens
            .binary_search_by_key(&end, |token| token.span.end);
        Some(first.ok()?..last.ok()? + 1)
    }

    /// Whether a map with these spans can be of this text. Vyper's span of a whole file has its comments too.
    pub(super) fn fits(&self, spans: &[Range<usize>]) -> bool {
        (spans.iter())
            .all(|span| span.start == 0 || span.is_empty() || self.covered(span).is_some())
    }

    /// The position of the innermost function that has all of `range`.
    pub(super) fn function_around(&self, range: &Range<usize>) -> Option<usize> {
        (self.functions.iter())
            .rposition(|each| each.keyword <= range.start && range.end <= each.body.end)
    }

    /// The lines of these tokens, with them marked.
    pub(super) fn excerpt(&self, range: &Range<usize>) -> Excerpt {
        let (text, start) = (&self.text, self.tokens[range.start].span.start);
        let end = self.tokens[range.end - 1].span.end;
        let from = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let ends = text[from..].match_indices('\n').map(|(at, _)| from + at);
        let mut ends = ends.chain([text.len()]).enumerate();
        let to = ends.find(|&(line, at)| at >= end || line + 1 == MOST_LINES);
        let lines = text[from..to.map_or(end, |(_, at)| at)].trim_end();
        Excerpt {
            first_line: text[..from].matches('\n').count() + 1,
            text: lines.to_owned(),
            marked: start - from..(end - from).min(lines.len()),
        }
    }
}
