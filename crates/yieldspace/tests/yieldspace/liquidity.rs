//! Joins, exits and previews. The worked values are mpmath's, at 80 digits.

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use yieldspace::generic::{self, Offer, Pool, PoolError, Ratio, U256};
use yieldspace::{fixed::Q64, reference, wad::Wad};

use crate::moves::{
    Move, Opening, Size, Wallet, history, instant_move, liquidity_move, opening, pool_after, signed,
};
use crate::running::{float_state, state, tokens};
use crate::{YEAR, agrees, config, part, part_of};

fn pool() -> Pool<Wad> {
    Pool::from_state(&state()).unwrap()
}

fn float_pool() -> reference::Pool {
    reference::Pool::from_state(&float_state()).unwrap()
}

#[test]
fn an_offer_is_taken_as_far_as_its_scarcer_token_goes() -> Result<(), PoolError> {
    // The pool holds 0.9 shares and 0.1 fyTokens for each LP token.
    for (shares, fy) in [(90, 1000), (1000, 10)] {
        let offer = Offer {
            shares: tokens(shares),
            fy: tokens(fy),
        };
        let minted = pool().mint_from(offer)?;
        assert_eq!(
            [minted.lp_tokens, minted.shares, minted.fy],
            [100, 90, 10].map(tokens)
        );

        let [shares, fy] = [shares, fy].map(|count| count as f64 * 1e18);
        let float = float_pool()
            .mint_from(reference::Offer { shares, fy })
            .unwrap();
        assert!(agrees(minted.lp_tokens, float.lp_tokens, 1e20, 0.0));
        assert!(agrees(minted.shares, float.shares, 1e20, 0.0));
        assert!(agrees(minted.fy, float.fy, 1e20, 0.0));
    }
    Ok(())
}

#[test]
fn an_offer_that_buys_nothing_is_refused_unless_it_is_nothing() -> Result<(), PoolError> {
    let (mut pool, fy) = (pool(), U256::ZERO);
    let refusal = pool.mint_from(Offer {
        shares: tokens(5),
        fy,
    });
    assert_eq!(
        refusal.unwrap_err().to_string(),
        "the offer buys no LP token: one costs 1 shares and 1 fyTokens"
    );
    assert!(matches!(
        pool.mint_from_shares(U256::ONE),
        Err(PoolError::OfferTooSmall { .. })
    ));
    let float_offer = reference::Offer {
        shares: 5.0,
        fy: 0.0,
    };
    assert!(float_pool().mint_from(float_offer).is_err());

    assert_eq!(pool.mint_from(Offer { shares: fy, fy })?.lp_tokens, 0);
    assert_eq!(pool.mint_from_shares(U256::ZERO)?.lp_tokens, 0);
    assert_eq!(pool.burn_to_shares(U256::ZERO)?, 0);
    assert_eq!(pool, self::pool());
    assert_eq!(float_pool().mint_from_shares(0.0).unwrap().lp_tokens, 0.0);
    Ok(())
}

fn assert_one_sided_values<R: Ratio>() -> Result<(), PoolError> {
    let (pool, amount) = (Pool::<R>::from_state(&state())?, tokens(100_000));
    // The fyTokens, their price and the shares each round up, and a share buys about one LP token.
    let join = pool.preview(Pool::mint_from_shares, amount)?;
    let short = 100_770_076_472_083_858_890_205 - signed(join.result.lp_tokens); // …205.78
    assert!((0..=3).contains(&short), "{short}");
    assert!(amount - join.result.shares <= 1);
    assert_eq!(join.pool.real_fy(), pool.real_fy());

    let exit = pool.preview(Pool::burn_to_shares, amount)?;
    assert_eq!(signed(exit.result), 99_187_804_681_140_895_436_571); // …571.03
    assert_eq!(exit.pool.real_fy(), pool.real_fy());
    Ok(())
}

#[test]
fn shares_alone_go_in_and_come_out() -> Result<(), PoolError> {
    let minted = float_pool().mint_from_shares(1e23).unwrap();
    assert!((minted.lp_tokens / 1.007_700_764_720_838_6e23 - 1.0).abs() < 1e-14);
    let shares = float_pool().burn_to_shares(1e23).unwrap();
    assert!((shares / 9.918_780_468_114_09e22 - 1.0).abs() < 1e-14);
    assert_one_sided_values::<Q64>()?;
    assert_one_sided_values::<Wad>()
}

#[test]
fn a_one_sided_step_is_refused_whole_if_its_trade_is() -> Result<(), PoolError> {
    let (mut pool, mut float) = (pool(), float_pool());
    let (fy, limit) = (pool.real_fy(), U256::ZERO);
    assert_eq!(
        pool.burn_to_shares(pool.supply()),
        Err(PoolError::UnsoldFy { fy, limit })
    );
    assert!(matches!(
        pool.burn_to_shares(tokens(990_000)),
        Err(PoolError::UnsoldFy { limit, .. }) if limit > 0
    ));
    for lp_tokens in [1e24, 0.99e24] {
        let refusal = float.burn_to_shares(lp_tokens);
        assert!(matches!(
            refusal,
            Err(reference::PoolError::UnsoldFy { .. })
        ));
    }
    assert!(matches!(
        pool.mint_from_shares(tokens(100_000_000)),
        Err(PoolError::NegativeRate { .. })
    ));
    assert!(float.mint_from_shares(1e26).is_err());
    assert_eq!((&pool, &float), (&self::pool(), &float_pool()));

    pool.advance(2 * YEAR)?;
    assert!(matches!(
        pool.burn_to_shares(tokens(1)),
        Err(PoolError::Matured { .. })
    ));
    Ok(())
}

