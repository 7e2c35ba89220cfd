//! Where one number lies in a function's answer.

use alloy_dyn_abi::DynSolType;
use alloy_json_abi::Param;
use alloy_primitives::U256;
use amm_exact::IBig;
use amm_input::unknown;

use super::{Output, Word};

const WORD: usize = 32;
const NO_NUMBER: &str =
    "the function returns no number there; pick another `output`, or wrap it in one that does";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Location {
    /// The word at the head of the answer that it starts from.
    pub(crate) head: usize,
    hops: Vec<Hop>,
    pub(crate) word: Word,
}

/// One move of a reader, which has a position and a base that offsets count from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Hop {
    /// To where the offset here points, which becomes the base.
    Follow,
    /// Past the length of a list, which must be above this index. Its items become the base.
    Enter(usize),
    /// So many bytes on.
    Skip(usize),
}

impl Location {
    /// A word of the head, whatever the function is said to return.
    pub(crate) fn at(head: usize, word: Word) -> Self {
        Self {
            head,
            hops: Vec::new(),
            word,
        }
    }

    /// The number among `outputs` that `path` means, such as `1`, `next` or `amounts.0`. The name of
    /// a function's only struct or list may be left out.
    pub(crate) fn find(outputs: &[Output], path: &str) -> Result<Self, String> {
        fn after<'a>(path: &'a str, name: &str) -> Option<&'a str> {
            let rest = path.strip_prefix(name).filter(|_| !name.is_empty())?;
            rest.strip_prefix('.').or(rest.is_empty().then_some(""))
        }
        let (first, rest) = path.split_once('.').unwrap_or((path, ""));
        let by_name =
            |path| (0..outputs.len()).find_map(|at| Some((at, after(path, &outputs[at].name)?)));
        let outer = outputs
            .first()
            .and_then(|output| Some(output.name.split_once('.')?.0));
        let outer = outer.filter(|outer| {
            outputs
                .iter()
                .all(|output| after(&output.name, outer).is_some())
        });
        let in_full = outer.map(|outer| format!("{outer}.{path}"));
        let (head, rest) = match (first.parse::<usize>(), outputs) {
            _ if path.is_empty() => (0, ""),
            (_, [only]) if only.word.is_none() => (0, after(path, &only.name).unwrap_or(path)),
            (Ok(index), _)
                if rest.is_empty()
                    || outputs
                        .get(index)
                        .is_some_and(|output| output.word.is_none()) =>
            {
                if index >= outputs.len() {
                    let count = outputs.len();
                    return Err(format!(
                        "there is no output {index}: they count from 0, and the function returns {count}"
                    ));
                }
                (index, rest)
            }
            _ => by_name(path)
                .or_else(|| by_name(in_full.as_deref()?))
                .ok_or_else(|| {
                    let names = outputs.iter().map(|output| output.name.as_str());
                    unknown("output", path, names.filter(|name| !name.is_empty()))
                })?,
        };
        let output = outputs.get(head).ok_or(NO_NUMBER)?;
        let mut hops = Vec::new();
        let word = descend(&output.ty, &output.fields, rest, &mut hops)?;
        Ok(Self { head, hops, word })
    }

    /// The number in `data`, or `None` if a list has no such item. Fails with what is wrong with `data`.
    pub(crate) fn read(&self, data: &[u8]) -> Result<Option<IBig>, String> {
        let word = |at: usize| {
            let bytes = data
                .get(at..at.saturating_add(WORD))
                .map(U256::from_be_slice);
            bytes.ok_or_else(|| format!("{} bytes, too few for output {}", data.len(), self.head))
        };
        let (mut base, mut at) = (0_usize, WORD * self.head);
        for hop in &self.hops {
            at = match *hop {
                Hop::Follow => base.saturating_add(word(at)?.saturating_to()),
                Hop::Enter(index) if word(at)? <= U256::from(index) => return Ok(None),
                Hop::Enter(_) => at + WORD,
                Hop::Skip(bytes) => at.saturating_add(bytes),
            };
            if !matches!(hop, Hop::Skip(_)) {
                base = at;
            }
        }
        let number = self.word.read(word(at)?);
        match self.word.holds(&number) {
            true => Ok(Some(number)),
            false => Err(format!("{number}, which is no {}", self.word)),
        }
    }

    /// The same as Solidity, which has the bytes in `answer` and a function `wordAt`.
    pub(crate) fn in_solidity(&self) -> String {
        let (mut base, mut at) = (String::new(), (WORD * self.head).to_string());
        for hop in &self.hops {
            at = match *hop {
                Hop::Follow => format!("{base}wordAt(answer, {at})"),
                Hop::Enter(_) => format!("{at} + {WORD}"),
                Hop::Skip(bytes) => format!("{at} + {bytes}"),
            };
            if !matches!(hop, Hop::Skip(_)) {
                base = format!("{at} + ");
            }
        }
        let word = format!("wordAt(answer, {at})");
        match self.word {
            Word::Int(_) => format!("int256({word})"),
            Word::Bytes(_) => format!("({word} >> {})", 256 - self.word.bits()),
            _ => word,
        }
    }
}

/// Adds the hops from a value of type `ty` to its part `path`, and gives that part's type.
fn descend(
    ty: &DynSolType,
    fields: &[Param],
    path: &str,
    hops: &mut Vec<Hop>,
) -> Result<Word, String> {
    let (part, rest) = path.split_once('.').unwrap_or((path, ""));
    let index = part
        .trim_matches(['[', ']'])
        .parse::<u32>()
        .ok()
        .map(|index| index as usize);
    hops.extend(ty.is_dynamic().then_some(Hop::Follow));
    let (inner, fields, skipped) = match (ty, index) {
        (DynSolType::Array(_), None) if path == "length" => return Ok(Word::UINT),
        (DynSolType::Array(item), Some(index)) => {
            hops.push(Hop::Enter(index));
            (&**item, fields, head_size(item).saturating_mul(index))
        }
        (DynSolType::FixedArray(item, length), Some(index)) if index < *length => {
            (&**item, fields, head_size(item).saturating_mul(index))
        }
        (DynSolType::Array(_) | DynSolType::FixedArray(..), _) => {
            return Err("the function returns a list there; pick one of its items, as in `0` or `amounts[0]`".to_owned());
        }
        (DynSolType::Tuple(types), _) => {
            let at = fields
                .iter()
                .position(|field| !part.is_empty() && field.name == part);
            let names = fields.iter().map(|field| field.name.as_str());
            let at = at
                .or(index.filter(|&at| at < types.len()))
                .ok_or_else(|| unknown("field", part, names))?;
            let skipped = types[..at]
                .iter()
                .map(head_size)
                .fold(0, usize::saturating_add);
            (
                &types[at],
                fields.get(at).map_or(&[][..], |field| &field.components),
                skipped,
            )
        }
        _ => {
            return Word::of(ty)
                .filter(|_| path.is_empty())
                .ok_or_else(|| NO_NUMBER.to_owned());
        }
    };
    hops.extend((skipped > 0).then_some(Hop::Skip(skipped)));
    descend(inner, fields, rest, hops)
}

/// The bytes that a value takes in the head of what holds it.
fn head_size(ty: &DynSolType) -> usize {
    match ty {
        DynSolType::Tuple(types) if !ty.is_dynamic() => {
            types.iter().map(head_size).fold(0, usize::saturating_add)
        }
        DynSolType::FixedArray(item, length) if !ty.is_dynamic() => {
            head_size(item).saturating_mul(*length)
        }
        _ => WORD,
    }
}
