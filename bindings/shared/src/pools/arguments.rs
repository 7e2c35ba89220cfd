//! The named arguments of a pool's method.

use crate::integer::FromInteger;
use crate::{Integer, Refusal};

/// Each argument is a list of integers: of one for a number, and of none for one that is left out.
#[derive(Clone, Debug, Default)]
pub struct Arguments(Vec<(String, Vec<Integer>)>);

impl FromIterator<(String, Vec<Integer>)> for Arguments {
    fn from_iter<I: IntoIterator<Item = (String, Vec<Integer>)>>(arguments: I) -> Self {
        Self(arguments.into_iter().collect())
    }
}

impl Arguments {
    fn values(&self, name: &str) -> &[Integer] {
        let found = self.0.iter().find(|(given, _)| given == name);
        found.map_or(&[], |(_, values)| values)
    }

    pub(super) fn list<T: FromInteger>(&self, name: &'static str) -> Result<Vec<T>, Refusal> {
        let values = self.values(name).iter();
        values.map(|value| T::read(name, value)).collect()
    }

    pub(super) fn optional<T: FromInteger>(
        &self,
        name: &'static str,
    ) -> Result<Option<T>, Refusal> {
        match self.values(name) {
            [] => Ok(None),
            [value] => T::read(name, value).map(Some),
            _ => Err(Refusal::invalid(&format_args!("`{name}` takes one value"))),
        }
    }

    #[inline(never)]
    pub(super) fn get<T: FromInteger>(&self, name: &'static str) -> Result<T, Refusal> {
        let value = self.optional(name)?;
        value.ok_or_else(|| Refusal::invalid(&format_args!("`{name}` needs a value")))
    }

    /// Two lists of one length, side by side.
    pub(super) fn pairs<A: FromInteger, B: FromInteger>(
        &self,
        first: &'static str,
        second: &'static str,
    ) -> Result<impl Iterator<Item = (A, B)>, Refusal> {
        let (firsts, seconds) = (self.list(first)?, self.list(second)?);
        let lengths = (firsts.len(), seconds.len());
        if lengths.0 != lengths.1 {
            return Err(Refusal::invalid(&format_args!(
                "`{first}` has {} values, but `{second}` has {}",
                lengths.0, lengths.1
            )));
        }
        Ok(firsts.into_iter().zip(seconds))
    }
}
