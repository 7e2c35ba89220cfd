//! One evaluation of a graph at one precision.

use std::rc::Rc;

use dashu_ratio::RBig;

use crate::error::{Cause, EvalError, Stop};
use crate::graph::{Graph, Id, Node};
use crate::number::{Precision, Real};
use crate::{limits, root};

/// Computes nodes on demand, and each of them once.
pub(crate) struct Evaluator<'a> {
    graph: &'a Graph,
    inputs: &'a [RBig],
    precision: &'a Precision,
    known: Vec<Option<Rc<Real>>>,
    unknowns: [Real; limits::ROOTS as usize],
    work: usize,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(graph: &'a Graph, inputs: &'a [RBig], precision: &'a Precision) -> Self {
        Self {
            graph,
            inputs,
            precision,
            known: vec![None; graph.nodes.len()],
            unknowns: [Real::ZERO; _],
            work: 0,
        }
    }

    pub(crate) fn value(&mut self, id: Id) -> Result<Rc<Real>, Stop> {
        if let Some(value) = &self.known[id] {
            return Ok(Rc::clone(value));
        }
        self.spend()?;
        let value = self.compute(id)?;
        self.known[id] = Some(Rc::clone(&value));
        Ok(value)
    }

    fn spend(&mut self) -> Result<(), Stop> {
        self.work += self.precision.cost();
        if self.work > limits::WORK {
            return Err(Stop::Failed(EvalError::Undecided));
        }
        Ok(())
    }

    fn compute(&mut self, id: Id) -> Result<Rc<Real>, Stop> {
        let precision = self.precision;
        let value = match self.graph.nodes[id] {
            Node::Number(ref number) => Real::Exact(number.clone()),
            Node::Input(index) => Real::rational(self.inputs[index].clone(), precision),
            Node::Unknown(level) => self.unknowns[usize::from(level)].clone(),
            Node::Unary(op, x) => op.apply(&*self.value(x)?, precision)?,
            Node::Binary(op, [a, b]) => op.apply(&*self.value(a)?, &*self.value(b)?, precision)?,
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
            Node::Root(level, operands) => self.root(level, operands)?,
        };
        Ok(Rc::new(value))
    }

    fn holds(&mut self, condition: Id) -> Result<bool, Stop> {
        Ok(self.value(condition)?.signum(self.precision)?.is_ne())
    }

    fn root(&mut self, level: u8, [f, lo, hi]: [Id; 3]) -> Result<Real, Stop> {
        let (lo, hi, precision) = (self.value(lo)?, self.value(hi)?, self.precision);
        // A `let` can bring a root inside another of the same level, which gets its unknown back.
        let outer = self.unknowns[usize::from(level)].clone();
        let mut function = |x| {
            self.spend()?;
            self.set_unknown(level, x);
            self.value(f)
        };
        let root = root::solve(&mut function, &lo, &hi, precision);
        self.set_unknown(level, outer);
        root
    }

    fn set_unknown(&mut self, level: u8, x: Real) {
        self.unknowns[usize::from(level)] = x;
        for (known, unknowns) in self.known.iter_mut().zip(&self.graph.unknowns) {
            if unknowns & (1 << level) != 0 {
                *known = None;
            }
        }
    }
}
