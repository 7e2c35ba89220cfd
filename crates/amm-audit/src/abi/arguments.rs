//! Matches the formulas of `args` with a function's parameters, and encodes their values.

use std::iter::Peekable;
use std::slice;

use alloy_dyn_abi::{DynSolType, DynSolValue};
use alloy_primitives::{U256, hex};
use amm_exact::IBig;
use amm_input::Error;
use amm_judge::engine::{Entry, Expression, Item, Scope, short};

use super::Word;

/// The arguments of a function or a constructor, as formulas of a check's inputs.
#[derive(Debug)]
pub(crate) struct Arguments(Vec<Argument>);

#[derive(Debug)]
enum Argument {
    Word(Word, Expression),
    /// A string or bytes, which no input changes.
    Literal(DynSolValue),
    /// A struct or a fixed array. The two are encoded alike.
    Group(Vec<Argument>),
    Array(Vec<Argument>),
}

type Entries<'a> = Peekable<slice::Iter<'a, Entry>>;

impl Arguments {
    /// The fields of a struct or a fixed array may stand in a list of their own, or in line.
    pub(crate) fn new(types: &[DynSolType], list: &Entry, scope: &Scope) -> Result<Self, Error> {
        let whole = DynSolType::Tuple(types.to_vec());
        fields(&whole, types.iter(), list, scope).map(Self)
    }

    /// `selector` and then the arguments' encoding at `inputs`.
    pub(crate) fn encode(&self, selector: &[u8], inputs: &[IBig]) -> Result<Vec<u8>, Error> {
        let mut data = Vec::with_capacity(selector.len() + 32 * inputs.len());
        data.extend(selector);
        if !write_words(&self.0, inputs, &mut data)? {
            data.truncate(selector.len());
            data.extend(DynSolValue::Tuple(values(&self.0, inputs)?).abi_encode_params());
        }
        Ok(data)
    }
}

/// Encodes arguments that are all words or groups of them, as most are: those simply follow each
/// other. Gives up at any other.
fn write_words(arguments: &[Argument], inputs: &[IBig], data: &mut Vec<u8>) -> Result<bool, Error> {
    for argument in arguments {
        match argument {
            Argument::Word(ty, formula) => {
                data.extend(word(*ty, formula, inputs)?.to_be_bytes::<32>());
            }
            Argument::Group(fields) if write_words(fields, inputs, data)? => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// The arguments for `types`, the parts of `whole`, from all the entries of `list`.
fn fields<'a>(
    whole: &DynSolType,
    types: impl Iterator<Item = &'a DynSolType>,
    list: &Entry,
    scope: &Scope,
) -> Result<Vec<Argument>, Error> {
    let entries = &mut scope.list(list)?.iter().peekable();
    let too = |many: &str| {
        let whole = whole.to_string().replace(",)", ")");
        format!("too {many} arguments for {whole}; list one formula for each")
    };
    let arguments =
        types.map(|ty| next(ty, entries, scope)?.ok_or_else(|| scope.error(list, too("few"))));
    let arguments = arguments.collect::<Result<_, _>>()?;
    entries
        .next()
        .map_or(Ok(arguments), |extra| Err(scope.error(extra, too("many"))))
}

/// The argument of type `ty`, or `None` if the entries run out.
fn next(
    ty: &DynSolType,
    entries: &mut Entries<'_>,
    scope: &Scope,
) -> Result<Option<Argument>, Error> {
    let parts: Box<dyn Iterator<Item = &DynSolType>> = match ty {
        DynSolType::Tuple(types) => Box::new(types.iter()),
        DynSolType::FixedArray(item, length) => Box::new(std::iter::repeat_n(&**item, *length)),
        _ => {
            return entries
                .next()
                .map(|entry| single(ty, entry, scope))
                .transpose();
        }
    };
    let group = match entries.next_if(|entry| matches!(entry.get_ref(), Item::List(_))) {
        Some(list) => Some(fields(ty, parts, list, scope)?),
        None => parts
            .map(|part| next(part, entries, scope))
            .collect::<Result<_, _>>()?,
    };
    Ok(group.map(Argument::Group))
}

fn single(ty: &DynSolType, entry: &Entry, scope: &Scope) -> Result<Argument, Error> {
    match (ty, Word::of(ty)) {
        (_, Some(word)) => Ok(Argument::Word(word, scope.expression(entry)?)),
        (DynSolType::String, _) => Ok(Argument::Literal(scope.text(entry)?.to_owned().into())),
        (DynSolType::Bytes, _) => hex::decode(scope.text(entry)?)
            .map(|bytes| Argument::Literal(DynSolValue::Bytes(bytes)))
            .map_err(|_| scope.error(entry, "write bytes in hex, as \"0x01ff\"")),
        (DynSolType::Array(item), _) => {
            let mut entries = scope.list(entry)?.iter().peekable();
            let mut items = Vec::new();
            for _ in 0..entries.len() {
                if entries.peek().is_some() {
                    let short =
                        || scope.error(entry, format!("too few values for the last {item}"));
                    items.push(next(item, &mut entries, scope)?.ok_or_else(short)?);
                }
            }
            Ok(Argument::Array(items))
        }
        _ => Err(scope.error(
            entry,
            format!("an audit cannot pass a {ty}; call it through a wrapper"),
        )),
    }
}

fn values(arguments: &[Argument], inputs: &[IBig]) -> Result<Vec<DynSolValue>, Error> {
    arguments
        .iter()
        .map(|argument| argument.value(inputs))
        .collect()
}

/// The value of `formula` as a word of type `ty`.
pub(crate) fn word(ty: Word, formula: &Expression, inputs: &[IBig]) -> Result<U256, Error> {
    let value = formula.integer(inputs)?;
    ty.write(&value).ok_or_else(|| {
        let problem = format!("is {}, which does not fit {ty}", short(&value.to_string()));
        formula.problem(inputs, &problem, "narrow the inputs' ranges")
    })
}

impl Argument {
    fn value(&self, inputs: &[IBig]) -> Result<DynSolValue, Error> {
        match self {
            Self::Word(ty, expression) => {
                Ok(DynSolValue::Uint(word(*ty, expression, inputs)?, 256))
            }
            Self::Literal(value) => Ok(value.clone()),
            Self::Group(fields) => values(fields, inputs).map(DynSolValue::Tuple),
            Self::Array(items) => values(items, inputs).map(DynSolValue::Array),
        }
    }
}
