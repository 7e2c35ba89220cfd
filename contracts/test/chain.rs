//! A chain that keeps its state, under mainnet's rules and so with its limit on the size of code.

use alloy_primitives::{Address, TxKind, U256};
use revm::context::TxEnv;
use revm::context::result::{ExecutionResult, Output};
use revm::database::InMemoryDB;
use revm::handler::{MainnetContext, MainnetEvm};
use revm::{Context, ExecuteCommitEvm, MainBuilder, MainContext};

use crate::port::{Answer, Interface, decoded, encoded};

pub(crate) struct Chain(MainnetEvm<MainnetContext<InMemoryDB>>);

#[derive(Clone, Copy)]
pub(crate) struct Deployed {
    address: Address,
    interface: &'static Interface,
}

impl Deployed {
    pub(crate) fn word(self) -> U256 {
        self.address.into_word().into()
    }
}

impl Chain {
    pub(crate) fn new() -> Self {
        let context = Context::mainnet().with_db(InMemoryDB::default());
        Self(
            context
                .modify_cfg_chained(|cfg| cfg.disable_nonce_check = true)
                .build_mainnet(),
        )
    }

    pub(crate) fn wait(&mut self, seconds: u64) {
        self.0.ctx.block.timestamp += U256::from(seconds);
    }

    pub(crate) fn now(&self) -> U256 {
        self.0.ctx.block.timestamp
    }

    pub(crate) fn deploy(
        &mut self,
        sender: U256,
        interface: &'static Interface,
        arguments: &[U256],
    ) -> Deployed {
        let code = [interface.creation_code.clone(), encoded(arguments)].concat();
        match self.run(sender, TxKind::Create, code) {
            ExecutionResult::Success {
                output: Output::Create(_, Some(address)),
                ..
            } => Deployed { address, interface },
            other => panic!("{other:?}"),
        }
    }

    pub(crate) fn send(
        &mut self,
        sender: U256,
        to: Deployed,
        function: &str,
        arguments: &[U256],
    ) -> Answer {
        match self.run(
            sender,
            TxKind::Call(to.address),
            to.interface.calldata(function, arguments),
        ) {
            ExecutionResult::Success { output, .. } => Ok(decoded(output.data())),
            ExecutionResult::Revert { output, .. } => Err(to.interface.refusal(&output)),
            other @ ExecutionResult::Halt { .. } => {
                panic!("{function} on {arguments:?}: {other:?}")
            }
        }
    }

    fn run(&mut self, sender: U256, kind: TxKind, data: Vec<u8>) -> ExecutionResult {
        let transaction = TxEnv {
            caller: Address::from_word(sender.into()),
            kind,
            data: data.into(),
            gas_limit: 10_000_000,
            ..TxEnv::default()
        };
        self.0.transact_commit(transaction).unwrap()
    }
}
