//! From running code back to the lines of its source.
//!
//! Nothing here is read until a finding or a trace needs it.

mod calls;
mod inlined;
mod listing;
mod map;
mod names;
mod outline;
mod project;
mod route;
mod stack;
mod texts;
mod tokens;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use alloy_primitives::{B256, hex};

pub(super) use self::calls::Operator;
pub(super) use self::inlined::{Goal, Lineage};
pub(super) use self::listing::{Listing, Role};
use self::project::Project;
pub(super) use self::route::{Jump, Route, Trail};
use self::texts::Texts;
use super::artifact::{Artifact, PLACEHOLDER};
use super::code::instructions;

/// The artifacts of an audit, and whatever their projects hold.
#[derive(Debug, Default)]
pub(crate) struct Sources {
    given: Vec<Artifact>,
    /// The audit file's.
    folder: PathBuf,
    project: OnceLock<Project>,
    read: Mutex<Read>,
}

#[derive(Debug, Default)]
struct Read {
    /// By the hash of the code.
    listings: HashMap<B256, Option<Arc<Listing>>>,
    texts: Texts,
}

impl Sources {
    pub(crate) fn new(given: Vec<Artifact>, folder: &Path) -> Self {
        Self {
            given,
            folder: folder.to_owned(),
            ..Self::default()
        }
    }

    /// What a report must say of the sources that were needed, such as that one is stale.
    pub(crate) fn notes(&self) -> Vec<String> {
        let read = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        read.texts.notes()
    }

    /// What is known of `code`, if an artifact holds it.
    pub(super) fn listing(
        &self,
        code: &[u8],
        hash: B256,
        is_creation: bool,
    ) -> Option<Arc<Listing>> {
        let mut read = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        let Read { listings, texts } = &mut *read;
        let find = || {
            let project = self.project.get_or_init(|| Project::around(&self.given));
            let all = (self.given.iter().chain(&project.artifacts))
                .flat_map(|artifact| artifact.contracts.iter().map(move |each| (artifact, each)));
            let kind = usize::from(!is_creation);
            let matches = all.filter_map(|(artifact, contract)| {
                let template = template([&contract.creation, &contract.runtime][kind], code)?;
                Some((artifact, contract, template))
            });
            // Hardhat's own artifact has the code, but only its build-info has the map.
            let (artifact, contract, template) =
                matches.min_by_key(|(_, contract, _)| contract.provenance.maps[kind].is_empty())?;
            let map = map::decode(&contract.provenance.maps[kind], &template);
            let files = texts.of(artifact, contract, &map, (project, &self.folder));
            let (name, abi) = (artifact.name_of(contract), contract.abi.clone());
            Some(Arc::new(Listing::new(&name, abi, &template, &map, files)))
        };
        listings.entry(hash).or_insert_with(find).clone()
    }
}

/// The bytes of `digits`, if `code` is those with their immutables and libraries filled in. It may go
/// on after them, with a constructor's arguments or Vyper's immutables.
fn template(digits: &str, code: &[u8]) -> Option<Vec<u8>> {
    if digits.is_empty() || digits.len() > 2 * code.len() {
        return None;
    }
    let mut digits = digits.as_bytes().to_vec();
    while let Some(start) = digits.iter().position(|&digit| digit == b'_') {
        digits.get_mut(start..start + PLACEHOLDER)?.fill(b'0');
    }
    let template = hex::decode(digits).ok()?;
    let is_same = instructions(&template).all(|(at, opcode, pushed)| {
        let is_blank = matches!(pushed.len(), 20 | 32) && pushed.iter().all(|&byte| byte == 0);
        code[at] == opcode && (is_blank || code[at + 1..].starts_with(pushed))
    });
    is_same.then_some(template)
}
