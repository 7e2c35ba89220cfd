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
        let (from, to) = (self.price, SqrtPrice::from_price(price)?);
        let token_in = Token::paid_to_move(from, to);
        let step = (self.accounts.iter()).fold(Step::default(), |total, account| {
            account.add_step(total, from, to)
        });
        let mut accounts = self.accounts.clone();
        if step.delta_in > 0.0 && step.delta_out > 0.0 {
            let reserve = |token| accounts.iter().map(|a| a.held(token, from)).sum();
            let (reserve_in, reserve_out) = (reserve(token_in), reserve(token_in.other()));
            let reward = (self.structure).reward(reserve_in, reserve_out, step, self.fee);
            let average = match token_in {
                Token::X => step.delta_out / step.delta_in,
                Token::Y => step.delta_in / step.delta_out,
            };
            for account in &mut accounts {
                account.book(from, to, average, reward);
            }
        }
        let total = Statement::of(&accounts, to);
        check::result("the pool's value", total.value + total.volume)?;
        (self.price, self.accounts) = (to, accounts);
        Ok(())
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
