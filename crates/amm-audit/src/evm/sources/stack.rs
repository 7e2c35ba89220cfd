//! The stack of source lines that a run of one contract's code has taken to an instruction.
//!
//! The source map gives the calls that are jumps. Between those lie the calls that the optimizer has
//! inlined, which [`super::inlined`] looks for in the text.

use std::ops::Range;

use amm_judge::Frame;

use super::calls::Operator;
use super::inlined::{Goal, Path, Stop};
use super::listing::{Listing, Role};
use super::names::FunctionId;
use super::route::{Jump, Route, Trail};

/// The stacks that are told apart.
const MOST_PATHS: usize = 512;

/// The stacks that fit a route so far, the outermost line first.
struct Walk<'a> {
    listing: &'a Listing,
    paths: Vec<Path>,
    /// The functions that the code may be in after them. There are none if that is not known.
    within: Vec<FunctionId>,
}

impl Listing {
    /// The innermost line first. `goal` is the rounding that the route ends in, if it does.
    pub(crate) fn stack(&self, route: &Route, goal: Option<Goal>) -> Vec<Frame> {
        let entry = self.selected(&route.selector);
        let mut walk = Walk {
            listing: self,
            paths: vec![Path::new()],
            within: entry.map_or(Vec::new(), |entry| {
                self.names.own(&entry.name, entry.inputs.len())
            }),
        };
        let (mut last, mut is_in_a_helper) = (route.trail, false);
        for (&Jump { from, to, trail }, number) in route.jumps.iter().zip(1..) {
            let enters = self.place(to).filter(|_| self.at(to).1 == Role::Definition);
            let mut later =
                (route.jumps[number..].iter().map(|jump| jump.from)).chain(route.trail.last());
            // Checked arithmetic is a call of the compiler's own helper, so its line is the last.
            let is_a_helper = enters.is_none() && self.is_in_a_body(from) && !self.is_a_call(from);
            if is_a_helper && !later.any(|pc| self.is_in_a_body(pc)) {
                (last, is_in_a_helper) = (trail, true);
                break;
            }
            let enters = enters.map(|(function, _)| function);
            if self.is_in_a_body(from) {
                walk.call(trail, enters);
            }
            if let Some(function) = enters.filter(|&function| walk.can_enter(function)) {
                walk.enter(function);
            }
        }
        match (goal, &route.later_revert) {
            (Some(goal), _) => walk.round(last, is_in_a_helper, goal.operator),
            (None, Some(data)) if last.last() == route.trail.last() => {
                walk.revert_after(last, data)
            }
            _ => walk.end(last),
        }
        let paths = self.likeliest(walk.paths, entry, goal);
        self.frames(&paths)
    }

    fn is_in_a_body(&self, pc: usize) -> bool {
        matches!(self.at(pc).1, Role::Body | Role::Rounds | Role::Reverts)
    }

    fn stop(&self, function: FunctionId, tokens: Range<usize>) -> Stop {
        let file = &self.files[function.0];
        let call = file.called(&tokens);
        // In a chain of calls, each span starts with the first receiver.
        let is_chained = |&at: &usize| (tokens.start + 1..=at).any(|at| file.starts_a_line(at));
        Stop {
            function,
            marked: call.filter(is_chained).unwrap_or(tokens.start)..tokens.end,
            call,
            is_inferred: false,
        }
    }

    fn callees_of(&self, stop: &Stop) -> Vec<FunctionId> {
        (stop.call).map_or(Vec::new(), |at| self.names.callees(stop.function, at))
    }

    /// Whether the source of an instruction is a call of one of the project's functions.
    fn is_a_call(&self, pc: usize) -> bool {
        (self.place(pc)).is_some_and(|(function, tokens)| {
            !self.callees_of(&self.stop(function, tokens)).is_empty()
        })
    }

    /// Those of the first path, with the lines that the others have in their places.
    fn frames(&self, paths: &[Path]) -> Vec<Frame> {
        let frame = |stop: &Stop| {
            let file = &self.files[stop.function.0];
            let excerpt = file.excerpt(&stop.marked);
            let name = &self.function(stop.function).name;
            let mut frame = Frame::new(&file.name, excerpt.first_line, name, excerpt);
            frame.inferred = stop.is_inferred;
            frame
        };
        let Some((first, others)) = paths.split_first() else {
            return Vec::new();
        };
        let frames = first.iter().enumerate().rev().map(|(depth, stop)| {
            let rivals = others.iter().filter_map(|path| path.get(depth));
            let rivals = rivals.filter(|rival| rival.function == stop.function);
            let mut own = frame(stop);
            own.or_lines = rivals
                .map(|rival| frame(rival).line)
                .filter(|&line| line != own.line)
                .collect();
            own.or_lines.sort_unstable();
            own.or_lines.dedup();
            own
        });
        frames.collect()
    }
}

