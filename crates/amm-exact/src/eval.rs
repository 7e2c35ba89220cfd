//! One evaluation of a graph at one precision.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use dashu_ratio::RBig;

use crate::error::{Cause, Stop};
use crate::graph::{Binary, Graph, Id, Node, Unary};
use crate::number::{Dyadic, Precision, Real, Sum, Term, Work};
use crate::{limits, root};

/// An operation with the values of its operands.
#[derive(PartialEq, Eq, Hash)]
enum Call {
    Unary(Unary, Sum),
    Binary(Binary, Sum, Sum),
}

impl Node {
    fn is_comparison(&self) -> bool {
        matches!(self, Self::Binary(Binary::Is(_) | Binary::IsNot(_), _))
    }
}

/// Where each `root` was last found. It will be near there at the next step of a `root` around it,
/// and at the next precision.
pub(crate) type Hints = BTreeMap<Id, Dyadic>;

/// Computes nodes on demand, and each of them once.
pub(crate) struct Evaluator<'a> {
    graph: &'a Graph,
    inputs: &'a [RBig],
    /// The positions of the inputs that have no value.
    pub(crate) missing: &'a [usize],
    precision: &'a Precision,
    hints: &'a mut Hints,
    known: Vec<Option<Rc<Term>>>,
    /// Gives nodes such as `ln(x + 0)` and `ln(x)` one value, so that they cancel.
    calls: HashMap<Call, Rc<Term>>,
    unknowns: [Real; limits::ROOTS as usize],
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(
        graph: &'a Graph,
        inputs: &'a [RBig],
        hints: &'a mut Hints,
        precision: &'a Precision,
    ) -> Self {
        Self {
            graph,
            inputs,
            missing: &[],
            precision,
            hints,
            known: vec![None; graph.nodes.len()],
            calls: HashMap::new(),
            unknowns: [Real::ZERO; _],
        }
    }

    pub(crate) fn value(&mut self, id: Id) -> Result<Rc<Term>, Stop> {
        if let Some(value) = &self.known[id] {
            return Ok(Rc::clone(value));
        }
        let value = self.compute(id)?;
        self.precision.charge(1, Work::Linear(self.precision.bits));
        self.precision.check_work()?;
        self.known[id] = Some(Rc::clone(&value));
        Ok(value)
    }

    /// Each comparison of two numbers that has been made outside a `root`, with about their values.
    pub(crate) fn comparisons(&self) -> impl Iterator<Item = (Id, [RBig; 2])> {
        let nodes = &self.graph.nodes;
        // `and`, `or` and `not` compare a condition with zero.
        let is_condition = |id: Id| match nodes[id] {
            Node::If([_, a, b]) => [a, b].iter().any(|&branch| nodes[branch].is_comparison()),
            ref node => node.is_comparison(),
        };
        let about = |id: Id| match &self.known[id].as_ref()?.real {
            Real::Exact(ratio) => Some(ratio.clone()),
            Real::Within(interval) => {
                let (middle, most) = (interval.middle(self.precision.bits), limits::RESULT_BITS);
                let is_tiny = middle.clone().scaled(most).is_below(0);
                (middle.is_below(most) && !is_tiny).then(|| middle.to_rational())
            }
        };
        (nodes.iter().enumerate()).filter_map(move |(id, node)| match *node {
            Node::Binary(_, [a, b]) if node.is_comparison() && !is_condition(a) => {
                self.known[id].as_ref()?;
                Some((id, [about(a)?, about(b)?]))
            }
            _ => None,
        })
    }

    fn compute(&mut self, id: Id) -> Result<Rc<Term>, Stop> {
        let real = match self.graph.nodes[id] {
            Node::Number(ref number) => Real::Exact(number.clone()),
            Node::Input(index) if self.missing.contains(&index) => {
                return Err(Cause::Missing(index).into());
            }
            Node::Input(index) => Real::rational(self.inputs[index].clone(), self.precision),
            Node::Unknown(level) => self.unknowns[usize::from(level)].clone(),
            Node::Unary(op, x) => {
                let x = self.value(x)?;
                return self.unary(id, op, &x);
            }
            Node::Binary(op, [a, b]) => {
                let (a, b) = (self.value(a)?, self.value(b)?);
                return self.binary(id, op, &a, &b);
            }
            Node::If([condition, then, otherwise]) => {
                let branch = if self.holds(condition)? {
                    then
                } else {
                    otherwise
                };
                return self.value(branch);
            }
            Node::Require(ref text, [condition, then]) => {
                if !self.holds(condition)? {
                    return Err(Cause::Required(text.clone()).into());
                }
                return self.value(then);
            }
            Node::Root(level, operands) => self.root(id, level, operands)?,
        };
        Ok(Rc::new(Term::new(real, self.precision)))
    }

    // Kept out of `compute`, whose frame is on the stack once for each link of a chain.
    #[inline(never)]
    fn unary(&mut self, id: Id, op: Unary, x: &Term) -> Result<Rc<Term>, Stop> {
        let call = || Some(Call::Unary(op, x.sum()?.into_owned()));
        self.shared(id, call, |precision| op.apply(x, precision))
    }

    #[inline(never)]
    fn binary(&mut self, id: Id, op: Binary, a: &Term, b: &Term) -> Result<Rc<Term>, Stop> {
        let call = || {
            Some(Call::Binary(
                op,
                a.sum()?.into_owned(),
                b.sum()?.into_owned(),
            ))
        };
        self.shared(id, call, |precision| op.apply(a, b, precision))
    }

    /// The result of an equal call, or else of `apply`. Calls that change with each step of a
    /// `root` are not kept.
    fn shared(
        &mut self,
        id: Id,
        call: impl FnOnce() -> Option<Call>,
        apply: impl FnOnce(&Precision) -> Result<Term, Stop>,
    ) -> Result<Rc<Term>, Stop> {
        let is_kept = !self.precision.is_lowest() && self.graph.unknowns[id] == 0;
        let call = is_kept.then(call).flatten();
        if let Some(value) = call.as_ref().and_then(|call| self.calls.get(call)) {
            return Ok(Rc::clone(value));
        }
        let value = Rc::new(apply(self.precision)?);
        self.calls
            .extend(call.map(|call| (call, Rc::clone(&value))));
        Ok(value)
    }

    fn holds(&mut self, condition: Id) -> Result<bool, Stop> {
        Ok(self.value(condition)?.signum(self.precision)?.is_ne())
    }

    fn root(&mut self, id: Id, level: u8, [f, lo, hi]: [Id; 3]) -> Result<Real, Stop> {
        let (lo, hi, precision) = (self.value(lo)?, self.value(hi)?, self.precision);
        // A `let` can bring a root inside another of the same level, which gets its unknown back.
        let outer = self.unknowns[usize::from(level)].clone();
        let may_be_rational = (self.unknowns.iter().enumerate())
            .filter(|(level, _)| self.graph.unknowns[id] & (1 << level) != 0)
            .all(|(_, unknown)| matches!(unknown, Real::Exact(_)));
        let mut hint = self.hints.remove(&id);
        let mut function = |x| {
            precision.check_work()?;
            self.set_unknown(level, x);
            self.value(f)
        };
        let root = root::solve(
            &mut function,
            &lo,
            &hi,
            &mut hint,
            may_be_rational,
            precision,
        );
        self.hints.extend(hint.map(|hint| (id, hint)));
        self.set_unknown(level, outer);
        root
    }

    fn set_unknown(&mut self, level: u8, x: Real) {
        self.precision.charge(1, Work::Scan(self.known.len()));
        self.unknowns[usize::from(level)] = x;
        for (known, unknowns) in self.known.iter_mut().zip(&self.graph.unknowns) {
            if unknowns & (1 << level) != 0 {
                *known = None;
            }
        }
    }
}
