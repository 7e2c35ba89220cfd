//! The items of [`generic`](crate::generic), listed once for every format.

/// Declares them for one format, so that a caller never has to name it.
macro_rules! in_format {
    ($ratio:ty) => {
        pub use crate::generic::{Position, should_compound, threshold};

        /// What funds earn, and what reinvesting them costs.
        pub type Terms = crate::generic::Terms<$ratio>;

        /// The best point to reinvest under a proportional fee.
        pub type Optimum = crate::generic::Optimum<$ratio>;

        /// What a unit grows to in a unit of time with `periods` even reinvestments, rounded down.
        ///
        /// # Errors
        /// See [`generic::growth`](crate::generic::growth()).
        pub fn growth(terms: &Terms, periods: $ratio) -> Result<$ratio, Error> {
            crate::generic::growth(terms, periods)
        }

        /// What a unit grows to when reinvesting is free and never stops, rounded down.
        ///
        /// # Errors
        /// See [`generic::frictionless_growth`](crate::generic::frictionless_growth()).
        pub fn frictionless_growth(rate: $ratio) -> Result<$ratio, Error> {
            crate::generic::frictionless_growth(rate)
        }

        /// What a unit grows to with a reinvestment after each of `intervals`, rounded down.
        ///
        /// # Errors
        /// See [`generic::uneven_growth`](crate::generic::uneven_growth()).
        pub fn uneven_growth(terms: &Terms, intervals: &[$ratio]) -> Result<$ratio, Error> {
            crate::generic::uneven_growth(terms, intervals)
        }

        /// When to reinvest under a proportional `fee`, and what is left of the rate.
        ///
        /// # Errors
        /// See [`generic::optimum`](crate::generic::optimum()).
        pub fn optimum(fee: $ratio) -> Result<Optimum, Error> {
            crate::generic::optimum(fee)
        }

        /// The best time between reinvestments, rounded up.
        ///
        /// # Errors
        /// See [`generic::best_period`](crate::generic::best_period()).
        pub fn best_period(terms: &Terms) -> Result<$ratio, Error> {
            crate::generic::best_period(terms)
        }

        /// The log rate that reinvesting at the best period earns, rounded down.
        ///
        /// # Errors
        /// See [`generic::equivalent_rate`](crate::generic::equivalent_rate()).
        pub fn equivalent_rate(terms: &Terms) -> Result<$ratio, Error> {
            crate::generic::equivalent_rate(terms)
        }

        /// The 1 − fee for which `interest_ratio` is the optimum, rounded down.
        ///
        /// See [`generic::retention_from_interest_ratio`](crate::generic::retention_from_interest_ratio()).
        pub fn retention_from_interest_ratio(interest_ratio: $ratio) -> $ratio {
            crate::generic::retention_from_interest_ratio(interest_ratio)
        }

        /// The 1 − fee for which `efficiency` is the optimum's, rounded down.
        ///
        /// # Errors
        /// See [`generic::retention_from_efficiency`](crate::generic::retention_from_efficiency()).
        pub fn retention_from_efficiency(efficiency: $ratio) -> Result<$ratio, Error> {
            crate::generic::retention_from_efficiency(efficiency)
        }
    };
}

pub(crate) use in_format;
