//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Context, ensure};

/// Refuses to write over a file that the command reads, which a slip in a name would lose.
pub(crate) fn require_apart(read: Option<&Path>, written: Option<&Path>) -> anyhow::Result<()> {
    let real = |path: Option<&Path>| path?.canonicalize().ok();
    if let (Some(name), Some(real_read)) = (written, real(read)) {
        ensure!(
            real(written) != Some(real_read),
            "{} is read by this command; write to another file",
            name.display()
        );
    }
    Ok(())
}

/// Writes `contents` to `path`. After a failure, what was at `path` is still there.
pub(crate) fn write(path: &Path, contents: impl AsRef<[u8]>) -> anyhow::Result<()> {
    write_with(path, |file| Ok(file.write_all(contents.as_ref())?))
}

/// Like [`write()`], for contents that are produced piece by piece.
pub(crate) fn write_with(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    replace(path, fill).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        // A device or a named pipe is written to, not replaced.
        return fill(&mut File::create(path)?);
    }
    // Through a symbolic link, it is the target that changes.
    let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().filter(|folder| folder.is_dir());
    let folder = folder.context("its folder does not exist")?;
    let mut draft = tempfile::Builder::new()
        .prefix(".amm-")
        .make_in(folder, |name| File::create_new(name))?;
    let mut writer = BufWriter::new(draft.as_file_mut());
    fill(&mut writer)?;
    let file = writer.into_inner().map_err(|error| error.into_error())?;
    if let Some(existing) = existing {
        file.set_permissions(existing.permissions())?;
    }
    file.sync_all()?;
    draft.persist(target).map_err(|error| error.error)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("report");
        write(&path, "old").unwrap();
        let failed = write_with(&path, |file| {
            file.write_all(&[0; 100_000])?;
            anyhow::bail!("interrupted")
        });
        assert!(failed.is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_missing_folder_is_named_as_the_cause() {
        let folder = tempfile::tempdir().unwrap();
        let error = write(&folder.path().join("no/report"), "").unwrap_err();
        assert!(format!("{error:#}").ends_with("report: its folder does not exist"));
    }
}
