//! Calls of built-in functions and of a library's.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::lexer::Token;
use super::parser::{Parse, Parser};
use super::unknown;
use crate::Formula;
use crate::graph::{Binary, Id, Node, Unary};
use crate::library::Outputs;

#[derive(Clone, Copy)]
enum Builtin {
    Unary(Unary),
    Sqrt,
    Extreme(Ordering),
    If,
    Root,
}

/// Each function's name and arguments.
const BUILTINS: [(&str, &str, Builtin); 13] = [
    ("abs", "x", Builtin::Unary(Unary::Abs)),
    ("ceil", "x", Builtin::Unary(Unary::Ceil)),
    ("erf", "x", Builtin::Unary(Unary::Erf)),
    ("exp", "x", Builtin::Unary(Unary::Exp)),
    ("floor", "x", Builtin::Unary(Unary::Floor)),
    ("if", "condition, a, b", Builtin::If),
    ("lambert_w", "x", Builtin::Unary(Unary::LambertW)),
    ("ln", "x", Builtin::Unary(Unary::Ln)),
    ("log2", "x", Builtin::Unary(Unary::Log2)),
    ("max", "a, b, …", Builtin::Extreme(Ordering::Greater)),
    ("min", "a, b, …", Builtin::Extreme(Ordering::Less)),
    ("root", "x, f, lo, hi", Builtin::Root),
    ("sqrt", "x", Builtin::Sqrt),
];

/// The built-in functions that give way to a library's function of the same name.
const REPLACEABLE: [&str; 2] = ["erf", "lambert_w"];

/// `name = value` in a call, and the position of its name.
struct Argument<'a> {
    name: &'a str,
    position: usize,
    value: Id,
}

impl<'a> Parser<'a> {
    pub(super) fn call(&mut self) -> Parse {
        let start = self.position;
        let name = self.name("a function")?;
        self.expect("(")?;
        let is_replaced = REPLACEABLE.contains(&name) && self.library.functions.contains_key(name);
        if !is_replaced
            && let Some(&(_, usage, builtin)) = BUILTINS.iter().find(|entry| entry.0 == name)
        {
            let id = self.builtin(builtin)?;
            return id.ok_or_else(|| self.error_at(start, format!("write `{name}({usage})`")));
        }
        if let Some(outputs) = self.library.functions.get(name) {
            return self.library_call(start, outputs);
        }
        let builtins = BUILTINS.iter().map(|entry| entry.0);
        let known = builtins.chain(self.library.functions.keys().map(String::as_str));
        let message = match name {
            "pow" => "there is no `pow`; write `x ^ y`".to_owned(),
            "log" => "there is no `log`; write `ln` or `log2`".to_owned(),
            _ => unknown("function", name, known),
        };
        Err(self.error_at(start, message))
    }

    /// Items separated by commas, up to and with the closing bracket.
    fn list<T>(&mut self, item: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut items = Vec::new();
        while !self.take(")") {
            items.push(item(self)?);
            if !self.take(",") {
                self.expect(")")?;
                break;
            }
        }
        Ok(items)
    }

    /// `None` if the arguments are not the ones that the function takes.
    fn builtin(&mut self, builtin: Builtin) -> Parse<Option<Id>> {
        let mut arguments = Vec::new();
        if let Builtin::Root = builtin {
            let (&Token::Name(name), Token::Symbol(",")) = (self.peek(0), self.peek(1)) else {
                return Ok(None);
            };
            self.position += 2;
            arguments.push(self.function_of(name)?);
            if !self.take(",") {
                return Ok(None);
            }
        }
        arguments.extend(self.list(Self::expression)?);
        let node = match (builtin, arguments.as_slice()) {
            (Builtin::Unary(op), &[x]) => Node::Unary(op, x),
            (Builtin::Sqrt, &[x]) => {
                let half = self.add(Node::number(RBig::ONE / RBig::from(2)))?;
                Node::Binary(Binary::Pow, [x, half])
            }
            (Builtin::If, &[condition, a, b]) => Node::If([condition, a, b]),
            (Builtin::Root, &[f, lo, hi]) => Node::Root(self.roots, [f, lo, hi]),
            (Builtin::Extreme(side), &[first, ref rest @ ..]) if !rest.is_empty() => {
                let pick = |a, &b| self.add(Node::Binary(Binary::Extreme(side), [a, b]));
                return rest.iter().try_fold(first, pick).map(Some);
            }
            _ => return Ok(None),
        };
        self.add(node).map(Some)
    }

    /// An expression in which `name` is the unknown of a root.
    fn function_of(&mut self, name: &'a str) -> Parse {
        let unknown = self.add(Node::Unknown(self.roots))?;
        self.scope.push((name, unknown));
        self.roots += 1;
        let function = self.expression()?;
        self.roots -= 1;
        self.scope.pop();
        Ok(function)
    }

    fn library_call(&mut self, start: usize, outputs: &'a Outputs) -> Parse {
        let given = self.list(Self::named_argument)?;
        let callee = &self.output(outputs)?.0;
        let arguments = self.in_order(start, &given, &callee.inputs)?;
        (self.builder.inline(&callee.graph, &arguments, self.roots))
            .map_err(|limit| self.error_at(start, limit))
    }

    fn named_argument(&mut self) -> Parse<Argument<'a>> {
        let position = self.position;
        let (&Token::Name(name), Token::Symbol("=")) = (self.peek(0), self.peek(1)) else {
            return Err(self.error_at(position, "pass each argument by name, as `name = value`"));
        };
        self.position += 2;
        Ok(Argument {
            name,
            position,
            value: self.expression()?,
        })
    }

    /// The formula of the output that is named next, or of the only one.
    fn output(&mut self, outputs: &'a Outputs) -> Parse<&'a Formula> {
        let names = outputs.keys().map(String::as_str);
        if self.take(".") {
            let name = self.name("the name of an output")?;
            let message = || self.error_at(self.position - 1, unknown("output", name, names));
            return outputs.get(name).ok_or_else(message);
        }
        outputs
            .values()
            .next()
            .filter(|_| outputs.len() == 1)
            .ok_or_else(|| {
                let choices: Vec<_> = names.map(|name| format!("`.{name}`")).collect();
                self.error_at(
                    self.position,
                    format!("name an output: {}", choices.join(" or ")),
                )
            })
    }

    /// The values `given`, in the order of `inputs`.
    fn in_order(&self, start: usize, given: &[Argument<'_>], inputs: &[String]) -> Parse<Vec<Id>> {
        let mut values = vec![None; inputs.len()];
        for &Argument {
            name,
            position,
            value,
        } in given
        {
            let Some(index) = inputs.iter().position(|input| input == name) else {
                let known = inputs.iter().map(String::as_str);
                return Err(self.error_at(position, unknown("input", name, known)));
            };
            if values[index].replace(value).is_some() {
                return Err(self.error_at(position, format!("`{name}` is given twice")));
            }
        }
        values
            .iter()
            .copied()
            .collect::<Option<_>>()
            .ok_or_else(|| {
                let missing = inputs
                    .iter()
                    .zip(&values)
                    .filter(|(_, value)| value.is_none());
                let missing: Vec<_> = missing.map(|(name, _)| format!("`{name}`")).collect();
                self.error_at(start, format!("this call lacks {}", missing.join(", ")))
            })
    }
}
