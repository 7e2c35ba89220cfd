//! Finds the text that a contract was compiled from, and refuses any other.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use alloy_primitives::{B256, keccak256};

use super::map::Entry;
use super::outline::File;
use super::project::Project;
use crate::evm::artifact::{Artifact, Compiled, own_name};

/// Bytes in a source file.
const LARGEST: u64 = 8 << 20;
/// The files that a note names.
const MOST_NAMED: usize = 5;

/// The files of one contract.
#[derive(Default)]
pub(super) struct Files {
    pub(super) all: Vec<Arc<File>>,
    /// The position among those of each file that the map refers to, by its number there.
    pub(super) numbered: BTreeMap<u64, usize>,
}

#[derive(Debug, Default)]
pub(super) struct Texts {
    /// By the name and the hash of the text.
    outlined: HashMap<(String, B256), Arc<File>>,
    troubles: BTreeMap<Trouble, BTreeSet<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Trouble {
    Stale,
    /// Stale too, but the artifact holds the text that was compiled.
    Outdated,
    Missing,
}

impl Texts {
    pub(super) fn notes(&self) -> Vec<String> {
        let note = |(trouble, names): (&Trouble, &BTreeSet<String>)| {
            let mut list = Vec::from_iter(names.iter().take(MOST_NAMED).cloned());
            let others = names.len() - list.len();
            list.extend((others > 0).then(|| format!("and {others} more")));
            let start = match trouble {
                Trouble::Stale => {
                    "Stale sources have changed since they were compiled, so their lines are left out; build again"
                }
                Trouble::Outdated => {
                    "Stale sources have changed since they were compiled, so the lines shown are the old ones; build again"
                }
                Trouble::Missing => {
                    "Sources are in no folder above the artifact or the audit file, so their lines are left out"
                }
            };
            format!("{start}: {}.", list.join(", "))
        };
        self.troubles.iter().map(note).collect()
    }

    /// `folder` is the audit file's.
    pub(super) fn of(
        &mut self,
        artifact: &Artifact,
        contract: &Compiled,
        map: &[Entry],
        (project, folder): (&Project, &Path),
    ) -> Files {
        let mut spans = BTreeMap::<u64, Vec<Range<usize>>>::new();
        for (id, span) in map.iter().filter_map(|entry| entry.place.clone()) {
            spans.entry(id).or_default().push(span);
        }
        let (provenance, mut files) = (&contract.provenance, Files::default());
        let Some((own_id, _)) = map.iter().find_map(|entry| entry.place.as_ref()) else {
            return files;
        };
        // A map starts in the contract's own file. Only a build that agrees with that can have made it.
        let own = contract.name.rsplit_once(':');
        let own = BTreeMap::from_iter(own.map(|(file, _)| (*own_id, file.to_owned())));
        let builds = project.builds.iter().map(|build| &build.names);
        let builds =
            builds.filter(|names| own.iter().all(|(id, file)| names.get(id) == Some(file)));
        let lists = Vec::from_iter([&artifact.build.names, &own].into_iter().chain(builds));
        let names = match provenance.files.is_empty() {
            true => BTreeSet::from_iter(lists.iter().flat_map(|names| names.values())),
            false => provenance.files.keys().collect(),
        };
        let mut positions = HashMap::new();
        for name in names {
            let (hash, text) = provenance.files.get(name).cloned().unwrap_or_default();
            let text = text.or_else(|| artifact.build.texts.get(name).cloned());
            let file = self.open(name, hash, text, [&artifact.path, folder]);
            positions.extend(file.is_some().then_some((name, files.all.len())));
            files.all.extend(file);
        }
        for (id, spans) in spans {
            let names = || lists.iter().filter_map(|names| names.get(&id));
            let mut known = names().filter_map(|name| positions.get(name).copied());
            if let Some(at) = known.find(|&at| files.all[at].fits(&spans)) {
                files.numbered.insert(id, at);
            } else if let Some(name) = names().next()
                && provenance.files.is_empty()
                && positions.contains_key(name)
            {
                // Without a hash, this is how a change shows.
                self.note(Trouble::Stale, name);
            }
        }
        files
    }

    /// The file of this name, from `text` if the artifact has that, and else from the disk.
    fn open(
        &mut self,
        name: &str,
        hash: Option<B256>,
        text: Option<String>,
        starts: [&Path; 2],
    ) -> Option<Arc<File>> {
        let hash = text.as_ref().map(keccak256).or(hash);
        let mut stored = on_disk(own_name(name), starts).peekable();
        let is_there = stored.peek().is_some();
        let current = stored.find_map(|text| {
            // Foundry compiles a file with Unix line ends, whichever it has.
            let forms = [text.replace("\r\n", "\n"), text];
            (forms.into_iter().rev()).find(|form| hash.is_none_or(|hash| keccak256(form) == hash))
        });
        match (&current, &text, is_there) {
            (None, None, true) => self.note(Trouble::Stale, name),
            (None, Some(_), true) => self.note(Trouble::Outdated, name),
            (None, None, false) => self.note(Trouble::Missing, name),
            _ => {}
        }
        let text = current.or(text)?;
        let file = self.outlined.entry((name.to_owned(), keccak256(&text)));
        let file = file.or_insert_with(|| Arc::new(File::new(own_name(name), text)));
        Some(Arc::clone(file))
    }

    fn note(&mut self, trouble: Trouble, name: &str) {
        let names = self.troubles.entry(trouble).or_default();
        names.insert(own_name(name).to_owned());
    }
}

/// The texts of this name in the folders at or above `starts`. An artifact may be anybody's, so it can
/// name only a file of source code.
fn on_disk(name: &str, starts: [&Path; 2]) -> impl Iterator<Item = String> {
    let is_source = [".sol", ".vy", ".yul"]
        .iter()
        .any(|kind| name.ends_with(kind));
    let starts = starts.map(|start| {
        Path::new(".")
            .join(start)
            .canonicalize()
            .unwrap_or_default()
    });
    let folders = starts
        .iter()
        .flat_map(|start| start.ancestors())
        .filter(|_| is_source);
    let paths =
        folders.flat_map(|folder| [folder.join(name), folder.join("node_modules").join(name)]);
    let is_readable =
        |path: &_| fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() <= LARGEST);
    let paths = Vec::from_iter(paths).into_iter().filter(is_readable);
    paths.filter_map(|path| fs::read_to_string(path).ok())
}
