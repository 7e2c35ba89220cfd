//! Works out from the text which inlined calls have led to a rounding.
//!
//! An inlined call leaves no instruction, and with via-IR even the division is often mapped to a constant
//! or to the whole contract. So the calls that could have led there are listed, and held against what
//! the run has shown of the operands: the divisor, which arguments went into them, and through how many
//! roundings.

use std::collections::HashMap;
use std::ops::{BitOr, Range};

use alloy_primitives::U256;

use super::calls::Operator;
use super::listing::Listing;
use super::names::FunctionId;
use crate::abi;

/// The inlined calls in a row that are followed, and the functions that one search may visit.
const DEEPEST: usize = 6;
const MOST_VISITS: usize = 2_000;

/// What has gone into a number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Lineage {
    /// One bit for each word of the call's arguments.
    pub(crate) words: u64,
    /// The most divisions that one of them has been through.
    pub(crate) divisions: u8,
}

impl BitOr for Lineage {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            words: self.words | other.words,
            divisions: self.divisions.max(other.divisions),
        }
    }
}

/// What is known of a rounding beside its route.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub(crate) operator: Operator,
    /// That of its operands.
    pub(crate) lineage: Lineage,
    pub(crate) divisor: U256,
    /// How often the call has divided by the same number before.
    pub(crate) turn: usize,
}

/// One line of a stack.
#[derive(Clone, Debug)]
pub(super) struct Stop {
    pub(super) function: FunctionId,
    pub(super) marked: Range<usize>,
    /// The position of the name that it calls, if any.
    pub(super) call: Option<usize>,
    pub(super) is_inferred: bool,
}

pub(super) type Path = Vec<Stop>;

/// The lineage of each name in a function.
type Scope<'a> = HashMap<&'a str, Lineage>;

impl Listing {
    /// The chains of calls from one of `from` to `to`. The one from `to` itself is empty.
    pub(super) fn ways_to(&self, from: &[FunctionId], to: FunctionId) -> Vec<Path> {
        if from.contains(&to) {
            return vec![Path::new()];
        }
        let signs = self.names.signs(to);
        self.search(from, &|function, path| {
            let (file, body) = (
                &self.files[function.0],
                self.function(function).body.clone(),
            );
            let uses = body.filter(|&at| function != to && signs.contains(&file.word(at)));
            let ways = uses.map(|at| [&path[..], &[self.inferred(function, at, None)]].concat());
            ways.chain((function == to).then(|| path.clone())).collect()
        })
    }

    /// Whether `function` is one of `outer`, or can have been inlined there.
    pub(super) fn is_inlined_in(&self, outer: &[FunctionId], function: FunctionId) -> bool {
        let is_inlined = |stop: &Stop| {
            stop.call
                .is_none_or(|at| !self.traced.contains(&(stop.function.0, at)))
        };
        self.ways_to(outer, function)
            .iter()
            .any(|way| way.iter().all(is_inlined))
    }

    /// The chains of calls from one of `from` to an operator that can have become this one, with that.
    pub(super) fn ways_to_round(&self, from: &[FunctionId], operator: Operator) -> Vec<Path> {
        // A division by a power of two may have become a shift.
        let fits = |written| {
            written == operator || (written, operator) == (Operator::Divide, Operator::Shift)
        };
        self.search(from, &|function, path| {
            let (file, body) = (
                &self.files[function.0],
                self.function(function).body.clone(),
            );
            let operators = body.filter(|&at| file.operator(at).is_some_and(fits));
            let way = |at| [&path[..], &[self.inferred(function, at, None)]].concat();
            operators.map(way).collect()
        })
    }

