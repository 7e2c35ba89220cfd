//! Shows that what `amm vectors` writes works under forge, with the Solidity port as its subject.

use std::fs;

use anyhow::Result;

use crate::solidity::forge;
use crate::workspace::{amm_output, build_folder, root, run};

/// The files that xtask/vectors/Ports.t.sol uses: each one's function, format and name.
const VECTORS: [[&str; 3]; 4] = [
    ["math.ln", "solidity", "Ln.sol"],
    ["math.exp", "solidity", "Exp.sol"],
    ["g3m.out_given_in", "solidity", "Swap.sol"],
    ["math.pow", "json", "pow.json"],
];

/// Builds a Foundry project of fresh vectors and the tests that use them, and runs it.
pub(crate) fn test() -> Result<()> {
    let project = build_folder("vectors")?;
    let tests = build_folder("vectors/test")?;
    for [id, format, name] in VECTORS {
        let vectors = amm_output(&["vectors", id, "--cases", "200", "--format", format])?;
        fs::write(tests.join(name), vectors)?;
    }
    let sources = root().join("xtask/vectors");
    run(forge(&sources)?.args(["fmt", "--check", "Ports.t.sol"]))?;
    fs::copy(sources.join("Ports.t.sol"), tests.join("Ports.t.sol"))?;
    let settings = format!(
        "[profile.default]\n\
         remappings = ['amm-math/={}/']\n\
         ignored_error_codes = ['unused-param', 'func-mutability', 'code-size', 'init-code-size']\n\
         fs_permissions = [{{ access = 'read', path = 'test' }}]\n",
        root().join("contracts/src").display()
    );
    fs::write(project.join("foundry.toml"), settings)?;
    // The generated contracts fail until they are pointed at a port, so only their heirs run.
    run(forge(&project)?.args(["test", "--match-contract", "^Ported"]))
}
