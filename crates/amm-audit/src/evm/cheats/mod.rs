//! The cheatcodes that handlers use. None reaches a file, a process or the network.

mod assertions;
mod prank;

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use alloy_dyn_abi::{DynSolType, DynSolValue as Value};
use alloy_primitives::{Address, B256, Bytes, Selector, U256, address, hex};
use k256::ecdsa::SigningKey;
use revm::Database;
use revm::context_interface::JournalTr;
use revm::context_interface::journaled_state::account::JournaledAccountTr;
use revm::state::Bytecode;

pub(super) use self::assertions::is_assertion_failed;
pub(super) use self::prank::{Prank, Pranks};
use super::comparing::Host;
use crate::abi::{revert_data, selector, show};

/// Where Foundry, Echidna and Medusa keep them.
pub(crate) const CHEATS: Address = address!("0x7109709ECfa91a80626fF3989D68f67F5b1DD12D");
/// Where `console.log` goes. It has no code, so it takes any call.
pub(super) const CONSOLE: Address = address!("0x000000000000000000636F6e736F6c652e6c6f67");

/// Every known cheatcode by its selector, so that one that is not offered can be named.
static SIGNATURES: LazyLock<HashMap<Selector, (&str, Option<DynSolType>)>> = LazyLock::new(|| {
    let entry = |signature: &'static str| {
        let parameters = signature
            .find('(')
            .and_then(|start| signature[start..].parse().ok());
        (selector(signature), (signature, parameters))
    };
    include_str!("signatures.txt").lines().map(entry).collect()
});

/// Why a cheatcode has ended a call, whatever the code makes of its revert.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// An `assume` does not hold.
    Assumed,
    /// This assertion does not hold, with these arguments.
    Asserted(String, String),
    /// It is not offered. The text says so.
    Unknown(String),
}

/// What cheatcodes keep during one transaction.
#[derive(Debug, Default)]
pub(super) struct Cheats {
    pub(super) pranks: Pranks,
    /// The slots of each account that were read, and those that were written, since `record`.
    accesses: BTreeMap<Address, [Vec<U256>; 2]>,
    is_recording: bool,
    pub(super) stop: Option<Stop>,
}

/// What a cheatcode returns, or why it reverts.
type Reply = Result<Vec<Value>, String>;

impl Cheats {
    /// Notes the use of a slot. As under forge, a write counts as a read too.
    pub(super) fn access(&mut self, account: Address, slot: U256, is_write: bool) {
        if self.is_recording {
            let [reads, writes] = self.accesses.entry(account).or_default();
            reads.push(slot);
            writes.extend(is_write.then_some(slot));
        }
    }

    /// Runs the cheatcode that `caller` sends `data` for, and gives what it returns or reverts with.
    pub(super) fn apply<DB: Database>(
        &mut self,
        context: &mut Host<DB>,
        caller: Address,
        data: &[u8],
    ) -> Result<Bytes, Bytes> {
        let (selector, arguments) = data.split_at(data.len().min(4));
        let known = Selector::try_from(selector)
            .ok()
            .and_then(|selector| SIGNATURES.get(&selector));
        let reply = known.and_then(|(signature, parameters)| {
            let arguments = parameters.as_ref()?.abi_decode_params(arguments).ok()?;
            self.reply(
                context,
                caller,
                signature.split('(').next()?,
                arguments.as_tuple()?,
            )
        });
        let reply = reply.unwrap_or_else(|| {
            let name = known.map_or(hex::encode_prefixed(selector), |(signature, _)| {
                (*signature).to_owned()
            });
            self.stop(Stop::Unknown(format!(
                "calls the cheatcode `{name}`, which an audit does not offer"
            )))
        });
        match reply {
            Ok(values) => Ok(Value::Tuple(values).abi_encode_params().into()),
            Err(why) => Err(revert_data(why).into()),
        }
    }

    fn stop(&mut self, stop: Stop) -> Reply {
        // What is not offered spoils all else. Otherwise the first stop is the one that counts.
        let is_unknown = |stop: &Stop| matches!(stop, Stop::Unknown(_));
        if (self.stop.as_ref()).is_none_or(|first| is_unknown(&stop) && !is_unknown(first)) {
            self.stop = Some(stop);
        }
        Err("a cheatcode has stopped the call".to_owned())
    }

