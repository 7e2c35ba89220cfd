//! What one person's history can do to the next person.

use amm_exact::RBig;
use proptest::prelude::*;
use proptest::test_runner::{Config, TestCaseResult, TestError, TestRunner};
use yieldspace::generic::{self, Curve, FyReserve, Offer, Pool, PoolError, Ratio, State, U256};
use yieldspace::{fixed::Q64, wad::Wad};

use crate::moves::{Move, Opening, Size, Wallet, history, instant_move, opening, pool_after, size};
use crate::{YEAR, config, ratio, sized};

/// 1,000 tokens of 18 decimals.
const DEPOSIT: u128 = 10_u128.pow(21);

/// Somebody opens a pool and has it to themselves. Then another deposits, and the first moves again.
#[derive(Debug, Clone)]
struct Story {
    opening: Opening,
    before: Vec<Move>,
    /// What the deposit adds to the fyToken reserve at the rate that it meets.
    deposit: u128,
    after: Vec<Move>,
}

fn story() -> impl Strategy<Value = Story> {
    let after = prop::collection::vec(instant_move(), 0..6);
    (
        opening(),
        history(),
        prop_oneof![Just(DEPOSIT), sized(80)],
        after,
    )
        .prop_map(|(opening, before, deposit, after)| Story {
            opening,
            before,
            deposit,
            after,
        })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Minting {
    Guarded,
    /// A planted fault: a mint leaves one virtual fyToken for each LP token, whatever the rate.
    Unguarded,
}

impl Story {
    /// The depositor's loss in base, and the dust that rounding may cost: under a share and a
    /// fyToken in the mint and again in the burn, and a unit of premium.
    ///
    /// A fyToken counts at the pool's price just after the deposit, but never above par. At that
    /// price trades can only add to the holdings, so a loss is not the market's doing.
    fn loss_and_dust<R: Ratio>(&self, minting: Minting) -> Option<(RBig, RBig)> {
        let mut pool = pool_after::<R>(self.opening, &self.before)?;
        let mut first = Wallet::holding(pool.supply());
        let lp_tokens = U256::from(self.deposit) * pool.supply() / pool.curve().fy;
        let lp_tokens = lp_tokens.max(U256::ONE);
        let cost = pool.mint(lp_tokens).unwrap();
        if minting == Minting::Unguarded {
            pool = with_one_virtual_fy_each(&pool, self.opening);
        }
        let c = RBig::from(pool.curve().c.raw()) / RBig::from(R::SCALE);
        let price = RBig::try_from(fy_price(pool.curve()).min(1.0)).unwrap();

        first.play_all(&mut pool, &self.after);
        let to_zero_rate = generic::trade_to_rate(pool.curve(), Default::default()).unwrap();
        if !to_zero_rate.fy_delta.is_negative() {
            let amount = to_zero_rate.fy_delta.magnitude();
            pool.sell_fy(amount.min(pool.max_fy_in().unwrap())).unwrap();
        }
        let proceeds = pool.burn(lp_tokens).unwrap();

        let exact = |amount: U256| RBig::from(amount.to::<u128>());
        let loss = &c * (exact(cost.shares) - exact(proceeds.shares))
            + price * (exact(cost.fy) - exact(proceeds.fy));
        Some((loss, RBig::from(2) * c + RBig::from(3)))
    }

    fn costs_only_dust<R: Ratio>(&self, minting: Minting) -> TestCaseResult {
        if let Some((loss, dust)) = self.loss_and_dust::<R>(minting) {
            prop_assert!(loss <= dust, "the depositor lost {}", loss.floor());
        }
        Ok(())
    }
}

/// (μz/y)^t. Its error adds to a loss only when squared, so a float is enough.
fn fy_price<R: Ratio>(curve: &Curve<R>) -> f64 {
    let [mu, t] = [curve.mu, curve.t].map(|ratio| ratio.raw() as f64 / R::SCALE as f64);
    (mu * f64::from(curve.shares) / f64::from(curve.fy)).powf(t)
}

fn with_one_virtual_fy_each<R: Ratio>(pool: &Pool<R>, opening: Opening) -> Pool<R> {
    let curve = pool.curve();
    let state = State {
        shares: curve.shares,
        fy: FyReserve::Real(pool.real_fy()),
        supply: pool.supply(),
        c: curve.c,
        mu: curve.mu,
        g: curve.g,
        now: 0,
        maturity: pool.seconds_to_maturity(),
        time_stretch: opening.stretch_years * YEAR,
    };
    Pool::from_state(&state).unwrap()
}

/// Somebody mints all that a million units of each token pay for. A newcomer can still mint as many
/// again, trade, and leave.
fn stays_open<R: Ratio>(mut pool: Pool<R>) -> TestCaseResult {
    let budget = U256::from(1_000_000);
    let hoard = (0..128).rev().fold(U256::ZERO, |hoard, bit| {
        let more = hoard | U256::ONE << bit;
        match pool.preview(Pool::mint, more) {
            Ok(cost) if cost.result.shares.max(cost.result.fy) <= budget => more,
            _ => hoard,
        }
    });
    pool.mint(hoard)?;
    let (shares, fy, supply) = (pool.curve().shares, pool.real_fy(), pool.supply());
    prop_assert_eq!(pool.mint_from(Offer { shares, fy })?.lp_tokens, supply);
    // A pool without shares sells fyTokens. Any other buys them.
    if shares.is_zero() {
        pool.buy_fy(U256::ONE)?;
    } else {
        pool.buy_shares(U256::ONE)?;
    }
    pool.burn(supply)?;
    Ok(())
}

/// The first holder takes their part whatever the second holds, and the second takes all the rest.
fn both_leave<R: Ratio>(mut pool: Pool<R>, first: Size) -> TestCaseResult {
    let (shares, fy, supply) = (pool.curve().shares, pool.real_fy(), pool.supply());
    let first = first.of(supply).min(supply - U256::ONE);
    let proceeds = pool.burn(first)?;
    prop_assert_eq!(
        (proceeds.shares, proceeds.fy),
        (shares * first / supply, fy * first / supply)
    );
    let rest = pool.burn(supply - first)?;
    prop_assert_eq!(
        (proceeds.shares + rest.shares, proceeds.fy + rest.fy),
        (shares, fy)
    );
    prop_assert_eq!(pool.curve().fy, U256::ZERO);
    Ok(())
}

fn locks_nobody_out<R: Ratio>(opening: Opening, history: &[Move], first: Size) -> TestCaseResult {
    pool_after::<R>(opening, history).map_or(Ok(()), |pool| {
        stays_open(pool.clone())?;
        both_leave(pool, first)
    })
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn no_history_costs_a_depositor_more_than_dust(story in story()) {
        story.costs_only_dust::<Q64>(Minting::Guarded)?;
        story.costs_only_dust::<Wad>(Minting::Guarded)?;
    }

    #[test]
    fn no_history_locks_others_out_or_in(opening in opening(), history in history(), first in size()) {
        locks_nobody_out::<Q64>(opening, &history, first)?;
        locks_nobody_out::<Wad>(opening, &history, first)?;
    }

    #[test]
    fn no_small_state_that_opens_locks_others_out(shares in sized(10), fy in sized(10), supply in sized(10)) {
        let state = State::<Wad> {
            shares: U256::from(shares),
            fy: FyReserve::Real(U256::from(fy)),
            supply: U256::from(supply.max(1)),
            c: ratio(2.0),
            mu: ratio(2.0),
            g: ratio(1.0),
            now: 0,
            maturity: YEAR,
            time_stretch: 10 * YEAR,
        };
        match Pool::from_state(&state) {
            Ok(pool) => stays_open(pool)?,
            Err(_) => prop_assert_eq!((shares, fy), (0, 0)),
        }
    }
}

#[test]
fn the_dust_property_finds_an_unguarded_mint() {
    let mut runner = TestRunner::new(Config {
        failure_persistence: None,
        max_shrink_iters: 0,
        ..config(400)
    });
    let outcome = runner.run(&story(), |story| {
        story.costs_only_dust::<Wad>(Minting::Unguarded)
    });
    let Err(TestError::Fail(reason, _)) = outcome else {
        panic!("the fault was not found");
    };
    assert!(
        reason.message().starts_with("the depositor lost"),
        "{reason}"
    );
}

fn thousand_tokens(mu: f64, g: f64) -> Opening {
    Opening {
        shares: DEPOSIT,
        c: mu,
        mu,
        g,
        stretch_years: 10,
    }
}

/// One LP token and one share are left, so the rate is 1/μ − 1.
#[test]
fn burning_all_but_one_unit_takes_nothing_from_the_next_deposit() {
    for (mu, unguarded_loss) in [(2.0, 0.009), (200.0, 0.074)] {
        let story = Story {
            opening: thousand_tokens(mu, 0.95),
            before: vec![Move::Burn(Size::AllBut(1))],
            deposit: DEPOSIT,
            after: Vec::new(),
        };
        let loss = |minting| story.loss_and_dust::<Wad>(minting).unwrap().0;
        assert_eq!(loss(Minting::Guarded), RBig::ZERO);
        let part = loss(Minting::Unguarded).to_f64().value() / (mu * DEPOSIT as f64);
        assert!((part - unguarded_loss).abs() < 0.0005, "{part}");
    }
}

/// Its only holder earns the fees of their own trades, so they can make one LP token as dear as
/// their capital allows.
#[test]
fn a_dear_lp_token_takes_nothing_from_a_depositor() -> Result<(), PoolError> {
    let mut pool = thousand_tokens(1.0, 0.95).pool::<Wad>();
    pool.burn(pool.supply() - U256::ONE)?;
    while pool.curve().shares < 1_000_000 {
        pool.buy_shares(pool.curve().shares)?;
        pool.buy_fy(pool.max_fy_out()?)?;
    }
    let (shares, fy) = (pool.curve().shares, pool.real_fy());
    let short = Offer {
        shares: shares - U256::ONE,
        fy,
    };
    assert_eq!(
        pool.mint_from(short),
        Err(PoolError::OfferTooSmall { shares, fy })
    );

    let nearly_two = Offer {
        shares: shares + short.shares,
        fy: fy + fy,
    };
    let minted = pool.mint_from(nearly_two)?;
    let proceeds = pool.burn(minted.lp_tokens)?;
    assert_eq!((minted.shares, minted.fy), (shares, fy));
    assert_eq!((proceeds.shares, proceeds.fy), (shares, fy));
    Ok(())
}
