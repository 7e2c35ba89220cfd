//! Random histories of a pool. Ranges and prices come from a coarse grid, so that they meet often.

use gifs::fixed::{Order, PositionId, Q64, SqrtPrice, TickRange, Token, U256};
use gifs::wad::Wad;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::any_pool::AnyPool;
use crate::support::{beside, bits, exact_in, exact_out, in_wad, range, tick, token};

/// The ticks `centre + spacing·k`, for k from −8 to 8.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    pub(crate) centre: i32,
    pub(crate) spacing: i32,
}

impl Grid {
    fn at(self, k: i32) -> i32 {
        self.centre + self.spacing * k
    }

    pub(crate) fn range(self) -> impl Strategy<Value = TickRange> {
        (-8..8, 1..6).prop_map(move |(k, width)| range(self.at(k), self.at(8.min(k + width))))
    }

    /// Whether a price is within a tick of the grid.
    pub(crate) fn holds(self, price: SqrtPrice) -> bool {
        (tick(self.at(-8) - 1)..=tick(self.at(8) + 1)).contains(&price)
    }

    /// On a tick of the grid, one unit to either side of one, or anywhere.
    pub(crate) fn price(self) -> impl Strategy<Value = SqrtPrice> {
        let on_grid = (-8..=8).prop_map(move |k| self.at(k));
        let ticks = prop_oneof![2 => on_grid, 1 => self.at(-8)..=self.at(8)];
        (ticks, -1..=1_i64).prop_map(|(at, units)| beside(tick(at), units))
    }
}

/// Grids that are centred within ±`reach` ticks.
pub(crate) fn grid(reach: i32, spacings: &'static [i32]) -> impl Strategy<Value = Grid> {
    let centre = prop_oneof![Just(0), -reach..=reach];
    (centre, prop::sample::select(spacings)).prop_map(|(centre, spacing)| Grid { centre, spacing })
}

#[derive(Clone, Debug)]
pub(crate) enum Event {
    Deposit(TickRange, U256),
    /// Withdraws so many quarters of a position.
    Withdraw(Index, u8),
    Trade(Trade),
}

#[derive(Clone, Debug)]
pub(crate) enum Trade {
    ToPrice(SqrtPrice),
    /// An order for any amount, whether the pool can fill it or not.
    Amount(Order),
    /// An order for the amount of the trade to a price, or for one unit more or less.
    Aimed {
        at: SqrtPrice,
        is_in: bool,
        offset: u8,
    },
}

impl Trade {
    pub(crate) fn order(&self, pool: &impl AnyPool) -> Order {
        match *self {
            Self::ToPrice(price) => Order::ToPrice(price),
            Self::Amount(order) => order,
            Self::Aimed { at, is_in, offset } => {
                let near = |amount: U256| (amount + U256::from(offset)).saturating_sub(U256::ONE);
                match pool.quote(&Order::ToPrice(at)) {
                    Ok(fill) if is_in => exact_in(fill.token_in, near(fill.amount_in), None),
                    Ok(fill) => exact_out(fill.token_in.other(), near(fill.amount_out), None),
                    Err(_) => Order::ToPrice(at),
                }
            }
        }
    }
}

pub(crate) fn trade(grid: Grid, size: impl Strategy<Value = U256>) -> impl Strategy<Value = Trade> {
    let limit = prop::option::of(grid.price());
    let amount = (any::<bool>(), token(), size, limit).prop_map(|(is_in, token, amount, limit)| {
        let order: fn(Token, _, _) -> _ = if is_in { exact_in } else { exact_out };
        Trade::Amount(order(token, amount, limit))
    });
    let aimed = (grid.price(), any::<bool>(), 0..3_u8)
        .prop_map(|(at, is_in, offset)| Trade::Aimed { at, is_in, offset });
    prop_oneof![grid.price().prop_map(Trade::ToPrice), amount, aimed]
}

/// Up to `most` events, with liquidity and amounts drawn from `size`.
pub(crate) fn events(
    grid: Grid,
    size: impl Strategy<Value = U256> + Clone + 'static,
    most: usize,
) -> impl Strategy<Value = Vec<Event>> {
    let event = prop_oneof![
        2 => (grid.range(), size.clone()).prop_map(|(range, size)| Event::Deposit(range, size)),
        1 => (any::<Index>(), 1..=4_u8).prop_map(|(index, part)| Event::Withdraw(index, part)),
        5 => trade(grid, size).prop_map(Event::Trade),
    ];
    prop::collection::vec(event, 1..=most)
}

/// The position and the liquidity that an [`Event::Withdraw`] stands for.
pub(crate) fn withdrawal(
    pool: &impl AnyPool,
    index: Index,
    quarters: u8,
) -> Option<(PositionId, U256)> {
    let open = pool.positions();
    let position = *open.get(index.index(open.len().max(1)))?;
    let whole = pool.liquidity(position).unwrap();
    Some((position, whole * U256::from(quarters) / U256::from(4)))
}

/// A history, from an empty pool at the centre of its grid.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) grid: Grid,
    pub(crate) fee: Q64,
    pub(crate) events: Vec<Event>,
}

impl Case {
    pub(crate) fn wad_fee(&self) -> Wad {
        in_wad(self.fee)
    }
}

/// Histories with sizes of a few lengths, in bits, or of any.
pub(crate) fn cases(fee: impl Strategy<Value = Q64>, most: usize) -> impl Strategy<Value = Case> {
    let lengths = prop::sample::select(&[(1, 12), (50, 90), (90, 112), (1, 128)]);
    let grids = grid(400_000, &[1, 60, 2_000, 60_000]);
    (grids, fee, lengths).prop_flat_map(move |(grid, fee, (least, longest))| {
        let events = events(grid, bits(least, longest), most);
        events.prop_map(move |events| Case { grid, fee, events })
    })
}
