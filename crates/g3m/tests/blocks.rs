//! The game in blocks: the solver, the Monte Carlo and the best fee.

use std::sync::atomic::{AtomicU64, Ordering};

use g3m::analysis::{Simulation, best_fee, best_fees, discrete_loss, full_loss, lvr, simulate};
use g3m::reference::{Market, Terms};

const SECOND: f64 = 1.0 / (365.0 * 86_400.0);

/// A market in which the price drifts at 32%, so that a weight of a half is growth-optimal.
fn market(discount: f64, risk_aversion: f64) -> Market {
    Market {
        drift: discount + 0.32,
        discount,
        volatility: 0.8,
        risk_aversion,
    }
}

#[test]
fn the_monte_carlo_matches_the_solver_within_four_standard_errors() {
    let games = [
        ((0.5, 0.05, 0.05), market(2.0, 1.0), 1.0 / 365.0, 0.5),
        ((0.2, 0.3, 0.0), market(1.0, 20.0), 1.0 / 52.0, 0.17),
        ((0.9, 0.0, 0.0), market(1.0, 1.0), 1.0 / 52.0, 0.9),
        ((0.5, 0.9, 0.6), market(0.5, 1.0), 1.0 / 12.0, 0.6),
        ((0.7, 0.01, 0.02), market(5.0, 1.0), 1.0, 0.7),
    ];
    for ((theta, fee_risky, fee_numeraire), market, block_time, weight) in games {
        let terms = Terms {
            theta,
            fee_risky,
            fee_numeraire,
        };
        let paths = (1e6 * market.discount * block_time).min(1e5) as u64;
        let simulation = Simulation {
            block_time,
            paths,
            seed: 7,
        };
        let estimate = simulate(&terms, &market, &simulation, weight, || ()).unwrap();
        let solved = discrete_loss(&terms, &market, block_time, weight).unwrap();
        assert!(
            estimate.standard_error < 0.005 * solved,
            "too coarse to judge: {estimate:?}"
        );
        assert!(
            (estimate.loss - solved).abs() < 4.0 * estimate.standard_error,
            "{estimate:?} is not {solved}"
        );
    }
}

#[test]
fn the_standard_error_is_the_scatter_between_seeds() {
    let (terms, market) = (Terms::symmetric(0.5, 0.1), market(2.0, 1.0));
    let solved = discrete_loss(&terms, &market, 0.02, 0.5).unwrap();
    let squared_score = |seed| {
        let simulation = Simulation {
            block_time: 0.02,
            paths: 100,
            seed,
        };
        let estimate = simulate(&terms, &market, &simulation, 0.5, || ()).unwrap();
        ((estimate.loss - solved) / estimate.standard_error).powi(2)
    };
    // The mean of 200 squared normal scores has a standard deviation of 0.1.
    let mean = (0..200).map(squared_score).sum::<f64>() / 200.0;
    assert!((mean - 1.0).abs() < 0.4, "{mean}");
}

#[test]
fn a_simulation_depends_on_its_seed_and_not_on_the_threads() {
    let run = |threads, seed| {
        let simulation = Simulation {
            block_time: 0.1,
            paths: 5_000,
            seed,
        };
        let (terms, ended) = (Terms::symmetric(0.5, 0.1), AtomicU64::new(0));
        let count = || _ = ended.fetch_add(1, Ordering::Relaxed);
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        let estimate =
            pool.install(|| simulate(&terms, &market(2.0, 1.0), &simulation, 0.5, count));
        assert_eq!(ended.into_inner(), 5_000);
        estimate.unwrap()
    };
    assert_eq!(run(1, 1), run(3, 1));
    assert_ne!(run(1, 1), run(1, 2));
}

/// Every block then starts at θ and costs 1 − g^θ/(1 − θ + θg) for a price move g. The expected
/// value is that integral, by mpmath.
#[test]
fn with_no_fee_the_loss_is_the_discounted_cost_of_full_rebalancing() {
    let market = Market {
        drift: 0.4,
        ..market(0.05, 1.0)
    };
    let loss = discrete_loss(&Terms::symmetric(0.3, 0.0), &market, 1.0 / 52.0, 0.3).unwrap();
    assert!((loss / 1.341316726520e+00 - 1.0).abs() < 1e-9);
}

#[test]
fn as_blocks_shrink_the_penalty_becomes_that_of_continuous_time() {
    let terms = Terms {
        theta: 0.3,
        fee_risky: 0.2,
        fee_numeraire: 0.1,
    };
    let loss = |risk_aversion| {
        discrete_loss(&terms, &market(0.05, risk_aversion), 0.001 * SECOND, 0.29).unwrap()
    };
    let continuous = full_loss(&terms, &market(0.05, 1.0), 0.29).unwrap();
    // A step is 4.5e-6, or 1.4e-5 of the interval, and shifts each end by about as much.
    assert!(((loss(2.0) - loss(1.0)) / continuous - 1.0).abs() < 1e-4);
}

