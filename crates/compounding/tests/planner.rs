//! The best plan, held against searches that know nothing of its equations.
#![cfg(feature = "std")]

use compounding::planner::Deposit;
use proptest::prelude::*;
use proptest::test_runner::{FileFailurePersistence, RngSeed};

const EXAMPLE: Deposit = Deposit {
    principal: 1000.0,
    rate: 0.2,
    fee: 20.0,
    fee_rate: 0.0,
};

/// The best of all schedules on a grid of `steps` moments. More principal at a moment is always
/// better, so the most that can be had at each is all that needs keeping.
fn best_on_grid(deposit: &Deposit, horizon: f64, steps: usize) -> f64 {
    let interest = deposit.rate * horizon / steps as f64;
    let funds = |principals: &[f64]| {
        let waits = principals.iter().rev().zip(1..);
        waits
            .map(|(v, wait)| v * (1.0 + interest * f64::from(wait)))
            .fold(0.0, f64::max)
    };
    let mut principals = vec![deposit.principal];
    for _ in 1..steps {
        principals.push(funds(&principals) * (1.0 - deposit.fee_rate) - deposit.fee);
    }
    funds(&principals)
}

/// A fixed fee, a proportional one or both, from slight to ruinous, with a horizon.
fn problem() -> impl Strategy<Value = (Deposit, f64)> {
    let fee = (-4.0..1.5).prop_map(|digits| 1000.0 * 10_f64.powf(digits));
    let fee_rate = (-4.0..-0.1).prop_map(|digits| 10_f64.powf(digits));
    let fees = (fee, fee_rate, 0..3).prop_map(|(fee, fee_rate, kind)| match kind {
        0 => (fee, 0.0),
        1 => (0.0, fee_rate),
        _ => (fee, fee_rate),
    });
    (fees, 0.0..1.5, 0.1..20.0).prop_map(
        |((fee, fee_rate), patience, years): ((f64, f64), f64, f64)| {
            // Dear reinvestments need more time to be worth anything.
            let payback =
                (fee / EXAMPLE.principal + 3.0 * fee_rate) / (1.0 - fee_rate) / EXAMPLE.rate;
            let horizon = years + patience * payback.min(100.0);
            (
                Deposit {
                    fee,
                    fee_rate,
                    ..EXAMPLE
                },
                horizon,
            )
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(
            "../../proptest-regressions/compounding-planner.txt",
        ))),
        ..ProptestConfig::with_cases(1000)
    })]

    #[test]
    fn no_search_and_no_habit_beats_the_plan((deposit, horizon) in problem()) {
        let plan = deposit.best_plan(horizon).unwrap();
        let limit = plan.final_value * (1.0 + 1e-12);
        prop_assert!(best_on_grid(&deposit, horizon, 720) <= limit);
        prop_assert!(deposit.rule_plan(horizon).unwrap().final_value <= limit);
        for count in 0..2 * plan.times.len() as u64 + 3 {
            let period = horizon / (count + 1) as f64;
            prop_assert!(deposit.periodic_value(period, count, horizon).unwrap() <= limit);
        }
    }

    #[test]
    fn no_perturbed_schedule_beats_the_plan(
        (deposit, horizon) in problem(),
        at: prop::sample::Index,
        share in 0.0..1.0,
    ) {
        let plan = deposit.best_plan(horizon).unwrap();
        let ends = [&[0.0], &plan.times[..], &[horizon]].concat();
        let at = at.index(ends.len() - 1);
        let between = |share: f64| ends[at] + share * (ends[at + 1] - ends[at]);
        let mut schedules = vec![[&plan.times[..at], &[between(share)], &plan.times[at..]].concat()];
        if at < plan.times.len() {
            let replaced = |new: &[f64]| [&plan.times[..at], new, &plan.times[at + 1..]].concat();
            let later = ends[at + 1] + 1e-3 * (ends[at + 2] - ends[at + 1]);
            schedules.extend([&[][..], &[between(share)], &[between(0.999)], &[later]].map(replaced));
        }
        for times in schedules {
            let value = deposit.final_value(&times, horizon).unwrap();
            prop_assert!(value <= plan.final_value * (1.0 + 1e-13));
        }
    }

    #[test]
    fn units_of_money_and_time_do_not_matter((deposit, horizon) in problem()) {
        let in_wei_and_days = Deposit {
            principal: deposit.principal * 1e18,
            fee: deposit.fee * 1e18,
            rate: deposit.rate / 365.0,
            ..deposit
        };
        let plan = deposit.best_plan(horizon).unwrap();
        let other = in_wei_and_days.best_plan(horizon * 365.0).unwrap();
        prop_assert!((other.final_value / 1e18 / plan.final_value - 1.0).abs() < 1e-11);
        prop_assert_eq!(other.times.len(), plan.times.len());
        for (days, years) in other.times.iter().zip(&plan.times) {
            prop_assert!((days / 365.0 / years - 1.0).abs() < 1e-8);
        }
    }

    #[test]
    fn the_closed_form_follows_each_period((deposit, horizon) in problem(), count in 0..50_u32) {
        let period = horizon / 50.0;
        let times: Vec<_> = (1..=count).map(|k| f64::from(k) * period).collect();
        let stepwise = deposit.final_value(&times, horizon).unwrap();
        let closed = deposit.periodic_value(period, count.into(), horizon).unwrap();
        prop_assert!((closed - stepwise).abs() <= 1e-11 * stepwise.max(deposit.principal));
    }
}

