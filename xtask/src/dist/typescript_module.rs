//! A model's TypeScript module: a typed function for each integer entry of the catalog, and the model's pools.

use super::catalog::{Function, Model, Number, camel_case, joined, pascal_case};

pub(super) fn source(model: &Model, has_pools: bool) -> String {
    let name = &model.name;
    let functions = Vec::from_iter(model.functions.iter().filter(|function| !function.is_real));
    let pools = has_pools.then(|| format!("\nexport * from \"./pools/{name}.js\";\n"));
    format!(
        "// The functions `{name}.*`, as `cargo xtask dist` has written them from the catalog.\n\n\
         import {{ catalogued }} from \"./catalogued.js\";\n\
         import type {{ Format }} from \"./types.js\";\n{}{}",
        pools.unwrap_or_default(),
        joined(&functions, "", |entry| function(entry)),
    )
}

fn function(function: &Function) -> String {
    let Function {
        id,
        inputs,
        outputs,
        ..
    } = function;
    let (name, title) = (camel_case(&function.name), pascal_case(&function.name));
    let names = joined(inputs, ", ", |input| {
        format!("{:?}", camel_case(&input.name))
    });
    let mut types = format!(
        "export interface {title}Inputs extends Format {{\n{}}}\n",
        fields(inputs, "readonly ")
    );
    let (returns, about, result) = if let [output] = &outputs[..] {
        let about = format!(" Returns {}.", output.about);
        ("bigint", about, "results[0]!".to_owned())
    } else {
        types += &format!("\nexport interface {title} {{\n{}}}\n", fields(outputs, ""));
        let field = |(at, output): (usize, &Number)| {
            format!("{}: results[{at}]!", camel_case(&output.name))
        };
        let fields = Vec::from_iter(outputs.iter().enumerate().map(field)).join(", ");
        (title.as_str(), String::new(), format!("{{ {fields} }}"))
    };
    format!(
        "\n{types}\nconst call{title} = catalogued({id:?}, [{names}]);\n\n\
         {}\nexport function {name}(inputs: {title}Inputs): {returns} {{\n  \
         const results = call{title}(inputs);\n  return {result};\n}}\n",
        comment(&format!("{}.{about}", function.summary)),
    )
}

fn fields(numbers: &[Number], modifier: &str) -> String {
    joined(numbers, "", |Number { name, about }| {
        format!(
            "  {}\n  {modifier}{}: bigint;\n",
            comment(about),
            camel_case(name)
        )
    })
}

fn comment(text: &str) -> String {
    format!("/** {} */", text.replace("*/", "* /"))
}