    /// The statements of `function` that may have reverted with `data`, once the tokens `last` have run.
    pub(super) fn ways_to_revert(
        &self,
        function: FunctionId,
        last: &Range<usize>,
        data: &[u8],
    ) -> Vec<Path> {
        let (file, body) = (
            &self.files[function.0],
            self.function(function).body.clone(),
        );
        let statements = file.statements(body).into_iter();
        let statements = statements.map(|[targets, value]| targets.start..value.end);
        let statements = Vec::from_iter(statements.filter(|each| each.end >= last.end));
        let having = |has: &dyn Fn(usize) -> bool| {
            Vec::from_iter(statements.iter().filter(|&each| each.clone().any(has)))
        };
        let found = if abi::is_panic(data) && !abi::is_failed_assert(data) {
            let can_fail =
                |at| file.is_call(at) || file.word(at).starts_with(['+', '-', '*', '/', '%', '[']);
            let mut found = having(&|at| can_fail(at) && !last.contains(&at));
            // The rest of the same statement, or else the next.
            found.truncate(1 + usize::from(found.first().is_some_and(|own| own.start < last.end)));
            found
        } else {
            let reason = abi::revert_reason(data, &[]).detail;
            let quoting = having(&|at| file.word(at) == reason);
            let guards = having(&|at| matches!(file.word(at), "require" | "assert" | "revert"));
            Vec::from_iter(quoting.into_iter().chain(guards).take(1))
        };
        let stop = |marked: &Range<usize>| Stop {
            marked: marked.clone(),
            ..self.inferred(function, marked.start, None)
        };
        found.into_iter().map(|marked| vec![stop(marked)]).collect()
    }

