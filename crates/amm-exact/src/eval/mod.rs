//! One evaluation of a graph, on one rung.
//!
//! The [`Quick`] rung comes first, and decides nearly every case. What it leaves goes to the
//! [`Full`] one, at each precision in turn.

mod full;
mod inputs;
mod quick;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use dashu_ratio::RBig;

pub(crate) use self::full::Full;
pub(crate) use self::inputs::Inputs;
pub(crate) use self::quick::{Enclosure, Quick};
use crate::error::{Cause, Stop};
use crate::graph::{Binary, Graph, Id, Node, Unary};
use crate::number::{Dyadic, Interval, Precision, Real, Term, Work};
use crate::{limits, root};

/// A kind of number, and the operations on it.
pub(crate) trait Rung: Default {
    type Number: Clone;

    /// `around` is the number's interval at the lowest precision.
    fn constant(ratio: &RBig, around: &Interval, precision: &Precision) -> Self::Number;

    fn input(ratio: &RBig, precision: &Precision) -> Self::Number;

    /// A point that a `root` tries, or the one that it has found between `ends`.
    fn of_root(x: Real, ends: &[&Self::Number], precision: &Precision) -> Self::Number;

    /// The number in the form that a `root` works with.
    fn term(x: Self::Number, precision: &Precision) -> Rc<Term>;

    fn signum(x: &Self::Number, precision: &Precision) -> Result<Ordering, Stop>;

    /// An operation `is_lasting` unless it changes with each step of a `root`.
    fn unary(
        &mut self,
        op: Unary,
        x: &Self::Number,
        is_lasting: bool,
        precision: &Precision,
    ) -> Result<Self::Number, Stop>;

    fn binary(
        &mut self,
        op: Binary,
        operands: [&Self::Number; 2],
        is_lasting: bool,
        precision: &Precision,
    ) -> Result<Self::Number, Stop>;
}

/// Where each `root` was last found. It will be near there at the next step of a `root` around it,
/// and at the next precision.
pub(crate) type Hints = BTreeMap<Id, Dyadic>;

/// Computes nodes on demand, and each of them once.
pub(crate) struct Evaluator<'a, R: Rung> {
    graph: &'a Graph,
    inputs: Inputs<'a>,
    precision: &'a Precision,
    hints: &'a mut Hints,
    rung: R,
    known: Vec<Option<R::Number>>,
    unknowns: [Option<Real>; limits::ROOTS as usize],
}

impl<'a, R: Rung> Evaluator<'a, R> {
    pub(crate) fn new(
        graph: &'a Graph,
        inputs: Inputs<'a>,
        hints: &'a mut Hints,
        precision: &'a Precision,
    ) -> Self {
        Self {
            graph,
            inputs,
            precision,
            hints,
            rung: R::default(),
            known: Vec::from_iter(graph.nodes.iter().map(|_| None)),
            unknowns: [const { None }; _],
        }
    }

    #[inline]
    pub(crate) fn value(&mut self, id: Id) -> Result<&R::Number, Stop> {
        self.learn(id)?;
        known(&self.known, id)
    }

    #[inline]
    fn learn(&mut self, id: Id) -> Result<(), Stop> {
        match self.known[id] {
            Some(_) => Ok(()),
            None => self.compute(id),
        }
    }

    fn compute(&mut self, id: Id) -> Result<(), Stop> {
        let (precision, is_lasting) = (self.precision, self.graph.unknowns[id] == 0);
        let value = match self.graph.nodes[id] {
            Node::Number(ref number) => R::constant(&number.exact, &number.around, precision),
            Node::Input(index) => match self.inputs.get(index) {
                Some(value) => R::input(&value, precision),
                None => return Err(Cause::Missing(index).into()),
            },
            Node::Unknown(level) => {
                let unknown = self.unknowns[usize::from(level)].clone();
                R::of_root(unknown.unwrap_or(Real::ZERO), &[], precision)
            }
            Node::Unary(op, x) => {
                self.learn(x)?;
                (self.rung).unary(op, known(&self.known, x)?, is_lasting, precision)?
            }
            Node::Binary(op, [a, b]) => {
                self.learn(a)?;
                self.learn(b)?;
                let operands = [known(&self.known, a)?, known(&self.known, b)?];
                self.rung.binary(op, operands, is_lasting, precision)?
            }
            Node::If([condition, then, otherwise]) => {
                let holds = self.holds(condition)?;
                self.value(if holds { then } else { otherwise })?.clone()
            }
            Node::Require(ref text, [condition, then]) => {
                if !self.holds(condition)? {
                    return Err(Cause::Required(text.clone()).into());
                }
                self.value(then)?.clone()
            }
            Node::Root(level, operands) => self.root(id, level, operands)?,
        };
        self.known[id] = Some(value);
        precision.charge(1, Work::Linear(precision.bits));
        precision.check_work()
    }

    fn holds(&mut self, condition: Id) -> Result<bool, Stop> {
        let precision = self.precision;
        Ok(R::signum(self.value(condition)?, precision)?.is_ne())
    }

    // Kept out of `compute`, whose frame is on the stack once for each link of a chain.
    #[inline(never)]
    fn root(&mut self, id: Id, level: u8, [f, lo, hi]: [Id; 3]) -> Result<R::Number, Stop> {
        let (lo, hi) = (self.value(lo)?.clone(), self.value(hi)?.clone());
        let precision = self.precision;
        // A `let` can bring a root inside another of the same level. That one gets its unknown back,
        // and the values that it has computed from it.
        let outer = self.unknowns[usize::from(level)].clone();
        let interrupted = Vec::from_iter(self.following(level).map(Option::take));
        let may_be_rational = (self.unknowns.iter().enumerate())
            .filter(|(level, _)| self.graph.unknowns[id] & (1 << level) != 0)
            .all(|(_, unknown)| unknown.as_ref().is_some_and(Real::is_exact));
        let mut hint = self.hints.remove(&id);
        let mut function = |x| {
            precision.check_work()?;
            self.set_unknown(level, Some(x));
            Ok(R::term(self.value(f)?.clone(), precision))
        };
        let root = root::solve(
            &mut function,
            &R::term(lo.clone(), precision),
            &R::term(hi.clone(), precision),
            &mut hint,
            may_be_rational,
            precision,
        );
        self.hints.extend(hint.map(|hint| (id, hint)));
        self.set_unknown(level, outer);
        (self.following(level).zip(interrupted)).for_each(|(known, value)| *known = value);
        Ok(R::of_root(root?, &[&lo, &hi], precision))
    }

    fn set_unknown(&mut self, level: u8, x: Option<Real>) {
        self.precision.charge(1, Work::Scan(self.known.len()));
        self.unknowns[usize::from(level)] = x;
        self.following(level).for_each(|known| *known = None);
    }

    /// The values that depend on the unknown of this level.
    fn following(&mut self, level: u8) -> impl Iterator<Item = &mut Option<R::Number>> {
        let nodes = self.known.iter_mut().zip(&self.graph.unknowns);
        nodes.filter_map(move |(known, unknowns)| (unknowns & (1 << level) != 0).then_some(known))
    }
}

/// The value of a node that has been computed.
#[inline]
fn known<T>(all: &[Option<T>], id: Id) -> Result<&T, Stop> {
    match &all[id] {
        Some(value) => Ok(value),
        None => Err(Stop::Imprecise),
    }
}
