//! The three functions of compounding, the keeper's test, and the planner.

use amm_benches::{Draw, Tiers, float, time};
use compounding::planner::Deposit;
use compounding::{fixed, reference};
use criterion::Criterion;

fn proportional_fee(c: &mut Criterion) {
    let case = |draw: &mut Draw| {
        let (rate, fee) = (draw.ratio(0.01, 2.0), draw.fee());
        (fixed::Terms { rate, fee }, draw.ratio(1.0, 365.0))
    };
    let tiers = Tiers::new(case, |(terms, periods)| {
        let (rate, fee) = (terms.rate.to_num(), terms.fee.to_num());
        (reference::Terms { rate, fee }, periods.to_num())
    });
    tiers.time(
        c,
        "compounding.growth",
        |(terms, periods)| fixed::growth(terms, *periods),
        |(terms, periods)| reference::growth(terms, *periods),
    );
    tiers.time(
        c,
        "compounding.optimum",
        |(terms, _)| fixed::optimum(terms.fee),
        |(terms, _)| reference::optimum(terms.fee),
    );
}

fn fixed_fee(c: &mut Criterion) {
    let case = |draw: &mut Draw| {
        let principal = draw.reserve();
        let fee = draw.trade(principal);
        (
            fixed::Position { principal, fee },
            draw.multiple(fee, 1.0, 1e4),
        )
    };
    let tiers = Tiers::new(case, |(position, accrued)| {
        let (principal, fee) = (float(position.principal), float(position.fee));
        (reference::Position { principal, fee }, float(*accrued))
    });
    tiers.time(
        c,
        "compounding.threshold",
        |(position, _)| fixed::threshold(position),
        |(position, _)| reference::threshold(position),
    );
    tiers.time(
        c,
        "compounding.should_compound",
        |(position, accrued)| fixed::should_compound(position.principal, *accrued, position.fee),
        |(position, accrued)| {
            reference::should_compound(position.principal, *accrued, position.fee)
        },
    );
}

/// Each plan comes from a short horizon with a slight fee, and from a long one with a heavy fee.
fn planner(c: &mut Criterion) {
    for (count, slight_fee, years) in [(1_000, 8.4e-4, 48.1), (100_000, 8.4e-8, 94.2)] {
        let cases = [(slight_fee, 5.0), (20.0, years)].map(|(fee, horizon)| {
            let deposit = Deposit {
                principal: 1000.0,
                rate: 0.2,
                fee,
                fee_rate: 0.0,
            };
            (deposit, horizon)
        });
        let name = format!("compounding.best_plan/{count}");
        time(c, &name, &cases, |(deposit, horizon)| {
            deposit.best_plan(*horizon)
        });
    }
}

fn main() {
    let criterion = &mut Criterion::default().configure_from_args();
    proportional_fee(criterion);
    fixed_fee(criterion);
    planner(criterion);
    criterion.final_summary();
}
