//! One test vector, before it is written in any format.

use amm_exact::IBig;
use amm_judge::engine::Target;

use crate::judge::Exact;
use crate::{Case, Unit};

pub(super) struct Vector {
    pub(super) case: Case,
    /// Our results, unless we refuse.
    pub(super) ours: Option<Vec<IBig>>,
    /// What the number contract asks of each result. `None` if the case must be refused.
    pub(super) targets: Option<Vec<Target>>,
    /// Whether it lies at a limit, where a port may answer or refuse.
    pub(super) may_refuse: bool,
}

impl Vector {
    pub(super) fn new(case: Case) -> Self {
        let exact = Exact::new(&case);
        let demand = exact.demand(None, true);
        Self {
            ours: case.fixed().ok(),
            targets: exact.answer().and(demand.targets.ok()),
            may_refuse: demand.may_refuse,
            case,
        }
    }

    pub(super) fn is_valid(&self) -> bool {
        self.ours.is_some() && self.targets.is_some() && !self.may_refuse
    }

    /// Whether integers of `bits` bits hold each amount among its inputs and its results.
    pub(super) fn fits(&self, bits: usize) -> bool {
        let fits = |unit: Unit, signed, raw: &IBig| {
            unit.narrowed(signed, bits)
                .is_none_or(|range| range.contains(raw))
        };
        let function = self.case.function();
        let mut inputs = function.inputs().iter().zip(self.case.inputs());
        let mut outputs = function.outputs().iter().enumerate();
        inputs.all(|(input, raw)| fits(input.unit, input.signed, &raw))
            && outputs.all(|(at, output)| {
                let exact = self.targets.iter().map(|targets| &targets[at].exact);
                let ours = self.ours.iter().map(|ours| ours[at].clone());
                let mut all = exact
                    .flat_map(|exact| [exact.floor(), exact.ceil()])
                    .chain(ours);
                all.all(|raw| fits(output.unit, output.signed, &raw))
            })
    }
}
