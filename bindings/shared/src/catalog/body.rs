//! How an entry's integer code gets its arguments.

use std::convert::Infallible;
use std::marker::PhantomData;
use std::ptr;

use amm_fixed::U256;

use super::entry::Input;
use crate::Integer;
pub(crate) use crate::integer::Format;
use crate::integer::FromInteger;

pub(super) type FixedBody =
    Box<dyn Fn(&[Input], &[Integer]) -> Result<Vec<Integer>, amm_fixed::Error> + Send + Sync>;

/// One value for each input, which fits that input's type.
pub(crate) struct FixedArgs<'a, R> {
    inputs: &'a [Input],
    values: &'a [Integer],
    format: PhantomData<R>,
}

impl<'a, R: Format> FixedArgs<'a, R> {
    pub(super) fn new(inputs: &'a [Input], values: &'a [Integer]) -> Self {
        Self {
            inputs,
            values,
            format: PhantomData,
        }
    }

    pub(crate) fn amount(&self, name: &'static str) -> U256 {
        self.get(name)
    }

    pub(crate) fn ratio(&self, name: &'static str) -> R {
        self.get(name)
    }

    pub(crate) fn signed_ratio(&self, name: &'static str) -> R::Signed {
        self.get(name)
    }

    #[expect(
        clippy::expect_used,
        reason = "no input reaches it: the catalog's tests hold each entry to its own names and types"
    )]
    #[inline(never)]
    fn get<T: FromInteger>(&self, name: &'static str) -> T {
        let at = position(self.inputs, name);
        let value = at.and_then(|at| T::read(name, self.values.get(at)?).ok());
        value.expect("a catalog entry reads an input that it does not declare")
    }
}

/// Equal literals mostly share an address, which is quicker to compare than their text.
fn position(inputs: &[Input], name: &str) -> Option<usize> {
    let by_address = inputs.iter().position(|input| ptr::eq(input.name, name));
    by_address.or_else(|| inputs.iter().position(|input| input.name == name))
}

/// What `f64` code takes. There is none here, so that code is only type-checked.
pub(crate) struct ReferenceArgs<'a>(&'a Infallible);

impl ReferenceArgs<'_> {
    pub(crate) fn get(&self, _: &str) -> f64 {
        match *self.0 {}
    }
}
