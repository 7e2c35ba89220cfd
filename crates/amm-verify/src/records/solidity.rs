//! Test vectors as a Foundry test that needs no library.

use amm_exact::IBig;
use amm_judge::engine::{FORMAT_VERSION, Target};

use super::vector::Vector;
use crate::{Function, Rounding, Unit};

/// Cases in one test function. Longer functions compile much more slowly.
const GROUP: u64 = 20;

/// The file up to its first case.
pub(super) fn opening(
    function: &Function,
    cases: u64,
    seed: u64,
    amount_bits: Option<u16>,
) -> String {
    let kind = |signed| if signed { "int" } else { "uint" };
    let note = |unit: Unit| {
        if unit.is_ratio() {
            format!(", in {}", unit.title())
        } else {
            String::new()
        }
    };
    let bits = amount_bits.map(|bits| format!(" --amount-bits {bits}"));
    let (mut docs, mut parameters, mut returns) = (String::new(), Vec::new(), Vec::new());
    for input in function.inputs() {
        let name = camel_case(input.name, false);
        docs += &format!(
            "    /// @param {name} {}{}\n",
            input.meaning,
            note(input.unit)
        );
        let bits = if input.unit.is_ratio() { 128 } else { 256 };
        parameters.push(format!("{}{bits} {name}", kind(input.signed)));
    }
    for output in function.outputs() {
        let (meaning, note, side) = (output.meaning, note(output.unit), output.rounding);
        docs += &format!("    /// @return {meaning}{note}; it rounds {side}\n");
        returns.push(format!("{}256", kind(output.signed)));
    }
    format!(
        include_str!("opening.sol.txt"),
        id = function.id(),
        contract = camel_case(function.id(), true),
        parameters = parameters.join(", "),
        returns = returns.join(", "),
        flags = function.flags().to_owned() + &bits.unwrap_or_default(),
        docs = docs,
        cases = cases,
        seed = seed,
        version = FORMAT_VERSION,
    )
}

/// The statement that checks one case. The first of a group also starts its test function.
pub(super) fn case(index: u64, vector: &Vector) -> String {
    let start = match (index % GROUP, index) {
        (0, 0) => "    function test_casesFrom0() public {\n".to_owned(),
        (0, _) => format!("    }}\n\n    function test_casesFrom{index}() public {{\n"),
        _ => String::new(),
    };
    let inputs = words(vector.case.inputs());
    let statement = match (&vector.targets, vector.ours.clone()) {
        (None, _) => format!("reverts({index}, {inputs});"),
        (Some(targets), Some(ours)) if !vector.may_refuse => {
            let cells = targets.iter().zip(ours).flat_map(|(target, ours)| {
                [
                    ours,
                    target.exact.floor(),
                    target.exact.ceil(),
                    slack(target),
                ]
            });
            format!("answers({index}, {inputs}, {});", words(cells))
        }
        _ => format!("// Case {index} lies at a limit, where a port may answer or revert."),
    };
    format!("{start}        {statement}\n")
}

/// The units by which a result may lie past the correctly rounded one.
fn slack(target: &Target) -> IBig {
    let [least, greatest] = target.allowed();
    // No result is further off than its type is wide, whatever its bound.
    (greatest - least).min(IBig::ONE << 129)
}

/// The file after its last case.
pub(super) fn closing(function: &Function) -> String {
    let sides = function
        .outputs()
        .iter()
        .map(|output| (output.rounding == Rounding::Up).to_string());
    format!(
        include_str!("closing.sol.txt"),
        inputs = function.inputs().len(),
        outputs = function.outputs().len(),
        cells = 4 * function.outputs().len(),
        rounds_up = sides.collect::<Vec<_>>().join(", "),
    )
}

/// An array of `uint256`, with negative values in two's complement.
fn words(values: impl IntoIterator<Item = IBig>) -> String {
    let word = |(at, value): (usize, IBig)| match (at, value < IBig::ZERO) {
        (_, true) => format!("uint256(int256({value}))"),
        (0, false) => format!("uint256({value})"),
        (_, false) => value.to_string(),
    };
    format!(
        "[{}]",
        values
            .into_iter()
            .enumerate()
            .map(word)
            .collect::<Vec<_>>()
            .join(", ")
    )
}

fn camel_case(name: &str, capital: bool) -> String {
    let word = |(at, word): (usize, &str)| match word.split_at_checked(1) {
        Some((first, rest)) if capital || at > 0 => first.to_uppercase() + rest,
        _ => word.to_owned(),
    };
    name.split(['.', '_']).enumerate().map(word).collect()
}
