//! Statements and operators, by recursive descent. From the loosest to the tightest: `let` and
//! `require`, `or`, `and`, `not`, comparisons, `+ -`, `* /`, a leading sign, `^`.

use std::cmp::Ordering::{Equal, Greater, Less};

use dashu_ratio::RBig;

use super::lexer::{Token, tokens};
use super::unknown;
use crate::error::ParseError;
use crate::graph::{Binary, Builder, Graph, Id, Node, Unary};
use crate::{Library, limits};

const COMPARISONS: [(&str, Binary); 6] = [
    ("<", Binary::Is(Less)),
    (">", Binary::Is(Greater)),
    ("==", Binary::Is(Equal)),
    (">=", Binary::IsNot(Less)),
    ("<=", Binary::IsNot(Greater)),
    ("!=", Binary::IsNot(Equal)),
];

pub(super) type Parse<T = Id> = Result<T, ParseError>;

/// The graph of `text`, and the node that is its value.
pub(crate) fn parse(text: &str, inputs: &[&str], library: &Library) -> Parse<Graph> {
    if text.len() > limits::LENGTH {
        let message = format!("a formula may be at most {} bytes long", limits::LENGTH);
        return Err(ParseError::new(text, 0, message));
    }
    let mut parser = Parser {
        text,
        tokens: tokens(text)?,
        position: 0,
        library,
        builder: Builder::default(),
        scope: Vec::new(),
        nesting: 0,
        roots: 0,
    };
    for (index, name) in inputs.iter().enumerate() {
        let id = parser.add(Node::Input(index))?;
        parser.scope.push((name, id));
    }
    let top = parser.expression()?;
    match parser.peek(0) {
        Token::End => Ok(parser.builder.graph.of(top)),
        Token::Symbol(")") => Err(parser.error("this `)` closes nothing")),
        Token::Symbol("=") => {
            Err(parser.error("write `==` to compare, or `let name = …;` to name"))
        }
        _ => Err(parser.expected("an operator")),
    }
}

