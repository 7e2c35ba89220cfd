//! What one person with deep pockets can do to a pool, and what it costs them.

use proptest::prelude::*;
use yieldspace::fixed::Q64;
use yieldspace::generic::{Offer, Pool, PoolError, Ratio, Terms, U256};

use crate::{YEAR, part, part_of, ratio, sized};

/// Terms in no format yet, with the opening shares.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Opening {
    pub(crate) shares: u128,
    pub(crate) c: f64,
    pub(crate) mu: f64,
    pub(crate) g: f64,
    pub(crate) stretch_years: u64,
}

impl Opening {
    pub(crate) fn pool<R: Ratio>(self) -> Pool<R> {
        let terms = Terms {
            c: ratio(self.c),
            mu: ratio(self.mu),
            g: ratio(self.g),
            seconds_to_maturity: YEAR,
            time_stretch: self.stretch_years * YEAR,
        };
        Pool::new(U256::from(self.shares), &terms).unwrap()
    }
}

/// From one share to 2^80, at share prices from 0.01 to 200.
pub(crate) fn opening() -> impl Strategy<Value = Opening> {
    let shares = prop_oneof![1..10_u128, sized(80).prop_map(|shares| shares.max(1))];
    let mu = prop_oneof![0.01..1.0, 1.0..2.0, 2.0..200.0];
    let g = prop_oneof![Just(1.0), 0.8..1.0];
    (shares, mu, 0.9..1.2, g, 2..45_u64).prop_map(|(shares, mu, growth, g, stretch_years)| {
        Opening {
            shares,
            c: mu * growth,
            mu,
            g,
            stretch_years,
        }
    })
}

/// An amount, once it is known how much there is.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Size {
    Units(u128),
    Part(Q64),
    AllBut(u128),
}

impl Size {
    pub(crate) fn of(self, whole: U256) -> U256 {
        match self {
            Self::Units(units) => U256::from(units),
            Self::Part(part) => part_of(whole, part),
            Self::AllBut(units) => whole.saturating_sub(U256::from(units)),
        }
    }
}

pub(crate) fn size() -> impl Strategy<Value = Size> {
    prop_oneof![
        sized(8).prop_map(Size::Units),
        part().prop_map(Size::Part),
        sized(3).prop_map(Size::AllBut),
    ]
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Move {
    SellShares(Size),
    BuyFy(Size),
    SellFy(Size),
    BuyShares(Size),
    Mint(Size),
    MintFrom(Size, Size),
    MintFromShares(Size),
    Burn(Size),
    BurnToShares(Size),
    /// Multiplies c by this many sixteenths.
    Accrue(u128),
    Advance(u64),
}

/// A join or an exit.
pub(crate) fn liquidity_move() -> impl Strategy<Value = Move> {
    prop_oneof![
        size().prop_map(Move::Mint),
        (size(), size()).prop_map(|(shares, fy)| Move::MintFrom(shares, fy)),
        size().prop_map(Move::MintFromShares),
        size().prop_map(Move::Burn),
        size().prop_map(Move::BurnToShares),
    ]
}

/// A move that leaves the share price and the time as they are.
pub(crate) fn instant_move() -> impl Strategy<Value = Move> {
    let trades = [Move::SellShares, Move::BuyFy, Move::SellFy, Move::BuyShares];
    let trade = (0..4_usize, size()).prop_map(move |(trade, size)| trades[trade](size));
    prop_oneof![trade, liquidity_move()]
}

/// Up to 16 moves, which end before maturity.
pub(crate) fn history() -> impl Strategy<Value = Vec<Move>> {
    let any_move = prop_oneof![
        8 => instant_move(),
        2 => sized(3).prop_map(|left| Move::Burn(Size::AllBut(left))),
        1 => (8..32_u128).prop_map(Move::Accrue),
        1 => (0..YEAR / 16).prop_map(Move::Advance),
    ];
    prop::collection::vec(any_move, 0..=16)
}

/// A person's LP tokens, and what the pool has paid them less what they have paid it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Wallet {
    pub(crate) lp_tokens: i128,
    pub(crate) shares: i128,
    pub(crate) fy: i128,
}

impl Wallet {
    pub(crate) fn holding(lp_tokens: U256) -> Self {
        Self {
            lp_tokens: lp_tokens.to(),
            ..Self::default()
        }
    }

