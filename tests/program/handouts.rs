//! Markdown and LaTeX that must work in other programs.

use std::process::{Command, Stdio};

use regex::Regex;
use serde_json::Value;

use crate::{files, plain, read, refusal, ringmat, run};

/// What pandoc or cmark-gfm prints, with no warning. Where it is missing, a test stops early, except under `.ci/run`.
fn through(program: &str, arguments: &[&str], input: &str) -> Option<String> {
    if Command::new(program).arg("--version").output().is_err() {
        assert!(std::env::var_os("RINGMAT_NEEDS_PROGRAMS").is_none(), "{program} is not installed");
        eprintln!("skipped, since {program} is not installed");
        return None;
    }
    let mut command = Command::new(program);
    let ran = run(command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), input);
    assert!(ran.status == Some(0) && ran.stderr.is_empty(), "{}", ran.stderr);
    Some(ran.stdout)
}

fn handout(script: &str) -> String {
    run(&mut ringmat(&["-f", "markdown", "--keep-going"]), script).stdout
}

/// The type and the text of each leaf of pandoc's tree. Whatever else marks up a line is a leaf without text.
fn leaves(tree: &Value, all: &mut Vec<(String, String)>) {
    match (tree["t"].as_str(), &tree["c"]) {
        (Some("Space" | "SoftBreak" | "LineBreak"), _) => all.push(("Str".into(), " ".into())),
        (Some(kind @ "Str"), Value::String(text)) => all.push((kind.into(), text.clone())),
        (Some(kind @ ("Code" | "CodeBlock" | "Math")), parts) => {
            all.push((kind.into(), parts[1].as_str().unwrap().into()))
        }
        (Some(kind), inner) => {
            all.push((kind.into(), String::new()));
            leaves(inner, all);
        }
        (None, _) => tree.as_array().into_iter().flatten().for_each(|part| leaves(part, all)),
    }
}

fn read_by_pandoc(markdown: &str) -> Option<Vec<(String, String)>> {
    let (tree, mut all) = (through("pandoc", &["-t", "json"], markdown)?, Vec::new());
    leaves(&serde_json::from_str::<Value>(&tree).unwrap()["blocks"], &mut all);
    Some(all)
}

