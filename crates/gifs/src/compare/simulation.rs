//! A pool that follows a path of prices.

use std::slice;

use amm_core::{Error, check};

use super::account::Account;
use super::{FeeStructure, Position, Statement};
use crate::reference::{SqrtPrice, Step, Token};

/// A pool of constant-product or concentrated positions under one fee structure.
///
/// Each price of the path is reached by one trade, whatever it costs, so that every structure sees
/// the same moves.
#[derive(Clone, Debug)]
pub struct Simulation {
    structure: FeeStructure,
    fee: f64,
    price: SqrtPrice,
    accounts: Vec<Account>,
}

impl Simulation {
    /// Opens `positions` at `price`, in units of y for one x.
    ///
    /// # Errors
    /// If `fee` is not in [0, 1), the price or a range lies beyond the ticks, a value is not
    /// positive, or the structure is naive internal and a position has a range.
    pub fn new(
        structure: FeeStructure,
        fee: f64,
        price: f64,
        positions: &[Position],
    ) -> Result<Self, Error> {
        let is_concentrated = positions.iter().any(|position| position.range.is_some());
        if structure == FeeStructure::NaiveInternal && is_concentrated {
            return Err(Error::Undefined {
                reason: "naive internal fees do not fit positions with a range",
            });
        }
        let price = SqrtPrice::from_price(price)?;
        let open = |position| Account::open(position, price);
        Ok(Self {
            structure,
            fee: check::fee("fee", fee)?,
            price,
            accounts: positions.iter().map(open).collect::<Result<_, _>>()?,
        })
    }

    /// Trades to the next price of the path.
    ///
    /// # Errors
    /// If the price lies beyond the ticks, or the pool would grow beyond `f64`. Nothing changes then.
    pub fn move_to(&mut self, price: f64) -> Result<(), Error> {
        let to = SqrtPrice::from_price(price)?;
        let (mut accounts, mut from) = (self.accounts.clone(), self.price);
        for stop in self.ticks_before(to).into_iter().chain([to]) {
            self.book(&mut accounts, from, stop);
            from = stop;
        }
        let total = Statement::of(&accounts, to);
        check::result("the pool's value", total.value + total.volume)?;
        (self.price, self.accounts) = (to, accounts);
        Ok(())
    }

    /// The ticks on the way to `to` at which the fee is charged afresh, in order.
    fn ticks_before(&self, to: SqrtPrice) -> Vec<SqrtPrice> {
        if self.structure != FeeStructure::GifsInRange {
            return Vec::new();
        }
        let from = self.price;
        let is_passed =
            |&tick: &SqrtPrice| (from < tick && tick < to) || (to < tick && tick < from);
        let ticks = self.accounts.iter().flat_map(Account::ticks);
        let mut passed: Vec<_> = ticks.filter(is_passed).collect();
        passed.sort_by(|a, b| a.get().total_cmp(&b.get()));
        if to < from {
            passed.reverse();
        }
        passed
    }

    /// Books a move that is charged as one.
    fn book(&self, accounts: &mut [Account], from: SqrtPrice, to: SqrtPrice) {
        let token_in = Token::paid_to_move(from, to);
        let step = (accounts.iter()).fold(Step::default(), |total, account| {
            account.add_step(total, from, to)
        });
        if !(step.delta_in > 0.0 && step.delta_out > 0.0) {
            return;
        }
        let held = |account: &Account, token| match self.structure {
            FeeStructure::GifsInRange => account.virtual_reserve(token, from, to),
            _ => account.held(token, from),
        };
        let reserve = |token| accounts.iter().map(|account| held(account, token)).sum();
        let (reserve_in, reserve_out) = (reserve(token_in), reserve(token_in.other()));
        let reward = (self.structure).reward(reserve_in, reserve_out, step, self.fee);
        let average = match token_in {
            Token::X => step.delta_out / step.delta_in,
            Token::Y => step.delta_in / step.delta_out,
        };
        for account in accounts {
            account.book(from, to, average, reward);
        }
    }

    /// A statement for each position, in the order given.
    #[must_use]
    pub fn statements(&self) -> Vec<Statement> {
        let statement = |account| Statement::of(slice::from_ref(account), self.price);
        self.accounts.iter().map(statement).collect()
    }

    /// The statement of all positions together. Its effective fee is what traders paid.
    #[must_use]
    pub fn total(&self) -> Statement {
        Statement::of(&self.accounts, self.price)
    }
}
