//! What a search has learnt of each comparison: how it has come out, and how near it came to turning.

use std::collections::BTreeMap;
use std::sync::Arc;

use amm_exact::IBig;
use dashu_base::{BitTest, UnsignedAbs};

use crate::comparisons::{Comparisons, REFUSAL, Site, is_asserted};
use crate::toolkit::Sampler;

/// Comparisons that are followed, which bounds the memory.
const MOST_SITES: usize = 4_096;
/// After this many sightings, operands that have not changed are taken for constants.
const SETTLED: u32 = 16;
/// Until this many, each case that gets to a comparison is a fresh one to start from.
const FAMILIAR: u32 = 256;

pub(super) type Case = Arc<[IBig]>;

#[derive(Default)]
pub(super) struct Frontier {
    leads: BTreeMap<Site, Lead>,
    /// The sites that have not come out in every way, each with its chance of being tried next.
    open: Vec<(Site, f64)>,
}

/// One comparison.
pub(super) struct Lead {
    first: [IBig; 2],
    /// Whether each operand has been anything else since.
    pub(super) varies: [bool; 2],
    sightings: u32,
    /// Whether the difference of the operands has been below −1, −1, 0, 1 and above 1.
    differences: [bool; 5],
    /// The cases in which they were nearest without being equal: in units, and for their size.
    nearest: [(f64, Case); 2],
    /// The last case that taught it something.
    latest: Case,
    /// How often it was solved for, and how often that gave a case to judge.
    tries: u32,
    hits: u32,
    /// The input that last did.
    pub(super) input: Option<usize>,
    /// How many of the tries were carried out, and how many of those made headway.
    solves: u32,
    advances: u32,
}

/// One turn of a comparison to be solved for.
pub(super) struct Attempt {
    pub(super) site: Site,
    /// The input that solved it.
    pub(super) input: Option<usize>,
    /// Whether the operands came much nearer to what was wanted. `None` if the turn was passed up.
    pub(super) has_advanced: Option<bool>,
}

impl Lead {
    /// Whether seeing these operands would teach it anything.
    fn is_news(&self, operands: &[IBig; 2]) -> bool {
        let varies = [0, 1].map(|at| self.varies[at] || operands[at] != self.first[at]);
        if self.sightings < FAMILIAR || varies != self.varies {
            return true;
        }
        varies != [false; 2] && {
            let (class, gaps) = measure(operands);
            let is_nearer = |at: usize| 0.0 < gaps[at] && gaps[at] < self.nearest[at].0;
            !self.differences[class] || is_nearer(0) || is_nearer(1)
        }
    }

    /// A difference that it has not had. Its sign counts as well as its being exact.
    pub(super) fn wanted(&self, sampler: &mut Sampler) -> IBig {
        let unseen = Vec::from_iter((0..5).filter(|&at| !self.differences[at]));
        IBig::from(unseen.get(sampler.below(unseen.len())).map_or(2, |&at| at)) - 2
    }

    /// A case that gets there.
    pub(super) fn case(&self, sampler: &mut Sampler) -> &Case {
        (self.nearest.get(sampler.below(3))).map_or(&self.latest, |(_, case)| case)
    }

    /// Whether it holds one input against a limit that depends on the others, as far as solving shows.
    pub(super) fn is_a_threshold(&self) -> bool {
        self.varies == [true; 2] && 2 * self.hits > self.tries
    }

    /// Whether to take its turn. Fixed-point code is full of comparisons that no solving can turn, such
    /// as those of a search for the top bit. A turn is always taken while one in four makes headway,
    /// and otherwise ever more seldom.
    pub(super) fn is_worth_solving(&self, sampler: &mut Sampler) -> bool {
        let odds = (1.0 + f64::from(self.solves)) / (1.0 + 4.0 * f64::from(self.advances));
        sampler.one_in((odds * odds) as usize)
    }

    /// Its chance of being tried for a new outcome.
    fn urgency(&self) -> f64 {
        let unseen = self.differences.iter().filter(|&&seen| !seen).count() as f64;
        let is_settled = self.sightings >= SETTLED;
        let is_large = |at: usize| (&self.first[at]).unsigned_abs().bit_len() > 16;
        let kind = match self.varies {
            [false, false] if is_settled => 0.0,
            // A check for overflow, in which both sides are always the same.
            [true, true]
                if is_settled && self.differences == [false, false, true, false, false] =>
            {
                0.1
            }
            [true, false] if is_large(1) => 4.0,
            [false, true] if is_large(0) => 4.0,
            _ => 1.0,
        };
        kind * unseen / f64::from(1 + self.tries).powi(2)
    }

