//! What a check's `returns` and `output` say of a subject that has no ABI.

use amm_exact::IBig;
use amm_input::Error;

use crate::engine::Spec;
use crate::subject::Answer;

/// The least and the greatest value of the result's type, if the check states one.
pub(crate) fn range(spec: &Spec) -> Result<Option<[IBig; 2]>, Error> {
    let Some(returns) = &spec.keys.returns else {
        return Ok(None);
    };
    let types = returns
        .get_ref()
        .split(',')
        .map(|part| part.trim_matches([' ', '(', ')']));
    let (types, output) = (Vec::from_iter(types), spec.outputs[0].path_or_first());
    let output = output.split('.').next().unwrap_or(output);
    let by_name = || {
        types
            .iter()
            .find(|part| part.split_whitespace().nth(1) == Some(output))
    };
    let chosen = match output.parse::<usize>() {
        _ if types.len() == 1 => types.first(),
        Ok(position) => types.get(position),
        Err(_) => by_name(),
    };
    let range = chosen.and_then(|part| of_type(part.split_whitespace().next()?.split('[').next()?));
    let advice = "write the type of the result that is judged, as in `u64`, `i128` or `uint256`";
    range
        .map(Some)
        .ok_or_else(|| spec.scope.error(returns, advice))
}

fn of_type(name: &str) -> Option<[IBig; 2]> {
    let (family, bits) = name.split_at(
        name.find(|c: char| c.is_ascii_digit())
            .unwrap_or(name.len()),
    );
    let bits = match (family, bits) {
        ("bool", "") => 1,
        ("uint" | "int", "") => 256,
        _ => bits.parse().ok().filter(|bits| (1..=1024).contains(bits))?,
    };
    match family {
        "u" | "U" | "uint" | "bool" => Some([IBig::ZERO, (IBig::ONE << bits) - 1_u8]),
        "i" | "I" | "int" => Some([-(IBig::ONE << (bits - 1)), (IBig::ONE << (bits - 1)) - 1_u8]),
        _ => None,
    }
}

/// `answer`, which is malformed if the check states a type that does not hold its judged result.
pub(super) fn checked(spec: &Spec, answer: Answer) -> Answer {
    match (&spec.keys.returns, answer.first()) {
        (Some(ty), Some(result)) if *result < spec.range[0] || *result > spec.range[1] => {
            Answer::malformed(&format!("{result}, which is outside `{ty}`"))
        }
        _ => answer,
    }
}
