//! A Rust value, with closures that change it, as the world of a history.

use std::fmt::Debug;

use amm_exact::IBig;
use amm_input::Error;

use super::closure::{Integer, Outcome, answer, argument, refusing_panics};
use crate::engine::{Effect, HistorySpec, World};
use crate::subject::Answer;

/// A function or a closure that changes the state of a [`History`](crate::History).
///
/// It takes `&mut` the state, and then one integer for each input, up to six. It returns `()`, a
/// `bool`, an `Option` or a `Result`. `false`, `None`, an `Err` and a panic are refusals, and the
/// state is then put back as it was.
#[diagnostic::on_unimplemented(
    note = "give each argument a type, as in `|pool: &mut Pool, amount: u128| …`, and return `()`, a `bool`, an `Option` or a `Result`"
)]
pub trait Action<S, Arguments>: Sync {
    #[doc(hidden)]
    const ARITY: usize;
    /// Fails with the position and the type of an argument that cannot hold its input.
    #[doc(hidden)]
    fn call(&self, state: &mut S, inputs: &[IBig]) -> Result<Answer, (usize, &'static str)>;
}

/// What an action returns. Only whether it refuses counts.
pub trait Done {
    fn into_answer(self) -> Answer;
}

impl Done for () {
    fn into_answer(self) -> Answer {
        Answer::default()
    }
}

impl Done for bool {
    fn into_answer(self) -> Answer {
        if self {
            Answer::default()
        } else {
            Answer::refusal("false")
        }
    }
}

impl<T> Done for Option<T> {
    fn into_answer(self) -> Answer {
        Outcome::into_answer(self.map(|_| Answer::default()))
    }
}

impl<T, E: Debug> Done for Result<T, E> {
    fn into_answer(self) -> Answer {
        Outcome::into_answer(self.map(|_| Answer::default()))
    }
}

macro_rules! actions {
    ($($arity:literal ($($ty:ident $at:tt),*))*) => {$(
        impl<S, Function, Returns: Done, $($ty: Integer),*> Action<S, ($($ty,)*)> for Function
        where
            Function: Fn(&mut S, $($ty),*) -> Returns + Sync,
        {
            const ARITY: usize = $arity;

            fn call(&self, state: &mut S, _inputs: &[IBig]) -> Result<Answer, (usize, &'static str)> {
                Ok(self(state, $(argument(_inputs, $at)?),*).into_answer())
            }
        }
    )*};
}
actions!(0 () 1 (A 0) 2 (A 0, B 1) 3 (A 0, B 1, C 2) 4 (A 0, B 1, C 2, D 3) 5 (A 0, B 1, C 2, D 3, E 4) 6 (A 0, B 1, C 2, D 3, E 4, F 5));

pub(crate) type Act<'a, S> =
    Box<dyn Fn(&mut S, &[IBig]) -> Result<Answer, (usize, &'static str)> + Sync + 'a>;
pub(crate) type Read<'a, S> = Box<dyn Fn(&S) -> Answer + Sync + 'a>;

pub(crate) struct State<'a, S> {
    pub(crate) spec: &'a HistorySpec,
    pub(crate) actions: &'a [Act<'a, S>],
    pub(crate) watches: &'a [Read<'a, S>],
    pub(crate) start: &'a S,
    pub(crate) now: S,
    pub(crate) saved: Option<S>,
}

impl<S: Clone> World for State<'_, S> {
    fn reset(&mut self) {
        self.now.clone_from(self.start);
    }

    fn save(&mut self) {
        self.saved = Some(self.now.clone());
    }

    fn restore(&mut self) {
        self.now
            .clone_from(self.saved.as_ref().unwrap_or(self.start));
    }

    fn act(&mut self, action: usize, values: &[IBig], effect: Effect<'_>) -> Result<Answer, Error> {
        let (mut next, domain) = (self.now.clone(), &self.spec.actions[action].domain);
        let answer = answer(domain, values, || self.actions[action](&mut next, values))?;
        if answer.has_returned() && !matches!(effect, Effect::Forget) {
            self.now = next;
        }
        Ok(answer)
    }

    fn watch(&mut self, watch: usize) -> Result<Answer, Error> {
        let mut answer =
            refusing_panics(|| self.watches[watch](&self.now)).unwrap_or_else(|refusal| refusal);
        let first = answer
            .named
            .take()
            .and_then(|named| named.into_iter().next());
        answer.results = vec![first.map(|(_, value)| value)];
        Ok(answer)
    }
}
