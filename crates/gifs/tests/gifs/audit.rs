//! Runs a history on a pool, and checks every step of it.

use std::collections::BTreeMap;

use gifs::fixed::{
    Curve, InRangePool, Order, Pair, Pool, PoolError, PositionId, SqrtPrice, TickRange, Token, U256,
};

use crate::any_pool::AnyPool;
use crate::history::{Case, Event, withdrawal};
use crate::support::{TOKENS, beside, tick};

/// A pool, beside an independent count of its tokens and of the dust that the docs allow.
pub(crate) struct Audit<P> {
    pub(crate) pool: P,
    ranges: BTreeMap<PositionId, TickRange>,
    tokens: Pair<U256>,
    /// The allowance for rounding to whole units, and for amounts too small to move the price.
    dust: Pair<f64>,
    /// The allowance of 2^-120 of the reserves. It is owed to nobody, but grows with the pool.
    drift: Pair<f64>,
}

impl<P: AnyPool> Audit<P> {
    /// Takes an empty pool.
    pub(crate) fn run(pool: P, events: &[Event]) -> Self {
        let mut audit = Self {
            pool,
            ranges: BTreeMap::new(),
            tokens: Pair::default(),
            dust: Pair::default(),
            drift: Pair::default(),
        };
        events.iter().for_each(|event| audit.record(event));
        audit
    }

    fn record(&mut self, event: &Event) {
        let before = self.pool.clone();
        if let Err(error) = self.apply(event) {
            assert_ne!(error, PoolError::InconsistentCurve);
            assert_eq!(self.pool, before, "a refusal changed the pool: {error}");
            return;
        }
        assert_eq!(self.pool.reserves(), self.tokens);
        for token in TOKENS {
            let reserve = self.tokens[token].max(before.reserves()[token]);
            self.drift[token] += f64::from(reserve) * 2_f64.powi(-120);
            let holdings = |position| self.pool.holdings(position).unwrap()[token];
            let owed: U256 = self.pool.positions().into_iter().map(holdings).sum();
            assert!(owed <= self.tokens[token]);
        }
    }

    fn apply(&mut self, event: &Event) -> Result<(), PoolError> {
        match *event {
            Event::Deposit(range, liquidity) => {
                let deposit = self.pool.deposit(range, liquidity)?;
                self.ranges.insert(deposit.position, range);
                self.tokens.x += deposit.amounts.x;
                self.tokens.y += deposit.amounts.y;
                self.allow_rounding(self.pool.price());
            }
            Event::Withdraw(index, quarters) => {
                if let Some((position, liquidity)) = withdrawal(&self.pool, index, quarters) {
                    self.withdraw(|pool| pool.withdraw_part(position, liquidity));
                }
            }
            Event::Trade(ref trade) => self.trade(&trade.order(&self.pool))?,
        }
        Ok(())
    }

    fn trade(&mut self, order: &Order) -> Result<(), PoolError> {
        let (before, quote) = (self.pool.clone(), self.pool.quote(order));
        let fill = self.pool.trade(order);
        assert_eq!(fill, quote);
        let fill = fill?;
        let (token_in, token_out) = (fill.token_in, fill.token_in.other());
        self.tokens[token_in] += fill.amount_in;
        self.tokens[token_out] = self.tokens[token_out].checked_sub(fill.amount_out).unwrap();
        for price in self.ticks_between(before.price(), fill.price) {
            self.allow_rounding(price);
        }
        self.allow_rounding(fill.price);

        let onward = if token_in == Token::X { -2 } else { 2 };
        let quote = |units| before.quote(&Order::ToPrice(beside(fill.price, units)));
        match (order, quote(-onward), quote(0)?, quote(onward)) {
            (Order::ExactIn { .. }, _, here, next) => {
                let next = next.map_or(fill.amount_in, |next| next.amount_in);
                self.dust[token_in] += f64::from(next.saturating_sub(here.amount_in));
            }
            (Order::ExactOut { .. }, Ok(last), here, _) => {
                let last = last.amount_out * U256::from(last.token_in == token_in);
                self.dust[token_out] += f64::from(here.amount_out.saturating_sub(last)) + 1.0;
            }
            _ => {}
        }
        if let Some(&position) = self.pool.positions().first() {
            let liquidity = |pool: &P| f64::from(pool.liquidity(position).unwrap());
            let eta = (liquidity(&self.pool) / liquidity(&before).max(1.0)).max(1.0);
            self.drift.x *= eta;
            self.drift.y *= eta;
        }
        Ok(())
    }

