//! A formula as a graph of operations, in which equal subexpressions are one node.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};

use dashu_ratio::RBig;

use crate::error::Stop;
use crate::limits;
use crate::number::{Interval, Precision, Real, Term};

/// A node's index. A node's operands come before it.
pub(crate) type Id = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unary {
    Neg,
    Abs,
    Floor,
    Ceil,
    Ln,
    Log2,
    Exp,
    Erf,
    LambertW,
}

impl Unary {
    pub(crate) fn apply(self, x: &Term, precision: &Precision) -> Result<Term, Stop> {
        match self {
            Self::Neg => Ok(x.neg(precision)),
            Self::Abs => x.abs(precision),
            Self::Floor => x.map(Real::floor, precision),
            Self::Ceil => x.map(Real::ceil, precision),
            Self::Ln => x.ln(precision),
            Self::Log2 => x.map(Real::log2, precision),
            Self::Exp => x.exp(precision),
            Self::Erf => x.erf(precision),
            Self::LambertW => x.lambert_w(precision),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    /// The operand that lies further to this side: `min` or `max`.
    Extreme(Ordering),
    /// 1 if the operands compare so, else 0.
    Is(Ordering),
    /// 0 if the operands compare so, else 1.
    IsNot(Ordering),
}

impl Binary {
    pub(crate) fn apply(self, a: &Term, b: &Term, precision: &Precision) -> Result<Term, Stop> {
        match self {
            Self::Add => Ok(a.add(b, precision)),
            Self::Sub => Ok(a.sub(b, precision)),
            Self::Mul => Ok(a.mul(b, precision)),
            Self::Div => a.div(b, precision),
            Self::Pow => a.pow(b, precision),
            Self::Extreme(side) => a.extreme(b, side, precision),
            Self::Is(order) => Ok((a.compare(b, precision)? == order).into()),
            Self::IsNot(order) => Ok((a.compare(b, precision)? != order).into()),
        }
    }
}

/// A number of a formula's text, or one that operations on such numbers come to.
#[derive(Clone, Debug)]
pub(crate) struct Number {
    pub(crate) exact: RBig,
    /// Its interval at the lowest precision.
    pub(crate) around: Interval,
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.exact == other.exact
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.exact.hash(state);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Number(Box<Number>),
    Input(usize),
    /// The unknown of the `root` that stands inside this many others.
    Unknown(u8),
    Unary(Unary, Id),
    Binary(Binary, [Id; 2]),
    /// A condition and its two branches.
    If([Id; 3]),
    /// The text for a failure, then a condition and the value if it holds.
    Require(String, [Id; 2]),
    /// The level of the unknown, then the function and the two ends.
    Root(u8, [Id; 3]),
}

impl Node {
    pub(crate) fn number(exact: RBig) -> Self {
        let around = Interval::around(&exact, Precision::default().bits);
        Self::Number(Number { exact, around }.into())
    }

    /// The same operation on other nodes.
    fn renumbered(&self, new: impl Fn(Id) -> Id) -> Self {
        match self {
            Self::Number(_) | Self::Input(_) | Self::Unknown(_) => self.clone(),
            Self::Unary(op, x) => Self::Unary(*op, new(*x)),
            Self::Binary(op, ids) => Self::Binary(*op, ids.map(new)),
            Self::If(ids) => Self::If(ids.map(new)),
            Self::Require(text, ids) => Self::Require(text.clone(), ids.map(new)),
            Self::Root(level, ids) => Self::Root(*level, ids.map(new)),
        }
    }

    fn operands(&self) -> &[Id] {
        match self {
            Self::Number(_) | Self::Input(_) | Self::Unknown(_) => &[],
            Self::Unary(_, id) => std::slice::from_ref(id),
            Self::Binary(_, ids) | Self::Require(_, ids) => ids,
            Self::If(ids) | Self::Root(_, ids) => ids,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
    /// For each node, a bit for each level of unknown that its value depends on.
    pub(crate) unknowns: Vec<u8>,
}

impl Graph {
    /// The node whose value is the formula's.
    pub(crate) fn top(&self) -> Id {
        self.nodes.len() - 1
    }

    /// The nodes that `top` is made of, in order. Unused `let`s go, and the operands of folded numbers.
    pub(crate) fn of(&self, top: Id) -> Self {
        let mut used = vec![false; top + 1];
        used[top] = true;
        for id in (0..=top).rev() {
            if used[id] {
                for &operand in self.nodes[id].operands() {
                    used[operand] = true;
                }
            }
        }
        let (mut part, mut here) = (Self::default(), vec![0; top + 1]);
        for id in (0..=top).filter(|&id| used[id]) {
            here[id] = part.nodes.len();
            part.nodes.push(self.nodes[id].renumbered(|id| here[id]));
            part.unknowns.push(self.unknowns[id]);
        }
        part
    }
}

/// A limit that a graph would pass.
#[derive(Debug, thiserror::Error)]
pub(crate) enum TooBig {
    #[error("the formula has more than {} operations", limits::OPERATIONS)]
    Operations,
    #[error("the formula chains more than {} operations", limits::DEPTH)]
    Depth,
    #[error("more than {} `root`s stand inside each other", limits::ROOTS)]
    Roots,
}

#[derive(Default)]
pub(crate) struct Builder {
    pub(crate) graph: Graph,
    ids: HashMap<Node, Id>,
    depths: Vec<usize>,
    /// Holds the operations on numbers to the limit on work.
    folding: Precision,
}

impl Builder {
    /// The id of `node`, which is added unless an equal one is there.
    pub(crate) fn add(&mut self, node: Node) -> Result<Id, TooBig> {
        let node = self.folded(&node).map_or(node, Node::number);
        if let Some(&id) = self.ids.get(&node) {
            return Ok(id);
        }
        let id = self.graph.nodes.len();
        let depth = node
            .operands()
            .iter()
            .map(|&id| self.depths[id] + 1)
            .max()
            .unwrap_or(0);
        if id >= limits::OPERATIONS {
            return Err(TooBig::Operations);
        }
        if depth > limits::DEPTH {
            return Err(TooBig::Depth);
        }
        self.graph.unknowns.push(self.unknowns_of(&node)?);
        self.graph.nodes.push(node.clone());
        self.depths.push(depth);
        self.ids.insert(node, id);
        Ok(id)
    }

    /// The value of an operation on numbers, such as `2^64`, if it is rational.
    fn folded(&self, node: &Node) -> Option<RBig> {
        let precision = &self.folding;
        precision.check_work().ok()?;
        let number = |id: Id| match &self.graph.nodes[id] {
            Node::Number(number) => Some(Term::exact(number.exact.clone())),
            _ => None,
        };
        let value = match *node {
            Node::Unary(op, x) => op.apply(&number(x)?, precision),
            Node::Binary(op, [a, b]) => op.apply(&number(a)?, &number(b)?, precision),
            _ => return None,
        };
        match value.ok()?.real {
            Real::Exact(number) => Some(number),
            _ => None,
        }
    }

    fn unknowns_of(&self, node: &Node) -> Result<u8, TooBig> {
        let of = &self.graph.unknowns;
        match *node {
            Node::Unknown(level) | Node::Root(level, _) if level >= limits::ROOTS => {
                Err(TooBig::Roots)
            }
            Node::Unknown(level) => Ok(1 << level),
            Node::Root(level, [f, lo, hi]) => Ok((of[f] & !(1 << level)) | of[lo] | of[hi]),
            _ => Ok(node.operands().iter().fold(0, |all, &id| all | of[id])),
        }
    }

    /// Writes out another graph with `arguments` for its inputs, inside `roots` roots.
    pub(crate) fn inline(
        &mut self,
        other: &Graph,
        arguments: &[Id],
        roots: u8,
    ) -> Result<Id, TooBig> {
        let mut here = Vec::new();
        for node in &other.nodes {
            here.push(match node.renumbered(|id| here[id]) {
                Node::Input(index) => arguments[index],
                Node::Unknown(level) => self.add(Node::Unknown(level + roots))?,
                Node::Root(level, ids) => self.add(Node::Root(level + roots, ids))?,
                node => self.add(node)?,
            });
        }
        Ok(here[other.top()])
    }
}
