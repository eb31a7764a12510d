//! Markdown and LaTeX that must work in other programs.

use regex::Regex;

use crate::{read, ringmat, run};

#[test]
fn pictures_go_to_files_that_handouts_can_share() {
    let folder = tempfile::tempdir().unwrap();
    let handout = |script| run(ringmat(&["-f", "markdown", "--pictures", "my (figures)"]).current_dir(&folder), script);
    let link = Regex::new(r"(?m)^!\[\]\(my%20%28figures%29/(plot-\w+\.svg)\)$").unwrap();
    let linked = |script| link.captures(&handout(script).stdout).unwrap()[1].to_owned();
    let [square, cube, again] = ["plot(t^2)", "plot(t^3); plot(t^3)", "plot(t^2)"].map(linked);
    assert!(square != cube && square == again);
    let figures = folder.path().join("my (figures)");
    assert_eq!(std::fs::read_dir(&figures).unwrap().count(), 2);
    assert!(read(&figures.join(&square)).contains("t^2") && read(&figures.join(cube)).contains("t^3"));
    std::fs::write(figures.join(&square), "mine").unwrap();
    assert!(handout("plot(t^2)").stderr.contains("will not be overwritten"));
    assert_eq!(read(&figures.join(square)), "mine");
}

#[test]
fn a_working_taller_than_a_page_comes_in_formulas_that_fit_one() {
    let lines = |script| Vec::from_iter(run(&mut ringmat(&["-f", "latex"]), script).stdout.lines().map(String::from));
    assert_eq!(lines("steps rref([1, 2; 3, 4])").len(), 2);
    for script in ["steps inv(identity(7) + [i*j for i in 1..7, j in 1..7])", "steps identity(8)*identity(8)"] {
        let lines = lines(script);
        let (_value, working) = lines.split_last().unwrap();
        assert!(working.len() > 2, "{script}");
        for line in working {
            assert!(line.starts_with(r"\begin{aligned}") && line.ends_with(r"\end{aligned} \\[4pt]"), "{line}");
            assert!(line.matches(r"\\").count() <= 32, "{line}");
        }
    }
}

#[cfg(not(feature = "jupyter"))]
#[test]
fn a_build_without_the_kernel_says_how_to_get_it() {
    let ran = run(&mut ringmat(&["--install-kernel"]), "");
    assert!(ran.status == Some(1) && ran.stderr.contains("--features jupyter"), "{ran:?}");
}
