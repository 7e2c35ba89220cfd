//! The items of [`generic`](crate::generic), listed once for every format.

/// Declares them for one format, so that a caller never has to name it.
macro_rules! in_format {
    ($ratio:ty) => {
        pub use crate::generic::{
            Concentrated, ConstantProduct, Curve, Deposit, Fill, FullRange, Interval, LegTrade,
            Lower, MAX_TICK, MIN_TICK, Order, Pair, PoolError, PositionId, Range, SqrtPrice, Step,
            Tick, TickRange, Token, Trade, Upper,
        };

        /// Concentrated liquidity in which only the liquidity that trades earns:
        /// [`generic::InRangePool`](crate::generic::InRangePool).
        pub type InRangePool = crate::generic::InRangePool<$ratio>;

        /// Quotes under in-range GIFS from a price and ticks:
        /// [`generic::InRangeQuoter`](crate::generic::InRangeQuoter).
        pub type InRangeQuoter = crate::generic::InRangeQuoter<$ratio>;

        /// A pool on any [`Curve`] that keeps its fees by scaling every position:
        /// [`generic::Pool`](crate::generic::Pool).
        pub type Pool<C> = crate::generic::Pool<C, $ratio>;

        /// A move between two prices that no tick lies between.
        pub type Leg = crate::generic::Leg<$ratio>;

        /// A move along a curve, as it would be without fees, and the fee to charge on it.
        pub type Move = crate::generic::Move<$ratio>;

        /// A constant-product pool, seen from one direction of trade.
        pub type Swap = crate::generic::Swap<$ratio>;

        /// A fee, and the shape of the move that it is charged on.
        pub type Charge = crate::generic::Charge<$ratio>;

        /// The share of a fee that is charged on the token paid in.
        pub type Split = crate::generic::Split<$ratio>;

        /// Charges a move by scaling liquidity, with the paper's root-free η.
        ///
        /// # Errors
        /// See [`generic::trade`](crate::generic::trade()).
        pub fn trade(fee_free: &Move) -> Result<Trade, Error> {
            crate::generic::trade(fee_free)
        }

        /// As [`trade`], with the split that makes the effective fee exactly φ.
        ///
        /// # Errors
        /// See [`generic::trade_exact_fee`](crate::generic::trade_exact_fee()).
        pub fn trade_exact_fee(fee_free: &Move) -> Result<Trade, Error> {
            crate::generic::trade_exact_fee(fee_free)
        }

        /// Charges one leg of an in-range trade.
        ///
        /// # Errors
        /// See [`generic::trade_leg`](crate::generic::trade_leg()).
        pub fn trade_leg(leg: &Leg) -> Result<LegTrade, Error> {
            crate::generic::trade_leg(leg)
        }

        /// Divides a fee between the two tokens.
        ///
        /// # Errors
        /// See [`generic::split`](crate::generic::split()).
        pub fn split(charge: &Charge) -> Result<Split, Error> {
            crate::generic::split(charge)
        }

        /// What a trader gets for paying `amount`, rounded down.
        ///
        /// # Errors
        /// See [`generic::out_given_in`](crate::generic::out_given_in()).
        pub fn out_given_in(swap: &Swap, amount: U256) -> Result<U256, Error> {
            crate::generic::out_given_in(swap, amount)
        }

        /// What a trader pays to get `amount`, rounded up.
        ///
        /// # Errors
        /// See [`generic::in_given_out`](crate::generic::in_given_out()).
        pub fn in_given_out(swap: &Swap, amount: U256) -> Result<U256, Error> {
            crate::generic::in_given_out(swap, amount)
        }
    };
}

pub(crate) use in_format;
