//! The folder that `--out` names. Its files are replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::Failure;
use super::exit::is_standard_input;
use crate::chart::Chart;

/// The files that are to go into it.
pub(super) struct Folder<'a> {
    path: &'a Path,
    files: Vec<(PathBuf, String)>,
}

/// A file that is written in full beside its place, and removed unless it is moved there.
struct Staged {
    path: PathBuf,
    target: PathBuf,
}

impl<'a> Folder<'a> {
    pub fn new(path: &'a Path) -> Self {
        Self { path, files: Vec::new() }
    }

    pub fn add(&mut self, name: &str, text: String) {
        self.files.push((self.path.join(name), text));
    }

    pub fn add_chart(&mut self, chart: &Chart) {
        self.add(&format!("{}.svg", chart.name), chart.to_svg());
        self.add(&format!("{}.csv", chart.name), chart.to_csv());
    }

    /// Writes every file or none, and never over one of the `inputs`. Returns what to say of it.
    pub fn write(self, inputs: &[&Path]) -> Result<String, Failure> {
        // First, as a path such as new/.. leads nowhere until then.
        fs::create_dir_all(self.path).map_err(|error| Failure::file(self.path, error))?;
        let inputs: Vec<Handle> = inputs.iter().filter_map(|path| handle(path)).collect();
        for (path, _) in &self.files {
            if handle(path).is_some_and(|file| inputs.contains(&file)) {
                let cause = "it is this command's input, and would be overwritten; choose another folder for --out";
                return Err(Failure::file(path, cause));
            }
        }
        let stage = |(path, text): &(PathBuf, String)| {
            Staged::new(path, text).map_err(|error| Failure::file(path, format!("{error}; no file was changed")))
        };
        for file in self.files.iter().map(stage).collect::<Result<Vec<_>, _>>()? {
            fs::rename(&file.path, &file.target).map_err(|error| Failure::file(&file.target, error))?;
        }
        Ok(format!("Wrote {} files to {}.", self.files.len(), self.path.display()))
    }
}

/// To open a pipe would wait for its other end.
fn handle(path: &Path) -> Option<Handle> {
    match is_standard_input(path) {
        true => Handle::stdin().ok(),
        false => path.is_file().then(|| Handle::from_path(path).ok()).flatten(),
    }
}

impl Staged {
    fn new(path: &Path, text: &str) -> io::Result<Self> {
        // A link stays a link, and a file keeps its permissions.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let earlier = fs::metadata(&target).ok();
        if earlier.as_ref().is_some_and(|earlier| !earlier.is_file() || earlier.permissions().readonly()) {
            return Err(io::Error::other("it is read-only, or no plain file"));
        }
        let name = target.file_name().unwrap_or_default().to_string_lossy();
        let staged = Self { path: target.with_file_name(format!(".{name}.{}.part", std::process::id())), target };
        let mut file = File::create(&staged.path)?;
        earlier.map_or(Ok(()), |earlier| file.set_permissions(earlier.permissions()))?;
        file.write_all(text.as_bytes())?;
        file.sync_data()?;
        Ok(staged)
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
}
