//! Histories that break a pool without defences.

use g3m::wad::{Asset, Operation, Pool, Reserves, Terms, U256, Wad, WeightedPool};
use g3m::weighted::LOCKED_SUPPLY;

use crate::support::{balances, pair, wei};

const TOKEN: u128 = 10_u128.pow(18);

/// The first depositor keeps one LP unit, and pumps it with swaps that pay out next to nothing.
fn inflated() -> WeightedPool {
    let mut pool = pair(TOKEN, TOKEN, 30).open();
    let lp_tokens = pool.redeemable() - U256::ONE;
    pool.apply(Operation::Exit { lp_tokens }).unwrap();
    let amount = wei(1_000 * TOKEN);
    for _ in 0..2 {
        for (token_in, token_out) in [(0, 1), (1, 0)] {
            pool.apply(Operation::SwapExactIn {
                token_in,
                token_out,
                amount,
            })
            .unwrap();
        }
        for token in [0, 1] {
            // Rounding up the cost of one unit is a gift too.
            pool.apply(Operation::JoinGivenLpOut {
                token,
                lp_tokens: U256::ONE,
            })
            .unwrap();
            pool.apply(Operation::Exit {
                lp_tokens: U256::ONE,
            })
            .unwrap();
        }
    }
    assert_eq!(pool.redeemable(), U256::ONE);
    pool
}

/// What one LP unit costs in token 1, which is billions of wei.
fn unit_cost(pool: &WeightedPool) -> U256 {
    let join = Operation::JoinGivenLpOut {
        token: 1,
        lp_tokens: U256::ONE,
    };
    let cost = pool.preview(join).unwrap().paid_in()[1];
    assert!(cost > wei(1_000_000_000));
    cost
}

#[test]
fn an_inflated_pool_keeps_no_change() {
    let mut pool = inflated();
    let cost = unit_cost(&pool);
    let join = |amount| Operation::JoinGivenIn { token: 1, amount };
    let too_little = pool.apply(join(cost / wei(2))).unwrap();
    assert_eq!(
        (too_little.minted(), too_little.paid_in()[1]),
        (U256::ZERO, U256::ZERO)
    );
    let joined = pool.apply(join(cost * wei(19) / wei(10))).unwrap();
    assert_eq!((joined.minted(), joined.paid_in()[1]), (U256::ONE, cost));

    let left = pool
        .apply(Operation::ExitGivenOut {
            token: 1,
            amount: U256::ONE,
        })
        .unwrap();
    assert_eq!(left.burned(), U256::ONE);
    assert!(left.paid_out()[1] > cost * wei(99) / wei(100));
}

#[test]
fn whoever_inflates_a_pool_and_leaves_first_forfeits_it() {
    let mut pool = inflated();
    let (stake, lp_tokens) = (balances(&pool)[1], U256::ONE);
    pool.apply(Operation::Join { lp_tokens }).unwrap();
    let attacker = pool.apply(Operation::Exit { lp_tokens }).unwrap();
    assert!(attacker.paid_out()[1] <= stake / U256::from(LOCKED_SUPPLY));
    assert!(
        pool.apply(Operation::Exit { lp_tokens })
            .unwrap()
            .paid_out()[1]
            >= stake
    );
}

#[test]
fn a_deposit_at_the_markets_price_is_refused_by_a_pool_that_was_drained_to_dust() {
    // At 2,000 of a token of 6 decimals for one of 18. Rounding leaves 1 wei against 22,361.
    let mut pool = pair(TOKEN, 2_000_000_000, 30).open();
    let offered = [wei(TOKEN), wei(2_000_000_000)];
    let join = Operation::JoinOffered {
        offered: &offered,
        max_unused: Wad::from_bps(10),
    };
    assert_eq!(pool.preview(join).unwrap().paid_in(), offered);
    let lp_tokens = pool.redeemable() - U256::ONE;
    pool.apply(Operation::Exit { lp_tokens }).unwrap();
    let refusal = pool.apply(join).unwrap_err().to_string();
    assert!(refusal.contains("`max_unused` of the offer of token 0"));
}

#[test]
fn a_first_depositor_who_is_not_the_last_leaves_only_dust_behind() {
    let mut pool: WeightedPool = pair(TOKEN, 2_000_000_000, 30).open();
    let lp_tokens = pool.redeemable();
    pool.apply(Operation::Join {
        lp_tokens: pool.supply(),
    })
    .unwrap();
    let left = pool.apply(Operation::Exit { lp_tokens }).unwrap();
    // A share of 1/ψ = 1/√(2·10^27) is 22,360.7 wei of one token and 0.00004 of the other.
    assert_eq!(left.paid_out(), [wei(TOKEN - 22_361), wei(1_999_999_999)]);
}

#[test]
fn a_live_supply_that_a_small_deposit_would_fill_is_refused() {
    let tokens = pair(1_000, 1_000, 30).tokens();
    let open = |supply: u128| WeightedPool::from_state(&tokens, Wad::ZERO, wei(supply));
    assert!(open(u128::MAX).is_err() && open((1_000 << 48) + 1).is_err());
    let mut pool = open((1_000 << 48) - 1).unwrap();
    let offered = [wei(1 << 79); 2];
    pool.apply(Operation::JoinOffered {
        offered: &offered,
        max_unused: Wad::ONE,
    })
    .unwrap();
}

#[test]
fn a_reserve_of_the_two_asset_pool_that_was_filled_up_goes_to_the_next_trader() {
    let reserves = Reserves {
        numeraire: wei(TOKEN),
        risky: wei(TOKEN),
    };
    let terms = Terms::symmetric(Wad::from_bps(5_000), Wad::from_bps(30));
    let mut pool = Pool::new(&terms, &reserves).unwrap();
    pool.swap_exact_in(Asset::Risky, wei(u128::MAX - TOKEN))
        .unwrap();
    assert!(pool.swap_exact_in(Asset::Risky, U256::ONE).is_err());
    assert!(pool.swap_exact_in(Asset::Numeraire, wei(1_000)).unwrap() > wei(u128::MAX / 100 * 99));
    pool.swap_exact_in(Asset::Risky, wei(TOKEN)).unwrap();
}
