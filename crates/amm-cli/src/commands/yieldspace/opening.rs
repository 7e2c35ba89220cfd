//! A scenario's `[pool]`: a new pool, or one that is already running.

use amm_input::Error;
use serde::Deserialize;
use toml::Spanned;
use yieldspace::generic::{self, FyReserve, Pool, PoolError, Ratio, State, Terms, U256};

use super::values::{Value, Values};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Keys {
    shares: Value,
    fy: Option<Value>,
    real_fy: Option<Value>,
    supply: Option<Value>,
    c: Value,
    mu: Option<Value>,
    g: Value,
    now: Option<Value>,
    maturity: Value,
    time_stretch: Value,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Opening<R> {
    New { shares: U256, terms: Terms<R> },
    Running(State<R>),
}

const RUNNING_KEYS: &str = "a running pool has `supply` and exactly one of `fy`, which counts a \
    virtual fyToken for each LP token, and `real_fy`, which does not; a new pool has none of these, \
    and no `now`";

impl<R: Ratio> Opening<R> {
    /// The opening, and the pool that it gives.
    pub(super) fn read(
        values: &Values<R>,
        table: &Spanned<Keys>,
    ) -> Result<(Self, Pool<R>), Error> {
        let opening = Self::parse(values, table)?;
        let pool = match &opening {
            Self::New { shares, terms } => Pool::new(*shares, terms),
            Self::Running(state) => Pool::from_state(state),
        };
        let pool = pool.map_err(|error| {
            let message = format!("the pool cannot open: {error}{}", opening.hint(&error));
            values.file.error(table.span(), message)
        })?;
        Ok((opening, pool))
    }

    fn parse(values: &Values<R>, table: &Spanned<Keys>) -> Result<Self, Error> {
        let keys = table.get_ref();
        let shares = values.amount(&keys.shares)?;
        let c = values.ratio(&keys.c)?;
        let mu = values.ratio(keys.mu.as_ref().unwrap_or(&keys.c))?;
        let g = values.ratio(&keys.g)?;
        let maturity = values.seconds(&keys.maturity)?;
        let time_stretch = values.seconds(&keys.time_stretch)?;
        let (supply, fy) = match (&keys.supply, &keys.fy, &keys.real_fy) {
            (Some(supply), Some(fy), None) => (supply, FyReserve::WithVirtual(values.amount(fy)?)),
            (Some(supply), None, Some(fy)) => (supply, FyReserve::Real(values.amount(fy)?)),
            (None, None, None) if keys.now.is_none() => {
                let terms = Terms {
                    c,
                    mu,
                    g,
                    seconds_to_maturity: maturity,
                    time_stretch,
                };
                return Ok(Self::New { shares, terms });
            }
            _ => return Err(values.file.error(table.span(), RUNNING_KEYS)),
        };
        Ok(Self::Running(State {
            shares,
            fy,
            supply: values.amount(supply)?,
            c,
            mu,
            g,
            now: keys.now.as_ref().map_or(Ok(0), |now| values.seconds(now))?,
            maturity,
            time_stretch,
        }))
    }

    /// Which keys to look at, where the library's error does not say.
    fn hint(&self, error: &PoolError) -> &'static str {
        let PoolError::Math(generic::Error::InvalidInput { name, .. }) = error else {
            return "";
        };
        match (self, *name) {
            (Self::New { .. }, "t") => {
                "; t is `maturity` over `time_stretch`, and the limit is `g`"
            }
            (Self::Running(_), "t") => {
                "; t is the time from `now` to `maturity` over `time_stretch`, and the limit is `g`"
            }
            (Self::Running(_), "supply") => {
                "; `fy` counts a virtual fyToken for each LP token, and `real_fy` does not"
            }
            _ => "",
        }
    }
}
