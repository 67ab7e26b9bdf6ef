//! The folder that `--out` names.

use std::path::Path;
use std::{fmt, fs};

use super::Failure;
use crate::chart::Chart;

pub(super) struct Folder<'a> {
    path: &'a Path,
    written: usize,
}

impl<'a> Folder<'a> {
    pub fn create(path: &'a Path) -> Result<Self, Failure> {
        fs::create_dir_all(path).map_err(|error| Failure::file(path, error))?;
        Ok(Self { path, written: 0 })
    }

    pub fn write(&mut self, name: &str, text: &str) -> Result<(), Failure> {
        let path = self.path.join(name);
        self.written += 1;
        fs::write(&path, text).map_err(|error| Failure::file(&path, error))
    }

    pub fn write_chart(&mut self, chart: &Chart) -> Result<(), Failure> {
        self.write(&format!("{}.svg", chart.name), &chart.to_svg())?;
        self.write(&format!("{}.csv", chart.name), &chart.to_csv())
    }
}

impl fmt::Display for Folder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Wrote {} files to {}.", self.written, self.path.display())
    }
}
