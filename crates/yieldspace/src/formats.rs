//! The items of [`generic`](crate::generic), listed once for every format.

/// Declares them for one format, so that a caller never has to name it.
macro_rules! in_format {
    ($ratio:ty, $signed:ty) => {
        pub use crate::generic::{Amounts, Deltas, FyReserve, Minted, Offer, PoolError, Preview};

        /// A pool's reserves and parameters at one moment.
        pub type Curve = crate::generic::Curve<$ratio>;

        /// The four swaps, for many amounts on one curve.
        pub type Quoter = crate::generic::Quoter<$ratio>;

        /// The pool's marginal terms, without a fee.
        pub type Spot = crate::generic::Spot<$ratio>;

        /// The value of one LP token, rounded down.
        pub type LpValue = crate::generic::LpValue<$ratio>;

        /// What a [`Pool`] starts with, besides its shares.
        pub type Terms = crate::generic::Terms<$ratio>;

        /// A running pool, as a contract reports it.
        pub type State = crate::generic::State<$ratio>;

        /// A YieldSpace market.
        pub type Pool = crate::generic::Pool<$ratio>;

        /// The fyTokens that `amount` shares buy, rounded down.
        ///
        /// # Errors
        /// See [`generic::fy_out_for_shares_in`](crate::generic::fy_out_for_shares_in()).
        pub fn fy_out_for_shares_in(curve: &Curve, amount: U256) -> Result<U256, Error> {
            crate::generic::fy_out_for_shares_in(curve, amount)
        }

        /// The shares that `amount` fyTokens cost, rounded up.
        ///
        /// # Errors
        /// See [`generic::shares_in_for_fy_out`](crate::generic::shares_in_for_fy_out()).
        pub fn shares_in_for_fy_out(curve: &Curve, amount: U256) -> Result<U256, Error> {
            crate::generic::shares_in_for_fy_out(curve, amount)
        }

        /// The shares that `amount` fyTokens fetch, rounded down.
        ///
        /// # Errors
        /// See [`generic::shares_out_for_fy_in`](crate::generic::shares_out_for_fy_in()).
        pub fn shares_out_for_fy_in(curve: &Curve, amount: U256) -> Result<U256, Error> {
            crate::generic::shares_out_for_fy_in(curve, amount)
        }

        /// The fyTokens that `amount` shares cost, rounded up.
        ///
        /// # Errors
        /// See [`generic::fy_in_for_shares_out`](crate::generic::fy_in_for_shares_out()).
        pub fn fy_in_for_shares_out(curve: &Curve, amount: U256) -> Result<U256, Error> {
            crate::generic::fy_in_for_shares_out(curve, amount)
        }

        /// The fyTokens whose sale takes every share, rounded down.
        ///
        /// # Errors
        /// See [`generic::max_fy_in`](crate::generic::max_fy_in()).
        pub fn max_fy_in(curve: &Curve) -> Result<U256, Error> {
            crate::generic::max_fy_in(curve)
        }

        /// The fyTokens whose purchase brings the rate to zero, rounded down.
        ///
        /// # Errors
        /// See [`generic::max_fy_out`](crate::generic::max_fy_out()).
        pub fn max_fy_out(curve: &Curve) -> Result<U256, Error> {
            crate::generic::max_fy_out(curve)
        }

        /// The shares whose sale brings the rate to zero, rounded down.
        ///
        /// # Errors
        /// See [`generic::max_shares_in`](crate::generic::max_shares_in()).
        pub fn max_shares_in(curve: &Curve) -> Result<U256, Error> {
            crate::generic::max_shares_in(curve)
        }

        /// The most shares that can be bought: all of them.
        ///
        /// # Errors
        /// See [`generic::max_shares_out`](crate::generic::max_shares_out()).
        pub fn max_shares_out(curve: &Curve) -> Result<U256, Error> {
            crate::generic::max_shares_out(curve)
        }

        /// The pool's marginal rate and price.
        ///
        /// # Errors
        /// See [`generic::spot`](crate::generic::spot()).
        pub fn spot(curve: &Curve) -> Result<Spot, Error> {
            crate::generic::spot(curve)
        }

        /// The trade that leaves the pool at `rate`.
        ///
        /// # Errors
        /// See [`generic::trade_to_rate`](crate::generic::trade_to_rate()).
        pub fn trade_to_rate(curve: &Curve, rate: $signed) -> Result<Deltas, Error> {
            crate::generic::trade_to_rate(curve, rate)
        }

        /// The value of one of `supply` LP tokens.
        ///
        /// # Errors
        /// See [`generic::lp_value`](crate::generic::lp_value()).
        pub fn lp_value(curve: &Curve, supply: U256) -> Result<LpValue, Error> {
            crate::generic::lp_value(curve, supply)
        }

        /// The curve's `t`: `seconds_to_maturity / time_stretch`, rounded down.
        ///
        /// # Errors
        /// See [`generic::stretched_time`](crate::generic::stretched_time()).
        pub fn stretched_time(
            seconds_to_maturity: u64,
            time_stretch: u64,
        ) -> Result<$ratio, Error> {
            crate::generic::stretched_time(seconds_to_maturity, time_stretch)
        }

        /// Whether a rise of the share price up to `c` is sure to raise the LP value in base.
        ///
        /// # Errors
        /// See [`generic::accrual_is_safe`](crate::generic::accrual_is_safe()).
        pub fn accrual_is_safe(curve: &Curve) -> Result<bool, Error> {
            crate::generic::accrual_is_safe(curve)
        }
    };
}

pub(crate) use in_format;
