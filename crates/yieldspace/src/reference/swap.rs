//! The four swaps, and the ends of the curve.

use amm_core::{Error, check, compound};

use super::Curve;

/// The invariant as `price·input^a + output^a`, for the reserve that rises and the one that falls.
struct Route {
    input: f64,
    output: f64,
    price: f64,
    a: f64,
    /// What a unit of the output comes to in the input at a zero rate: 1/μ or μ.
    par: f64,
    /// ln(μ/c) or ln(c/μ): the weight of the output's term, once both reserves are counted at par.
    log_weight: f64,
}

impl Route {
    fn buying(curve: &Curve) -> Result<Self, Error> {
        let a = curve.buy_exponent()?;
        let price = curve.c / curve.mu * curve.mu.powf(a);
        Ok(Self {
            input: curve.shares,
            output: curve.fy,
            price,
            a,
            par: 1.0 / curve.mu,
            log_weight: ln_ratio(curve.mu, curve.c),
        })
    }

    fn selling(curve: &Curve) -> Result<Self, Error> {
        let a = curve.sell_exponent()?;
        let price = curve.mu / curve.c / curve.mu.powf(a);
        Ok(Self {
            input: curve.fy,
            output: curve.shares,
            price,
            a,
            par: curve.mu,
            log_weight: ln_ratio(curve.c, curve.mu),
        })
    }

    fn out_given_in(&self, amount: f64) -> Result<f64, Error> {
        let Self {
            input,
            output,
            price,
            a,
            ..
        } = *self;
        if check::non_negative("amount", amount)? == 0.0 {
            return Ok(0.0);
        }
        let limit = self.cost(output);
        if amount > limit {
            return Err(Error::InsufficientReserves {
                name: "amount",
                value: amount,
                limit,
            });
        }
        let gained = if input == 0.0 {
            amount.powf(a)
        } else {
            input.powf(a) * compound(amount / input, a)
        };
        let replaced = (price * gained / output.powf(a)).min(1.0);
        Ok(-output * compound(-replaced, 1.0 / a))
    }

    fn in_given_out(&self, amount: f64) -> Result<f64, Error> {
        if check::non_negative("amount", amount)? > self.output {
            return Err(Error::InsufficientReserves {
                name: "amount",
                value: amount,
                limit: self.output,
            });
        }
        check::result("the cost", self.cost(amount))
    }

    fn cost(&self, taken: f64) -> f64 {
        let Self {
            input,
            output,
            price,
            a,
            par,
            log_weight,
        } = *self;
        if taken == 0.0 {
            return 0.0;
        }
        // Dividing by what is left, which is exact, keeps a trade that takes nearly all precise.
        let lost = -compound(taken / (output - taken), -a);
        if input == 0.0 {
            // The root of a rounded output^a/price would have its error magnified by 1/a.
            return output * par * ((log_weight + lost.ln()) / a).exp();
        }
        let missing = output.powf(a) * lost / price;
        input * compound(missing / input.powf(a), 1.0 / a)
    }
}

/// ln(x/y), with its relative precision kept however close the two are.
fn ln_ratio(x: f64, y: f64) -> f64 {
    ((x - y).abs() / x.min(y)).ln_1p().copysign(x - y)
}

/// The fyTokens that `amount` shares buy.
///
/// # Errors
/// If that is more than all of y, or an input is outside its domain.
pub fn fy_out_for_shares_in(curve: &Curve, amount: f64) -> Result<f64, Error> {
    Route::buying(curve)?.out_given_in(amount)
}

/// The shares that `amount` fyTokens cost.
///
/// # Errors
/// If `amount` is above y, the cost overflows, or an input is outside its domain.
pub fn shares_in_for_fy_out(curve: &Curve, amount: f64) -> Result<f64, Error> {
    Route::buying(curve)?.in_given_out(amount)
}

/// The shares that `amount` fyTokens fetch.
///
/// # Errors
/// If `amount` is above [`max_fy_in`], or an input is outside its domain.
pub fn shares_out_for_fy_in(curve: &Curve, amount: f64) -> Result<f64, Error> {
    Route::selling(curve)?.out_given_in(amount)
}

/// The fyTokens that `amount` shares cost.
///
/// # Errors
/// If `amount` is above z, the cost overflows, or an input is outside its domain.
pub fn fy_in_for_shares_out(curve: &Curve, amount: f64) -> Result<f64, Error> {
    Route::selling(curve)?.in_given_out(amount)
}

/// The fyTokens whose sale takes every share.
///
/// # Errors
/// If that overflows, or the curve is outside its domain.
pub fn max_fy_in(curve: &Curve) -> Result<f64, Error> {
    fy_in_for_shares_out(curve, curve.shares)
}

/// The most shares that can be bought: all of them.
///
/// # Errors
/// If the curve is outside its domain.
pub fn max_shares_out(curve: &Curve) -> Result<f64, Error> {
    curve.check().map(|()| curve.shares)
}