    /// What `found` makes of each function that can be reached. A call that has a jump of its own was not
    /// inlined, so it is passed over unless there is no other way.
    fn search(&self, from: &[FunctionId], found: &Found<'_>) -> Vec<Path> {
        let is_untraced = |function: FunctionId, at| !self.traced.contains(&(function.0, at));
        let attempts: [&Open<'_>; 2] = [&is_untraced, &|_, _| true];
        let ways = attempts.into_iter().map(|is_open| {
            let (mut ways, mut visits) = (Vec::new(), 0..MOST_VISITS);
            let mut pending = Vec::from_iter(from.iter().rev().map(|&start| (start, Path::new())));
            while let Some(((function, path), _)) = pending.pop().zip(visits.next()) {
                ways.extend(found(function, &path));
                let (file, body) = (
                    &self.files[function.0],
                    self.function(function).body.clone(),
                );
                let calls = body
                    .rev()
                    .filter(|&at| file.is_call(at) && is_open(function, at));
                for at in calls.filter(|_| path.len() < DEEPEST) {
                    let path = [&path[..], &[self.inferred(function, at, Some(at))]].concat();
                    let callees = self.names.callees(function, at).into_iter();
                    let callees =
                        callees.filter(|&callee| path.iter().all(|stop| stop.function != callee));
                    pending.extend(
                        Vec::from_iter(callees)
                            .into_iter()
                            .map(|callee| (callee, path.clone())),
                    );
                }
            }
            ways
        });
        ways.into_iter()
            .find(|ways| !ways.is_empty())
            .unwrap_or_default()
    }

    fn inferred(&self, function: FunctionId, at: usize, call: Option<usize>) -> Stop {
        Stop {
            function,
            marked: self.files[function.0].with_arguments(at),
            call,
            is_inferred: true,
        }
    }

    /// The paths that fit the rounding best. If several do, the first is the one whose turn it would be
    /// if the code kept the order of the text.
    pub(super) fn likeliest(
        &self,
        paths: Vec<Path>,
        entry: Option<&abi::Function>,
        goal: Option<Goal>,
    ) -> Vec<Path> {
        let Some(goal) = goal.filter(|_| paths.len() > 1) else {
            return paths;
        };
        let arguments = entry.map(arguments).unwrap_or_default();
        let seen = goal.lineage.words & arguments.iter().fold(0, |all, each| all | each.words);
        let misfit = |path: &Path| {
            let written = self.lineage(path, &arguments);
            let [lacking, extra] =
                [seen & !written.words, written.words & !seen].map(u64::count_ones);
            let literal = (path.last())
                .and_then(|last| self.files[last.function.0].literal_divisor(last.marked.start));
            (
                literal.is_some_and(|literal| literal != goal.divisor),
                lacking,
                extra,
                written.divisions.abs_diff(goal.lineage.divisions),
                // The map would have named an operator that has an instruction of its own.
                path.last()
                    .map(|last| self.traced.contains(&(last.function.0, last.marked.start))),
            )
        };
        let mut ranked = Vec::from_iter(
            paths
                .into_iter()
                .enumerate()
                .map(|(turn, path)| (misfit(&path), turn, path)),
        );
        ranked.sort_by_key(|(misfit, turn, _)| (*misfit, turn.abs_diff(goal.turn)));
        let best = ranked[0].0;
        let best = ranked
            .into_iter()
            .take_while(|(misfit, ..)| *misfit == best);
        best.map(|(.., path)| path).collect()
    }

    /// What the text says of the operands that `path` ends in, given its first function's arguments.
    fn lineage(&self, path: &Path, arguments: &[Lineage]) -> Lineage {
        let (mut arguments, mut receiver, mut operands) =
            (arguments.to_vec(), None, Lineage::default());
        for stop in path {
            let (file, function) = (&self.files[stop.function.0], self.function(stop.function));
            let attached = receiver.filter(|_| function.parameters.len() > arguments.len());
            let parameters = function.parameters.iter().map(String::as_str);
            let mut names = Scope::from_iter(parameters.zip(attached.into_iter().chain(arguments)));
            let mut statements = file.statements(function.body.clone()).into_iter();
            let current = statements.find(|[targets, value]| {
                let is_current = value.end > stop.marked.start;
                let lineage = self.value(stop.function, value.clone(), &names);
                for name in targets
                    .clone()
                    .filter(|_| !is_current)
                    .map(|at| file.word(at))
                {
                    let known = names.entry(name).or_default();
                    *known = *known | lineage;
                }
                is_current
            });
            let value = |range| self.value(stop.function, range, &names);
            arguments = Vec::from_iter(
                stop.call
                    .iter()
                    .flat_map(|at| file.items(at + 1))
                    .map(value),
            );
            receiver = stop.call.and_then(|at| file.receiver(at)).map(value);
            let words = current.into_iter().flat_map(|[targets, value]| {
                let start = if file.word(value.start) == "=" {
                    value.start
                } else {
                    targets.start
                };
                file.operands(stop.marked.start, start..value.end)
            });
            operands = words
                .filter_map(|at| names.get(file.word(at)))
                .fold(Lineage::default(), |all, &each| all | each);
        }
        operands
    }

    /// That of an expression. Any call of the project's own is taken to divide.
    fn value(&self, function: FunctionId, range: Range<usize>, names: &Scope<'_>) -> Lineage {
        let file = &self.files[function.0];
        let divides = |at| {
            file.operator(at).is_some()
                || file.is_call(at) && !self.names.callees(function, at).is_empty()
        };
        let used = range.clone().filter_map(|at| names.get(file.word(at)));
        let mut lineage = used.fold(Lineage::default(), |all, &each| all | each);
        lineage.divisions = lineage
            .divisions
            .saturating_add(range.into_iter().any(divides).into());
        lineage
    }
}

/// Whether a search may take the call at a token of a function.
type Open<'a> = dyn Fn(FunctionId, usize) -> bool + 'a;
/// The ways that end in a function, given the path to that.
type Found<'a> = dyn Fn(FunctionId, &Path) -> Vec<Path> + 'a;

/// Each argument of an external function, as the words of the calldata that it has.
fn arguments(function: &abi::Function) -> Vec<Lineage> {
    let types = abi::parameter_types(&function.inputs).unwrap_or_default();
    let mut words = 0..u64::BITS;
    let lineage = |ty: &alloy_dyn_abi::DynSolType| Lineage {
        words: (words.by_ref().take(ty.minimum_words())).fold(0, |all, word| all | 1 << word),
        divisions: 0,
    };
    types.iter().map(lineage).collect()
}