impl Walk<'_> {
    fn extend(&mut self, ways: &[Path]) {
        let longer =
            (self.paths.iter()).flat_map(|path| ways.iter().map(|way| [&path[..], way].concat()));
        self.paths = longer.take(MOST_PATHS).collect();
    }

    /// Goes on to the start of `function`.
    fn enter(&mut self, function: FunctionId) {
        let ways = self.listing.ways_to(&self.within, function);
        if !ways.is_empty() {
            self.extend(&ways);
        }
        self.within = vec![function];
    }

    /// Whether the next line can be one of `function`. The text does not show what leads to a modifier.
    fn can_be_in(&self, function: FunctionId) -> bool {
        let (file, own) = (
            &self.listing.files[function.0],
            self.listing.function(function),
        );
        self.within.is_empty()
            || file.word(own.keyword) == "modifier"
            || self.listing.is_inlined_in(&self.within, function)
    }

    /// Whether a jump can have gone to `function`, and not to an equal one that it was merged with.
    fn can_enter(&self, function: FunctionId) -> bool {
        let name = |id| &self.listing.function(id).name;
        self.within.is_empty()
            || self
                .within
                .iter()
                .any(|&within| name(within) == name(function))
            || !self.listing.ways_to(&self.within, function).is_empty()
    }

    /// The line that a trail ends in. If that is a merged block's, it is the call that was under way before.
    fn line(&self, trail: Trail) -> Option<Stop> {
        let listing = self.listing;
        let (function, tokens) =
            listing.place(trail.last().filter(|&pc| listing.is_in_a_body(pc))?)?;
        if self.can_be_in(function) {
            return Some(listing.stop(function, tokens));
        }
        let mut earlier = trail.earlier().filter_map(|pc| listing.place(pc));
        let (function, tokens) = earlier.find(|(function, _)| self.can_be_in(*function))?;
        let stop = listing.stop(function, listing.files[function.0].call_around(tokens));
        Some(Stop {
            is_inferred: true,
            ..stop
        })
    }

    /// Goes on to that line, unless it is a guess that cannot lead to the function that the code `enters`.
    fn call(&mut self, trail: Trail, enters: Option<FunctionId>) {
        let leads_there = |stop: &Stop| {
            enters.is_none_or(|function| {
                !self
                    .listing
                    .ways_to(&self.listing.callees_of(stop), function)
                    .is_empty()
            })
        };
        if let Some(stop) = self
            .line(trail)
            .filter(|stop| !stop.is_inferred || leads_there(stop))
        {
            self.pass(stop);
        }
    }

    /// Goes on to a line, and into what it calls.
    fn pass(&mut self, stop: Stop) {
        self.enter(stop.function);
        self.within = self.listing.callees_of(&stop);
        self.extend(&[vec![stop]]);
    }

    /// Ends at a trail's line, or at the head of the last function if none of its lines is known.
    fn end(&mut self, trail: Trail) {
        match (self.line(trail), &self.within[..]) {
            (Some(stop), _) => self.pass(stop),
            (None, &[function]) => {
                let keyword = self.listing.function(function).keyword;
                self.pass(self.listing.stop(function, keyword..keyword + 2));
            }
            (None, _) => {}
        }
    }

    /// Ends at a statement from a trail's line on that can revert with `data`.
    fn revert_after(&mut self, trail: Trail, data: &[u8]) {
        let ways = (self.line(trail)).map(|last| {
            (
                last.function,
                self.listing
                    .ways_to_revert(last.function, &last.marked, data),
            )
        });
        let Some((function, ways)) = ways.filter(|(_, ways)| !ways.is_empty()) else {
            return self.end(trail);
        };
        self.enter(function);
        self.extend(&ways);
    }

    /// Ends at an operator: the one that the map names or that has called a helper, if that can be running.
    fn round(&mut self, trail: Trail, is_in_a_helper: bool, operator: Operator) {
        let listing = self.listing;
        let mapped = trail
            .last()
            .filter(|&pc| is_in_a_helper || listing.at(pc).1 == Role::Rounds);
        if (mapped.and_then(|pc| listing.place(pc)))
            .is_none_or(|(function, _)| !self.can_be_in(function))
        {
            let ways = listing.ways_to_round(&self.within, operator);
            if !ways.is_empty() {
                return self.extend(&ways);
            }
        }
        self.end(trail);
    }
}
