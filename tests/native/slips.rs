//! Slips, and the hints that they get.

use wifi_contracts::Scenario;

use crate::command::{command, run};

#[track_caller]
fn assert_hint(arguments: &str, expected: &str) {
    let ran = run(arguments, "");
    assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(expected), "{arguments}: {}", ran.err);
}

#[test]
fn the_papers_symbols_name_their_keys() {
    let typed = [
        ("home", "eta ETA η %CE%B7 eta_1 eta.2 η₁ \\eta_l"),
        ("owners", "N n"),
        ("aliens", "N_A NA n_a N_{A} a"),
        ("quality", "theta θ Θ theta_k"),
        ("types", "K k"),
        ("counts", "N_k N_kl"),
        ("pmax", "p_max p_{\\max} p"),
        ("p0", "p_0 p₀"),
        ("period", "T"),
        ("demand", "d"),
        ("critical", "m m_1 m*"),
        ("tolerance", "ε epsilon eps"),
        ("classes", "L"),
        ("menu", "delta δ_k"),
    ];
    let listed = typed.iter().flat_map(|&(key, symbols)| symbols.split(' ').map(move |symbol| (key, symbol)));
    for (key, symbol) in listed {
        let expected = format!("the nearest is {key}");
        let notices = Scenario::parse(&format!("{symbol}=1")).unwrap().notices().join("\n");
        assert!(notices.contains(&expected), "{symbol}: {notices}");
        assert_hint(&format!("solve {symbol}=1"), &expected);
    }
    assert_hint("solve eta=0.3", "home, which is the paper's η");
    assert_hint("sweep eta:0:1:3", "the paper's η is home");
}

#[test]
fn any_key_as_a_flag_or_in_two_words_is_shown_as_a_pair() {
    let help = run("solve --help", "").out;
    let listed = help.split_once("Keys:\n").unwrap().1.lines().map_while(|line| line.split_whitespace().next());
    let keys: Vec<&str> = listed.filter(|&key| key != "preset").collect();
    assert!(keys.len() >= 19, "{keys:?}");
    for key in keys {
        for slip in [format!("--{key} 2"), format!("--{key}=2"), format!("{key} 2")] {
            assert_hint(&format!("solve {slip}"), &format!("write {key}=2"));
        }
    }
    for (arguments, expected) in [
        ("solve --preset case1", "write preset=case1"),
        ("solve --p-max 7", "write pmax=7"),
        ("solve --alien 7", "write aliens=7"),
        ("solve -aliens 7", "write aliens=7"),
        ("solve -N 7", "write owners=7"),
        ("solve --home.1 0.2", "write home.1=0.2"),
        ("sweep pmax:1:2:2 --eta 0.2", "write home=0.2"),
        ("solve --aliens --format json", "write aliens=VALUE"),
        ("solve aliens = 7", "write aliens=7"),
        ("solve aliens= 7", "write aliens=7"),
        ("solve aliens:7", "write aliens=7"),
        ("solve case1", "write preset=case1"),
        ("solve format=json", "write --format json"),
        ("solve population=a.csv", "write --population a.csv"),
        ("solve --formt json", "--format"),
    ] {
        assert_hint(arguments, expected);
    }
    assert!(Scenario::parse("aliens 200").unwrap().notices()[0].contains("write aliens=200"));
}

#[test]
fn a_path_is_never_taken_for_a_scenario() {
    let paths = "aps.csv aps.XLSX aps.html ../aps /no/such.dat C:\\data\\aps.txt aps . utm_aps.csv mc_aps aps#2.csv #aps.csv \
        what?.csv year=2020/aps.csv runs/aliens=5/aps.csv file:///tmp/aps.csv https://example.org/aps.csv quality";
    for path in paths.split_whitespace() {
        assert_hint(&format!("solve {path}"), "--population");
    }
    assert_hint("sweep aliens:0:9:2 C:\\aps.csv", "--population");
    assert!(run("solve -", "quality,owners\n1,2\n").err.contains("--population"));
}

#[test]
fn a_file_that_exists_is_known_by_any_name_but_a_pairs() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("slips");
    std::fs::create_dir_all(&folder).unwrap();
    for (name, status) in [("#aps", 2), ("aps#x=1", 2), ("utm_x=1", 2), ("aliens=200", 0)] {
        std::fs::write(folder.join(name), "quality\n1\n").unwrap();
        let output = command(&format!("solve {name}")).current_dir(&folder).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{name}");
    }
}

#[test]
fn links_and_odd_pairs_still_work() {
    for scenario in [
        "index.html?aliens=3",
        "lesson.html#aliens=3",
        "file:///home/lesson.html?aliens=3",
        "example.org/a/?aliens=3",
        "aliens%3D3",
        "p0= aliens=3",
        "aliens=3 title=a/b.csv utm_source=mail",
    ] {
        let ran = run(&format!("solve {scenario} --format json"), "");
        assert!(ran.status == 0 && ran.out.contains("\"v=1&aliens=3\""), "{scenario}: {}", ran.err);
    }
    let ran = run("solve https://example.org/index.html", "");
    assert!(ran.status == 0 && ran.err.contains("holds no scenario"));
}