pub(super) struct Parser<'a> {
    text: &'a str,
    tokens: Vec<(Token<'a>, usize)>,
    pub(super) position: usize,
    pub(super) library: &'a Library,
    pub(super) builder: Builder,
    /// The names in sight. A later one hides an earlier one.
    pub(super) scope: Vec<(&'a str, Id)>,
    nesting: usize,
    /// How many `root`s the parser is inside.
    pub(super) roots: u8,
}

impl<'a> Parser<'a> {
    pub(super) fn peek(&self, ahead: usize) -> &Token<'a> {
        self.tokens
            .get(self.position + ahead)
            .map_or(&Token::End, |(token, _)| token)
    }

    /// Steps over `symbol` if it comes next.
    pub(super) fn take(&mut self, symbol: &'static str) -> bool {
        let found = self.peek(0) == &Token::Symbol(symbol);
        self.position += usize::from(found);
        found
    }

    pub(super) fn expect(&mut self, symbol: &'static str) -> Parse<()> {
        if self.take(symbol) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{symbol}`")))
        }
    }

    pub(super) fn name(&mut self, what: &str) -> Parse<&'a str> {
        let &Token::Name(name) = self.peek(0) else {
            return Err(self.expected(what));
        };
        self.position += 1;
        Ok(name)
    }

    /// An error at the token with this position.
    pub(super) fn error_at(&self, position: usize, message: impl ToString) -> ParseError {
        let offset = self
            .tokens
            .get(position)
            .map_or(self.text.len(), |&(_, offset)| offset);
        ParseError::new(self.text, offset, message.to_string())
    }

    fn error(&self, message: impl ToString) -> ParseError {
        self.error_at(self.position, message)
    }

    fn expected(&self, what: &str) -> ParseError {
        let found = match self.peek(0) {
            Token::Number(_) => "a number".to_owned(),
            Token::Name(word) | Token::Symbol(word) => format!("`{word:.60}`"),
            Token::Text(_) => "a quoted text".to_owned(),
            Token::End => "the end of the formula".to_owned(),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    pub(super) fn add(&mut self, node: Node) -> Parse {
        self.builder.add(node).map_err(|limit| self.error(limit))
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Parse) -> Parse {
        if self.nesting > limits::NESTING {
            return Err(self.error(format!(
                "the formula nests more than {} deep",
                limits::NESTING
            )));
        }
        self.nesting += 1;
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }

    pub(super) fn expression(&mut self) -> Parse {
        self.nested(Self::block)
    }

    fn block(&mut self) -> Parse {
        let outer = self.scope.len();
        let mut requirements = Vec::new();
        loop {
            if self.take("let") {
                let name = self.name("a name")?;
                self.expect("=")?;
                let id = self.expression()?;
                self.scope.push((name, id));
            } else if (self.peek(0), self.peek(1)) == (&Token::Name("require"), &Token::Symbol("("))
            {
                self.position += 2;
                requirements.push(self.requirement()?);
            } else {
                break;
            }
            self.expect(";")?;
        }
        let value = self.disjunction()?;
        self.scope.truncate(outer);
        requirements
            .into_iter()
            .rev()
            .try_fold(value, |value, (condition, text)| {
                self.add(Node::Require(text.to_owned(), [condition, value]))
            })
    }

    fn requirement(&mut self) -> Parse<(Id, &'a str)> {
        let condition = self.expression()?;
        let mut text = "a `require` does not hold";
        if self.take(",") {
            let &Token::Text(given) = self.peek(0) else {
                return Err(self.expected("a quoted text"));
            };
            self.position += 1;
            text = given;
        }
        self.expect(")")?;
        Ok((condition, text))
    }

    /// `yes` if `condition` is not zero, and the other of 1 and 0 if it is.
    fn truth(&mut self, condition: Id, yes: bool) -> Parse {
        let zero = self.add(Node::number(RBig::ZERO))?;
        let test = if yes {
            Binary::IsNot(Equal)
        } else {
            Binary::Is(Equal)
        };
        self.add(Node::Binary(test, [condition, zero]))
    }

    fn both(&mut self, left: Id, right: Id) -> Parse {
        let (right, no) = (
            self.truth(right, true)?,
            self.add(Node::number(RBig::ZERO))?,
        );
        self.add(Node::If([left, right, no]))
    }

    fn disjunction(&mut self) -> Parse {
        let mut left = self.conjunction()?;
        while self.take("or") {
            let right = self.conjunction()?;
            let (yes, right) = (self.add(Node::number(RBig::ONE))?, self.truth(right, true)?);
            left = self.add(Node::If([left, yes, right]))?;
        }
        Ok(left)
    }

    fn conjunction(&mut self) -> Parse {
        let mut left = self.negation()?;
        while self.take("and") {
            let right = self.negation()?;
            left = self.both(left, right)?;
        }
        Ok(left)
    }

    fn negation(&mut self) -> Parse {
        if !self.take("not") {
            return self.comparison();
        }
        let condition = self.nested(Self::negation)?;
        self.truth(condition, false)
    }

    fn operator(&mut self, table: &[(&'static str, Binary)]) -> Option<Binary> {
        table
            .iter()
            .find(|(symbol, _)| self.take(symbol))
            .map(|&(_, op)| op)
    }

    /// `a < b <= c` means `a < b and b <= c`.
    fn comparison(&mut self) -> Parse {
        let mut left = self.sum()?;
        let mut chain = None;
        while let Some(op) = self.operator(&COMPARISONS) {
            let right = self.sum()?;
            let link = self.add(Node::Binary(op, [left, right]))?;
            chain = Some(chain.map_or(Ok(link), |before| self.both(before, link))?);
            left = right;
        }
        Ok(chain.unwrap_or(left))
    }

    fn sum(&mut self) -> Parse {
        self.left_to_right(&[("+", Binary::Add), ("-", Binary::Sub)], Self::product)
    }

    fn product(&mut self) -> Parse {
        self.left_to_right(&[("*", Binary::Mul), ("/", Binary::Div)], Self::signed)
    }

    fn left_to_right(
        &mut self,
        table: &[(&'static str, Binary)],
        operand: fn(&mut Self) -> Parse,
    ) -> Parse {
        let mut left = operand(self)?;
        while let Some(op) = self.operator(table) {
            let right = operand(self)?;
            left = self.add(Node::Binary(op, [left, right]))?;
        }
        Ok(left)
    }

    fn signed(&mut self) -> Parse {
        if self.take("+") {
            return self.nested(Self::signed);
        }
        if self.take("-") {
            let operand = self.nested(Self::signed)?;
            return self.add(Node::Unary(Unary::Neg, operand));
        }
        let base = self.atom()?;
        if !self.take("^") {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        self.add(Node::Binary(Binary::Pow, [base, exponent]))
    }

    fn atom(&mut self) -> Parse {
        let id = match (self.peek(0), self.peek(1)) {
            (Token::Name(_), Token::Symbol("(")) => return self.call(),
            (Token::Symbol("("), _) => {
                self.position += 1;
                let inner = self.expression()?;
                return self.expect(")").map(|()| inner);
            }
            (Token::Number(number), _) => self.add(Node::number(number.clone()))?,
            (&Token::Name(name), _) => self.look_up(name)?,
            _ => return Err(self.expected("a number, a name or `(`")),
        };
        self.position += 1;
        Ok(id)
    }

    fn look_up(&self, name: &str) -> Parse {
        match self.scope.iter().rev().find(|(known, _)| *known == name) {
            Some(&(_, id)) => Ok(id),
            None => Err(self.error(unknown(
                "name",
                name,
                self.scope.iter().map(|entry| entry.0),
            ))),
        }
    }
}
