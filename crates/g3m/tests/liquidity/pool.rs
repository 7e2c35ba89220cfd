//! Opening a weighted pool, and what it refuses.

use g3m::wad::{Operation, PoolError, Token, U256, Wad, WeightedPool};
use g3m::{fixed, reference};

use crate::support::{pair, wei};

fn tokens(weights_bps: &[u64]) -> Vec<Token> {
    let token = |&bps| Token {
        balance: wei(1_000),
        weight: Wad::from_bps(bps),
    };
    weights_bps.iter().map(token).collect()
}

#[test]
fn a_new_pool_has_a_million_lp_units_for_each_unit_of_its_invariant() {
    let pool: fixed::WeightedPool = pair(400, 900, 0).open();
    assert_eq!(
        (pool.supply(), pool.redeemable()),
        (wei(600_000_000), wei(599_000_000))
    );
}

#[test]
fn a_live_pool_quotes_at_its_own_supply() {
    let tokens = pair(1_000_000, 5, 0).tokens();
    let pool = WeightedPool::from_state(&tokens, Wad::from_bps(100), wei(2_000_000)).unwrap();
    // 2,000,000·(√1.0995 − 1) = 97,140.9
    let join = Operation::JoinGivenIn {
        token: 0,
        amount: wei(100_000),
    };
    assert_eq!(pool.preview(join).unwrap().minted(), wei(97_140));
}

#[test]
fn a_bad_state_is_refused_by_name() {
    let empty = pair(0, 1_000, 0).tokens();
    let good = tokens(&[5_000, 5_000]);
    for (tokens, fee, supply, expected) in [
        (&tokens(&[10_000]), 0, 2_000_000, "this one has 1"),
        (&tokens(&[1_000; 9]), 0, 2_000_000, "this one has 9"),
        (
            &tokens(&[5_000, 4_999]),
            0,
            2_000_000,
            "`sum of weights` is 0.9999",
        ),
        (
            &tokens(&[5_000, 5_001]),
            0,
            2_000_000,
            "`sum of weights` is 1.0001",
        ),
        (&tokens(&[0, 5_000, 5_000]), 0, 2_000_000, "`weight` is 0"),
        (&empty, 0, 2_000_000, "`balance` is 0"),
        (&good, 10_000, 2_000_000, "`fee` is 1"),
        (
            &good,
            0,
            1_000_000,
            "`supply` is 1000000, but must be above 1000000",
        ),
    ] {
        let error = WeightedPool::from_state(tokens, Wad::from_bps(fee), wei(supply)).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");

        let token = |token: &Token| reference::Token {
            balance: token.balance.into(),
            weight: token.weight.raw() as f64 / 1e18,
        };
        let tokens: Vec<_> = tokens.iter().map(token).collect();
        let twin = reference::WeightedPool::from_state(&tokens, fee as f64 / 1e4, supply as f64);
        assert!(twin.is_err(), "{expected}");
    }
}

#[test]
fn a_bad_operation_is_refused_by_name() {
    let mut pool: WeightedPool = pair(1_000, 1_000, 30).open();
    let (amount, all) = (wei(10), pool.redeemable());
    let offer = |offered, bps| Operation::JoinOffered {
        offered,
        max_unused: Wad::from_bps(bps),
    };
    let uneven = [wei(100), wei(200)];
    for (operation, expected) in [
        (
            Operation::SwapExactIn {
                token_in: 0,
                token_out: 2,
                amount,
            },
            "no token 2",
        ),
        (
            Operation::SwapExactOut {
                token_in: 1,
                token_out: 1,
                amount,
            },
            "for itself",
        ),
        (Operation::JoinGivenIn { token: 8, amount }, "no token 8"),
        (
            Operation::ExitGivenLpIn {
                token: 8,
                lp_tokens: amount,
            },
            "no token 8",
        ),
        (
            Operation::Join {
                lp_tokens: U256::MAX,
            },
            "`lp_tokens` is",
        ),
        (
            Operation::Join {
                lp_tokens: wei(u128::MAX),
            },
            "overflows",
        ),
        (
            Operation::Exit {
                lp_tokens: all + U256::ONE,
            },
            "at most 999000000",
        ),
        (
            Operation::ExitGivenLpIn {
                token: 0,
                lp_tokens: all,
            },
            "use `Exit`",
        ),
        (offer(&uneven[..1], 0), "has 1 amounts"),
        (offer(&uneven, 4_999), "offer of token 1"),
        (offer(&uneven, 10_001), "`max_unused` is 1.0001"),
    ] {
        let error = pool.apply(operation).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
    assert_eq!(
        pool.preview(offer(&uneven, 5_000)).unwrap().paid_in(),
        [wei(100); 2]
    );
    pool.apply(Operation::Exit { lp_tokens: all }).unwrap();
    assert_eq!(
        pool.apply(Operation::Join { lp_tokens: amount }),
        Err(PoolError::Empty)
    );
}

#[test]
fn the_reference_pool_refuses_alike() {
    use reference::{Operation, PoolError};
    let token = reference::Token {
        balance: 1e3,
        weight: 0.5,
    };
    let mut pool = reference::WeightedPool::new(&[token; 2], 0.003).unwrap();
    let lp_tokens = pool.redeemable();
    let offer = |max_unused| Operation::JoinOffered {
        offered: &[100.0, 200.0],
        max_unused,
    };
    assert_eq!(
        pool.preview(offer(0.4999)),
        Err(PoolError::OfferUnused { token: 1 })
    );
    assert_eq!(pool.preview(offer(0.5)).unwrap().paid_in()[0], 100.0);
    assert_eq!(
        pool.apply(Operation::ExitGivenLpIn {
            token: 0,
            lp_tokens
        }),
        Err(PoolError::LastExit)
    );
    assert!(
        pool.apply(Operation::Join {
            lp_tokens: f64::NAN
        })
        .is_err()
    );
    assert_eq!(
        pool.apply(Operation::Exit { lp_tokens })
            .unwrap()
            .paid_out(),
        [1e3; 2]
    );
    assert_eq!(
        pool.apply(Operation::Join { lp_tokens }),
        Err(PoolError::Empty)
    );
}
