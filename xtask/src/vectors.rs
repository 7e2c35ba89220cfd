//! Shows that what `amm vectors` writes works under forge, with the Solidity port as its subject.

use std::fs;

use anyhow::Result;

use crate::solidity::forge;
use crate::workspace::{amm_output, build_folder, copy, root, run};

/// The files that xtask/vectors/Ports.t.sol uses: each one's name, and what `amm vectors` is asked.
const VECTORS: [[&str; 2]; 7] = [
    ["Ln.sol", "math.ln --format solidity"],
    ["Exp.sol", "math.exp --format solidity"],
    ["Swap.sol", "g3m.out_given_in --format solidity"],
    [
        "Exit.sol",
        "g3m.lp_in_given_out --ratios wad --format solidity",
    ],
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

/// As in docs/porting.md. The test compares two internal functions, which solc warns of.
const CLZ_SETTINGS: &str = r#"[profile.default]
evm_version = "osaka"
remappings = [
    "amm-math/=lib/amm-math/contracts/src/",
    "lib/amm-math/contracts/src/TopBit.sol=lib/amm-math/contracts/src/clz/TopBit.sol",
]
ignored_error_codes = [3075]
"#;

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
    run(forge(&sources)?.args(["fmt", "--check", "."]))?;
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
    run(forge(&project)?.args(["test", "--match-contract", "^Ported"]))?;
    test_clz()
}

/// Builds a project that has the port under `lib/` and selects the CLZ instruction, and runs it.
fn test_clz() -> Result<()> {
    let project = build_folder("vectors-clz")?;
    let (sources, library) = (
        root().join("contracts/src"),
        build_folder("vectors-clz/lib/amm-math/contracts")?,
    );
    copy(&sources, &library.join("src"))?;
    fs::copy(
        root().join("xtask/vectors/Clz.t.sol"),
        build_folder("vectors-clz/test")?.join("Clz.t.sol"),
    )?;
    fs::write(project.join("foundry.toml"), CLZ_SETTINGS)?;
    run(forge(&project)?.arg("test"))
}
