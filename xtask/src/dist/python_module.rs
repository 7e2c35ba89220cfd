//! A model's Python module: a typed function for each entry of the catalog, and the model's pools.

use super::catalog::{Function, Model, Number, joined, pascal_case};

/// Python's keywords in lower case. A name that is one gets a final underscore.
const KEYWORDS: &str = "and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield";

/// `pools` is the source of the model's pools, if it has any.
pub(super) fn source(model: &Model, pools: Option<&str>) -> String {
    let (name, functions) = (&model.name, &model.functions);
    let pools = pools.map(public_names).unwrap_or_default();
    let tuples = functions
        .iter()
        .filter(|function| function.outputs.len() > 1);
    let tuples = Vec::from_iter(tuples.map(|function| pascal_case(&function.name)));

    let mut imports = match tuples.is_empty() {
        true => String::new(),
        false => "from typing import NamedTuple\n\n".to_owned(),
    };
    imports += "from amm_math import _native\n";
    if !pools.is_empty() {
        imports += &format!("from amm_math._pools.{name} import {}\n", pools.join(", "));
    }
    let names = functions.iter().map(|function| identifier(&function.name));
    let mut exported = Vec::from_iter(names.chain(tuples).chain(pools));
    exported.sort();
    format!(
        "\"\"\"The functions `{name}.*`, as `cargo xtask dist` has written them from the catalog.\"\"\"\n\n\
         {imports}from amm_math._types import Ratios\n\n\
         __all__ = {exported:?}\n{}",
        joined(functions, "", function),
    )
}

/// The classes and functions at the top level of `source` whose names start with no underscore.
fn public_names(source: &str) -> Vec<String> {
    let name = |line: &str| {
        let rest = line.strip_prefix("class ").or(line.strip_prefix("def "))?;
        let name = rest.split(['(', ':']).next()?;
        (!name.starts_with('_')).then(|| name.to_owned())
    };
    let mut names = Vec::from_iter(source.lines().filter_map(name));
    names.sort();
    names
}

fn identifier(name: &str) -> String {
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == name);
    format!("{name}{}", if is_keyword { "_" } else { "" })
}

fn function(function: &Function) -> String {
    let Function { id, inputs, .. } = function;
    let name = identifier(&function.name);
    let number = if function.is_real { "float" } else { "int" };
    let mut parameters = joined(inputs, "", |input| {
        format!("    {}: {number},\n", identifier(&input.name))
    });
    let (mut before, call);
    if function.is_real {
        let named = joined(inputs, ", ", |input| {
            format!("{:?}: {}", input.name, identifier(&input.name))
        });
        (before, call) = (
            String::new(),
            format!("_native.call_real({id:?}, {{{named}}})"),
        );
    } else {
        let values = joined(inputs, " ", |input| format!("{},", identifier(&input.name)));
        parameters += "    ratios: Ratios = \"wad\",\n";
        before = format!("\n\n_call_{name} = _native.Function({id:?}).call\n");
        call = format!("_call_{name}(ratios, ({values}))");
    }
    let (returns, result) = if let [_] = function.outputs[..] {
        (number.to_owned(), format!("{call}[0]"))
    } else {
        let tuple = pascal_case(&function.name);
        before += &format!(
            "\n\nclass {tuple}(NamedTuple):\n    \"\"\"What `{name}` returns.\"\"\"\n\n{}",
            joined(&function.outputs, "", |output| format!(
                "    {}: {number}\n",
                identifier(&output.name)
            )),
        );
        (tuple.clone(), format!("{tuple}(*{call})"))
    };
    format!(
        "{before}\n\ndef {name}(\n    *,\n{parameters}) -> {returns}:\n{}    return {result}\n",
        docstring(function),
    )
}

fn docstring(function: &Function) -> String {
    let line =
        |number: &Number| format!("        {}: {}.\n", identifier(&number.name), number.about);
    let (ratios, id) = (!function.is_real, &function.id);
    let ratios = ratios.then_some("        ratios: the format of every ratio, in and out.\n");
    let valid = match function.valid.as_str() {
        "" => String::new(),
        valid => format!(", or unless {valid}"),
    };
    let text = format!(
        "{}.\n\n    `amm describe {id}` has its formula and its error.\n\n    Args:\n{}{}\n    Returns:\n{}\n    \
         Raises:\n        AmmError: If a number does not fit its type{valid}.\n",
        function.summary,
        joined(&function.inputs, "", line),
        ratios.unwrap_or_default(),
        joined(&function.outputs, "", line),
    );
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("    \"\"\"{escaped}    \"\"\"\n")
}