#[test]
fn one_reinvestment_has_a_closed_form() {
    // (1000·(1 + 0.2·t) − 20)·(1 + 0.2·(2 − t)) peaks at t = 1.05, at 1190·1.19.
    let plan = EXAMPLE.best_plan(2.0).unwrap();
    assert!(matches!(plan.times[..], [time] if (time - 1.05).abs() < 1e-14));
    assert!((plan.final_value - 1416.1).abs() < 1e-10);
}

#[test]
fn long_plans_stay_the_best() {
    let slight = Deposit {
        fee: 5e-8,
        ..EXAMPLE
    };
    let proportional = Deposit {
        fee: 0.0,
        fee_rate: 4e-11,
        ..EXAMPLE
    };
    for (deposit, horizon) in [(EXAMPLE, 100.0), (slight, 5.0), (proportional, 5.0)] {
        let plan = deposit.best_plan(horizon).unwrap();
        assert!(plan.times.len() > 100_000, "{}", plan.times.len());
        let halved: Vec<_> = plan.times.iter().copied().step_by(2).collect();
        assert!(deposit.final_value(&halved, horizon).unwrap() < plan.final_value);
        assert!(deposit.rule_plan(horizon).unwrap().final_value < plan.final_value * (1.0 + 1e-11));
    }
}

/// Here the rule is far off: it reinvests as soon as the fee is covered, and starts again from
/// little.
#[test]
fn fees_far_above_the_principal() {
    let deposit = |fee, fee_rate| Deposit {
        principal: 1.0,
        rate: 1.0,
        fee,
        fee_rate,
    };
    for (deposit, horizon) in [
        (deposit(40.0, 0.0), 70.0),
        (deposit(1e4, 0.0), 10_230.0),
        (deposit(1e3, 0.9), 1.5e4),
    ] {
        let plan = deposit.best_plan(horizon).unwrap();
        assert!(best_on_grid(&deposit, horizon, 3000) <= plan.final_value);
        assert!(deposit.rule_plan(horizon).unwrap().final_value < plan.final_value / 2.0);
    }
    let error = deposit(476_201.0, 0.0).best_plan(557_433.0).unwrap_err();
    assert!(error.to_string().contains("1,000,000 reinvestments"));
}

#[test]
fn degenerate_deposits_get_a_sensible_plan() {
    let free = Deposit {
        fee: 0.0,
        ..EXAMPLE
    }
    .best_plan(5.0)
    .unwrap();
    assert!(free.continuous && free.times.is_empty());
    assert_eq!(free.final_value, 1000.0 * std::f64::consts::E);
    for (deposit, horizon, value) in [
        (
            Deposit {
                rate: 0.0,
                ..EXAMPLE
            },
            5.0,
            1000.0,
        ),
        (
            Deposit {
                rate: 0.0,
                fee: 0.0,
                ..EXAMPLE
            },
            5.0,
            1000.0,
        ),
        (
            Deposit {
                fee: 1e6,
                ..EXAMPLE
            },
            5.0,
            2000.0,
        ),
        (
            Deposit {
                fee: f64::MAX,
                ..EXAMPLE
            },
            5.0,
            2000.0,
        ),
        (EXAMPLE, 0.0, 1000.0),
    ] {
        let plan = deposit.best_plan(horizon).unwrap();
        assert_eq!(
            (plan.times, plan.continuous, plan.final_value),
            (vec![], false, value)
        );
    }
}

#[test]
fn impossible_deposits_name_their_fault() {
    let message = |deposit: Deposit, horizon| deposit.best_plan(horizon).unwrap_err().to_string();
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(
            message(
                Deposit {
                    principal: bad,
                    ..EXAMPLE
                },
                1.0
            )
            .starts_with("principal must")
        );
        assert!(
            message(
                Deposit {
                    rate: bad,
                    ..EXAMPLE
                },
                1.0
            )
            .starts_with("rate must")
        );
        assert!(
            message(
                Deposit {
                    fee: bad,
                    ..EXAMPLE
                },
                1.0
            )
            .starts_with("fee must")
        );
        assert!(
            message(
                Deposit {
                    fee_rate: bad,
                    ..EXAMPLE
                },
                1.0
            )
            .starts_with("fee_rate must")
        );
        assert!(message(EXAMPLE, bad).starts_with("horizon must"));
    }
    assert!(message(EXAMPLE, 1000.0).contains("1,000,000 reinvestments"));
    assert!(
        message(
            Deposit {
                fee_rate: 0.1,
                ..EXAMPLE
            },
            1e4
        )
        .contains("too large")
    );
}
