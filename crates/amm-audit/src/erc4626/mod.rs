//! The audit of any ERC-4626 vault: a handler, a token for the vault to hold, and the file's text.

use alloy_dyn_abi::{DynSolType, Specifier};
use alloy_json_abi::Param;
use alloy_primitives::{Address, address};

use crate::abi::Interface;
use crate::evm::{Artifact, CALLER, Compiled};

/// Where the token lies, for a vault's constructor to be told.
pub(crate) const ASSET: Address = address!("0x0000000000000000000000000000000000004626");

/// What the handler calls.
const FUNCTIONS: [&str; 14] = [
    "asset()",
    "totalAssets()",
    "totalSupply()",
    "balanceOf(address)",
    "convertToShares(uint256)",
    "convertToAssets(uint256)",
    "previewDeposit(uint256)",
    "previewMint(uint256)",
    "previewWithdraw(uint256)",
    "previewRedeem(uint256)",
    "deposit(uint256,address)",
    "mint(uint256,address)",
    "withdraw(uint256,address,address)",
    "redeem(uint256,address,address)",
];

/// Each conversion: the handler's function, the side that protects the vault, and what it returns.
const CONVERSIONS: [(&str, &str, Unit); 10] = [
    ("convertToShares", "down", Unit::Shares),
    ("convertToAssets", "down", Unit::Assets),
    ("previewDeposit", "down", Unit::Shares),
    ("previewMint", "up", Unit::Assets),
    ("previewWithdraw", "up", Unit::Shares),
    ("previewRedeem", "down", Unit::Assets),
    ("deposit", "down", Unit::Shares),
    ("mint", "up", Unit::Assets),
    ("withdraw", "up", Unit::Shares),
    ("redeem", "down", Unit::Assets),
];

#[derive(Clone, Copy)]
enum Unit {
    Assets,
    Shares,
}

const INPUTS: &str = r#"args = ["deposited", "donated", "amount"]
inputs.deposited = { min = 1, max = "1e27" }
inputs.donated = { min = 0, max = "1e27" }
inputs.amount = { min = 0, max = "1e27" }
reverts = "allow"
"#;

/// The compiled contracts of `Handler.sol`.
pub(crate) struct Kit {
    pub(crate) handler: Compiled,
    pub(crate) token: Compiled,
}

impl Kit {
    pub(crate) fn new() -> Result<Self, String> {
        let compiled = |text| Artifact::of_text(text)?.select(None).cloned();
        Ok(Self {
            handler: compiled(include_str!("VaultHandler.json"))?,
            token: compiled(include_str!("Asset.json"))?,
        })
    }

    /// For a trace to name their functions.
    pub(crate) fn artifacts(self) -> [Artifact; 2] {
        [(self.handler, "Handler"), (self.token, "Asset")]
            .map(|(contract, name)| Artifact::of_contract(contract, name))
    }
}

/// The functions of the standard that the handler needs, and `abi` does not have.
pub(crate) fn lacks(abi: &Interface) -> Vec<&'static str> {
    FUNCTIONS
        .into_iter()
        .filter(|signature| !abi.has(signature))
        .collect()
}

/// The audit file, given the start of its `[contract]`.
pub(crate) fn audit_file(abi: &Interface, table: &str) -> Result<String, String> {
    let lacking = lacks(abi);
    if !lacking.is_empty() {
        return Err(format!(
            "this is no ERC-4626 vault: it lacks {}",
            lacking.join(", ")
        ));
    }
    let conversions = CONVERSIONS.map(|(call, side, unit)| {
        let worth = match unit {
            Unit::Assets => "error",
            Unit::Shares => "error * result.assets / result.supply",
        };
        let moves = !call.starts_with("convert") && !call.starts_with("preview");
        let (worth, assert) = match moves {
            false => (worth.to_owned(), String::new()),
            true => {
                let order = if side == "up" { "<=" } else { ">=" };
                let assert = format!("result {order} result.previewed and result.moved == amount and result.diluted <= 0");
                (format!("{worth} + max(result.diluted, 0)"), format!("assert = \"{assert}\"\n"))
            }
        };
        format!(
            "\n[[check]]\ncall = \"{call}\"\nexpect = \"result.trillionfold / 1e12\"\nrounding = \"{side}\"\n\
             tolerance = \"any\"\n{assert}worth = \"{worth}\"\n{INPUTS}"
        )
    });
    let round_trips = ["depositRedeem", "depositWithdraw", "mintRedeem", "mintWithdraw"].map(|call| {
        format!(
            "\n[[check]]\ncall = \"{call}\"\nassert = \"result.gained <= 0 and result.sharesGained <= 0\"\n\
             worth = \"result.gained + result.sharesGained * result.assets / result.supply\"\n{INPUTS}"
        )
    });
    Ok(format!(
        include_str!("audit.toml.in"),
        table = table,
        constructor = constructor(abi.constructor.as_deref().unwrap_or_default()),
        asset = ASSET,
        conversions = conversions.concat(),
        round_trips = round_trips.concat(),
    ))
}

/// The key `constructor`, with the token for the parameter that is most likely the asset.
fn constructor(parameters: &[Param]) -> String {
    let is_named = |parameter: &Param, words: &[&str]| {
        words
            .iter()
            .any(|word| parameter.name.to_lowercase().contains(word))
    };
    let addresses = || {
        parameters
            .iter()
            .filter(|parameter| parameter.ty == "address")
    };
    let by_name = |words: &[&str]| addresses().find(|parameter| is_named(parameter, words));
    let asset = by_name(&["asset", "underlying"])
        .or(by_name(&["token"]))
        .or(addresses().next());
    let lines = parameters.iter().map(|parameter| {
        let value = match parameter.resolve() {
            _ if asset.is_some_and(|asset| std::ptr::eq(asset, parameter)) => {
                format!("\"{ASSET}\"")
            }
            Ok(DynSolType::Uint(_))
                if is_named(parameter, &["decimals"]) && !is_named(parameter, &["offset"]) =>
            {
                "18".to_owned()
            }
            Ok(ty) => blank(&ty),
            Err(_) => "0".to_owned(),
        };
        format!(
            "    {value}, # {}\n",
            format!("{} {}", parameter.ty, parameter.name)
                .trim()
                .escape_debug()
        )
    });
    match lines.collect::<String>() {
        lines if lines.is_empty() => "constructor = []\n".to_owned(),
        lines => format!(
            "# These are guesses: check each. A fee of 0 hides how the fee rounds.\nconstructor = [\n{lines}]\n"
        ),
    }
}

/// A harmless value of a type.
fn blank(ty: &DynSolType) -> String {
    let list = |items: Vec<String>| format!("[{}]", items.join(", "));
    match ty {
        DynSolType::Address => format!("\"{CALLER}\""),
        DynSolType::String => "\"Vault\"".to_owned(),
        DynSolType::Bytes => "\"\"".to_owned(),
        DynSolType::Array(_) => "[]".to_owned(),
        DynSolType::FixedArray(item, length) => list(vec![blank(item); (*length).min(64)]),
        DynSolType::Tuple(types) => list(types.iter().map(blank).collect()),
        _ => "0".to_owned(),
    }
}
