//! The models' errors, as one type that either language can turn into an exception.

use std::fmt::Display;

use amm_fixed::{Error, Relation, U256};

use crate::Integer;
use crate::integer::IntoIntegers;

/// Why a call has no result. The box keeps every `?` short, which counts in the WebAssembly module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(pub Box<Reason>);

/// What a [`Refusal`] says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    /// A stable word for programs, such as `invalid_input`.
    pub kind: &'static str,
    /// The Rust error's message.
    pub message: String,
    /// Its fields, by their names.
    pub values: Vec<(&'static str, Detail)>,
}

/// A field of an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Detail {
    /// An amount, a count, or a ratio's raw value.
    Integer(Integer),
    /// An input's name, or a relation such as `at most`.
    Text(String),
}

impl Refusal {
    pub(crate) fn new(kind: &'static str, message: &dyn Display) -> Self {
        Self(Box::new(Reason {
            kind,
            message: message.to_string(),
            values: Vec::new(),
        }))
    }

    /// An input that no model has seen, since the call itself is at fault.
    pub fn invalid(message: &dyn Display) -> Self {
        Self::new("invalid_input", message)
    }

    pub(crate) fn unknown(what: &str, name: &str) -> Self {
        Self::invalid(&format_args!("there is no {what} `{name}`"))
    }

    /// An input that is farther from zero than its Rust type allows, in the words of [`Error::InvalidInput`].
    #[cold]
    pub(crate) fn beyond(name: &str, &value: &Integer, limit: u128) -> Self {
        let (must_be, limit) = match value.is_negative() {
            true => (Relation::AtLeast, Integer::negative(U256::from(limit))),
            false => (Relation::AtMost, Integer::positive(U256::from(limit))),
        };
        let message = format_args!("`{name}` is {value}, but must be {must_be} {limit}");
        Self::invalid(&message).crossing(name, value, must_be, limit)
    }

    fn crossing(self, name: &str, value: Integer, must_be: Relation, limit: Integer) -> Self {
        self.with_text("name", &name)
            .with("value", value)
            .with_text("must_be", &must_be)
            .with("limit", limit)
    }

    fn with(mut self, name: &'static str, value: impl IntoIntegers) -> Self {
        let details = value.into_integers().into_iter().map(Detail::Integer);
        self.0.values.extend(details.map(|detail| (name, detail)));
        self
    }

    fn with_count(self, name: &'static str, count: usize) -> Self {
        self.with(name, U256::from(count))
    }

    /// Adds a value.
    #[must_use]
    pub fn with_text(mut self, name: &'static str, text: &dyn Display) -> Self {
        self.0.values.push((name, Detail::Text(text.to_string())));
        self
    }
}

impl From<Error> for Refusal {
    #[inline(never)]
    fn from(error: Error) -> Self {
        let refusal = Self::new(error.kind(), &error);
        match error {
            Error::InvalidInput {
                name,
                value,
                must_be,
                limit,
            } => refusal.crossing(name, value.raw(), must_be, limit.raw()),
            Error::InsufficientReserves { name, value, limit } => refusal
                .with_text("name", &name)
                .with("value", value)
                .with("limit", limit),
            Error::Overflow { bits, limit } => refusal.with("bits", bits).with("limit", limit),
            Error::DivisionByZero { name } => refusal.with_text("name", &name),
            _ => refusal,
        }
    }
}

impl From<yieldspace::generic::PoolError> for Refusal {
    #[inline(never)]
    fn from(error: yieldspace::generic::PoolError) -> Self {
        use yieldspace::PoolError as E;
        let of = |kind| Self::new(kind, &error);
        let holding = |kind, shares, fy| of(kind).with("shares", shares).with("fy", fy);
        match error {
            E::Math(error) => error.into(),
            E::NegativeRate { shares, fy } => holding("negative_rate", shares, fy),
            E::VirtualFy { needed, held } => {
                of("virtual_fy").with("needed", needed).with("held", held)
            }
            E::Matured { seconds_ago } => of("matured").with("seconds_ago", seconds_ago),
            E::Empty => of("empty"),
            E::ClockOverflow { seconds } => of("clock_overflow").with("seconds", seconds),
            E::Unbacked { supply } => of("unbacked").with("supply", supply),
            E::Unowned { shares, fy } => holding("unowned", shares, fy),
            E::OfferTooSmall { shares, fy } => holding("offer_too_small", shares, fy),
            E::UnsoldFy { fy, limit } => of("unsold_fy").with("fy", fy).with("limit", limit),
            _ => Self::invalid(&error),
        }
    }
}

impl From<g3m::generic::PoolError> for Refusal {
    #[inline(never)]
    fn from(error: g3m::generic::PoolError) -> Self {
        use g3m::generic::PoolError as E;
        let of = |kind| Self::new(kind, &error);
        match error {
            E::Math(error) => error.into(),
            E::TokenCount { count } => of("token_count").with_count("count", count),
            E::NoSuchToken { token, count } => of("no_such_token")
                .with_count("token", token)
                .with_count("count", count),
            E::SameToken { token } => of("same_token").with_count("token", token),
            E::OfferLength { offered, count } => of("offer_length")
                .with_count("offered", offered)
                .with_count("count", count),
            E::OfferUnused { token } => of("offer_unused").with_count("token", token),
            E::LastExit => of("last_exit"),
            E::Empty => of("empty"),
            _ => Self::invalid(&error),
        }
    }
}

impl From<gifs::generic::PoolError> for Refusal {
    #[inline(never)]
    fn from(error: gifs::generic::PoolError) -> Self {
        use gifs::generic::PoolError as E;
        let refusal = Self::new(error.kind(), &error);
        match error {
            E::Math(error) => error.into(),
            E::UnknownPosition(id) => refusal.with("position", id.0),
            E::Unfilled { amount, reached } => {
                refusal.with("amount", amount).with("reached", reached)
            }
            E::InvalidPosition { index, cause } => {
                let mut of_cause = Self::from(cause);
                of_cause.0.message = refusal.0.message;
                of_cause.with_count("index", index)
            }
            E::RepeatedTick(tick) | E::NegativeLiquidity(tick) => refusal.with("tick", tick),
            E::UnendedLiquidity(liquidity) => refusal.with("liquidity", liquidity),
            _ => refusal,
        }
    }
}
