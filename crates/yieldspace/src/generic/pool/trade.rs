//! The four trades, and the most that each accepts.

use amm_fixed::{Ratio, U256};

use super::{Pool, PoolError, sum};
use crate::generic::curve::Curve;
use crate::generic::swap::{
    fy_in_for_shares_out, fy_out_for_shares_in, shares_in_for_fy_out, shares_out_for_fy_in,
};

impl<R: Ratio> Pool<R> {
    /// Takes `amount` shares, and returns the fyTokens paid for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_shares_in`], or the pool is matured or empty.
    pub fn sell_shares(&mut self, amount: U256) -> Result<U256, PoolError> {
        let fy_out = fy_out_for_shares_in(self.open_curve()?, amount)?;
        self.settle_purchase(amount, fy_out).map(|()| fy_out)
    }

    /// Pays out `amount` fyTokens, and returns the shares taken for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_fy_out`], or the pool is matured or empty.
    pub fn buy_fy(&mut self, amount: U256) -> Result<U256, PoolError> {
        let shares_in = shares_in_for_fy_out(self.open_curve()?, amount)?;
        self.settle_purchase(shares_in, amount).map(|()| shares_in)
    }

    /// Takes `amount` fyTokens, and returns the shares paid for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_fy_in`], or the pool is matured or empty.
    pub fn sell_fy(&mut self, amount: U256) -> Result<U256, PoolError> {
        let shares_out = shares_out_for_fy_in(self.open_curve()?, amount)?;
        self.settle_sale(amount, shares_out).map(|()| shares_out)
    }

    /// Pays out `amount` shares, and returns the fyTokens taken for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_shares_out`], or the pool is matured or empty.
    pub fn buy_shares(&mut self, amount: U256) -> Result<U256, PoolError> {
        let fy_in = fy_in_for_shares_out(self.open_curve()?, amount)?;
        self.settle_sale(fy_in, amount).map(|()| fy_in)
    }

    /// The most that [`Self::sell_shares`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_shares_in(&self) -> Result<U256, PoolError> {
        self.largest(Self::sell_shares)
    }

    /// The most that [`Self::buy_fy`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_fy_out(&self) -> Result<U256, PoolError> {
        self.largest(Self::buy_fy)
    }

    /// The most that [`Self::sell_fy`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_fy_in(&self) -> Result<U256, PoolError> {
        self.largest(Self::sell_fy)
    }

    /// The most that [`Self::buy_shares`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_shares_out(&self) -> Result<U256, PoolError> {
        self.largest(Self::buy_shares)
    }

    /// Books a trader's purchase of fyTokens, which lowers the rate.
    fn settle_purchase(&mut self, shares_in: U256, fy_out: U256) -> Result<(), PoolError> {
        let held = self.real_fy;
        if fy_out > held {
            return Err(PoolError::VirtualFy {
                needed: fy_out,
                held,
            });
        }
        let (shares, fy) = (
            sum(self.curve.shares, shares_in)?,
            self.curve.fy.abs_diff(fy_out),
        );
        let after = Curve {
            shares,
            fy,
            ..self.curve
        };
        let (share_reserve, fy_reserve) = after.reserves()?;
        // The rate may be negative already. A zero trade does not add to that.
        if fy_reserve.level() < share_reserve.level() && after != self.curve {
            return Err(PoolError::NegativeRate { shares, fy });
        }
        (self.curve, self.real_fy) = (after, held.abs_diff(fy_out));
        Ok(())
    }

    /// Books a trader's sale of fyTokens, which can only raise the rate.
    fn settle_sale(&mut self, fy_in: U256, shares_out: U256) -> Result<(), PoolError> {
        self.curve.fy = sum(self.curve.fy, fy_in)?;
        // The real fyTokens are part of that reserve, so they fit too.
        self.real_fy = self.real_fy.saturating_add(fy_in);
        self.curve.shares = self.curve.shares.abs_diff(shares_out);
        Ok(())
    }

    /// The amount that `trade` accepts while it refuses one more.
    ///
    /// The curve's own maxima ignore the rounding of the other side of the trade, the virtual
    /// fyTokens and the width of the reserves. Bisecting on the trade itself cannot disagree
    /// with it.
    fn largest(
        &self,
        trade: fn(&mut Self, U256) -> Result<U256, PoolError>,
    ) -> Result<U256, PoolError> {
        self.open_curve()?;
        Ok(bisect(|amount| self.preview(trade, amount).is_ok()))
    }
}

/// The largest amount that `accepts`, in 128 steps, or 0 if there is none.
pub(super) fn bisect(accepts: impl Fn(U256) -> bool) -> U256 {
    let largest = (0..u128::BITS).rev().fold(0_u128, |accepted, bit| {
        let amount = accepted | 1 << bit;
        if accepts(U256::from(amount)) {
            amount
        } else {
            accepted
        }
    });
    U256::from(largest)
}