    /// The ticks at which a trade rounds before its end.
    fn ticks_between(&self, from: SqrtPrice, to: SqrtPrice) -> Vec<SqrtPrice> {
        let open = self.pool.positions().into_iter().map(|id| self.ranges[&id]);
        let ticks = open.flat_map(|range| [tick(range.lower), tick(range.upper)]);
        let is_passed =
            |at: &SqrtPrice| P::ROUNDS_EACH_LEG && from.min(to) < *at && *at < from.max(to);
        let mut passed: Vec<_> = ticks.filter(is_passed).collect();
        passed.sort();
        passed.dedup();
        passed
    }

    /// One unit of each token, and one step of reinvested liquidity if the pool has any.
    fn allow_rounding(&mut self, price: SqrtPrice) {
        self.dust.x += 1.0;
        self.dust.y += 1.0;
        if P::ROUNDS_EACH_LEG {
            self.allow_liquidity(2_f64.powi(-64), price);
        }
    }

    fn allow_liquidity(&mut self, liquidity: f64, price: SqrtPrice) {
        let root = f64::from(price.get()) / 2_f64.powi(96);
        self.dust.x += liquidity / root;
        self.dust.y += liquidity * root;
    }

    fn withdraw(
        &mut self,
        withdraw: impl Fn(&mut P) -> Result<Pair<U256>, PoolError>,
    ) -> Pair<U256> {
        let ownerless = self.pool.ownerless();
        let amounts = withdraw(&mut self.pool).unwrap();
        for token in TOKENS {
            self.tokens[token] = self.tokens[token].checked_sub(amounts[token]).unwrap();
        }
        self.allow_rounding(self.pool.price());
        if self.pool.positions().is_empty() {
            // The factor makes up for this sum being a float.
            self.allow_liquidity(f64::from(ownerless) * (1.0 + 1e-12), self.pool.price());
        }
        amounts
    }

    /// Withdraws every position in full, and returns what is left.
    pub(crate) fn empty(&mut self) -> Pair<U256> {
        for position in self.pool.positions() {
            let owed = self.pool.holdings(position).unwrap();
            assert_eq!(self.withdraw(|pool| pool.withdraw(position)), owed);
        }
        assert_eq!(self.pool.reserves(), self.tokens);
        assert_eq!(self.pool.active_liquidity(), U256::ZERO);
        self.tokens
    }

    pub(crate) fn leaves_only_dust(mut self) {
        let left = self.empty();
        for token in TOKENS {
            let allowed = self.dust[token] + self.drift[token];
            assert!(f64::from(left[token]) <= allowed, "{left:?} > {allowed}");
        }
    }
}

impl Case {
    /// Runs it under pool-wide GIFS.
    pub(crate) fn on<C: Curve>(&self, curve: C) -> Audit<Pool<C>>
    where
        Pool<C>: AnyPool,
    {
        let pool = Pool::new(curve, tick(self.grid.centre), self.fee);
        Audit::run(pool.unwrap(), &self.events)
    }

    /// Runs it under in-range GIFS.
    pub(crate) fn in_range(&self) -> Audit<InRangePool> {
        let pool = InRangePool::new(tick(self.grid.centre), self.fee);
        Audit::run(pool.unwrap(), &self.events)
    }
}
