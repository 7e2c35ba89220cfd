//! The comparisons that code makes as it runs, which the search steers by.

use std::collections::BTreeMap;

use amm_exact::{Comparison, IBig, RBig};

/// A piece of code, and a place in that.
type Place = (usize, usize);

/// A place, and how often it had run before. A helper that many formulas share has one place.
pub(crate) type Site = (Place, u8);

/// The runs of one place that are kept.
const RUNS: u8 = 8;
/// Whether the subject refuses, as a comparison of 1 or 0 with 0.
pub(crate) const REFUSAL: Place = (0, 0);
/// The piece of code that stands for a check's `assert`.
const ASSERTION: usize = usize::MAX;
/// An assertion compares real numbers. They are kept with this many binary places.
const PLACES: usize = 192;

/// The operands of the comparisons that one call made.
#[derive(Clone, Debug, Default)]
pub struct Comparisons {
    /// The one site that is wanted, if not all are.
    only: Option<Site>,
    runs: BTreeMap<Place, u8>,
    pub(crate) operands: BTreeMap<Site, [IBig; 2]>,
}

impl Comparisons {
    pub(crate) fn of(only: Option<Site>) -> Self {
        Self {
            only,
            ..Self::default()
        }
    }

    /// Notes a comparison. Its `place` names a piece of code, and a place in that. `operands` is
    /// called only if they are wanted.
    #[inline]
    pub fn record(&mut self, place: (usize, usize), operands: impl FnOnce() -> [IBig; 2]) {
        if self.only.is_some_and(|(wanted, _)| wanted != place) {
            return;
        }
        let runs = self.runs.entry(place).or_default();
        let site = (place, *runs);
        if *runs < RUNS && self.only.is_none_or(|wanted| wanted == site) {
            self.operands.insert(site, operands());
        }
        *runs = runs.saturating_add(1);
    }

    /// Whether all that is wanted has been noted, so that the call need not go on.
    #[inline]
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.only.is_some() && !self.operands.is_empty()
    }

    /// Those that an `assert` made.
    pub(crate) fn of_assertion(made: Vec<Comparison>) -> Self {
        let scaled = |real: RBig| (real.numerator() << PLACES) / real.denominator();
        let sites = made
            .into_iter()
            .map(|each| (((ASSERTION, each.place), 0), each.operands.map(scaled)));
        Self {
            operands: sites.collect(),
            ..Self::default()
        }
    }

    /// Of an `assert`'s, the last: the one that has decided it.
    pub(crate) fn last_site(&self) -> Option<&Site> {
        self.operands.keys().next_back()
    }

    /// Its left side less its right.
    pub(crate) fn last_gap(&self) -> Option<f64> {
        let [left, right] = self.operands.values().next_back()?;
        let gap = RBig::from(left - right) / RBig::from(IBig::ONE << PLACES);
        Some(gap.to_f64().value().clamp(f64::MIN, f64::MAX))
    }
}

/// Whether the comparison is one of the check's `assert`, and not of the subject.
pub(crate) fn is_asserted(((code, _), _): Site) -> bool {
    code == ASSERTION
}
