//! The command harms no file, and writes no user's text as a formula.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::command::run;

const COMMAND: &str = env!("CARGO_BIN_EXE_wifi-contracts");

fn fresh(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("keeping").join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn contents(folder: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    let mut files: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files.into_iter().map(|path| (path.clone(), fs::read(path).unwrap())).collect()
}

#[test]
fn charts_never_overwrites_its_input_by_whatever_name() {
    let folder = fresh("input");
    let input = folder.join("members.csv");
    fs::write(&input, "quality\n1\n2\n3\n").unwrap();
    let before = contents(&folder);
    for name in [input.clone(), folder.join("../input/./members.csv"), "-".into()] {
        let mut command = Command::new(COMMAND);
        command.args(["charts", "--out"]).arg(&folder).arg("--population").arg(name);
        let ran = command.stdin(fs::File::open(&input).unwrap()).output().unwrap();
        assert!(String::from_utf8_lossy(&ran.stderr).contains("members.csv: it is this command's input"));
        assert_eq!((ran.status.code(), &contents(&folder)), (Some(2), &before));
    }
    let ran = run(&format!("charts --out {}/new/.. --population {}", folder.display(), input.display()), "");
    assert_eq!((ran.status, &fs::read(&input).unwrap()), (2, &before[0].1));
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_every_earlier_file_as_it_was() {
    let folder = fresh("full");
    assert_eq!(run(&format!("charts --out {} preset=case1", folder.display()), "").status, 0);
    let before = contents(&folder);
    // A limit on a file's size fails a write halfway, as a full disk does.
    let script = r#"trap "" XFSZ; ulimit -f 4; exec "$0" charts --out "$1" preset=case2"#;
    let ran = Command::new("sh").args(["-c", script, COMMAND]).arg(&folder).output().unwrap();
    assert!(String::from_utf8_lossy(&ran.stderr).contains("no file was changed"));
    assert_eq!((ran.status.code(), contents(&folder)), (Some(2), before));
}

#[cfg(target_os = "linux")]
#[test]
fn help_that_cannot_be_written_is_a_failure() {
    for arguments in [&["--help"][..], &["--version"], &["solve", "-h"]] {
        let full = fs::File::options().write(true).open("/dev/full").unwrap();
        let ran = Command::new(COMMAND).args(arguments).stdout(full).output().unwrap();
        assert!(String::from_utf8_lossy(&ran.stderr).contains("cannot write the output"));
        assert_eq!(ran.status.code(), Some(2));
    }
}

#[test]
fn a_batch_gives_text_back_as_text_and_numbers_as_numbers() {
    let out = run("batch - --format csv", "=1+1\n@SUM(A1)\n-2+3\n+cmd;=2\npreset=case2\n").out;
    let lines: Vec<&str> = out.lines().collect();
    for (line, start) in lines[1..].iter().zip(["1,'=1+1,", "2,'@SUM(A1),", "3,'-2+3,", "4,\"'+cmd;=2\","]) {
        assert!(line.starts_with(start), "{line}");
    }
    assert!(lines[5].contains(",-26.9"), "{}", lines[5]);
}

#[test]
fn a_table_that_is_too_wide_names_the_limit() {
    for (first, separator) in [("quality", ","), ("1", ";")] {
        let row = |first| format!("{first}{}\n", format!("{separator}7").repeat(16_384));
        let ran = run("solve --population -", &(row(first) + &row("2")));
        assert!(ran.status == 2 && ran.err.contains("limit of 16,384 columns"), "{}", ran.err);
    }
}
