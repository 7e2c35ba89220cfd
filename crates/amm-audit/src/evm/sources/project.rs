//! The files that Foundry and Hardhat write around an artifact.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::evm::artifact::{Artifact, Build, read};

/// The files of one folder that are read.
const MOST_FILES: usize = 256;

#[derive(Debug, Default)]
pub(super) struct Project {
    /// They hold Hardhat's source maps, and the contracts that the audited one may create.
    pub(super) artifacts: Vec<Artifact>,
    /// Foundry's lists of files, the newest first. It numbers the files anew in each build.
    pub(super) builds: Vec<Build>,
}

impl Project {
    /// A file that cannot be read is passed over: the audit does not depend on it.
    pub(super) fn around(given: &[Artifact]) -> Self {
        let (mut paths, mut lists) = (BTreeSet::new(), BTreeSet::new());
        for artifact in given.iter().filter(|artifact| artifact.path.is_file()) {
            let path = &artifact.path.canonicalize().unwrap_or_default();
            let infos = path.ancestors().map(|folder| folder.join("build-info"));
            let infos = infos.into_iter().find(|folder| folder.is_dir());
            if let Some(build) = hardhat_build(artifact, path, infos.as_deref()) {
                paths.insert(build);
            } else if let [contract] = &artifact.contracts[..]
                && contract.provenance.id.is_some()
            {
                let files = contract.provenance.files.keys();
                paths.extend(
                    foundry_folders(path, files)
                        .iter()
                        .flat_map(|each| json_files(each)),
                );
                paths.remove(path);
                lists.extend(infos.iter().flat_map(|folder| json_files(folder)));
            }
        }
        let mut lists = Vec::from_iter(lists);
        lists.sort_by_cached_key(|path| fs::metadata(path).and_then(|file| file.modified()).ok());
        let builds = lists.iter().rev().filter_map(|path| json(path));
        Self {
            artifacts: (paths.iter().filter_map(|path| Artifact::open(path).ok())).collect(),
            builds: builds.map(|json| Build::new(&json)).collect(),
        }
    }
}

/// Hardhat 3 names the build-info file in the artifact, and Hardhat 2 in a file beside it.
fn hardhat_build(artifact: &Artifact, path: &Path, infos: Option<&Path>) -> Option<PathBuf> {
    match &artifact.build.hardhat_id {
        Some(id) => Some(infos?.join(format!("{id}.json"))),
        None => {
            let link = json(&path.with_extension("dbg.json"))?;
            Some(path.parent()?.join(link["buildInfo"].as_str()?))
        }
    }
}

/// The folders that may hold the artifacts of these source files. Foundry names each after its file,
/// and after that file's folders too if two files have one name.
fn foundry_folders<'a>(artifact: &Path, files: impl Iterator<Item = &'a String>) -> Vec<PathBuf> {
    let mut folders = Vec::from_iter(artifact.parent().map(Path::to_owned));
    for file in files {
        let tails = file.match_indices('/').map(|(at, _)| &file[at + 1..]);
        for tail in tails.chain([file.trim_start_matches('/')]) {
            folders.extend(
                artifact
                    .ancestors()
                    .skip(2)
                    .take(3)
                    .map(|out| out.join(tail)),
            );
        }
    }
    folders
}

fn json_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let paths = entries.map(|entry| entry.path());
    let paths = paths.filter(|path| path.extension().is_some_and(|kind| kind == "json"));
    let paths = BTreeSet::from_iter(paths.filter(|path| path.is_file()));
    paths.into_iter().take(MOST_FILES).collect()
}

fn json(path: &Path) -> Option<Value> {
    serde_json::from_str(&read(path).ok()?).ok()
}
