//! The crate keeps the layout that docs/architecture.md gives it. Tests are exempt.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// Each may use only those before it.
const ORDER: [&str; 14] = [
    "number",
    "pace",
    "error",
    "model",
    "solver",
    "scenario",
    "data",
    "study",
    "chart",
    "view",
    "app",
    "ui",
    "cli",
    "internals",
];

/// Such as `["study", "play"]`, from the crate's root.
type Path = Vec<String>;

struct File {
    /// Every path that it names, in a `use` or in place.
    uses: Vec<Path>,
    /// What it only hands on, with a `pub use`.
    exports: Vec<Path>,
}

struct Crate(BTreeMap<Path, File>);

impl Crate {
    fn read() -> Self {
        let mut files = BTreeMap::new();
        let mut waiting = vec![(concat!(env!("CARGO_MANIFEST_DIR"), "/src").into(), Path::new())];
        while let Some((folder, parent)) = waiting.pop() {
            for place in fs::read_dir::<std::path::PathBuf>(folder).unwrap().map(|entry| entry.unwrap().path()) {
                let name = place.file_stem().unwrap().to_str().unwrap().to_owned();
                let module = match name.as_str() {
                    "tests" | "bin" => continue,
                    "mod" | "lib" => parent.clone(),
                    _ => [parent.clone(), vec![name]].concat(),
                };
                if place.is_dir() {
                    waiting.push((place, module));
                } else if place.extension().is_some_and(|extension| extension == "rs") {
                    files.insert(module.clone(), File::read(&module, &fs::read_to_string(place).unwrap()));
                }
            }
        }
        Self(files)
    }

    /// The file that defines what a path names, past any that hand it on.
    fn home_of(&self, path: &[String]) -> Path {
        let length = (0..=path.len()).rfind(|&length| self.0.contains_key(&path[..length])).unwrap();
        let (module, rest) = path.split_at(length);
        let handed_on = self.0[module].exports.iter().find(|export| export.last() == rest.first() && *export != path);
        handed_on.map_or(module.to_vec(), |export| self.home_of(&[export, &rest[1..]].concat()))
    }

    /// The files that each file imports from.
    fn imports(&self) -> BTreeMap<Path, BTreeSet<Path>> {
        let of_file = |(module, file): (&Path, &File)| {
            let homes = file.uses.iter().map(|path| self.home_of(path));
            (module.clone(), homes.filter(|home| home != module).collect())
        };
        self.0.iter().map(of_file).collect()
    }
}

impl File {
    fn read(module: &[String], source: &str) -> Self {
        let code = source.split("\nmod tests {").next().unwrap();
        let code: Vec<&str> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        let code = code.join(" ").replace("pub(crate)", "pub").replace("pub(super)", "pub").replace("::", " § ");
        let spaced = |letter: char| match letter {
            '_' | '§' => letter.to_string(),
            _ if letter.is_alphanumeric() => letter.to_string(),
            _ => format!(" {letter} "),
        };
        let code: String = code.chars().map(spaced).collect();
        let words: Vec<&str> = code.split_whitespace().collect();
        let children: Vec<&str> = words.windows(3).filter(|w| w[0] == "mod" && w[2] == ";").map(|w| w[1]).collect();
        let (mut file, mut rest) = (Self { uses: Vec::new(), exports: Vec::new() }, &words[..]);
        while let [first, after @ ..] = rest {
            let before = &words[..words.len() - rest.len()];
            let is_ours = ["crate", "super"].contains(first) || children.contains(first);
            if is_ours && after.first() == Some(&"§") && before.last() != Some(&"§") {
                let found = if before.ends_with(&["pub", "use"]) { &mut file.exports } else { &mut file.uses };
                rest = read_tree(module.to_vec(), rest, found);
            } else {
                rest = after;
            }
        }
        file
    }
}

/// Reads `a::{b, c::d}`, with `§` for `::`, and returns the words after it.
fn read_tree<'a>(mut path: Path, words: &'a [&'a str], found: &mut Vec<Path>) -> &'a [&'a str] {
    let mut rest = &words[1..];
    match words[0] {
        "{" => loop {
            rest = match rest[0] {
                "}" => return &rest[1..],
                "," => &rest[1..],
                "as" => &rest[2..],
                _ => read_tree(path.clone(), rest, found),
            }
        },
        "crate" => path.clear(),
        "super" => _ = path.pop(),
        "self" => {}
        name => path.push(name.to_owned()),
    }
    if rest[0] == "§" {
        return read_tree(path, &rest[1..], found);
    }
    found.push(path);
    rest
}

#[test]
fn each_folder_uses_only_those_above_it() {
    let rank = |module: &Path| {
        let folder = module.first()?;
        Some(ORDER.iter().position(|own| own == folder).unwrap_or_else(|| panic!("{folder} has no place in the order")))
    };
    for (file, imports) in Crate::read().imports() {
        for import in imports {
            assert!(rank(&import) <= rank(&file), "{} uses {}", file.join("::"), import.join("::"));
        }
    }
}

#[test]
fn chart_knows_no_market() {
    for (file, imports) in Crate::read().imports().iter().filter(|(file, _)| file.starts_with(&["chart".into()])) {
        assert!(
            imports.iter().all(|import| ["chart", "number"].contains(&import[0].as_str())),
            "{file:?}: {imports:?}"
        );
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = Crate::read().imports();
    assert!(imports.values().map(BTreeSet::len).sum::<usize>() > imports.len(), "the imports were not understood");
    let leads_to = |from: &Path, to: &Path| {
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![from]);
        while let Some(file) = waiting.pop() {
            waiting.extend(imports[file].iter().filter(|&import| seen.insert(import)));
        }
        seen.contains(to)
    };
    let mut in_circles = Vec::new();
    for (file, own) in &imports {
        let leading_back = own.iter().filter(|import| leads_to(import, file));
        in_circles.extend(leading_back.map(|import| format!("{} → {}", file.join("::"), import.join("::"))));
    }
    assert!(in_circles.is_empty(), "these imports lead back:\n{}", in_circles.join("\n"));
}