    /// `None` if the cheatcode is not offered.
    fn reply<DB: Database>(
        &mut self,
        context: &mut Host<DB>,
        caller: Address,
        name: &str,
        arguments: &[Value],
    ) -> Option<Reply> {
        let depth = context.journaled_state.depth();
        let mut prank = |sender, origin| {
            self.pranks.start(Prank {
                by: caller,
                depth,
                sender,
                origin,
                lasts: name == "startPrank",
            })
        };
        match (name, arguments) {
            ("prank" | "startPrank", &[Value::Address(sender)]) => prank(sender, None),
            ("prank" | "startPrank", &[Value::Address(sender), Value::Address(origin)]) => {
                prank(sender, Some(origin))
            }
            ("stopPrank", []) => self.pranks.stop(depth),
            ("warp", &[Value::Uint(time, _)]) => context.block.timestamp = time,
            ("roll", &[Value::Uint(number, _)]) => context.block.number = number,
            ("assume", [Value::Bool(false)]) => return Some(self.stop(Stop::Assumed)),
            ("assume" | "label", _) => {}
            ("record", []) => (self.is_recording, self.accesses) = (true, BTreeMap::new()),
            ("stopRecord", []) => self.is_recording = false,
            // That is how ds-test, and forge-std before 1.8, report an assertion.
            ("store", &[Value::Address(CHEATS), ..]) => {
                return Some(self.stop(Stop::Asserted("an assertion".into(), String::new())));
            }
            ("deal" | "store" | "etch", _) => change(context, name, arguments)?,
            _ if name.starts_with("assert") => {
                if !assertions::holds(name, arguments)? {
                    let shown = arguments.iter().map(show).collect::<Vec<_>>().join(", ");
                    return Some(self.stop(Stop::Asserted(format!("`{name}`"), shown)));
                }
            }
            _ => return self.read(context, name, arguments),
        }
        Some(Ok(Vec::new()))
    }

    /// The cheatcodes that return something.
    fn read<DB: Database>(
        &self,
        context: &mut Host<DB>,
        name: &str,
        arguments: &[Value],
    ) -> Option<Reply> {
        let word = |word: U256| Value::FixedBytes(word.into(), 32);
        Some(Ok(match (name, arguments) {
            ("getBlockTimestamp", []) => vec![word(context.block.timestamp)],
            ("getBlockNumber", []) => vec![word(context.block.number)],
            ("load", &[Value::Address(account), Value::FixedBytes(slot, _)]) => {
                context.journaled_state.load_account(account).ok()?;
                vec![word(
                    context
                        .journaled_state
                        .sload(account, slot.into())
                        .ok()?
                        .data,
                )]
            }
            ("accesses", [Value::Address(account)]) => {
                let slots = self.accesses.get(account).cloned().unwrap_or_default();
                slots
                    .map(|slots| Value::Array(slots.into_iter().map(word).collect()))
                    .into()
            }
            ("addr", &[Value::Uint(key, _)]) => {
                match SigningKey::from_slice(B256::from(key).as_slice()) {
                    Ok(key) => {
                        let point = key.verifying_key().to_encoded_point(false);
                        vec![Address::from_raw_public_key(&point.as_bytes()[1..]).into()]
                    }
                    Err(_) => return Some(Err("vm.addr: this is no private key".to_owned())),
                }
            }
            ("toString", [Value::Address(address)]) => vec![address.to_string().into()],
            ("toString", [value]) => vec![show(value).into()],
            _ => return None,
        }))
    }
}

/// The cheatcodes that change an account. A frame that reverts undoes them.
fn change<DB: Database>(context: &mut Host<DB>, name: &str, arguments: &[Value]) -> Option<()> {
    let (account, rest) = arguments.split_first()?;
    let mut account = context
        .journaled_state
        .load_account_with_code_mut(account.as_address()?)
        .ok()?
        .data;
    account.touch();
    match (name, rest) {
        ("deal", &[Value::Uint(balance, _)]) => account.set_balance(balance),
        ("store", &[Value::FixedBytes(slot, _), Value::FixedBytes(value, _)]) => {
            account.sstore(slot.into(), value.into(), false).ok()?;
        }
        ("etch", [Value::Bytes(code)]) => {
            account.set_code_and_hash_slow(Bytecode::new_legacy(code.clone().into()))
        }
        _ => return None,
    }
    Some(())
}
