//! Shows that what `amm vectors` writes works under forge, with the Solidity port as its subject.

use std::fs;

use anyhow::Result;

use crate::solidity::forge;
use crate::workspace::{amm_output, build_folder, root, run};

/// The files that xtask/vectors/Ports.t.sol uses: each one's name, and what `amm vectors` is asked.
const VECTORS: [[&str; 2]; 6] = [
    ["Ln.sol", "math.ln --format solidity"],
    ["Exp.sol", "math.exp --format solidity"],
    ["Swap.sol", "g3m.out_given_in --format solidity"],
    [
        "Interval.sol",
        "g3m.no_arbitrage_interval --ratios wad --format solidity",
    ],
    [
        "Narrow.sol",
        "math.mul_div --amount-bits 64 --format solidity",
    ],
    ["pow.json", "math.pow --format json"],
];

/// Builds a Foundry project of fresh vectors and the tests that use them, and runs it.
pub(crate) fn test() -> Result<()> {
    let project = build_folder("vectors")?;
    let tests = build_folder("vectors/test")?;
    for [name, asked] in VECTORS {
        let words = ["vectors", "--cases", "200"]
            .into_iter()
            .chain(asked.split(' '));
        let vectors = amm_output(&Vec::from_iter(words))?;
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
