//! A weighted pool's state, and which states are valid.

use amm_fixed::bound::{Bound, Direction, Interval, Lower};
use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, Relation, U256};

use crate::generic::one_sided::OneSided;
use crate::generic::swap::Swap;
use crate::generic::weight::split;
use crate::weighted::{
    LOCKED_SUPPLY, PerToken, PoolError, SUPPLY_PER_INVARIANT_BITS, Token, find, find_pair, listed,
};

/// A weighted pool of two to eight tokens, with an LP supply and one fee.
///
/// Fees stay in the balances and every operation rounds in the pool's favour, so the invariant
/// ψ = Π balance^weight never falls for each LP token. Until the last provider leaves, every
/// balance is above 0 and the supply is above [`LOCKED_SUPPLY`]. A refused operation changes nothing.
///
/// ```
/// use g3m::wad::{Operation, Token, U256, Wad, WeightedPool};
///
/// let token = |balance: u64, bps| Token { balance: U256::from(balance), weight: Wad::from_bps(bps) };
/// let tokens = [token(2_000_000, 5_000), token(1_000_000, 2_500), token(1_000_000, 2_500)];
/// let mut pool = WeightedPool::new(&tokens, Wad::from_bps(30))?;
/// let lp_tokens = pool.redeemable();
///
/// // 1,000,000·9,970/1,009,970 = 9,871.6, rounded down.
/// let swap = Operation::SwapExactIn { token_in: 1, token_out: 2, amount: U256::from(10_000) };
/// assert_eq!(pool.preview(swap)?.paid_out()[2], U256::from(9_871));
/// pool.apply(swap)?;
///
/// let receipt = pool.apply(Operation::Exit { lp_tokens })?;
/// assert_eq!(receipt.paid_out(), [2_000_000, 1_010_000, 990_129].map(U256::from));
/// # Ok::<(), g3m::wad::PoolError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightedPool<R> {
    pub(super) tokens: PerToken<Token<U256, R>>,
    pub(super) fee: R,
    pub(super) supply: U256,
}

impl<R: Ratio> WeightedPool<R> {
    /// Opens a pool with a first deposit, whose owner gets the [`redeemable`](Self::redeemable) LP
    /// tokens.
    ///
    /// The supply is [`LOCKED_SUPPLY`]·ψ, to within a unit while that is below 2^112. So the locked
    /// part is no more of the pool than one wei is of its smallest balance.
    ///
    /// # Errors
    /// Unless there are two to eight tokens, the balances are above 0, the weights are above 0 and
    /// add up to exactly 1, and the fee is below 1. Also if the supply overflows, as it does from
    /// ψ = 3.4·10^32, or is no more than its locked part, as at ψ = 1.
    pub fn new(tokens: &[Token<U256, R>], fee: R) -> Result<Self, PoolError<Error>> {
        let mut pool = Self::with_terms(tokens, fee, U256::ZERO)?;
        let invariant: Lower = pool.invariant()?;
        let half = Lower::from(1_u128).scaled(-1);
        pool.supply = (invariant.times(LOCKED_SUPPLY.into()) + half).floor()?;
        pool.check_supply(U256::MAX)?;
        Ok(pool)
    }

    /// Opens a pool that already exists, from what its contract reports. `supply` is the total
    /// supply, of which [`LOCKED_SUPPLY`] is taken to belong to nobody.
    ///
    /// # Errors
    /// For tokens or a fee that [`new`](Self::new) refuses, or unless `supply` is above
    /// [`LOCKED_SUPPLY`] and below 2^48·ψ. A larger one would let a small deposit fill its 128 bits.
    pub fn from_state(
        tokens: &[Token<U256, R>],
        fee: R,
        supply: U256,
    ) -> Result<Self, PoolError<Error>> {
        let pool = Self::with_terms(tokens, fee, supply)?;
        let most: Lower = pool.most_supply()?;
        pool.check_supply(most.floor_word()?)?;
        Ok(pool)
    }

    /// The balances, fees included, and the weights.
    #[must_use]
    pub fn tokens(&self) -> &[Token<U256, R>] {
        &self.tokens
    }

    /// The swap fee.
    #[must_use]
    pub const fn fee(&self) -> R {
        self.fee
    }

    /// The LP tokens in existence, the locked ones included. It is 0 once the pool is empty.
    #[must_use]
    pub const fn supply(&self) -> U256 {
        self.supply
    }

    /// The LP tokens that providers hold: the supply less [`LOCKED_SUPPLY`].
    #[must_use]
    pub fn redeemable(&self) -> U256 {
        self.supply.saturating_sub(U256::from(LOCKED_SUPPLY))
    }

    /// The pool as the swap formulas take it.
    pub(super) fn as_swap(
        &self,
        token_in: usize,
        token_out: usize,
    ) -> Result<Swap<R>, PoolError<Error>> {
        let (paid_in, paid_out) = find_pair::<_, Error>(&self.tokens, token_in, token_out)?;
        Ok(Swap {
            balance_in: paid_in.balance,
            weight_in: paid_in.weight,
            balance_out: paid_out.balance,
            weight_out: paid_out.weight,
            fee: self.fee,
        })
    }

    /// The pool as the one-sided formulas take it.
    pub(super) fn as_one_sided(&self, token: usize) -> Result<OneSided<R>, PoolError<Error>> {
        let Token { balance, weight } = find::<_, Error>(&self.tokens, token)?;
        Ok(OneSided {
            balance,
            weight,
            supply: self.supply,
            fee: self.fee,
        })
    }

    /// Checks the number of tokens, the weights and the fee, but no balance and not the supply.
    pub(super) fn with_terms(
        tokens: &[Token<U256, R>],
        fee: R,
        supply: U256,
    ) -> Result<Self, PoolError<Error>> {
        let tokens = listed::<_, Error>(tokens)?;
        let mut sum = 0_u128;
        for token in &tokens {
            let (_, weight) = split("weight", token.weight)?;
            sum = sum.saturating_add(weight);
        }
        for relation in [Relation::AtLeast, Relation::AtMost] {
            check::require("sum of weights", R::from_raw(sum), relation, R::ONE)?;
        }
        check::after_fee("fee", fee)?;
        Ok(Self {
            tokens,
            fee,
            supply,
        })
    }

    /// Requires a supply that has a redeemable part, and is an amount of at most `most`.
    pub(super) fn check_supply(&self, most: U256) -> Result<(), Error> {
        let locked = U256::from(LOCKED_SUPPLY);
        check::require("supply", self.supply, Relation::Above, locked)?;
        check::amount("supply", self.supply)?;
        check::require("supply", self.supply, Relation::AtMost, most)
    }

    /// The largest supply that the balances allow.
    pub(super) fn most_supply<D: Direction>(&self) -> Result<Bound<D>, Error> {
        Ok(self.invariant()?.scaled(SUPPLY_PER_INVARIANT_BITS))
    }

    /// ψ = Π balance^weight, if every balance is an amount above 0.
    fn invariant<D: Direction>(&self) -> Result<Bound<D>, Error> {
        let one = Bound::<D>::from(1_u128);
        self.tokens.iter().try_fold(one, |product, token| {
            let balance = check::positive_amount("balance", token.balance)?;
            Ok(product * Bound::from(balance).pow(Interval::from(token.weight)))
        })
    }
}
