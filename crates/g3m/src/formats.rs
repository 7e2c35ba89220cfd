//! The items of [`generic`](crate::generic), listed once for every format.

/// Declares them for one format, so that a caller never has to name it.
macro_rules! in_format {
    ($ratio:ty) => {
        pub use crate::generic::{Arbitrage, Asset, PoolError, Receipt, Reserves};

        /// A pool as one trade sees it: what goes in, and what comes out.
        pub type Swap = crate::generic::Swap<$ratio>;

        /// A pool of any number of tokens, as a join or an exit in one of them sees it.
        pub type OneSided = crate::generic::OneSided<$ratio>;

        /// What a pool's designer chooses: the weight, and a fee for each direction.
        pub type Terms = crate::generic::Terms<$ratio>;

        /// The result of [`spot`].
        pub type Spot = crate::generic::Spot<$ratio>;

        /// The result of [`no_arbitrage_interval`].
        pub type NoArbitrageInterval = crate::generic::NoArbitrageInterval<$ratio>;

        /// The result of [`adjustment`].
        pub type Adjustment = crate::generic::Adjustment<$ratio>;

        /// A two-asset pool with a fee for each direction.
        pub type Pool = crate::generic::Pool<$ratio>;

        /// A weighted pool of two to eight tokens, with an LP supply and one fee.
        pub type WeightedPool = crate::generic::WeightedPool<$ratio>;

        /// One token of a [`WeightedPool`]: its `balance` and its `weight`.
        pub type Token = crate::generic::Token<$ratio>;

        /// What a [`WeightedPool`] can be asked to do.
        pub type Operation<'a> = crate::generic::Operation<'a, $ratio>;

        /// What a trader gets for paying `amount`, rounded down.
        ///
        /// # Errors
        /// See [`generic::out_given_in`](crate::generic::out_given_in()).
        pub fn out_given_in(swap: &Swap, amount: U256) -> Result<U256, Error> {
            crate::generic::out_given_in(swap, amount)
        }

        /// What a trader pays to get `amount`, fee included, rounded up.
        ///
        /// # Errors
        /// See [`generic::in_given_out`](crate::generic::in_given_out()).
        pub fn in_given_out(swap: &Swap, amount: U256) -> Result<U256, Error> {
            crate::generic::in_given_out(swap, amount)
        }

        /// The LP tokens that paying in `amount` of one token mints, rounded down.
        ///
        /// # Errors
        /// See [`generic::lp_out_given_in`](crate::generic::lp_out_given_in()).
        pub fn lp_out_given_in(pool: &OneSided, amount: U256) -> Result<U256, Error> {
            crate::generic::lp_out_given_in(pool, amount)
        }

        /// What minting `amount` LP tokens costs in one token, fee included, rounded up.
        ///
        /// # Errors
        /// See [`generic::in_given_lp_out`](crate::generic::in_given_lp_out()).
        pub fn in_given_lp_out(pool: &OneSided, amount: U256) -> Result<U256, Error> {
            crate::generic::in_given_lp_out(pool, amount)
        }

        /// What burning `amount` LP tokens pays in one token, rounded down.
        ///
        /// # Errors
        /// See [`generic::out_given_lp_in`](crate::generic::out_given_lp_in()).
        pub fn out_given_lp_in(pool: &OneSided, amount: U256) -> Result<U256, Error> {
            crate::generic::out_given_lp_in(pool, amount)
        }

        /// The LP tokens that taking out `amount` of one token burns, rounded up.
        ///
        /// # Errors
        /// See [`generic::lp_in_given_out`](crate::generic::lp_in_given_out()).
        pub fn lp_in_given_out(pool: &OneSided, amount: U256) -> Result<U256, Error> {
            crate::generic::lp_in_given_out(pool, amount)
        }

        /// The price and the invariant of a pool in which the risky asset has the weight `theta`.
        ///
        /// # Errors
        /// See [`generic::spot`](crate::generic::spot()).
        pub fn spot(reserves: &Reserves, theta: $ratio) -> Result<Spot, Error> {
            crate::generic::spot(reserves, theta)
        }

        /// The risky asset's shares of the pool's value at which no trade profits.
        ///
        /// # Errors
        /// See [`generic::no_arbitrage_interval`](crate::generic::no_arbitrage_interval()).
        pub fn no_arbitrage_interval(terms: &Terms) -> Result<NoArbitrageInterval, Error> {
            crate::generic::no_arbitrage_interval(terms)
        }

        /// The most profitable trade when the risky asset is worth `price` elsewhere.
        ///
        /// # Errors
        /// See [`generic::arbitrage`](crate::generic::arbitrage()).
        pub fn arbitrage(
            terms: &Terms,
            reserves: &Reserves,
            price: $ratio,
        ) -> Result<Arbitrage, Error> {
            crate::generic::arbitrage(terms, reserves, price)
        }

        /// What arbitrage does to a pool that holds the share `weight` of its value in the risky asset.
        ///
        /// # Errors
        /// See [`generic::adjustment`](crate::generic::adjustment()).
        pub fn adjustment(terms: &Terms, weight: $ratio) -> Result<Adjustment, Error> {
            crate::generic::adjustment(terms, weight)
        }
    };
}

pub(crate) use in_format;
