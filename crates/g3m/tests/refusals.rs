//! Impossible parameters get errors that name them, and no input causes a panic or a NaN.

use std::fmt::{Debug, Display};

use g3m::analysis::{
    Diffusion, Simulation, best_fee, diffusion_loss, discrete_loss, full_loss, simulate,
};
use g3m::fixed::{self, Q64, U256};
use g3m::reference::{self, Market, Reserves, Terms, expected_loss};

const TERMS: Terms = Terms::symmetric(0.5, 0.01);
const MARKET: Market = Market {
    drift: 0.1,
    discount: 0.5,
    volatility: 0.5,
    risk_aversion: 1.0,
};
const SIMULATION: Simulation = Simulation {
    block_time: 0.1,
    paths: 2,
    seed: 0,
};

#[track_caller]
fn assert_names(result: Result<impl Debug, impl Display>, name: &str) {
    let outcome = result.map_err(|error| error.to_string().replace('`', ""));
    assert!(
        outcome
            .as_ref()
            .is_err_and(|message| message.starts_with(name)),
        "{name}: {outcome:?}"
    );
}

#[track_caller]
fn assert_every_loss_names(terms: &Terms, market: &Market, weight: f64, name: &str) {
    assert_names(expected_loss(terms, market, weight), name);
    assert_names(
        reference::expected_loss_derivatives(terms, market, weight),
        name,
    );
    assert_names(full_loss(terms, market, weight), name);
    assert_names(discrete_loss(terms, market, 0.1, weight), name);
    assert_names(simulate(terms, market, &SIMULATION, weight, || ()), name);
}

#[test]
fn impossible_terms_are_named() {
    let reserves = Reserves {
        numeraire: 1.0,
        risky: 1.0,
    };
    for (name, terms) in [
        (
            "theta",
            Terms {
                theta: 0.0,
                ..TERMS
            },
        ),
        (
            "theta",
            Terms {
                theta: 1.0,
                ..TERMS
            },
        ),
        (
            "theta",
            Terms {
                theta: f64::NAN,
                ..TERMS
            },
        ),
        (
            "fee_risky",
            Terms {
                fee_risky: 1.0,
                ..TERMS
            },
        ),
        (
            "fee_numeraire",
            Terms {
                fee_numeraire: -0.1,
                ..TERMS
            },
        ),
    ] {
        assert_every_loss_names(&terms, &MARKET, 0.5, name);
        assert_names(reference::arbitrage(&terms, &reserves, 1.0), name);
        assert_names(reference::adjustment(&terms, 0.5), name);
        assert_names(reference::Pool::new(&terms, &reserves), name);
    }
}

#[test]
fn impossible_markets_are_named() {
    for (name, market) in [
        (
            "drift",
            Market {
                drift: f64::NAN,
                ..MARKET
            },
        ),
        (
            "discount",
            Market {
                discount: 0.0,
                ..MARKET
            },
        ),
        (
            "volatility",
            Market {
                volatility: 0.0,
                ..MARKET
            },
        ),
        (
            "risk_aversion",
            Market {
                risk_aversion: -1.0,
                ..MARKET
            },
        ),
    ] {
        assert_every_loss_names(&TERMS, &market, 0.5, name);
        assert_names(best_fee(0.5, &market, 0.1), name);
    }
}

#[test]
fn a_weight_outside_the_interval_and_a_pool_with_no_fee_say_so() {
    for weight in [0.49, 0.51] {
        assert_every_loss_names(
            &TERMS,
            &MARKET,
            weight,
            "weight must be in the no-arbitrage interval",
        );
    }
    let (free, message) = (
        Terms::symmetric(0.5, 0.0),
        "fee_risky and fee_numeraire are both zero",
    );
    assert_names(expected_loss(&free, &MARKET, 0.5), message);
    assert_names(full_loss(&free, &MARKET, 0.5), message);
}

#[test]
fn the_solvers_own_inputs_are_named() {
    assert_names(best_fee(0.5, &MARKET, 0.0), "block_time");
    let run = |simulation| simulate(&TERMS, &MARKET, &simulation, 0.5, || ());
    assert_names(
        run(Simulation {
            paths: 1,
            ..SIMULATION
        }),
        "paths",
    );
    assert_names(
        run(Simulation {
            block_time: 1e-15,
            ..SIMULATION
        }),
        "the number of blocks",
    );

    let solve = |drift: f64, volatility: f64, penalty: f64| {
        let diffusion = Diffusion {
            drift: |_| drift,
            volatility: |_| volatility,
            penalty: |_| penalty,
            discount: 1.0,
        };
        diffusion_loss(&TERMS, &diffusion, 0.5)
    };
    assert_names(solve(f64::NAN, 1.0, 1.0), "drift");
    assert_names(solve(0.0, 0.0, 1.0), "volatility");
    assert_names(solve(0.0, 1.0, f64::INFINITY), "penalty");
}

#[test]
fn impossible_integers_are_named() {
    let (half, one) = (Q64::lit("0.5"), U256::ONE);
    let terms = fixed::Terms::symmetric(half, Q64::ZERO);
    let reserves = fixed::Reserves {
        numeraire: one,
        risky: one,
    };
    for weight in [Q64::ZERO, Q64::ONE] {
        assert_names(fixed::spot(&reserves, weight), "theta");
        assert_names(
            fixed::no_arbitrage_interval(&fixed::Terms {
                theta: weight,
                ..terms
            }),
            "theta",
        );
        assert_names(fixed::adjustment(&terms, weight), "weight");
    }
    assert_names(
        fixed::Pool::new(
            &fixed::Terms {
                fee_risky: Q64::ONE,
                ..terms
            },
            &reserves,
        ),
        "fee_risky",
    );
    assert_names(
        fixed::Pool::new(
            &terms,
            &fixed::Reserves {
                risky: U256::ZERO,
                ..reserves
            },
        ),
        "risky",
    );
    assert_names(fixed::arbitrage(&terms, &reserves, Q64::ZERO), "price");
}

#[test]
fn extreme_markets_give_a_loss_or_an_error() {
    let extremes = [1e-200, 1.0, 1e100, f64::MAX];
    for (drift, discount) in extremes.into_iter().flat_map(|a| extremes.map(|b| (a, b))) {
        for volatility in extremes {
            let market = Market {
                drift,
                discount,
                volatility,
                ..MARKET
            };
            let losses = [
                expected_loss(&TERMS, &market, 0.5),
                full_loss(&TERMS, &market, 0.5),
                discrete_loss(&TERMS, &market, 0.1, 0.5),
            ];
            for loss in losses.into_iter().flatten() {
                assert!(loss.is_finite() && loss >= 0.0, "{market:?}: {losses:?}");
            }
        }
    }
}