/// The expected values are from a separate, rough simulation.
#[test]
fn twelve_second_blocks_give_the_known_yearly_losses() {
    let market = market(1e-6, 1.0);
    for (fee, yearly) in [(0.01, 2.2e-3), (0.1, 2.8e-4), (0.3, 8.8e-4)] {
        let loss = discrete_loss(&Terms::symmetric(0.5, fee), &market, 12.0 * SECOND, 0.5).unwrap();
        assert!(
            (market.discount * loss / yearly - 1.0).abs() < 0.04,
            "{fee}: {loss}"
        );
    }
}

/// Before an end is reached the weight is θ + θ(1 − θ)·σW, so J = ½λσ⁴·θ²(1 − θ)²/r².
#[test]
fn an_interval_far_wider_than_the_price_can_move_is_solved() {
    let market = Market {
        drift: 0.05,
        discount: 0.05,
        volatility: 0.001,
        risk_aversion: 1.0,
    };
    let loss = discrete_loss(&Terms::symmetric(0.5, 0.99), &market, 3600.0 * SECOND, 0.5).unwrap();
    assert!((loss / (0.5 * 1e-12 / 16.0 / 0.0025) - 1.0).abs() < 1e-4);
}

#[test]
fn no_other_fee_beats_the_best() {
    for (theta, risk_aversion, block_time) in [(0.5, 1.0, 12.0 * SECOND), (0.1, 50.0, 1.0 / 365.0)]
    {
        let market = market(0.05, risk_aversion);
        let best = best_fee(theta, &market, block_time).unwrap().unwrap();
        for fee in [
            0.0,
            1e-4,
            0.003,
            0.5,
            0.99,
            0.999 * best.fee,
            1.001 * best.fee,
        ] {
            let loss = discrete_loss(&Terms::symmetric(theta, fee), &market, block_time, theta);
            assert!(loss.unwrap() > best.loss, "{fee} beats {best:?}");
        }
    }
}

#[test]
fn a_loss_that_never_turns_upward_has_no_best_fee() {
    assert_eq!(best_fee(0.5, &market(0.05, 0.0), 1.0 / 365.0), Ok(None));
    assert_eq!(best_fee(0.5, &market(20.0, 0.0), 1.0 / 365.0), Ok(None));
    assert_eq!(best_fee(0.5, &market(0.05, 1e-4), 1.0 / 365.0), Ok(None));
}

/// Nezlobin and Tassy, arXiv 2505.05113. As printed, a block costs σ_b²/(2 + 1.7164·γ/σ_b) for each unit of
/// liquidity, where σ_b is a block's volatility and γ the whole spread. A pool's value has θ(1 − θ) such units.
#[test]
fn the_block_model_and_lvr_agree_with_the_published_formula() {
    for (theta, volatility, seconds) in [
        (0.5, 0.8, 12.0),
        (0.5, 0.2, 0.4),
        (0.8, 0.5, 2.0),
        (0.2, 1.5, 600.0),
        (0.5, 0.8, 3600.0),
    ] {
        let (block_time, discount) = (seconds * SECOND, 1e-6);
        let market = Market {
            drift: discount + theta * volatility * volatility,
            discount,
            volatility,
            risk_aversion: 0.0,
        };
        for fee in [0.0, 1e-4, 5e-4, 0.003, 0.01, 0.03_f64] {
            let (step, spread) = (volatility * block_time.sqrt(), -2.0 * (1.0 - fee).ln());
            let published =
                theta * (1.0 - theta) * step * step / (2.0 + 1.7164 * spread / step) / block_time;
            let terms = Terms::symmetric(theta, fee);
            let model = discount * discrete_loss(&terms, &market, block_time, theta).unwrap();
            let closed = lvr(&terms, volatility, block_time).unwrap();
            let setting = (theta, volatility, seconds, fee);
            assert!(
                (model / published - 1.0).abs() < 0.01,
                "{setting:?}: {model} and {published}"
            );
            assert!(
                (closed / published - 1.0).abs() < 1e-4,
                "{setting:?}: {closed} and {published}"
            );
        }
    }
}

#[test]
fn no_other_pair_of_fees_beats_the_best() {
    // The price rises faster than the weight of a half calls for, so the weight leans on its upper end.
    let (block_time, market) = (
        1.0 / 365.0,
        Market {
            drift: 1.5,
            ..market(0.05, 5.0)
        },
    );
    let best = best_fees(0.5, &market, block_time).unwrap().unwrap();
    assert!(
        best.terms.fee_numeraire < 0.8 * best.terms.fee_risky,
        "{best:?}"
    );
    assert!(best.loss < 0.99 * best_fee(0.5, &market, block_time).unwrap().unwrap().loss);
    let factors = [0.0, 0.5, 0.95, 1.0, 1.05, 2.0];
    for (risky, numeraire) in factors.iter().flat_map(|&a| factors.map(|b| (a, b))) {
        let terms = Terms {
            theta: 0.5,
            fee_risky: risky * best.terms.fee_risky,
            fee_numeraire: numeraire * best.terms.fee_numeraire,
        };
        assert!(
            discrete_loss(&terms, &market, block_time, 0.5).unwrap() >= best.loss,
            "{terms:?} beats {best:?}"
        );
    }
}
