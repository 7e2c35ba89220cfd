//! The fee structures along a path of prices.

use gifs::compare::{FeeStructure, Position, Simulation};
use gifs::fixed::{Order, Pair, U256};
use gifs::reference::TickRange;

use crate::any_pool::AnyPool;
use crate::support::{bps, in_range, pool, range, tick};

fn run(
    structure: FeeStructure,
    positions: &[(Option<TickRange>, f64)],
    path: &[f64],
) -> Simulation {
    let positions: Vec<_> = (positions.iter())
        .map(|&(range, value)| Position { range, value })
        .collect();
    let mut simulation = Simulation::new(structure, 0.01, 1.0, &positions).unwrap();
    for &price in path {
        simulation.move_to(price).unwrap();
    }
    simulation
}

#[track_caller]
fn assert_close(result: f64, expected: f64) {
    let gap = (result / expected - 1.0).abs();
    assert!(gap < 1e-11, "{result} is not {expected}");
}

#[test]
fn an_external_fee_is_a_share_of_the_amount_in_and_does_not_compound() {
    // 1,000 of each token. Going to 4 takes in 1,000 y; coming back takes in 500 x.
    let total = run(FeeStructure::External, &[(None, 2000.0)], &[4.0, 1.0]).total();
    assert_close(total.fees, 1500.0 / 99.0);
    assert_close(total.value, 2000.0 + 1500.0 / 99.0);
    assert_close(total.volume, 2000.0);
    assert_close(total.effective_fee.unwrap(), 0.01);
}

#[test]
fn the_naive_internal_fee_is_that_of_uniswap_v2() {
    let (mut x, mut y, mut path) = (1000.0, 1000.0, Vec::new());
    for amount in [300.0, -20.0, -900.0, 5.0_f64] {
        let (paid, taken) = if amount > 0.0 {
            (&mut x, &mut y)
        } else {
            (&mut y, &mut x)
        };
        let net = 0.99 * amount.abs();
        *taken -= *taken * net / (*paid + net);
        *paid += amount.abs();
        path.push(y / x);
    }
    let total = run(FeeStructure::NaiveInternal, &[(None, 2000.0)], &path).total();
    assert_close(total.value, 2.0 * y);
}

#[test]
fn gifs_in_the_comparison_is_the_integer_pool() {
    matches_the_pool(FeeStructure::Gifs, pool(bps(100), &[]));
    matches_the_pool(FeeStructure::GifsInRange, in_range(bps(100), &[]));
}

fn matches_the_pool(structure: FeeStructure, mut pool: impl AnyPool) {
    let ranges = [range(-500, 700), range(200, 3000), range(9000, 9500)];
    let ticks = [400, -900, 2500, 2500, 12_000, 100];
    let price = |tick| (f64::from(tick) * 1e-4_f64.ln_1p()).exp();
    let worth = |held: Pair<U256>, tick| f64::from(held.x) * price(tick) + f64::from(held.y);

    let positions = ranges.map(|range| {
        let deposit = pool.deposit(range, U256::from(1e24)).unwrap();
        (Some(range), worth(deposit.amounts, 0))
    });
    for to in ticks {
        pool.trade(&Order::ToPrice(tick(to))).unwrap();
    }
    let statements = run(structure, &positions, &ticks.map(price)).statements();
    for (position, statement) in pool.positions().into_iter().zip(statements) {
        assert_close(
            statement.value,
            worth(pool.holdings(position).unwrap(), 100),
        );
    }
}

#[test]
fn the_effective_fee_of_a_small_trade_is_the_corrected_one() {
    let total = run(FeeStructure::Gifs, &[(None, 2000.0)], &[1.000_000_1]).total();
    let ratio = total.effective_fee.unwrap() / 0.01;
    assert_eq!(format!("{ratio:.8}"), "1.00000625");
}

#[test]
fn only_pool_wide_gifs_pays_a_position_that_never_trades() {
    let positions = [
        (Some(range(-999, 999)), 1e4),
        (Some(range(5000, 6000)), 1e4),
    ];
    let path = [1.05, 0.95, 1.0];
    let external = run(FeeStructure::External, &positions, &path).statements();
    let gifs = run(FeeStructure::Gifs, &positions, &path).statements();
    assert_eq!((external[1].fees, external[1].effective_fee), (0.0, None));
    let in_range = run(FeeStructure::GifsInRange, &positions, &path).statements();
    assert_eq!((in_range[1].fees, in_range[1].effective_fee), (0.0, None));
    assert!((in_range[0].effective_fee.unwrap() / 0.01 - 1.0).abs() < 2e-3);
    assert_eq!((gifs[1].volume, gifs[1].effective_fee), (0.0, None));
    assert_eq!(gifs[0].fees_out_of_range, 0.0);
    assert_eq!(gifs[1].fees_out_of_range, gifs[1].fees);
    // Equal deposits, back at the first price: an equal share, at the other position's expense.
    assert_close(gifs[1].fees, gifs[0].fees);
    assert!(gifs[0].fees < 0.51 * external[0].fees);
}

#[test]
fn impossible_comparisons_are_refused() {
    let new = |structure, range, value| {
        Simulation::new(structure, 0.01, 1.0, &[Position { range, value }])
    };
    assert!(new(FeeStructure::NaiveInternal, Some(range(0, 1)), 1.0).is_err());
    assert!(new(FeeStructure::Gifs, Some(range(1, 0)), 1.0).is_err());
    assert!(new(FeeStructure::Gifs, None, 0.0).is_err());
    let mut simulation = new(FeeStructure::Gifs, None, 1.0).unwrap();
    assert!(simulation.move_to(0.0).is_err() && simulation.move_to(f64::NAN).is_err());
    assert_eq!(simulation.total().value, 1.0);
}
