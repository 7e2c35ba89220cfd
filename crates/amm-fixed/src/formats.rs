//! The functions of [`generic`](crate::generic), listed once for every format.

/// Declares them for one format, so that a call needs no type annotation.
macro_rules! in_format {
    ($ratio:ty, $signed:ty) => {
        /// √x, correctly rounded down: [`generic::sqrt_down`].
        pub fn sqrt_down(x: $ratio) -> $ratio {
            generic::sqrt_down(x)
        }

        /// √x, correctly rounded up: [`generic::sqrt_up`].
        pub fn sqrt_up(x: $ratio) -> $ratio {
            generic::sqrt_up(x)
        }

        /// ln x, rounded toward −∞: [`generic::ln_down`].
        pub fn ln_down(x: $ratio) -> Result<$signed, Error> {
            generic::ln_down(x)
        }

        /// ln x, rounded toward +∞: [`generic::ln_up`].
        pub fn ln_up(x: $ratio) -> Result<$signed, Error> {
            generic::ln_up(x)
        }

        /// e^x, rounded down: [`generic::exp_down`].
        pub fn exp_down(x: $signed) -> Result<$ratio, Error> {
            generic::exp_down(x)
        }

        /// e^x, rounded up: [`generic::exp_up`].
        pub fn exp_up(x: $signed) -> Result<$ratio, Error> {
            generic::exp_up(x)
        }

        /// x^y, rounded down: [`generic::pow_down`].
        pub fn pow_down(x: $ratio, y: $ratio) -> Result<$ratio, Error> {
            generic::pow_down(x, y)
        }

        /// x^y, rounded up: [`generic::pow_up`].
        pub fn pow_up(x: $ratio, y: $ratio) -> Result<$ratio, Error> {
            generic::pow_up(x, y)
        }
    };
}

pub(crate) use in_format;