    /// Books what the operation returns, and checks that the pool has booked the same.
    pub(crate) fn play<R: Ratio>(
        &mut self,
        pool: &mut Pool<R>,
        step: Move,
    ) -> Result<(), PoolError> {
        let before = pool.clone();
        let result = self.flows(pool, step);
        let Ok([lp_tokens, shares, fy]) = result else {
            assert_eq!(*pool, before, "{step:?} was refused");
            return result.map(drop);
        };
        let books =
            |pool: &Pool<R>| [pool.supply(), pool.curve().shares, pool.real_fy()].map(signed);
        let [supply, held_shares, held_fy] = books(&before);
        assert_eq!(
            books(pool),
            [supply + lp_tokens, held_shares - shares, held_fy - fy]
        );
        assert!(pool.curve().fy >= pool.real_fy() + pool.supply());
        self.lp_tokens += lp_tokens;
        self.shares += shares;
        self.fy += fy;
        Ok(())
    }

    /// The LP tokens, shares and fyTokens that the move gives this person.
    fn flows<R: Ratio>(&self, pool: &mut Pool<R>, step: Move) -> Result<[i128; 3], PoolError> {
        let (own, shares, fy) = (
            U256::from(self.lp_tokens),
            pool.curve().shares,
            pool.real_fy(),
        );
        Ok(match step {
            Move::SellShares(size) => {
                let amount = size.of(pool.max_shares_in()?);
                [0, -signed(amount), signed(pool.sell_shares(amount)?)]
            }
            Move::BuyFy(size) => {
                let amount = size.of(pool.max_fy_out()?);
                [0, -signed(pool.buy_fy(amount)?), signed(amount)]
            }
            Move::SellFy(size) => {
                let amount = size.of(pool.max_fy_in()?);
                [0, signed(pool.sell_fy(amount)?), -signed(amount)]
            }
            Move::BuyShares(size) => {
                let amount = size.of(shares);
                [0, signed(amount), -signed(pool.buy_shares(amount)?)]
            }
            Move::Mint(size) => {
                let amount = size.of(pool.supply());
                let cost = pool.mint(amount)?;
                [signed(amount), -signed(cost.shares), -signed(cost.fy)]
            }
            Move::MintFrom(of_shares, of_fy) => {
                let (shares, fy) = (of_shares.of(shares), of_fy.of(fy));
                let minted = pool.mint_from(Offer { shares, fy })?;
                assert!(minted.shares <= shares && minted.fy <= fy);
                [
                    signed(minted.lp_tokens),
                    -signed(minted.shares),
                    -signed(minted.fy),
                ]
            }
            Move::MintFromShares(size) => {
                let minted = pool.mint_from_shares(size.of(shares))?;
                assert!(minted.shares <= size.of(shares) && minted.fy.is_zero());
                [signed(minted.lp_tokens), -signed(minted.shares), 0]
            }
            Move::Burn(size) => {
                let amount = size.of(own).min(own);
                let proceeds = pool.burn(amount)?;
                [
                    -signed(amount),
                    signed(proceeds.shares),
                    signed(proceeds.fy),
                ]
            }
            Move::BurnToShares(size) => {
                let amount = size.of(own).min(own);
                [-signed(amount), signed(pool.burn_to_shares(amount)?), 0]
            }
            Move::Accrue(sixteenths) => {
                pool.accrue(R::from_raw(pool.curve().c.raw() * sixteenths / 16))?;
                [0; 3]
            }
            Move::Advance(seconds) => pool.advance(seconds).map(|()| [0; 3])?,
        })
    }

    /// Plays the moves that the pool accepts.
    pub(crate) fn play_all<R: Ratio>(&mut self, pool: &mut Pool<R>, moves: &[Move]) {
        for &step in moves {
            self.play(pool, step).unwrap_or_default();
        }
    }
}

pub(crate) fn signed(amount: U256) -> i128 {
    amount.to()
}

/// The pool that its opener leaves after `history`, if anything is left of it.
pub(crate) fn pool_after<R: Ratio>(opening: Opening, history: &[Move]) -> Option<Pool<R>> {
    let mut pool = opening.pool();
    Wallet::holding(pool.supply()).play_all(&mut pool, history);
    (!pool.supply().is_zero()).then_some(pool)
}
