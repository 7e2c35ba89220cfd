//! Joins and exits in one token of a two-token weighted pool, in WAD.
//!
//! They have no fee, since the two libraries charge it by different formulas.

use amm_benches::Draw;
use amm_exact::RBig;
use anyhow::Result;
use balancer_maths_rust::common::errors::PoolError;
use balancer_maths_rust::common::types::Rounding;
use balancer_maths_rust::pools::weighted;
use balancer_maths_rust::vault::base_pool_math as vault;
use g3m::wad::{self, Error, OneSided, U256, Wad};

use crate::contest::{Row, Side, exact};
use crate::numbers::{WAD, amount};

/// A pool in Balancer's terms. The token that moves is the first.
#[derive(Clone)]
struct Pool {
    balances: [U256; 2],
    weights: [U256; 2],
    supply: U256,
}

impl Pool {
    fn draw(draw: &mut Draw) -> Self {
        let weight = draw.uniform(10.0, 91.0) as u128 * (WAD / 100);
        Self {
            balances: [draw.reserve(), draw.reserve()],
            weights: [weight, WAD - weight].map(U256::from),
            supply: draw.reserve(),
        }
    }

    fn ours(&self) -> OneSided {
        OneSided {
            balance: self.balances[0],
            weight: Wad::from_raw(self.weights[0].to()),
            supply: self.supply,
            fee: Wad::ZERO,
        }
    }

    fn invariant(&self) -> impl Fn(&[U256], Rounding) -> Result<U256, PoolError> {
        |balances, rounding| match rounding {
            Rounding::RoundDown => weighted::compute_invariant_down(&self.weights, balances),
            Rounding::RoundUp => weighted::compute_invariant_up(&self.weights, balances),
        }
    }

    fn balance(&self) -> impl Fn(&[U256], usize, &U256) -> Result<U256, PoolError> {
        |balances, at, ratio| {
            weighted::compute_balance_out_given_invariant(&balances[at], &self.weights[at], ratio)
        }
    }
}

struct Operation {
    id: &'static str,
    formula: &'static str,
    /// Whether the given amount is of LP tokens, and whether the result rounds up.
    takes_lp: bool,
    rounds_up: bool,
    ours: fn(&OneSided, U256) -> Result<U256, Error>,
    theirs: fn(&Pool, U256) -> Result<U256, PoolError>,
}

const NONE: &U256 = &U256::ZERO;

const OPERATIONS: [Operation; 4] = [
    Operation {
        id: "g3m.lp_out_given_in",
        formula: "supply * ((1 + given / balance)^weight - 1)",
        takes_lp: false,
        rounds_up: false,
        ours: wad::lp_out_given_in,
        theirs: |pool, given| {
            let (paid, invariant) = ([given, U256::ZERO], pool.invariant());
            let (balances, supply) = (&pool.balances, &pool.supply);
            vault::compute_add_liquidity_unbalanced(
                balances,
                &paid,
                supply,
                NONE,
                &U256::MAX,
                &invariant,
            )
            .map(|done| done.bpt_amount_out)
        },
    },
    Operation {
        id: "g3m.in_given_lp_out",
        formula: "balance * ((1 + given / supply)^(1 / weight) - 1)",
        takes_lp: true,
        rounds_up: true,
        ours: wad::in_given_lp_out,
        theirs: |pool, given| {
            let join = vault::compute_add_liquidity_single_token_exact_out;
            join(
                &pool.balances,
                0,
                &given,
                &pool.supply,
                NONE,
                &U256::MAX,
                &pool.balance(),
            )
            .map(|done| done.amount_in_with_fee)
        },
    },
    Operation {
        id: "g3m.out_given_lp_in",
        formula: "balance * (1 - (1 - given / supply)^(1 / weight))",
        takes_lp: true,
        rounds_up: false,
        ours: wad::out_given_lp_in,
        theirs: |pool, given| {
            let exit = vault::compute_remove_liquidity_single_token_exact_in;
            exit(
                &pool.balances,
                0,
                &given,
                &pool.supply,
                NONE,
                NONE,
                &pool.balance(),
            )
            .map(|done| done.amount_out_with_fee)
        },
    },
    Operation {
        id: "g3m.lp_in_given_out",
        formula: "supply * (1 - (1 - given / balance)^weight)",
        takes_lp: false,
        rounds_up: true,
        ours: wad::lp_in_given_out,
        theirs: |pool, given| {
            let exit = vault::compute_remove_liquidity_single_token_exact_out;
            exit(
                &pool.balances,
                0,
                &given,
                &pool.supply,
                NONE,
                NONE,
                &pool.invariant(),
            )
            .map(|done| done.bpt_amount_in)
        },
    },
];

pub fn rows() -> Result<Vec<Row>> {
    OPERATIONS.iter().map(row).collect()
}

fn row(operation: &Operation) -> Result<Row> {
    let cases = Draw::cases(|draw| {
        let pool = Pool::draw(draw);
        let whole = if operation.takes_lp {
            pool.supply
        } else {
            pool.balances[0]
        };
        (pool, draw.trade(whole))
    });
    // The contest takes every result to round down, as the negative of one that rounds up does.
    let sign = if operation.rounds_up { -1 } else { 1 };
    let exact = exact(
        &format!("{sign} * {}", operation.formula),
        ["balance", "weight", "supply", "given"],
        &cases,
        |(pool, given)| {
            let weight = amount(pool.weights[0]) / RBig::from(WAD);
            [
                amount(pool.balances[0]),
                weight,
                amount(pool.supply),
                amount(*given),
            ]
        },
    )?;
    let read = |result| amount(result) * RBig::from(sign);
    let ours = Side::new(
        Vec::from_iter(cases.iter().map(|(pool, given)| (pool.ours(), *given))),
        |(pool, given)| (operation.ours)(pool, *given),
        read,
        &exact,
    )?;
    let theirs = |(pool, given): &(Pool, U256)| (operation.theirs)(pool, *given);
    let theirs = Side::new(cases, theirs, read, &exact)?;
    Ok(ours.against(
        &theirs,
        operation.id,
        "in WAD, no fee",
        "balancer-maths-rust",
    ))
}
