//! Swapping by way of a join and an exit, against the plain swap. The bounds and the table are
//! those of docs/g3m.md.

use amm_fixed::{Q64, Wad};
use g3m::generic::{Operation, Ratio, Swap, Token, U256, WeightedPool, in_given_out, out_given_in};
use proptest::prelude::*;

use crate::support::{Plan, config, float, of_bits, plan, real, two_of, wei};

/// The plain swap, at a fee of the caller's choice.
fn swap<R: Ratio>(pool: &WeightedPool<R>, (from, to): (usize, usize), fee: R) -> Swap<R> {
    let (from, to) = (pool.tokens()[from], pool.tokens()[to]);
    Swap {
        balance_in: from.balance,
        weight_in: from.weight,
        balance_out: to.balance,
        weight_out: to.weight,
        fee,
    }
}

/// 1 − `weight` times the fee, rounded down.
fn swapped_part_of_fee<R: Ratio>(pool: &WeightedPool<R>, token: usize) -> R {
    let others = R::SCALE - pool.tokens()[token].weight.raw();
    R::from_raw(others * pool.fee().raw() / R::SCALE)
}

/// Joins in one token and exits in another. Returns what is paid and what is got.
fn one_sided<R: Ratio>(
    pool: &WeightedPool<R>,
    (from, to): (usize, usize),
    amount: U256,
) -> Option<(U256, U256)> {
    let mut pool = pool.clone();
    let joined = pool
        .apply(Operation::JoinGivenIn {
            token: from,
            amount,
        })
        .ok()?;
    let exit = Operation::ExitGivenLpIn {
        token: to,
        lp_tokens: joined.minted(),
    };
    Some((
        joined.paid_in()[from],
        pool.apply(exit).unwrap().paid_out()[to],
    ))
}

/// Joins in token 0 of two and exits in both. Returns what is paid of one and got of the other.
fn half_sided<R: Ratio>(pool: &WeightedPool<R>, amount: U256) -> Option<(U256, U256)> {
    let mut pool = pool.clone();
    let joined = pool
        .apply(Operation::JoinGivenIn { token: 0, amount })
        .ok()?;
    let left = pool
        .apply(Operation::Exit {
            lp_tokens: joined.minted(),
        })
        .unwrap();
    Some((joined.paid_in()[0] - left.paid_out()[0], left.paid_out()[1]))
}

fn one_sided_gains_a_square_at_most<R: Ratio>(plan: &Plan, tokens: (usize, usize), amount: u128) {
    let (pool, tokens) = (plan.open::<R>(), two_of(plan.tokens.len(), tokens));
    let Some((paid, got)) = one_sided(&pool, tokens, wei(amount)) else {
        return;
    };
    // The swap's exact output is under two wei above this.
    let plain = out_given_in(&swap(&pool, tokens, pool.fee()), paid).unwrap() + U256::ONE;
    let fee = real(pool.fee());
    let allowed = fee * fee / (4.0 * (1.0 - fee)) * (1.0 + 1e-9);
    assert!(float(got.saturating_sub(plain)) <= allowed * float(plain + U256::ONE));
}

fn half_sided_pays_part_of_the_fee<R: Ratio>(plan: &Plan, amount: u128) {
    let pool = plan.open::<R>();
    let Some((paid, got)) = half_sided(&pool, wei(amount)) else {
        return;
    };
    let cheapest = swap(&pool, (0, 1), swapped_part_of_fee(&pool, 0));
    assert!(got <= out_given_in(&cheapest, paid).unwrap() + U256::ONE);
}

fn an_exit_in_one_token_is_no_cheaper<R: Ratio>(plan: &Plan, lp_tokens: u128) {
    let (before, lp_tokens) = (plan.open::<R>(), wei(lp_tokens));
    let mut pool = before.clone();
    let Ok(joined) = pool.apply(Operation::Join { lp_tokens }) else {
        return;
    };
    let left = pool
        .apply(Operation::ExitGivenLpIn {
            token: 1,
            lp_tokens,
        })
        .unwrap();
    let got = left.paid_out()[1].saturating_sub(joined.paid_in()[1]);
    let plain = out_given_in(&swap(&before, (0, 1), before.fee()), joined.paid_in()[0]);
    assert!(got <= plain.unwrap() + U256::ONE);
}

fn two_tokens() -> impl Strategy<Value = Plan> {
    plan(2, 100).prop_map(|mut plan| {
        plan.tokens.truncate(2);
        plan.tokens[1].1 = 8 - plan.tokens[0].1;
        plan
    })
}

proptest! {
    #![proptest_config(config(10_000))]

    #[test]
    fn a_one_sided_join_and_exit_saves_only_a_square_of_the_fee(
        plan in plan(2, 100),
        tokens in (0..8_usize, 0..7_usize),
        amount in of_bits(1, 110),
    ) {
        one_sided_gains_a_square_at_most::<Q64>(&plan, tokens, amount);
        one_sided_gains_a_square_at_most::<Wad>(&plan, tokens, amount);
    }

    #[test]
    fn a_one_sided_join_and_a_proportional_exit_pay_the_fee_on_what_is_swapped(
        plan in two_tokens(),
        amount in of_bits(1, 110),
    ) {
        half_sided_pays_part_of_the_fee::<Q64>(&plan, amount);
        half_sided_pays_part_of_the_fee::<Wad>(&plan, amount);
    }

    #[test]
    fn a_proportional_join_and_a_one_sided_exit_save_nothing(plan in two_tokens(), lp_tokens in of_bits(1, 120)) {
        an_exit_in_one_token_is_no_cheaper::<Q64>(&plan, lp_tokens);
        an_exit_in_one_token_is_no_cheaper::<Wad>(&plan, lp_tokens);
    }
}

/// The fee at which the plain swap would cost as much as each route, as a share of the pool's 0.3%.
/// The expected values are mpmath's.
#[test]
fn the_routes_cost_what_the_manual_says() {
    const BALANCE: u128 = 10_u128.pow(24);
    for (bps, taken, expected) in [
        (5_000, 1e-6, [0.99925, 0.99850]),
        (5_000, 0.1, [1.0547, 0.94872]),
        (5_000, 0.5, [1.4985, 0.74944]),
        (5_000, 0.9, [5.4925, 0.54992]),
        (8_000, 1e-6, [0.99952, 0.99761]),
        (8_000, 0.1, [1.0543, 0.94721]),
        (8_000, 0.5, [1.4565, 0.72737]),
        (8_000, 0.9, [4.3252, 0.43098]),
    ] {
        let token = |bps| Token {
            balance: wei(BALANCE),
            weight: Wad::from_bps(bps),
        };
        let pool =
            WeightedPool::new(&[token(bps), token(10_000 - bps)], Wad::from_bps(30)).unwrap();
        let wanted = wei((taken * BALANCE as f64) as u128);
        let free = in_given_out(&swap(&pool, (0, 1), Wad::ZERO), wanted).unwrap();
        let routes: [&dyn Fn(U256) -> _; 2] =
            [&|amount| one_sided(&pool, (0, 1), amount), &|amount| {
                half_sided(&pool, amount)
            }];
        for (route, expected) in routes.into_iter().zip(expected) {
            let just_short = (0..100).rev().fold(U256::ZERO, |amount, bit| {
                let more = amount | U256::ONE << bit;
                if route(more).unwrap().1 < wanted {
                    more
                } else {
                    amount
                }
            });
            let (paid, _) = route(just_short).unwrap();
            let share = (1.0 - float(free) / float(paid)) / 0.003;
            assert!((share - expected).abs() < 1e-4, "{bps} {taken}: {share}");
        }
    }
}
