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

use crate::engine::{Domain, Spec, short};
use crate::subject::{Answer, Reason, Subject};

/// A function or a closure that a [`Check`](crate::Check) can run.
///
/// It takes one argument for each input, up to twelve. Each is a built-in integer or a `ruint`
/// one, which alloy's `U256` is. It returns such an integer; a tuple, an array or a `Vec` of them,
/// which formulas know as `result.0` and so on; an `Option` or a `Result` of any of those; or an
/// [`Answer`]. `None`, an `Err` and a panic are refusals.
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
    /// The least and the greatest result at this position, if its type says.
    fn range(_at: usize) -> Option<[IBig; 2]> {
        None
    }

    fn into_answer(self) -> Answer;
}

impl<T: Integer> Outcome for T {
    fn range(_: usize) -> Option<[IBig; 2]> {
        Some(T::ends().map(T::into_big))
    }

    fn into_answer(self) -> Answer {
        Answer::result(self.into_big())
    }
}

impl<T: Outcome> Outcome for Option<T> {
    fn range(at: usize) -> Option<[IBig; 2]> {
        T::range(at)
    }

    fn into_answer(self) -> Answer {
        self.map_or_else(|| Answer::refusal("None"), T::into_answer)
    }
}

impl<T: Outcome, E: Debug> Outcome for Result<T, E> {
    fn range(at: usize) -> Option<[IBig; 2]> {
        T::range(at)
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
    fn into_answer(self) -> Answer {
        self
    }
}

impl<T: Integer> Outcome for Vec<T> {
    fn range(at: usize) -> Option<[IBig; 2]> {
        T::range(at)
    }

    fn into_answer(self) -> Answer {
        let length = ("length".to_owned(), self.len().into());
        let items = (0..)
            .map(|at: usize| at.to_string())
            .zip(self.into_iter().map(T::into_big));
        Answer::named(items.chain([length]))
    }
}

impl<T: Integer, const N: usize> Outcome for [T; N] {
    fn range(at: usize) -> Option<[IBig; 2]> {
        T::range(at)
    }

    fn into_answer(self) -> Answer {
        Vec::from(self).into_answer()
    }
}

macro_rules! tuples {
    ($(($($ty:ident $at:tt),*))*) => {$(
        impl<$($ty: Integer),*> Outcome for ($($ty,)*) {
            fn range(at: usize) -> Option<[IBig; 2]> {
                [$($ty::range(0)),*].into_iter().nth(at)?
            }

            fn into_answer(self) -> Answer {
                Answer::named([$((stringify!($at), self.$at.into_big())),*])
            }
        }
    )*};
}
tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4) (A 0, B 1, C 2, D 3, E 4, F 5));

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

pub(super) fn argument<T: Integer>(inputs: &[IBig], at: usize) -> Result<T, (usize, &'static str)> {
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
        if let Some(range) = F::Returns::range(spec.outputs[0].path_or_first().parse().unwrap_or(0))
        {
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
        answer(&self.1.domain, inputs, || {
            Ok(self.0.call(inputs)?.into_answer())
        })
    }
}

/// The answer of `call`, in which a panic is a refusal. It fails if an input does not fit its type.
pub(super) fn answer(
    domain: &Domain,
    inputs: &[IBig],
    call: impl FnOnce() -> Result<Answer, (usize, &'static str)>,
) -> Result<Answer, Error> {
    refusing_panics(call)
        .unwrap_or_else(Ok)
        .map_err(|(at, ty)| {
            let (name, value) = (&domain.inputs[at].name, short(&inputs[at].to_string()));
            Error::new(format!(
                "`{name}` can be {value}, which does not fit {ty}; narrow its range"
            ))
        })
}

/// What `call` returns, or the refusal that its panic is.
#[expect(clippy::result_large_err, reason = "the other outcome is as large")]
pub(super) fn refusing_panics<T>(call: impl FnOnce() -> T) -> Result<T, Answer> {
    catch_quietly(call).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied());
        Answer::refusal(&format!("a panic: {}", text.unwrap_or("no message")))
    })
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