#[test]
fn a_preview_gives_the_result_the_pool_and_the_refusal_of_its_operation() {
    fn assert_previewed<Input: Copy, Output: PartialEq + std::fmt::Debug>(
        operation: fn(&mut Pool<Wad>, Input) -> Result<Output, PoolError>,
        [accepted, refused]: [Input; 2],
    ) {
        let mut after = pool();
        let preview = after.preview(operation, accepted).unwrap();
        assert_eq!(
            after.preview(operation, refused).unwrap_err(),
            operation(&mut after, refused).unwrap_err()
        );
        assert_eq!(after, pool());
        assert_eq!(operation(&mut after, accepted), Ok(preview.result));
        assert_eq!(after, preview.pool);
        assert_ne!(after, pool());
    }
    let amounts = [tokens(1000), U256::MAX];
    for operation in [
        Pool::sell_shares,
        Pool::buy_fy,
        Pool::sell_fy,
        Pool::buy_shares,
        Pool::burn_to_shares,
    ] {
        assert_previewed(operation, amounts);
    }
    assert_previewed(Pool::mint, amounts);
    assert_previewed(
        Pool::mint_from,
        amounts.map(|shares| Offer { shares, fy: shares }),
    );
    assert_previewed(Pool::mint_from_shares, amounts);
    assert_previewed(Pool::burn, amounts);
    assert_previewed(Pool::accrue, [Wad::ONE, Wad::ZERO]);
    assert_previewed(Pool::advance, [1, u64::MAX]);
}

/// What a newcomer has after `moves` and a burn of all their LP tokens, and the pool that they met.
fn visit<R: Ratio>(
    opening: Opening,
    history: &[Move],
    moves: &[Move],
) -> Option<(Wallet, Pool<R>)> {
    let met = pool_after::<R>(opening, history)?;
    let (mut pool, mut wallet) = (met.clone(), Wallet::default());
    wallet.play_all(&mut pool, moves);
    wallet.play(&mut pool, Move::Burn(Size::AllBut(0))).unwrap();
    Some((wallet, met))
}

/// The shares that `wallet` has, above what one swap for the same fyTokens would have left it.
fn edge_over_the_swap<R: Ratio>(wallet: Wallet, pool: &Pool<R>) -> i128 {
    let (curve, fy) = (pool.curve(), U256::from(wallet.fy.unsigned_abs()));
    if wallet.fy > 0 {
        wallet.shares + signed(generic::shares_in_for_fy_out(curve, fy).unwrap())
    } else {
        // More fyTokens than the pool buys are worth all its shares.
        wallet.shares - signed(generic::shares_out_for_fy_in(curve, fy).unwrap_or(curve.shares))
    }
}

fn never_pays<R: Ratio>(opening: Opening, history: &[Move], moves: &[Move]) -> TestCaseResult {
    if let Some((Wallet { shares, fy, .. }, _)) = visit::<R>(opening, history, moves) {
        prop_assert!(
            shares.min(fy) < 0 || (shares, fy) == (0, 0),
            "{shares} and {fy}"
        );
    }
    Ok(())
}

fn never_beats_the_swap<R: Ratio>(
    opening: Opening,
    history: &[Move],
    moves: &[Move],
) -> TestCaseResult {
    if let Some((wallet, pool)) = visit::<R>(opening, history, moves) {
        prop_assert!(
            edge_over_the_swap(wallet, &pool) <= 0,
            "{wallet:?} from {pool:?}"
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn joining_and_leaving_never_pays(opening in opening(), history in history(), moves in prop::collection::vec(liquidity_move(), 1..8)) {
        never_pays::<Q64>(opening, &history, &moves)?;
        never_pays::<Wad>(opening, &history, &moves)?;
    }

    #[test]
    fn no_mix_of_joins_trades_and_exits_beats_the_swap(opening in opening(), history in history(), moves in prop::collection::vec(instant_move(), 1..8)) {
        never_beats_the_swap::<Q64>(opening, &history, &moves)?;
        never_beats_the_swap::<Wad>(opening, &history, &moves)?;
    }

    /// Each route is the swap, but for the rounding of a mint and a burn in two tokens.
    #[test]
    fn a_one_sided_route_costs_what_the_swap_costs(size in part().prop_map(Size::Part)) {
        let all = Size::AllBut(0);
        for route in [[Move::MintFromShares(size), Move::Burn(all)], [Move::Mint(size), Move::BurnToShares(all)]] {
            let mut wallet = Wallet::default();
            let mut after = pool();
            wallet.play_all(&mut after, &route);
            prop_assert_eq!(wallet.lp_tokens, 0);
            let edge = edge_over_the_swap(wallet, &pool());
            prop_assert!((-2..=0).contains(&edge), "{edge}");
        }
    }

    #[test]
    fn the_float_pool_joins_and_leaves_alike(parts in prop::collection::vec((any::<bool>(), part()), 1..6)) {
        let (mut pool, mut float) = (pool(), float_pool());
        for (joins, part) in parts {
            let amount = part_of(tokens(100_000), part) + tokens(1);
            let in_floats = amount.to::<u128>() as f64;
            let (result, float_result) = if joins {
                (pool.mint_from_shares(amount)?.lp_tokens, float.mint_from_shares(in_floats)?.lp_tokens)
            } else {
                (pool.burn_to_shares(amount)?, float.burn_to_shares(in_floats)?)
            };
            prop_assert!(agrees(result, float_result, in_floats, 0.0));
            prop_assert!(agrees(pool.curve().fy, float.curve().fy, 1e24, 0.0));
        }
    }
}
