//! What holds for the people in a pool, whatever the others do.

use amm_fixed::{Q64, Wad};
use g3m::generic::{Operation, PoolError, Ratio, Receipt, U256, WeightedPool};
use g3m::reference;
use g3m::weighted::{self, LOCKED_SUPPLY};
use proptest::collection::vec;
use proptest::prelude::*;
use ruint::aliases::U2048;

use crate::support::{Plan, balances, config, float, of_bits, plan, real, two_of, wei};

const PEOPLE: usize = 3;

/// An amount, given the balance or holding that it is drawn against.
#[derive(Clone, Copy, Debug)]
enum Size {
    Absolute(u128),
    /// In 256ths.
    Share(u8),
    AllBut(u8),
}

impl Size {
    fn of(self, whole: U256) -> U256 {
        match self {
            Self::Absolute(amount) => wei(amount),
            Self::Share(share) => (whole * U256::from(share)) >> 8,
            Self::AllBut(rest) => whole.saturating_sub(U256::from(rest)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Step {
    person: usize,
    kind: u8,
    tokens: (usize, usize),
    size: Size,
}

fn steps(size: impl Strategy<Value = Size>) -> impl Strategy<Value = Vec<Step>> {
    let step = (0..PEOPLE, 0..9_u8, (0..8_usize, 0..7_usize), size);
    let step = step.prop_map(|(person, kind, tokens, size)| Step {
        person,
        kind,
        tokens,
        size,
    });
    vec(step, 0..25)
}

fn any_steps() -> impl Strategy<Value = Vec<Step>> {
    steps(prop_oneof![
        of_bits(1, 128).prop_map(Size::Absolute),
        any::<u8>().prop_map(Size::Share),
        (0..3_u8).prop_map(Size::AllBut),
    ])
}

impl Step {
    /// The operation, in any tier. `amounts` has its size in each token, and `one` is the ratio 1.
    fn operation<A: Copy, R>(
        self,
        amounts: &[A],
        lp_tokens: A,
        one: R,
    ) -> weighted::Operation<'_, A, R> {
        use weighted::Operation::*;
        let (token, other) = two_of(amounts.len(), self.tokens);
        let amount = amounts[token];
        match self.kind {
            0 => SwapExactIn {
                token_in: token,
                token_out: other,
                amount,
            },
            1 => SwapExactOut {
                token_in: other,
                token_out: token,
                amount,
            },
            2 => Join { lp_tokens },
            3 => JoinOffered {
                offered: amounts,
                max_unused: one,
            },
            4 => JoinGivenIn { token, amount },
            5 => JoinGivenLpOut { token, lp_tokens },
            6 => Exit { lp_tokens },
            7 => ExitGivenLpIn { token, lp_tokens },
            _ => ExitGivenOut { token, amount },
        }
    }

    /// The size against each balance, and against the person's LP tokens or, in a join, the supply.
    fn sizes<R: Ratio>(self, pool: &WeightedPool<R>, held: U256) -> (Vec<U256>, U256) {
        let amounts = balances(pool)
            .into_iter()
            .map(|balance| self.size.of(balance));
        let whole = if self.kind < 6 { pool.supply() } else { held };
        (amounts.collect(), self.size.of(whole))
    }
}

/// A pool, and who holds its LP tokens.
struct World<R> {
    pool: WeightedPool<R>,
    held: [U256; PEOPLE],
}

impl<R: Ratio> World<R> {
    fn new(plan: &Plan) -> Self {
        let pool = plan.open();
        let held = [pool.redeemable(), U256::ZERO, U256::ZERO];
        Self { pool, held }
    }

    fn after(plan: &Plan, steps: &[Step]) -> Self {
        let mut world = Self::new(plan);
        for &step in steps {
            world.play(step);
        }
        world
    }

    /// Plays a step, unless the pool refuses it or the person lacks the LP tokens.
    fn play(&mut self, step: Step) -> Option<Receipt> {
        let held = &mut self.held[step.person];
        let (amounts, lp_tokens) = step.sizes(&self.pool, *held);
        let operation = step.operation(&amounts, lp_tokens, R::ONE);
        let (before, preview) = (self.pool.clone(), self.pool.preview(operation));
        if preview
            .as_ref()
            .is_ok_and(|receipt| receipt.burned() > *held)
        {
            return None;
        }
        assert_eq!(self.pool.apply(operation), preview);
        let Ok(receipt) = preview else {
            assert_eq!(self.pool, before);
            return None;
        };
        *held = *held + receipt.minted() - receipt.burned();
        Some(receipt)
    }
}

/// (ψ·`factor`)^8, exactly.
fn eighth_power<R: Ratio>(plan: &Plan, pool: &WeightedPool<R>, factor: U256) -> U2048 {
    let power = |base: U256, exponent: u32| U2048::from(base).pow(U2048::from(exponent));
    let tokens = pool.tokens().iter().zip(&plan.tokens);
    let powers = tokens.map(|(token, &(_, eighths))| power(token.balance, eighths));
    powers.product::<U2048>() * power(factor, 8)
}

/// So nothing that anybody does takes from a holder, and no sequence of joins, swaps and exits
/// returns more of one token and no less of the others.
fn no_step_dilutes<R: Ratio>(plan: &Plan, steps: &[Step]) {
    let mut world = World::<R>::new(plan);
    for &step in steps {
        let before = world.pool.clone();
        let Some(receipt) = world.play(step) else {
            continue;
        };
        let after = &world.pool;
        assert!(
            eighth_power(plan, after, before.supply())
                >= eighth_power(plan, &before, after.supply())
        );
        for (index, (old, new)) in balances(&before)
            .into_iter()
            .zip(balances(after))
            .enumerate()
        {
            assert_eq!(
                old + receipt.paid_in()[index],
                new + receipt.paid_out()[index]
            );
        }
        assert_eq!(after.redeemable(), world.held.iter().sum::<U256>());
        if !after.supply().is_zero() {
            let reopened = WeightedPool::from_state(after.tokens(), after.fee(), after.supply());
            assert_eq!(reopened.as_ref(), Ok(after));
        }
    }
}

fn all_can_leave<R: Ratio>(plan: &Plan, steps: &[Step], first: usize) {
    let World { mut pool, mut held } = World::<R>::after(plan, steps);
    held.rotate_left(first);
    for lp_tokens in held.into_iter().filter(|held| !held.is_zero()) {
        let (before, supply) = (balances(&pool), pool.supply());
        let receipt = pool.apply(Operation::Exit { lp_tokens }).unwrap();
        for (balance, paid) in before.into_iter().zip(receipt.paid_out()) {
            assert!(*paid >= balance * lp_tokens / supply);
        }
    }
    assert!(pool.supply().is_zero() && balances(&pool).iter().all(U256::is_zero));
}

/// Only a token that nears 2^128 wei, or an invariant that passes 2^108, keeps a newcomer out.
fn a_newcomer_loses_only_dust<R: Ratio>(plan: &Plan, steps: &[Step], size: u128) {
    let mut pool = World::<R>::after(plan, steps).pool;
    if pool.supply().is_zero() {
        return;
    }
    // An offer of at least a millionth of the pool, which has to buy something.
    let offer = |balance: U256| balance.div_ceil(U256::from(LOCKED_SUPPLY)).max(wei(size));
    let offered: Vec<_> = balances(&pool).into_iter().map(offer).collect();
    let joined = match pool.apply(Operation::JoinOffered {
        offered: &offered,
        max_unused: R::ONE,
    }) {
        Ok(receipt) => receipt,
        Err(error) => {
            assert!(matches!(error, PoolError::Math(error) if error.kind() == "overflow"));
            return assert!(
                balances(&pool)
                    .iter()
                    .any(|balance| balance.bit_len() > 107)
            );
        }
    };
    let lp_tokens = joined.minted();
    assert!(!lp_tokens.is_zero());
    let left = pool.apply(Operation::Exit { lp_tokens }).unwrap();
    for ((&paid, &back), &offer) in joined.paid_in().iter().zip(left.paid_out()).zip(&offered) {
        assert!(paid <= offer && back <= paid && paid - back <= U256::ONE);
    }
}

/// The fee is all that a one-sided round trip costs, besides two wei of rounding each way.
fn a_one_sided_round_trip_costs_its_fee<R: Ratio>(
    plan: &Plan,
    steps: &[Step],
    token: usize,
    amount: u128,
) {
    let mut pool = World::<R>::after(plan, steps).pool;
    let (token, amount) = (token % plan.tokens.len(), wei(amount));
    let Ok(joined) = pool.apply(Operation::JoinGivenIn { token, amount }) else {
        return;
    };
    let lp_tokens = joined.minted();
    let left = pool
        .apply(Operation::ExitGivenLpIn { token, lp_tokens })
        .unwrap();
    let (paid, back) = (joined.paid_in()[token], left.paid_out()[token]);
    assert!(paid <= amount && back <= paid);
    let net = 1.0 - (1.0 - real(pool.tokens()[token].weight)) * real(pool.fee());
    assert!(float(paid - back) <= float(paid) * (1.0 - net * net) * (1.0 + 1e-9) + 4.0);
}

fn agrees_with_the_reference<R: Ratio>(plan: &Plan, steps: &[Step]) {
    let mut pool = plan.open::<R>();
    let token = |token: &g3m::generic::Token<R>| reference::Token {
        balance: float(token.balance),
        weight: real(token.weight),
    };
    let tokens: Vec<_> = pool.tokens().iter().map(token).collect();
    let mut twin = reference::WeightedPool::new(&tokens, real(pool.fee())).unwrap();
    for step in steps {
        let (amounts, lp_tokens) = step.sizes(&pool, pool.redeemable());
        pool.apply(step.operation(&amounts, lp_tokens, R::ONE))
            .unwrap();
        let amounts: Vec<_> = amounts.into_iter().map(float).collect();
        twin.apply(step.operation(&amounts, float(lp_tokens), 1.0))
            .unwrap();
    }
    let close = |integer: U256, real: f64| (float(integer) / real - 1.0).abs() < 1e-11;
    assert!(close(pool.supply(), twin.supply()));
    let mut tokens = pool.tokens().iter().zip(twin.tokens());
    assert!(tokens.all(|(integer, real)| close(integer.balance, real.balance)));
    let last = twin.apply(reference::Operation::Exit {
        lp_tokens: twin.redeemable(),
    });
    assert!(last.is_ok() && twin.tokens().iter().all(|token| token.balance == 0.0));
}

proptest! {
    #![proptest_config(config(1_500))]

    #[test]
    fn the_invariant_per_lp_token_never_falls(plan in plan(2, 100), steps in any_steps()) {
        no_step_dilutes::<Q64>(&plan, &steps);
        no_step_dilutes::<Wad>(&plan, &steps);
    }

    #[test]
    fn no_history_locks_a_holder_in(plan in plan(2, 100), steps in any_steps(), first in 0..PEOPLE) {
        all_can_leave::<Q64>(&plan, &steps, first);
        all_can_leave::<Wad>(&plan, &steps, first);
    }

    #[test]
    fn no_history_locks_out_or_robs_a_depositor(plan in plan(2, 100), steps in any_steps(), size in of_bits(1, 100)) {
        a_newcomer_loses_only_dust::<Q64>(&plan, &steps, size);
        a_newcomer_loses_only_dust::<Wad>(&plan, &steps, size);
    }

    #[test]
    fn joining_and_leaving_in_one_token_never_pays(
        plan in plan(2, 100),
        steps in any_steps(),
        token in 0..8_usize,
        amount in of_bits(1, 100),
    ) {
        a_one_sided_round_trip_costs_its_fee::<Q64>(&plan, &steps, token, amount);
        a_one_sided_round_trip_costs_its_fee::<Wad>(&plan, &steps, token, amount);
    }

    #[test]
    fn the_integer_and_f64_pools_agree(plan in plan(70, 90), steps in steps((0..8_u8).prop_map(Size::Share))) {
        agrees_with_the_reference::<Q64>(&plan, &steps);
        agrees_with_the_reference::<Wad>(&plan, &steps);
    }
}
