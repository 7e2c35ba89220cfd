//! One position's books.

use amm_core::{Error, check};

use super::structure::Reward;
use crate::reference::{ConstantProduct, Curve, Pair, Span, SqrtPrice, Step, TickRange, Token};

/// A position to open at the first price.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    /// Where it trades. `None` is every price: a constant-product position.
    pub range: Option<TickRange>,
    /// What it is worth at the first price, in y.
    pub value: f64,
}

/// How a position, or a whole pool, has done. Values are in y, at the latest price.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statement {
    /// Its tokens, with any fees that were set aside.
    pub value: f64,
    /// The part of `value` that it would not have without fees.
    pub fees: f64,
    /// The part of `fees` that came from trades wholly outside its range. Under in-range GIFS that is
    /// what its reinvested fees earned by trading there.
    pub fees_out_of_range: f64,
    /// What it traded: the fee-free amounts in, each valued at its own trade's price.
    pub volume: f64,
    /// Eq. 74 over the whole path: the fees received over what it traded. `None` if it never traded.
    pub effective_fee: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Account {
    span: Span,
    deposited: f64,
    /// The liquidity that scaling has added.
    grown: f64,
    /// The part of that from trades in which the position had no part.
    grown_idle: f64,
    /// The full-range liquidity that in-range GIFS has added.
    reinvested: f64,
    /// The part of that from legs outside the position's range.
    reinvested_outside: f64,
    set_aside: Pair<f64>,
    flows: Flows,
}

/// Sums over all trades, each valued in y at that trade's average price.
#[derive(Clone, Copy, Debug, Default)]
struct Flows {
    traded: Step,
    fee_in: f64,
    fee_out: f64,
}

impl Account {
    pub(super) fn open(position: &Position, price: SqrtPrice) -> Result<Self, Error> {
        let span = Span::new(position.range)?;
        let unit_value = worth(span.holdings(&ConstantProduct, price), price);
        let deposited = check::positive("value", position.value)? / unit_value;
        Ok(Self {
            span,
            deposited: check::result("liquidity", deposited)?,
            grown: 0.0,
            grown_idle: 0.0,
            reinvested: 0.0,
            reinvested_outside: 0.0,
            set_aside: Pair::default(),
            flows: Flows::default(),
        })
    }

    pub(super) fn held(&self, token: Token, price: SqrtPrice) -> f64 {
        self.liquidity() * self.span.holdings(&ConstantProduct, price)[token]
    }

    pub(super) fn ticks(&self) -> impl Iterator<Item = SqrtPrice> {
        self.span.ends()
    }

    /// Its part of a virtual reserve, at the start of a leg.
    pub(super) fn virtual_reserve(&self, token: Token, from: SqrtPrice, to: SqrtPrice) -> f64 {
        self.trading(from, to) * ConstantProduct.reserves(from)[token]
    }

    /// Adds this position's part of a move to `total`.
    pub(super) fn add_step(&self, total: Step, from: SqrtPrice, to: SqrtPrice) -> Step {
        total
            .plus(self.liquidity(), self.span.step(&ConstantProduct, from, to))
            .plus(self.reinvested, ConstantProduct.step(from, to))
    }

    /// Books a trade, in which a unit of x changed hands for `average` of y.
    pub(super) fn book(&mut self, from: SqrtPrice, to: SqrtPrice, average: f64, reward: Reward) {
        let token_in = Token::paid_to_move(from, to);
        let token_out = token_in.other();
        let step = self.add_step(Step::default(), from, to);
        let set_aside = reward.set_aside * step.delta_in;
        let reinvested = reward.reinvested * self.trading(from, to);
        let bought = |token| {
            reward.growth * self.held(token, to) + reinvested * ConstantProduct.reserves(to)[token]
        };
        let (fee_in, fee_out) = (set_aside + bought(token_in), bought(token_out));

        let unit = Pair { x: average, y: 1.0 };
        self.flows.traded.delta_in += step.delta_in * unit[token_in];
        self.flows.traded.delta_out += step.delta_out * unit[token_out];
        self.flows.fee_in += fee_in * unit[token_in];
        self.flows.fee_out += fee_out * unit[token_out];
        self.set_aside[token_in] += set_aside;
        let grown = reward.growth * self.liquidity();
        self.grown += grown;
        self.reinvested += reinvested;
        if !self.is_in_range(from, to) {
            self.grown_idle += grown;
            self.reinvested_outside += reinvested;
        }
    }

    /// Whether any of a move lies in its range.
    fn is_in_range(&self, from: SqrtPrice, to: SqrtPrice) -> bool {
        self.span.clamp(from) != self.span.clamp(to)
    }

    /// The liquidity that it trades with, on a move that crosses no tick.
    fn trading(&self, from: SqrtPrice, to: SqrtPrice) -> f64 {
        let in_range = if self.is_in_range(from, to) {
            self.liquidity()
        } else {
            0.0
        };
        in_range + self.reinvested
    }

    fn liquidity(&self) -> f64 {
        self.deposited + self.grown
    }
}

impl Statement {
    /// The joint statement of some accounts.
    pub(super) fn of(accounts: &[Account], price: SqrtPrice) -> Self {
        let (mut principal, mut fees, mut fees_out_of_range) = (0.0, 0.0, 0.0);
        let mut flows = Flows::default();
        let full_range_value = worth(ConstantProduct.reserves(price), price);
        for account in accounts {
            let unit_value = worth(account.span.holdings(&ConstantProduct, price), price);
            principal += account.deposited * unit_value;
            fees += account.grown * unit_value + worth(account.set_aside, price);
            fees += account.reinvested * full_range_value;
            fees_out_of_range += account.grown_idle * unit_value;
            fees_out_of_range += account.reinvested_outside * full_range_value;
            flows.traded = flows.traded.plus(1.0, account.flows.traded);
            flows.fee_in += account.flows.fee_in;
            flows.fee_out += account.flows.fee_out;
        }
        let traded = flows.traded;
        let effective_fee = (traded.delta_out > 0.0).then(|| {
            flows.fee_in / (traded.delta_in + flows.fee_in) + flows.fee_out / traded.delta_out
        });
        Self {
            value: principal + fees,
            fees,
            fees_out_of_range,
            volume: traded.delta_in,
            effective_fee,
        }
    }
}

fn worth(tokens: Pair<f64>, price: SqrtPrice) -> f64 {
    tokens.x * price.price() + tokens.y
}
