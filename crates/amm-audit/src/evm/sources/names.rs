//! Which function a call in the text leads to. It goes by names and by the number of arguments, not by types.

use std::collections::HashMap;
use std::sync::Arc;

use super::outline::File;
use super::tokens::is_word;

/// A function, by its file's position and its own in that.
pub(super) type FunctionId = (usize, usize);

#[derive(Debug)]
pub(super) struct Names {
    files: Vec<Arc<File>>,
    /// By the name and the number of parameters.
    functions: HashMap<(String, usize), Vec<FunctionId>>,
    /// The contract, and those that it inherits from. An override comes before what it overrides.
    family: Vec<String>,
}

impl Names {
    pub(super) fn new(contract: &str, files: &[Arc<File>]) -> Self {
        let mut functions = HashMap::<_, Vec<_>>::new();
        for (at, file) in files.iter().enumerate() {
            for (number, function) in file.functions.iter().enumerate() {
                let key = (function.name.clone(), function.parameters.len());
                functions.entry(key).or_default().push((at, number));
            }
        }
        let contracts = files.iter().flat_map(|file| &file.contracts);
        let bases = HashMap::<_, _>::from_iter(contracts.map(|each| (&each.name, &each.bases)));
        let (mut family, mut done) = (vec![contract.to_owned()], 0);
        while let Some(own) = family.get(done).map(|name| bases.get(name)) {
            for base in own.iter().flat_map(|bases| bases.iter().rev()) {
                if bases.contains_key(base) && !family.contains(base) {
                    family.push(base.clone());
                }
            }
            done += 1;
        }
        Self {
            files: files.to_vec(),
            functions,
            family,
        }
    }

    /// The contract's own functions, or those that it inherits, with this name and so many parameters.
    pub(super) fn own(&self, name: &str, parameters: usize) -> Vec<FunctionId> {
        self.first_of(&self.family, name, parameters)
    }

    /// What the call at the token `at` of `caller` may lead to.
    pub(super) fn callees(&self, caller: FunctionId, at: usize) -> Vec<FunctionId> {
        let (file, home) = (&self.files[caller.0], self.owner(caller));
        let (name, count) = (file.word(at), file.items(at + 1).len());
        if file.is_assembly(at) {
            let is_yul = |id: &FunctionId| {
                id.0 == caller.0 && file.is_assembly(file.functions[id.1].keyword)
            };
            return self.named(name, count).filter(is_yul).collect();
        }
        let rank = self.family.iter().position(|each| each == home);
        let receiver = file
            .receiver(at)
            .map(|receiver| file.word(receiver.end - 1));
        let owners = match (receiver, rank) {
            (None, Some(_)) => [&self.family[..], &[String::new()]].concat(),
            (None, None) => vec![home.to_owned(), String::new()],
            (Some("super"), Some(rank)) => self.family[rank + 1..].to_vec(),
            // Vyper's functions stand in no contract.
            (Some(_), _) if file.is_vyper() => vec![String::new()],
            (Some(receiver), _) => vec![file.unaliased(receiver).replace('*', "")],
        };
        let found = self.first_of(&owners, name, count);
        if !found.is_empty() || receiver.is_none() {
            return found;
        }
        // Then `using … for` has attached it to the type of its first argument.
        let is_attachable = |id: &FunctionId| {
            let file = &self.files[id.0];
            (file.functions[id.1].contract).is_none_or(|at| file.contracts[at].is_library)
        };
        self.named(name, count + 1).filter(is_attachable).collect()
    }

    /// The signs that `using {… as *}` has made stand for a function.
    pub(super) fn signs(&self, (file, number): FunctionId) -> Vec<&str> {
        let name = &self.files[file].functions[number].name;
        let aliases = self.files.iter().flat_map(|file| &file.aliases);
        let signs = aliases.filter(|[own, alias]| own == name && !is_word(alias));
        signs.map(|[_, sign]| sign.as_str()).collect()
    }

    fn named(&self, name: &str, parameters: usize) -> impl Iterator<Item = FunctionId> {
        let all = self.functions.get(&(name.to_owned(), parameters));
        all.into_iter().flatten().copied()
    }

    /// Those of the first of `owners` that has any.
    fn first_of(&self, owners: &[String], name: &str, parameters: usize) -> Vec<FunctionId> {
        let of = |owner| {
            Vec::from_iter(
                self.named(name, parameters)
                    .filter(|&id| self.owner(id) == owner),
            )
        };
        owners
            .iter()
            .map(of)
            .find(|found| !found.is_empty())
            .unwrap_or_default()
    }

    /// The name of the contract that a function stands in, or nothing.
    fn owner(&self, (file, number): FunctionId) -> &str {
        let file = &self.files[file];
        (file.functions[number].contract).map_or("", |at| &file.contracts[at].name)
    }
}
