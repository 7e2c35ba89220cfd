//! What the integer and the `f64` weighted pools share. `A` is an amount, and `R` a ratio.

use arrayvec::ArrayVec;

/// The most tokens that a weighted pool holds.
pub const MAX_TOKENS: usize = 8;

/// The units of a weighted pool's LP supply that belong to nobody. What they are worth goes to the
/// last provider who leaves.
///
/// They keep one unit below a millionth of the pool. So whoever makes a unit too dear for a deposit
/// has to leave a million such deposits in the pool, and loses them unless the others leave first.
pub const LOCKED_SUPPLY: u32 = 1_000_000;

/// A live state may have 2^this units of supply for each unit of its invariant, a ratio that no
/// operation raises. So the supply stays below 2^128 while the invariant is below 2^80.
///
/// A contract that scales tokens of 6 decimals to 18 has up to 8·10^12, which is below 2^43.
pub(crate) const SUPPLY_PER_INVARIANT_BITS: i16 = 48;

/// One value for each token of a pool, in the pool's order.
pub(crate) type PerToken<T> = ArrayVec<T, MAX_TOKENS>;

/// One token of a weighted pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<A, R> {
    /// What the pool holds of it.
    pub balance: A,
    /// Its weight, above 0. A pool's weights add up to 1.
    pub weight: R,
}

/// What a weighted pool can be asked to do. A token is named by its index in the pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation<'a, A, R> {
    /// Pays in `amount` of one token, for as much as that buys of another.
    SwapExactIn {
        /// The token paid in.
        token_in: usize,
        /// The token paid out.
        token_out: usize,
        /// What is paid in, fee included.
        amount: A,
    },
    /// Takes out `amount` of one token, for what that costs in another.
    SwapExactOut {
        /// The token paid in.
        token_in: usize,
        /// The token paid out.
        token_out: usize,
        /// What is paid out.
        amount: A,
    },
    /// Mints LP tokens, for their part of every balance.
    Join {
        /// The LP tokens to mint.
        lp_tokens: A,
    },
    /// The largest [`Join`](Self::Join) that the amounts offered pay for.
    JoinOffered {
        /// The most to pay in, for each token.
        offered: &'a [A],
        /// The share of any one amount that may be left over, from 0 to 1. For amounts in the
        /// market's proportions, this limits how far the pool's prices may be from the market's.
        max_unused: R,
    },
    /// Burns LP tokens, for their part of every balance. The last of them fetch all that is left.
    Exit {
        /// The LP tokens to burn.
        lp_tokens: A,
    },
    /// Mints as many LP tokens as `amount` of one token pays for, and charges only what they cost.
    JoinGivenIn {
        /// The token paid in.
        token: usize,
        /// The most to pay in.
        amount: A,
    },
    /// Mints LP tokens, for what they cost in one token.
    JoinGivenLpOut {
        /// The token paid in.
        token: usize,
        /// The LP tokens to mint.
        lp_tokens: A,
    },
    /// Burns LP tokens, for what they fetch in one token.
    ExitGivenLpIn {
        /// The token paid out.
        token: usize,
        /// The LP tokens to burn.
        lp_tokens: A,
    },
    /// Burns as few LP tokens as fetch `amount` of one token, and pays all that they fetch.
    ExitGivenOut {
        /// The token paid out.
        token: usize,
        /// The least to take out.
        amount: A,
    },
}

/// What an [`Operation`] moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Receipt<A> {
    pub(crate) paid_in: PerToken<A>,
    pub(crate) paid_out: PerToken<A>,
    pub(crate) minted: A,
    pub(crate) burned: A,
}

impl<A: Copy + Default> Receipt<A> {
    /// Moves nothing, in a pool of these tokens.
    pub(crate) fn blank<R>(tokens: &[Token<A, R>]) -> Self {
        let zeros: PerToken<A> = tokens.iter().map(|_| A::default()).collect();
        Self {
            paid_in: zeros.clone(),
            paid_out: zeros,
            minted: A::default(),
            burned: A::default(),
        }
    }

    /// What the pool takes of each token.
    #[must_use]
    pub fn paid_in(&self) -> &[A] {
        &self.paid_in
    }

    /// What the pool pays of each token.
    #[must_use]
    pub fn paid_out(&self) -> &[A] {
        &self.paid_out
    }

    /// The LP tokens that the caller gets.
    #[must_use]
    pub const fn minted(&self) -> A {
        self.minted
    }

    /// The LP tokens that the caller gives up.
    #[must_use]
    pub const fn burned(&self) -> A {
        self.burned
    }
}

/// Why a weighted pool refused. `E` is the error of its formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PoolError<E> {
    /// A number is out of range, or a result does not fit.
    #[error(transparent)]
    Math(#[from] E),
    /// There are too few tokens or too many.
    #[error("a pool has 2 to {MAX_TOKENS} tokens, and this one has {count}")]
    TokenCount {
        /// How many were given.
        count: usize,
    },
    /// An index names no token.
    #[error("there is no token {token}: the pool has {count}, counted from 0")]
    NoSuchToken {
        /// The index.
        token: usize,
        /// How many tokens the pool has.
        count: usize,
    },
    /// A swap names one token twice.
    #[error("token {token} cannot be swapped for itself")]
    SameToken {
        /// Its index.
        token: usize,
    },
    /// An offer does not have one amount for each token.
    #[error("`offered` has {offered} amounts, but the pool has {count} tokens")]
    OfferLength {
        /// How many amounts were given.
        offered: usize,
        /// How many tokens the pool has.
        count: usize,
    },
    /// The pool's proportions are too far from an offer's.
    #[error("the join would leave more than `max_unused` of the offer of token {token}")]
    OfferUnused {
        /// The first token of which too much would be left.
        token: usize,
    },
    /// A one-sided exit would leave the other tokens without an owner.
    #[error(
        "a one-sided exit must leave an LP token that can be redeemed: use `Exit` for the last"
    )]
    LastExit,
    /// The last provider has left.
    #[error("the pool is empty, since its last provider has left: open a new one")]
    Empty,
}

/// Copies two to eight tokens.
pub(crate) fn listed<T: Clone, E>(tokens: &[T]) -> Result<PerToken<T>, PoolError<E>> {
    let count = tokens.len();
    let list = PerToken::try_from(tokens).ok().filter(|_| count >= 2);
    list.ok_or(PoolError::TokenCount { count })
}

/// The token at an index.
pub(crate) fn find<T: Copy, E>(tokens: &[T], token: usize) -> Result<T, PoolError<E>> {
    let count = tokens.len();
    let found = tokens.get(token).copied();
    found.ok_or(PoolError::NoSuchToken { token, count })
}

/// The two tokens of a swap.
pub(crate) fn find_pair<T: Copy, E>(
    tokens: &[T],
    token_in: usize,
    token_out: usize,
) -> Result<(T, T), PoolError<E>> {
    let pair = (find(tokens, token_in)?, find(tokens, token_out)?);
    if token_in == token_out {
        return Err(PoolError::SameToken { token: token_in });
    }
    Ok(pair)
}

/// Requires one amount for each token.
pub(crate) fn check_offer<A, R, E>(
    tokens: &[Token<A, R>],
    offered: &[A],
) -> Result<(), PoolError<E>> {
    let (offered, count) = (offered.len(), tokens.len());
    if offered == count {
        Ok(())
    } else {
        Err(PoolError::OfferLength { offered, count })
    }
}
