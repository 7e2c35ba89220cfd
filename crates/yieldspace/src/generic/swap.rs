//! The four swaps.

use core::marker::PhantomData;

use amm_fixed::bound::{Lower, Upper};
use amm_fixed::{Error, Ratio, U256};

use super::curve::Curve;
use super::route::Route;

/// The fyTokens that `amount` shares buy, rounded down.
///
/// ```text
/// y − (K − (c/μ)·(μ·(z + amount))^a)^(1/a),  a = 1 − g·t
/// ```
///
/// # Errors
/// [`Error::InsufficientReserves`] if that is more than all of y, and [`Error::InvalidInput`] for
/// a curve or an amount outside its domain.
pub fn fy_out_for_shares_in<R: Ratio>(curve: &Curve<R>, amount: U256) -> Result<U256, Error> {
    let route = curve.buying()?;
    route.out_given_in(amount, route.input_term())
}

/// The shares that `amount` fyTokens cost, rounded up.
///
/// ```text
/// ((K − (y − amount)^a) / (c/μ))^(1/a) / μ − z,  a = 1 − g·t
/// ```
///
/// With no shares in the pool the error beyond the tight domain is 2^-110/a of the result.
///
/// # Errors
/// [`Error::InsufficientReserves`] if `amount` is above y, [`Error::Overflow`] if the cost is 2^128
/// or more, and [`Error::InvalidInput`] for a curve or an amount outside its domain.
pub fn shares_in_for_fy_out<R: Ratio>(curve: &Curve<R>, amount: U256) -> Result<U256, Error> {
    let route = curve.buying()?;
    route.in_given_out(amount, route.output_term())
}

/// The shares that `amount` fyTokens fetch, rounded down.
///
/// ```text
/// z − ((K − (y + amount)^a) / (c/μ))^(1/a) / μ,  a = 1 − t/g
/// ```
///
/// # Errors
/// [`Error::InsufficientReserves`] if `amount` is above [`max_fy_in`](super::max_fy_in), and
/// [`Error::InvalidInput`] for a curve or an amount outside its domain.
pub fn shares_out_for_fy_in<R: Ratio>(curve: &Curve<R>, amount: U256) -> Result<U256, Error> {
    let route = curve.selling()?;
    route.out_given_in(amount, route.input_term())
}

/// The fyTokens that `amount` shares cost, rounded up.
///
/// ```text
/// (K − (c/μ)·(μ·(z − amount))^a)^(1/a) − y,  a = 1 − t/g
/// ```
///
/// With no fyTokens in the pool the error beyond the tight domain is 2^-110/a of the result.
///
/// # Errors
/// [`Error::InsufficientReserves`] if `amount` is above z, [`Error::Overflow`] if the cost is 2^128
/// or more, and [`Error::InvalidInput`] for a curve or an amount outside its domain.
pub fn fy_in_for_shares_out<R: Ratio>(curve: &Curve<R>, amount: U256) -> Result<U256, Error> {
    let route = curve.selling()?;
    route.in_given_out(amount, route.output_term())
}

/// The four swaps, for many amounts on one curve.
///
/// It works out once the power that depends on the curve alone, which is one of a swap's three.
/// Its results and errors are those of the free functions, bit for bit.
#[derive(Debug, Clone, Copy)]
pub struct Quoter<R> {
    buying: Prepared,
    selling: Prepared,
    format: PhantomData<R>,
}

#[derive(Debug, Clone, Copy)]
struct Prepared {
    route: Route,
    input_term: Lower,
    output_term: Upper,
}

impl Prepared {
    fn new(route: Route) -> Self {
        Self {
            route,
            input_term: route.input_term(),
            output_term: route.output_term(),
        }
    }
}

impl<R: Ratio> Quoter<R> {
    /// Prepares to quote on `curve`.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a curve outside its domain.
    pub fn new(curve: &Curve<R>) -> Result<Self, Error> {
        Ok(Self {
            buying: Prepared::new(curve.buying()?),
            selling: Prepared::new(curve.selling()?),
            format: PhantomData,
        })
    }

    /// The fyTokens that `amount` shares buy, rounded down.
    ///
    /// # Errors
    /// Those of [`fy_out_for_shares_in`].
    pub fn fy_out_for_shares_in(&self, amount: U256) -> Result<U256, Error> {
        self.buying
            .route
            .out_given_in(amount, self.buying.input_term)
    }

    /// The shares that `amount` fyTokens cost, rounded up.
    ///
    /// # Errors
    /// Those of [`shares_in_for_fy_out`].
    pub fn shares_in_for_fy_out(&self, amount: U256) -> Result<U256, Error> {
        self.buying
            .route
            .in_given_out(amount, self.buying.output_term)
    }

    /// The shares that `amount` fyTokens fetch, rounded down.
    ///
    /// # Errors
    /// Those of [`shares_out_for_fy_in`].
    pub fn shares_out_for_fy_in(&self, amount: U256) -> Result<U256, Error> {
        self.selling
            .route
            .out_given_in(amount, self.selling.input_term)
    }

    /// The fyTokens that `amount` shares cost, rounded up.
    ///
    /// # Errors
    /// Those of [`fy_in_for_shares_out`].
    pub fn fy_in_for_shares_out(&self, amount: U256) -> Result<U256, Error> {
        self.selling
            .route
            .in_given_out(amount, self.selling.output_term)
    }
}