    /// Its chance of being taken for a threshold to sit at, where a case has these operands.
    fn appeal(&self, operands: &[IBig; 2], inputs: &[IBig]) -> f64 {
        let kind = match self.varies {
            _ if operands[0] == operands[1] => 0.0,
            [true, true]
                if operands
                    .iter()
                    .any(|operand| operand > &IBig::ONE && inputs.contains(operand)) =>
            {
                16.0
            }
            [true, true] => 4.0,
            [false, false] => 0.0,
            _ => 1.0,
        };
        kind * f64::from(self.hits + 1) / f64::from(self.tries + 2)
    }
}

/// The place of the operands' difference among [`Lead::differences`], and its size: in units, and for theirs.
fn measure(operands: &[IBig; 2]) -> (usize, [f64; 2]) {
    let difference = (&operands[0] - &operands[1]).to_f64().value();
    let [a, b] = [0, 1].map(|at| operands[at].to_f64().value().abs());
    let class = (difference.clamp(-2.0, 2.0) + 2.0) as usize;
    (class, [difference.abs(), difference.abs() / a.max(b)])
}

impl Frontier {
    /// `seen` without what is known already. A round does this in parallel, and learns the rest in order.
    pub(super) fn news(&self, mut seen: Comparisons) -> Comparisons {
        let is_news = |site: &Site, operands: &mut [IBig; 2]| {
            self.lead(*site).is_none_or(|lead| lead.is_news(operands))
        };
        seen.operands.retain(is_news);
        seen
    }

    /// Whether the code has shown a comparison with operands to solve for.
    pub(super) fn is_blind(&self) -> bool {
        self.leads.is_empty()
    }

    pub(super) fn lead(&self, site: Site) -> Option<&Lead> {
        self.leads.get(&site)
    }

    /// The cases in which a comparison of the check's `assert` came nearest to turning.
    pub(super) fn close_calls(&self) -> impl Iterator<Item = &[IBig]> {
        let asserted = self
            .leads
            .iter()
            .rev()
            .take_while(|(site, _)| is_asserted(**site));
        asserted
            .flat_map(|(_, lead)| &lead.nearest)
            .map(|(_, case)| &case[..])
    }

    /// A comparison that has not come out in every way.
    pub(super) fn open_site(&self, sampler: &mut Sampler) -> Option<Site> {
        sampler.weighted(&self.open)
    }

    /// One of the comparisons `seen` at `inputs`, most likely one of an input with a computed limit.
    pub(super) fn threshold(
        &self,
        seen: &Comparisons,
        inputs: &[IBig],
        sampler: &mut Sampler,
    ) -> Option<Site> {
        let chances = (seen.operands.iter()).filter_map(|(site, operands)| {
            Some((*site, self.lead(*site)?.appeal(operands, inputs)))
        });
        sampler.weighted(&Vec::from_iter(chances))
    }

    pub(super) fn sight(&mut self, case: &Case, seen: &Comparisons) {
        for (&site, operands) in seen
            .operands
            .iter()
            .filter(|((place, _), _)| *place != REFUSAL)
        {
            if self.leads.len() >= MOST_SITES
                && !self.leads.contains_key(&site)
                && !is_asserted(site)
            {
                continue;
            }
            let lead = self.leads.entry(site).or_insert_with(|| Lead {
                first: operands.clone(),
                varies: [false; 2],
                sightings: 0,
                differences: [false; 5],
                nearest: [(); 2].map(|()| (f64::INFINITY, Arc::clone(case))),
                latest: Arc::clone(case),
                tries: 0,
                hits: 0,
                input: None,
                solves: 0,
                advances: 0,
            });
            lead.varies = [0, 1].map(|at| lead.varies[at] || operands[at] != lead.first[at]);
            (lead.sightings, lead.latest) = (lead.sightings.saturating_add(1), Arc::clone(case));
            if lead.varies == [false; 2] && lead.sightings > 1 {
                continue;
            }
            let (class, gaps) = measure(operands);
            lead.differences[class] = true;
            for (nearest, gap) in lead.nearest.iter_mut().zip(gaps) {
                if 0.0 < gap && gap < nearest.0 {
                    *nearest = (gap, Arc::clone(case));
                }
            }
        }
    }

    /// Notes a turn. Its input counts only if that has led to a case that `is_judged`.
    pub(super) fn tried(&mut self, attempt: &Attempt, is_judged: bool) {
        let Some(lead) = self.leads.get_mut(&attempt.site) else {
            return;
        };
        let input = attempt.input.filter(|_| is_judged);
        lead.input = input.or(lead.input);
        if lead.tries < 1 << 30 {
            lead.tries += 1;
            lead.hits += u32::from(input.is_some());
            lead.solves += u32::from(attempt.has_advanced.is_some());
            lead.advances += u32::from(attempt.has_advanced == Some(true));
        }
    }

    /// Ends a round.
    pub(super) fn settle(&mut self) {
        let chances = self
            .leads
            .iter()
            .map(|(site, lead)| (*site, lead.urgency()));
        self.open = chances.filter(|(_, chance)| *chance > 0.0).collect();
    }
}