fn read_by_github(markdown: &str) -> Option<String> {
    let html = through("cmark-gfm", &["-e", "table", "-e", "strikethrough", "-e", "autolink"], markdown)?;
    Some(html.replace("&lt;", "\u{1}").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&"))
}

/// The text of a page without its tags.
fn without_tags(html: &str) -> String {
    Regex::new("<[^>]*>").unwrap().replace_all(html, "").replace('\u{1}', "<")
}

#[test]
fn a_users_text_stays_text() {
    let names = [
        r"\(x\) \[y\] \begin{a}b\end{a}",
        "a--b---c...d''e'f",
        "*a* __b__ ~~c~~ ^d^ ~e~",
        "$5 $x$ $$y$$ ${.z}",
        "[a](b) ![c](d) [^1] @e <b>f</b> &amp; |g|",
        "`a` ``b $`$ \\`",
    ];
    let code = Regex::new("<code>.*?</code>").unwrap();
    for name in names {
        let page = handout(&format!("load(\"{name}.csv\")"));
        let error = &page[page.find("*Error:*").unwrap() + 8..];
        let (Some(leaves), Some(html)) = (read_by_pandoc(error), read_by_github(error)) else { return };
        assert!(String::from_iter(leaves.iter().map(|(_, text)| &**text)).contains(name), "{error}");
        assert!(leaves.iter().all(|(kind, _)| ["Para", "Str", "Code"].contains(&&**kind)), "{leaves:?}");
        assert!(without_tags(&html).contains(name), "{html}");
        // MathJax searches the finished page outside code.
        assert!(!code.replace_all(&html, "").contains(['$', '\\']), "{html}");
    }
}

#[test]
fn a_verdict_keeps_its_minus_signs_and_primes() {
    let page = handout("prove a--b == a + b for a, b: scalar\nprove A'' == A for A: 2x2");
    let Some(text) = through("pandoc", &["-t", "plain"], &page) else { return };
    assert!(text.contains("Proved: a--b == a + b") && text.contains("Proved: A'' == A"), "{text}");
}

#[test]
fn only_the_signs_of_comments_and_code_become_math() {
    let page =
        handout("# It costs $5, or √2 times $6, in Tromsø: $θ$, \\$7 and `$√x_1`.\n√2*2*3; # 5% of $5 & #6 {_a_}");
    let Some(leaves) = read_by_pandoc(&page) else { return };
    let text = String::from_iter(leaves.iter().map(|(kind, text)| if kind == "Math" { "M" } else { text }));
    let wanted = "It costs $5, or M times $6, in Tromsø: M, $7 and $Mx_1.M2*2*3; # 5% of $5 & #6 {_a_}";
    assert_eq!(text.replace('\u{a0}', " "), wanted);
}

#[test]
fn math_means_the_same_to_github_and_to_pandoc_and_suits_word() {
    let mut scripts = Vec::from_iter(files("docs/lessons", "rmat").iter().map(|lesson| read(lesson)));
    scripts.retain(|script| !script.contains("plot("));
    scripts.push(
        "nullspace([1/2, 1, 3])\nzeros(0, 2)\nnullspace([1, 2; 2, 4])\nnullspace(I(2))\nmy_a = [`my_c`, x_α; `Tromsø`, `b_c_d`]
        steps det_leibniz([1, 2; 3, 4])\nsteps inv([1, 2; 3, 4])\n[(x + 1)^30, 1; 2, 3]\n(10^40, 10^41, 10^42)
        # x₁ + y₂, ∛2 and √3 are ≤ 5"
            .into(),
    );
    let page = String::from_iter(scripts.iter().map(|script| handout(script)));
    let (Some(leaves), Some(html)) = (read_by_pandoc(&page), read_by_github(&page)) else { return };
    let formulas = Vec::from_iter(leaves.iter().filter(|(kind, _)| kind == "Math"));
    assert!(formulas.len() > 100);
    for (_, math) in formulas {
        // GitHub loses only spaces: after the end of a row, and before that of a line.
        let wanted = format!("${}$", math.replace(r"\\\ ", r"\\ ").replace(" \n", "\n").replace('<', "\u{1}"));
        assert!(html.contains(&wanted), "{wanted}");
    }
    // Word's math is made as MathML is, and pandoc warns of each formula that it cannot convert.
    let mathml = through("pandoc", &["--mathml"], &handout("[1/2, 2; 3, 4; 5, 6]")).unwrap();
    assert_eq!((mathml.matches("<mtr>").count(), mathml.matches("<mtd").count()), (3, 6));
    through("pandoc", &["--mathml"], &page);
}

#[test]
fn pandoc_finds_the_shape_of_a_picture() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.svg");
    plain(folder.path(), "plot(t^2, \"a.svg\")");
    // Of the formats that state the size of a picture, as Word's does, this one is text.
    let Some(icml) = through("pandoc", &["-t", "icml"], &format!("![](<{}>)", path.display())) else { return };
    let numbers = |pattern: &str, text: &str| {
        let found = Regex::new(pattern).unwrap().captures(text).unwrap();
        [1, 2].map(|k| found[k].parse::<f64>().unwrap())
    };
    let [width, height] = numbers(r#"viewBox="0 0 (\d+) (\d+)""#, &read(&path));
    let [across, down] = numbers(r#"Anchor="-([\d.]+) -([\d.]+)""#, &icml);
    assert!((across / down - width / height).abs() < 0.02, "{icml}");
}

#[test]
fn plot_replaces_only_its_own_files_of_any_release() {
    let folder = tempfile::tempdir().unwrap();
    let write = |text: &str| std::fs::write(folder.path().join("a.svg"), text).unwrap();
    write("<!-- drawn by ringmat -->\n<svg>\n</svg>\n");
    plain(folder.path(), "plot(t^2, \"a.svg\"); plot(t^3, \"a.svg\"); plot(t, \"a.tex\"); plot(t^2, \"a.tex\")");
    assert!(
        read(&folder.path().join("a.svg")).starts_with("<svg ") && read(&folder.path().join("a.svg")).contains("t^3")
    );
    for foreign in ["<svg width=\"1\">\n</svg>\n", "<svg ><title>first drawn by ringmat</title></svg>\n"] {
        write(foreign);
        assert!(refusal(folder.path(), "plot(t^2, \"a.svg\")").contains("will not be overwritten"));
    }
}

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
