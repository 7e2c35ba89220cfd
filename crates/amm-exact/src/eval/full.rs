//! The rung that keeps rationals exact, has any precision, and can prove two values equal.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use dashu_ratio::RBig;

use super::{Evaluator, Rung};
use crate::error::Stop;
use crate::graph::{Binary, Id, Node, Unary};
use crate::limits;
use crate::number::{Interval, Precision, Real, Sum, Term};

#[derive(Default)]
pub(crate) struct Full {
    /// Gives nodes such as `ln(x + 0)` and `ln(x)` one value, so that they cancel.
    calls: HashMap<Call, Rc<Term>>,
}

/// An operation with the values of its operands.
#[derive(PartialEq, Eq, Hash)]
enum Call {
    Unary(Unary, Sum),
    Binary(Binary, Sum, Sum),
}

impl Full {
    /// The result of an equal call, or else of `apply`.
    fn shared(
        &mut self,
        call: Option<Call>,
        apply: impl FnOnce() -> Result<Term, Stop>,
    ) -> Result<Rc<Term>, Stop> {
        let Some(call) = call else {
            return apply().map(Rc::new);
        };
        if let Some(value) = self.calls.get(&call) {
            return Ok(Rc::clone(value));
        }
        let value = Rc::new(apply()?);
        self.calls.insert(call, Rc::clone(&value));
        Ok(value)
    }
}

impl Rung for Full {
    type Number = Rc<Term>;

    fn constant(ratio: &RBig, _: &Interval, _: &Precision) -> Rc<Term> {
        Rc::new(Term::exact(ratio.clone()))
    }

    fn input(ratio: &RBig, precision: &Precision) -> Rc<Term> {
        Rc::new(Term::new(
            Real::rational(ratio.clone(), precision),
            precision,
        ))
    }

    fn of_root(x: Real, _: &[&Rc<Term>], precision: &Precision) -> Rc<Term> {
        Rc::new(Term::new(x, precision))
    }

    fn term(x: Rc<Term>, _: &Precision) -> Rc<Term> {
        x
    }

    fn signum(x: &Rc<Term>, precision: &Precision) -> Result<Ordering, Stop> {
        x.signum(precision)
    }

    // Kept out of the evaluator's frame, which is on the stack once for each link of a chain.
    #[inline(never)]
    fn unary(
        &mut self,
        op: Unary,
        x: &Rc<Term>,
        is_lasting: bool,
        precision: &Precision,
    ) -> Result<Rc<Term>, Stop> {
        let call = || Some(Call::Unary(op, x.sum()?.into_owned()));
        let call = (is_lasting && precision.has_algebra).then(call).flatten();
        self.shared(call, || op.apply(x, precision))
    }

    #[inline(never)]
    fn binary(
        &mut self,
        op: Binary,
        [a, b]: [&Rc<Term>; 2],
        is_lasting: bool,
        precision: &Precision,
    ) -> Result<Rc<Term>, Stop> {
        let call = || {
            Some(Call::Binary(
                op,
                a.sum()?.into_owned(),
                b.sum()?.into_owned(),
            ))
        };
        // Equal rationals cancel without that.
        let is_rational = op != Binary::Pow && a.real.is_exact() && b.real.is_exact();
        let is_shared = is_lasting && precision.has_algebra && !is_rational;
        let call = is_shared.then(call).flatten();
        self.shared(call, || op.apply(a, b, precision))
    }
}

impl Node {
    fn is_comparison(&self) -> bool {
        matches!(self, Self::Binary(Binary::Is(_) | Binary::IsNot(_), _))
    }
}

impl Evaluator<'_, Full> {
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
}
