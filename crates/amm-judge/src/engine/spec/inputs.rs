//! The `inputs` of a check, and a case that a user writes for them.

use amm_exact::{EvalError, IBig};
use amm_input::{Error, unknown};
use toml::Spanned;

use super::table;
use crate::engine::domain::{Domain, Input, MOST_INPUTS, Range, is_input_name, order};
use crate::engine::expression::{Entry, Expression, Scope};

/// The domain, and the scope in which its inputs have names, and after them the `state`.
pub(crate) fn domain(
    inputs: &table::Inputs,
    state: &[String],
    scope: &Scope,
) -> Result<(Domain, Scope), Error> {
    let mut written: Vec<_> = inputs.iter().collect();
    written.sort_by_key(|(name, _)| name.span().start);
    if let Some((extra, _)) = written.get(MOST_INPUTS) {
        return Err(scope.error(
            extra,
            format!("a check may have at most {MOST_INPUTS} inputs"),
        ));
    }
    let scope = scope.with(written.iter().map(|(name, _)| name.get_ref().clone()));
    let scope = scope.with(state.iter().cloned());
    let inputs = written.iter().map(|(name, keys)| input(name, keys, &scope));
    let domain = Domain::of_state(inputs.collect::<Result<_, _>>()?, |at| {
        let message = "depends on itself, or on inputs that depend on each other; give one of them constant bounds";
        let name = written[at].0;
        scope.error(name, format!("the range of `{name}` {message}"))
    })?;
    Ok((domain, scope))
}

fn input(name: &Spanned<String>, keys: &table::Input, scope: &Scope) -> Result<Input, Error> {
    if !is_input_name(name.get_ref()) {
        let rule = "use letters, digits and `_`, start with a letter, and avoid keywords";
        return Err(scope.error(
            name,
            format!("a formula cannot use the name `{name}`; {rule}"),
        ));
    }
    // One formula that cannot be decided has cost seconds, so the next is not read.
    let formula = |entry: &Entry| {
        let formula = scope.expression(entry)?;
        match formula.constant.as_ref().map(|constant| &constant.value) {
            Some(Err(why @ EvalError::Undecided)) => Err(formula.failure(&[], why)),
            _ => Ok(formula),
        }
    };
    let formulas = |list| -> Result<Vec<Expression>, Error> {
        scope.list(list)?.iter().map(formula).collect()
    };
    let range = match (&keys.min, &keys.max, &keys.values) {
        (Some(min), Some(max), None) => Range::Between([formula(min)?, formula(max)?].into()),
        (None, None, Some(list)) => {
            let values = formulas(list)?;
            if values.is_empty() {
                return Err(scope.error(list, "the range is empty; list at least one value"));
            }
            for constant in values.iter().filter(|value| value.constant.is_some()) {
                constant.integer(&[])?;
            }
            Range::Values(values)
        }
        _ => {
            return Err(scope.error(
                name,
                format!("give `{name}` both `min` and `max`, or else `values`"),
            ));
        }
    };
    Ok(Input {
        near: keys
            .near
            .as_ref()
            .map(formulas)
            .transpose()?
            .unwrap_or_default(),
        ..Input::new(name.get_ref(), range)
    })
}

/// The position of the input called `name`.
pub(super) fn position(domain: &Domain, name: &str) -> Result<usize, String> {
    let found = domain.names().position(|known| known == name);
    found.ok_or_else(|| unknown("input", name, domain.names().map(String::as_str)))
}

/// The parts of `text` between the `separator`s that stand in no brackets.
pub(crate) fn split_outside_brackets(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0_isize;
    let parts = text.split(move |c| {
        depth += isize::from(c == '(') - isize::from(c == ')');
        c == separator && depth == 0
    });
    parts.filter(|part| !part.trim().is_empty())
}

/// The case that `text` writes as `a=1,b=2e18,c=b/3`, followed by `state`. It must lie in the domain.
pub(crate) fn case(
    domain: &Domain,
    scope: &Scope,
    text: &str,
    state: &[IBig],
) -> Result<Vec<IBig>, Error> {
    let mut given = vec![None; domain.inputs.len()];
    for assignment in split_outside_brackets(text, ',') {
        let (name, value) = assignment.split_once('=').ok_or_else(|| {
            Error::new(format!(
                "`{assignment}` is no `name=value`; write a case as a=1,b=2e18"
            ))
        })?;
        let name = name.trim();
        let at = position(domain, name).map_err(Error::new)?;
        let formula =
            written(value, scope).map_err(|why| Error::new(format!("`{name}`: {why}")))?;
        if given[at].replace(formula).is_some() {
            return Err(Error::new(format!("`{name}` is given twice")));
        }
    }
    let required = |(formula, name): (Option<Expression>, _)| {
        formula.ok_or_else(|| Error::new(format!("the case lacks `{name}`")))
    };
    let given: Vec<_> =
        (given.into_iter().zip(domain.names()).map(required)).collect::<Result<_, _>>()?;
    let name = |at: usize| &domain.inputs[at].name;
    let order = order(given.len(), |at, other| given[at].uses(other)).map_err(|at| {
        Error::new(format!(
            "`{}` depends on itself, or on inputs that depend on each other",
            name(at)
        ))
    })?;
    let mut inputs = [&vec![IBig::ZERO; given.len()], state].concat();
    for at in order {
        let value = given[at].integer(&inputs);
        inputs[at] = value.map_err(|why| Error::new(format!("`{}`: {why}", name(at))))?;
    }
    domain.admit(&inputs)?;
    Ok(inputs)
}

/// An integer in any spelling, or else a formula.
fn written(text: &str, scope: &Scope) -> Result<Expression, String> {
    let is_number = amm_input::exact(text).is_ok() || text.trim().is_empty();
    match amm_input::integer(text) {
        Ok(integer) => scope.loose(&integer.to_string()).map_err(|why| why.message),
        Err(why) if is_number => Err(why.to_string()),
        Err(_) => scope.loose(text).map_err(|why| why.message),
    }
}
