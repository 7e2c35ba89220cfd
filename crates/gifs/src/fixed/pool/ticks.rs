//! The shares that trade at each price.
//!
//! Which positions trade follows from the price alone. There is no "current tick" that rounding could
//! put out of step with it, and so no way to count a position twice.

use alloc::collections::BTreeMap;
use core::ops::Bound::{Excluded, Unbounded};

use amm_fixed::U256;

use super::span::Span;
use crate::fixed::SqrtPrice;
use crate::terms::Token;

/// The sums of shares here are parts of `total`, which the pool keeps to 2^255. So none wraps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ticks {
    /// The prices at which a position starts or ends.
    edges: BTreeMap<U256, Edge>,
    /// The cell that holds the pool's price.
    current: Cell,
    total: U256,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Edge {
    starting: U256,
    ending: U256,
}

/// The prices from one edge up to the next. The outermost cells reach beyond every price.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cell {
    lower: U256,
    upper: U256,
    pub(super) shares: U256,
}

impl Cell {
    /// Where a trade that pays `token_in` leaves the cell, or `limit` if that comes first.
    #[inline(always)]
    pub(super) fn exit(&self, token_in: Token, limit: SqrtPrice) -> SqrtPrice {
        SqrtPrice(match token_in {
            Token::X => self.lower.max(limit.0),
            Token::Y => self.upper.min(limit.0),
        })
    }
}

impl Ticks {
    pub(super) const fn new() -> Self {
        Self {
            edges: BTreeMap::new(),
            current: Cell {
                lower: U256::ZERO,
                upper: U256::MAX,
                shares: U256::ZERO,
            },
            total: U256::ZERO,
        }
    }

    #[inline(always)]
    pub(super) const fn current(&self) -> Cell {
        self.current
    }

    /// The shares of all positions, trading or not.
    pub(super) const fn total(&self) -> U256 {
        self.total
    }

    /// The cell that a trade enters when it leaves `cell`.
    pub(super) fn next(&self, cell: Cell, token_in: Token) -> Cell {
        let exchange = |gained, lost| cell.shares.wrapping_sub(lost).wrapping_add(gained);
        match token_in {
            Token::X => {
                let (crossed, beyond) = first_two(self.edges.range(..=cell.lower).rev());
                Cell {
                    lower: beyond.unwrap_or(U256::ZERO),
                    upper: cell.lower,
                    shares: exchange(crossed.ending, crossed.starting),
                }
            }
            Token::Y => {
                let (crossed, beyond) = first_two(self.edges.range(cell.upper..));
                Cell {
                    lower: cell.upper,
                    upper: beyond.unwrap_or(U256::MAX),
                    shares: exchange(crossed.starting, crossed.ending),
                }
            }
        }
    }

    /// Follows the pool to a new price.
    pub(super) fn move_to(&mut self, price: SqrtPrice) {
        while price.0 < self.current.lower {
            self.current = self.next(self.current, Token::X);
        }
        while price.0 >= self.current.upper {
            self.current = self.next(self.current, Token::Y);
        }
    }

    pub(super) fn add(&mut self, span: &Span, shares: U256, price: SqrtPrice) {
        self.update(span, price, |sum| sum.wrapping_add(shares));
    }

    pub(super) fn remove(&mut self, span: &Span, shares: U256, price: SqrtPrice) {
        self.update(span, price, |sum| sum.wrapping_sub(shares));
    }

    /// Multiplies every sum of shares by 2^`bits`.
    pub(super) fn split_shares(&mut self, bits: usize) {
        let at_edges = (self.edges.values_mut()).flat_map(|e| [&mut e.starting, &mut e.ending]);
        for shares in at_edges.chain([&mut self.current.shares, &mut self.total]) {
            *shares = shares.wrapping_shl(bits);
        }
    }

    /// Changes every sum that a position on `span` is part of.
    fn update(&mut self, span: &Span, price: SqrtPrice, change: impl Fn(U256) -> U256) {
        self.total = change(self.total);
        if let Some((lower, upper)) = span.ends {
            self.edit(lower, |edge| edge.starting = change(edge.starting));
            self.edit(upper, |edge| edge.ending = change(edge.ending));
        }
        let is_active = (span.ends).is_none_or(|(lower, upper)| (lower..upper).contains(&price));
        let shares = self.current.shares;
        self.current = self.cell_at(price.0, if is_active { change(shares) } else { shares });
    }

    fn edit(&mut self, price: SqrtPrice, change: impl FnOnce(&mut Edge)) {
        let edge = self.edges.entry(price.0).or_default();
        change(edge);
        if *edge == Edge::default() {
            self.edges.remove(&price.0);
        }
    }

    fn cell_at(&self, price: U256, shares: U256) -> Cell {
        let below = self.edges.range(..=price).next_back();
        let above = self.edges.range((Excluded(price), Unbounded)).next();
        Cell {
            lower: below.map_or(U256::ZERO, |(price, _)| *price),
            upper: above.map_or(U256::MAX, |(price, _)| *price),
            shares,
        }
    }
}

/// The edge that a trade crosses, and the price of the one after it.
fn first_two<'a>(mut edges: impl Iterator<Item = (&'a U256, &'a Edge)>) -> (Edge, Option<U256>) {
    let crossed = edges.next().map(|(_, edge)| *edge).unwrap_or_default();
    (crossed, edges.next().map(|(price, _)| *price))
}
