//! Chooses a case by the code's own comparisons.
//!
//! Half of the time it takes a comparison that has not come out in every way, and a case that got
//! there, and solves for a new outcome: that leads past one guard after another, also in calls that
//! revert. Otherwise it takes a fresh state, and moves one input to within a unit of a threshold.
//! A fault there often shows in few states, so it goes through as many as it can afford.

use amm_exact::IBig;

use super::bench::Bench;
use super::frontier::{Attempt, Case, Frontier};
use super::plan::Plan;
use super::solve::{Equation, Point};
use crate::comparisons::{Comparisons, Site};
use crate::engine::verdict::Trial;
use crate::toolkit::Sampler;

/// What the states of one case may cost together, in nanoseconds as [`cost`] reckons them.
const ALLOWANCE: f64 = 2e6;

/// What steering one case has shown.
#[derive(Default)]
pub(super) struct Lesson {
    pub(super) sightings: Vec<(Case, Comparisons)>,
    pub(super) attempt: Option<Attempt>,
}

pub(super) struct Steering<'a, 'b> {
    pub(super) bench: &'a mut Bench<'b>,
    pub(super) plan: &'a Plan<'a>,
    pub(super) frontier: &'a Frontier,
    pub(super) lesson: &'a mut Lesson,
}

impl Steering<'_, '_> {
    /// A case to judge in place of `drawn`, if there is a better one.
    pub(super) fn steer(&mut self, drawn: &[IBig], sampler: &mut Sampler) -> Option<Vec<IBig>> {
        let open = self
            .frontier
            .open_site(sampler)
            .filter(|_| sampler.one_in(2));
        let inputs = match open {
            Some(site) => self.toward_new_outcome(site, sampler)?,
            None => self.toward_threshold(drawn, sampler)?,
        };
        self.watch(&inputs);
        Some(inputs)
    }

    /// Notes the comparisons of a case.
    pub(super) fn watch(&mut self, inputs: &[IBig]) {
        if let Some(seen) = self.bench.subject.compare(inputs, Comparisons::default()) {
            self.note(inputs, seen);
        }
    }

    fn note(&mut self, inputs: &[IBig], seen: Comparisons) {
        self.lesson
            .sightings
            .push((inputs.into(), self.frontier.news(seen)));
    }

    /// `None` if the turn of `site` is passed up.
    fn take_turn(&mut self, site: Site, sampler: &mut Sampler) -> Option<()> {
        if self.frontier.lead(site)?.is_worth_solving(sampler) {
            return Some(());
        }
        self.lesson.attempt = Some(Attempt {
            site,
            input: None,
            has_advanced: None,
        });
        None
    }

    fn toward_new_outcome(&mut self, site: Site, sampler: &mut Sampler) -> Option<Vec<IBig>> {
        self.take_turn(site, sampler)?;
        let lead = self.frontier.lead(site)?;
        let known = lead.case(sampler).to_vec();
        let moved = self.plan.climb(&known, sampler);
        let first = moved.clone().filter(|_| sampler.one_in(2));
        let start = first.into_iter().chain([known]).find_map(|inputs| {
            let operands = self.bench.operands(&inputs, site)?;
            Some(Point { inputs, operands })
        })?;
        let difference = lead.wanted(sampler);
        self.solve(site, &start, difference, true, sampler)
            .or(moved)
    }

    fn toward_threshold(&mut self, drawn: &[IBig], sampler: &mut Sampler) -> Option<Vec<IBig>> {
        let frontier = self.frontier;
        let seen = self.bench.subject.compare(drawn, Comparisons::default())?;
        let site = frontier.threshold(&seen, drawn, sampler);
        let operands = site.and_then(|site| seen.operands.get(&site).cloned());
        self.note(drawn, seen);
        let (site, inputs) = (site?, drawn.to_vec());
        self.take_turn(site, sampler)?;
        let start = Point {
            inputs,
            operands: operands?,
        };
        let mut inputs = self.beside(site, &start, sampler)?;
        let are_inputs = start
            .operands
            .iter()
            .filter(|operand| drawn.contains(operand))
            .count();
        let mut allowance = match are_inputs {
            _ if !frontier.lead(site)?.is_a_threshold() => 0.0,
            0 => ALLOWANCE / 8.0,
            1 => ALLOWANCE,
            _ => 0.0,
        };
        while allowance > 0.0 {
            let trial = self.bench.trial(inputs.clone()).ok()?;
            if !trial.faults.is_empty() {
                break;
            }
            allowance -= cost(&trial);
            let next = self.plan.state(sampler).and_then(|inputs| {
                let operands = self.bench.operands(&inputs, site)?;
                self.beside(site, &Point { inputs, operands }, sampler)
            });
            inputs = next.unwrap_or(inputs);
        }
        Some(inputs)
    }

    /// `start` with the operands at `site` a unit or two apart, most often with the input the lower.
    fn beside(&mut self, site: Site, start: &Point, sampler: &mut Sampler) -> Option<Vec<IBig>> {
        let difference = [-1, -1, -1, -1, -1, -1, -2, 0, 0, 1][sampler.below(10)];
        let is_second = match start
            .operands
            .each_ref()
            .map(|operand| start.inputs.contains(operand))
        {
            [first, second] if first != second => second,
            _ => sampler.one_in(2),
        };
        let difference = if is_second { -difference } else { difference };
        self.solve(site, start, difference.into(), false, sampler)
    }

    /// The case nearest to one in which the operands at `site` differ by `difference`.
    fn solve(
        &mut self,
        site: Site,
        start: &Point,
        difference: IBig,
        must_be_exact: bool,
        sampler: &mut Sampler,
    ) -> Option<Vec<IBig>> {
        let (lead, count) = (self.frontier.lead(site)?, start.inputs.len());
        let mut order = sampler.shuffled(Vec::from_iter(0..count));
        let proven = lead.input.filter(|_| !sampler.one_in(4));
        order.sort_by_key(|&at| {
            (
                !start.operands.contains(&start.inputs[at]),
                Some(at) != proven,
            )
        });
        let mut equation = Equation::new(self.bench, site, difference);
        let mut found = equation.by_one_input(start, &order, must_be_exact, sampler);
        let is_exact = found
            .as_ref()
            .is_some_and(|(_, point)| equation.is_met(point));
        let divisors = (lead.varies != [true; 2]).then_some(&self.plan.factors);
        // An operand that no input moves is no product of them.
        let may_factor = must_be_exact && found.is_some() && !is_exact;
        if may_factor && (divisors.is_some() || sampler.one_in(4)) {
            found = equation.by_factors(start, divisors, sampler).or(found);
        }
        // Beside zero, an input is at no threshold of the code's own.
        let is_telling = |(input, point): &&(usize, Point)| {
            equation.has_turned && point.inputs[*input].to_f64().value().abs() > 2.0
        };
        let input = found.as_ref().filter(is_telling).map(|(input, _)| *input);
        let has_advanced =
            (found.as_ref()).is_some_and(|(_, end)| equation.has_advanced(start, end));
        self.lesson.attempt = Some(Attempt {
            site,
            input,
            has_advanced: Some(has_advanced),
        });
        found.map(|(_, point)| point.inputs)
    }
}

/// About the nanoseconds that one more state takes: three calls and a verdict. It is reckoned from
/// gas and from the evaluator's work, and so is the same on every machine.
fn cost(trial: &Trial) -> f64 {
    let call = 5e3 + 3.0 * trial.answer.gas.unwrap_or(50_000) as f64;
    3.0 * call + 1.5e9 * trial.demand.work
}
