//! How much trades at each price.
//!
//! Which positions trade follows from the price alone. There is no "current tick" that rounding could
//! put out of step with it, and so no way to count a position twice.

use alloc::collections::BTreeMap;
use core::ops::Bound::{Excluded, Unbounded};

use amm_fixed::U256;
use ruint::Uint;

use super::SqrtPrice;
use super::span::Span;
use crate::terms::Token;

/// The *size* of a position, which is its shares or its liquidity. Every sum of sizes here is part of
/// the sum over all positions, and the pool chooses a type in which that does not wrap.
pub(super) trait Size: Copy + Default + Eq {
    fn plus(self, other: Self) -> Self;

    fn minus(self, other: Self) -> Self;
}

impl<const BITS: usize, const LIMBS: usize> Size for Uint<BITS, LIMBS> {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn minus(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }
}

/// The positions' sizes `S` by price. Each edge also carries a note `N`, for the pool's own use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ticks<S, N = ()> {
    edges: BTreeMap<U256, Edge<S, N>>,
    /// The cell that holds the pool's price.
    current: Cell<S>,
}

/// A price at which a position starts or ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Edge<S, N> {
    pub(super) starting: S,
    pub(super) ending: S,
    pub(super) note: N,
}

/// The prices from one edge up to the next. The outermost cells reach beyond every price.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cell<S> {
    lower: U256,
    upper: U256,
    /// The size of the positions that trade in it.
    pub(super) active: S,
}

impl<S> Cell<S> {
    /// Where a trade that pays `token_in` leaves the cell, or `limit` if that comes first.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn exit(&self, token_in: Token, limit: SqrtPrice) -> SqrtPrice {
        SqrtPrice(match token_in {
            Token::X => self.lower.max(limit.0),
            Token::Y => self.upper.min(limit.0),
        })
    }
}

impl<S: Size, N: Copy + Default> Ticks<S, N> {
    pub(super) fn new() -> Self {
        Self::from_edges(BTreeMap::new(), SqrtPrice::MIN)
    }

    /// Takes edges at which nothing ends that has not started.
    pub(super) fn from_edges(edges: BTreeMap<U256, Edge<S, N>>, price: SqrtPrice) -> Self {
        let current = Cell {
            lower: U256::ZERO,
            upper: edges.keys().next().copied().unwrap_or(U256::MAX),
            active: S::default(),
        };
        let mut ticks = Self { edges, current };
        ticks.move_to(price, |_| ());
        ticks
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) const fn current(&self) -> Cell<S> {
        self.current
    }

    /// The cell that a trade enters when it leaves `cell`.
    pub(super) fn next(&self, cell: Cell<S>, token_in: Token) -> Cell<S> {
        match token_in {
            Token::X => {
                let (crossed, beyond) = first_two(self.edges.range(..=cell.lower).rev());
                Cell {
                    lower: beyond.unwrap_or(U256::ZERO),
                    upper: cell.lower,
                    active: cell.active.minus(crossed.starting).plus(crossed.ending),
                }
            }
            Token::Y => {
                let (crossed, beyond) = first_two(self.edges.range(cell.upper..));
                Cell {
                    lower: cell.upper,
                    upper: beyond.unwrap_or(U256::MAX),
                    active: cell.active.minus(crossed.ending).plus(crossed.starting),
                }
            }
        }
    }

    /// Follows the pool to a new price, and shows `cross` the note of each edge on the way, in order.
    /// A price that lies on an edge counts as above it.
    pub(super) fn move_to(&mut self, price: SqrtPrice, mut cross: impl FnMut(&mut N)) {
        loop {
            let (edge, token_in) = match self.current {
                Cell { lower, .. } if price.0 < lower => (lower, Token::X),
                Cell { upper, .. } if price.0 >= upper => (upper, Token::Y),
                _ => return,
            };
            // A note of no size is not worth looking up.
            if size_of::<N>() > 0
                && let Some(edge) = self.edges.get_mut(&edge)
            {
                cross(&mut edge.note);
            }
            self.current = self.next(self.current, token_in);
        }
    }

    /// The note of the edge at `price`. A new edge starts with the default.
    pub(super) fn note(&self, price: SqrtPrice) -> N {
        (self.edges.get(&price.0)).map_or_else(N::default, |edge| edge.note)
    }

    pub(super) fn add(&mut self, span: &Span, size: S, price: SqrtPrice) {
        self.update(span, price, |sum| sum.plus(size));
    }

    pub(super) fn remove(&mut self, span: &Span, size: S, price: SqrtPrice) {
        self.update(span, price, |sum| sum.minus(size));
    }

    /// Every sum of sizes, for a pool that changes their unit.
    pub(super) fn sums_mut(&mut self) -> impl Iterator<Item = &mut S> {
        let at_edges = (self.edges.values_mut()).flat_map(|e| [&mut e.starting, &mut e.ending]);
        at_edges.chain([&mut self.current.active])
    }

    /// Changes every sum that a position on `span` is part of.
    fn update(&mut self, span: &Span, price: SqrtPrice, change: impl Fn(S) -> S) {
        if let Some((lower, upper)) = span.ends {
            self.edit(lower, |edge| edge.starting = change(edge.starting));
            self.edit(upper, |edge| edge.ending = change(edge.ending));
        }
        let is_active = (span.ends).is_none_or(|(lower, upper)| (lower..upper).contains(&price));
        let active = self.current.active;
        self.current = self.cell_at(price.0, if is_active { change(active) } else { active });
    }

    fn edit(&mut self, price: SqrtPrice, change: impl FnOnce(&mut Edge<S, N>)) {
        let edge = self.edges.entry(price.0).or_default();
        change(edge);
        if edge.starting == S::default() && edge.ending == S::default() {
            self.edges.remove(&price.0);
        }
    }

    fn cell_at(&self, price: U256, active: S) -> Cell<S> {
        let below = self.edges.range(..=price).next_back();
        let above = self.edges.range((Excluded(price), Unbounded)).next();
        Cell {
            lower: below.map_or(U256::ZERO, |(price, _)| *price),
            upper: above.map_or(U256::MAX, |(price, _)| *price),
            active,
        }
    }
}

/// The edge that a trade crosses, and the price of the one after it.
fn first_two<'a, E: Copy + Default + 'a>(
    mut edges: impl Iterator<Item = (&'a U256, &'a E)>,
) -> (E, Option<U256>) {
    let crossed = edges.next().map(|(_, edge)| *edge).unwrap_or_default();
    (crossed, edges.next().map(|(price, _)| *price))
}
