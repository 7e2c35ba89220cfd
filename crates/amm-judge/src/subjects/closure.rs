//! A Rust function of plain integers as a subject.

use std::any::{Any, type_name};
use std::cell::Cell;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use amm_exact::{IBig, UBig};
use amm_input::Error;
use ruint::Uint;

use crate::engine::{Spec, short};
use crate::subject::{Answer, Reason, Subject};

/// A function or a closure that a [`Check`](crate::Check) can run.
///
/// It takes one argument for each input, up to twelve. Each is a built-in integer or a `ruint`
/// one, which alloy's `U256` is. It returns such an integer, an `Option` or a `Result` of one, or
/// an [`Answer`]. `None`, an `Err` and a panic are refusals.
#[diagnostic::on_unimplemented(
    note = "give each argument an integer type, as in `|a: u64, b: u128| …`, and return an integer, or an `Option` or a `Result` of one"
)]
pub trait Closure<Arguments>: Sync {
    #[doc(hidden)]
    type Returns: Outcome;
    #[doc(hidden)]
    const ARITY: usize;
    /// Fails with the position and the type of an argument that cannot hold its input.
    #[doc(hidden)]
    fn call(&self, inputs: &[IBig]) -> Result<Self::Returns, (usize, &'static str)>;
}

pub trait Integer: Sized {
    fn ends() -> [Self; 2];
    fn from_big(value: &IBig) -> Option<Self>;
    fn into_big(self) -> IBig;
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl Integer for $ty {
            fn ends() -> [Self; 2] {
                [Self::MIN, Self::MAX]
            }

            fn from_big(value: &IBig) -> Option<Self> {
                value.try_into().ok()
            }

            fn into_big(self) -> IBig {
                self.into()
            }
        }
    )*};
}
integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl<const BITS: usize, const LIMBS: usize> Integer for Uint<BITS, LIMBS> {
    fn ends() -> [Self; 2] {
        [Self::MIN, Self::MAX]
    }

    fn from_big(value: &IBig) -> Option<Self> {
        Self::try_from_le_slice(&value.as_ubig()?.to_le_bytes())
    }

    fn into_big(self) -> IBig {
        let bytes: Vec<u8> = self
            .as_limbs()
            .iter()
            .flat_map(|limb| limb.to_le_bytes())
            .collect();
        UBig::from_le_bytes(&bytes).into()
    }
}

/// What a closure returns.
pub trait Outcome {
    /// The least and the greatest result, if its type says.
    fn range() -> Option<[IBig; 2]>;
    fn into_answer(self) -> Answer;
}

impl<T: Integer> Outcome for T {
    fn range() -> Option<[IBig; 2]> {
        Some(T::ends().map(T::into_big))
    }

    fn into_answer(self) -> Answer {
        Answer::result(self.into_big())
    }
}

impl<T: Outcome> Outcome for Option<T> {
    fn range() -> Option<[IBig; 2]> {
        T::range()
    }

    fn into_answer(self) -> Answer {
        self.map_or_else(|| Answer::refusal("None"), T::into_answer)
    }
}

impl<T: Outcome, E: Debug> Outcome for Result<T, E> {
    fn range() -> Option<[IBig; 2]> {
        T::range()
    }

    fn into_answer(self) -> Answer {
        let refusal = |error| {
            let detail = format!("{error:?}");
            let name = detail
                .split(['(', '{'])
                .next()
                .map(str::trim)
                .filter(|name| !name.is_empty());
            Reason::new(name.unwrap_or(&detail), &detail).into()
        };
        self.map_or_else(refusal, T::into_answer)
    }
}

impl Outcome for Answer {
    fn range() -> Option<[IBig; 2]> {
        None
    }

    fn into_answer(self) -> Answer {
        self
    }
}

/// Implements [`Closure`] for each number of arguments up to that of the list.
macro_rules! closures {
    ([$($ty:ident $at:tt)*]) => {};
    ([$($ty:ident $at:tt)*] $next:ident $last:tt $($rest:tt)*) => {
        impl<Function, Returns, $($ty: Integer,)* $next: Integer> Closure<($($ty,)* $next,)> for Function
        where
            Function: Fn($($ty,)* $next) -> Returns + Sync,
            Returns: Outcome,
        {
            type Returns = Returns;
            const ARITY: usize = $last + 1;

            fn call(&self, inputs: &[IBig]) -> Result<Returns, (usize, &'static str)> {
                Ok(self($(argument(inputs, $at)?,)* argument(inputs, $last)?))
            }
        }
        closures!([$($ty $at)* $next $last] $($rest)*);
    };
}
closures!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

fn argument<T: Integer>(inputs: &[IBig], at: usize) -> Result<T, (usize, &'static str)> {
    T::from_big(&inputs[at]).ok_or((at, type_name::<T>()))
}

/// A closure with the check that it is called for.
pub(crate) struct Called<'a, F, Arguments>(&'a F, &'a Spec, PhantomData<Arguments>);

impl<'a, F: Closure<Arguments>, Arguments> Called<'a, F, Arguments> {
    /// Tells `spec` what the closure can return.
    pub(crate) fn bind(spec: &mut Spec) -> Result<(), Error> {
        let (arity, inputs) = (F::ARITY, spec.domain.inputs.len());
        if arity != inputs {
            return Err(Error::new(format!(
                "the closure takes one argument for each input, in their order; it has {arity}, and the check {inputs}"
            )));
        }
        if let Some(range) = F::Returns::range() {
            spec.range = range;
        }
        Ok(())
    }

    pub(crate) fn new(closure: &'a F, spec: &'a Spec) -> Self {
        Self(closure, spec, PhantomData)
    }
}

impl<F: Closure<Arguments>, Arguments> Subject for Called<'_, F, Arguments> {
    fn answer(&mut self, inputs: &[IBig]) -> Result<Answer, Error> {
        match catch_quietly(|| self.0.call(inputs)) {
            Ok(Ok(outcome)) => Ok(outcome.into_answer()),
            Ok(Err((at, ty))) => {
                let (name, value) = (
                    &self.1.domain.inputs[at].name,
                    short(&inputs[at].to_string()),
                );
                Err(Error::new(format!(
                    "`{name}` can be {value}, which does not fit {ty}; narrow its range"
                )))
            }
            Err(payload) => {
                let text = payload.downcast_ref::<String>().map(String::as_str);
                let text = text
                    .or(payload.downcast_ref::<&str>().copied())
                    .unwrap_or("no message");
                Ok(Answer::refusal(&format!("a panic: {text}")))
            }
        }
    }
}

/// Catches a panic without printing it, as a run may meet thousands. Any other still goes to the
/// hook that was there before.
fn catch_quietly<T>(call: impl FnOnce() -> T) -> Result<T, Box<dyn Any + Send>> {
    thread_local!(static IS_CAUGHT: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_CAUGHT.get() {
                print(panic);
            }
        }));
    });
    let outer = IS_CAUGHT.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(call));
    IS_CAUGHT.set(outer);
    outcome
}
