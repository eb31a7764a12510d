//! Runs every case in `tests/cases/*.txt`. A case is a block of lines between blank lines, run as a fresh process
//! in that folder:
//!
//! ```text
//! > line      a line of the script on standard input
//! $ args      the arguments, in place of `--format plain`
//! ! regex     the exit status is 1 and standard error matches; otherwise the status is 0
//! ~ regex     standard error matches
//! # text      a comment
//! other       a line of standard output, where `...` stands for any text
//! ```

use regex::Regex;

use crate::{files, project, read, ringmat, run};

fn fault(case: &str) -> Option<String> {
    let (mut script, mut arguments, mut status) = (String::new(), "--format plain", 0);
    let (mut stdout, mut patterns) = (Vec::new(), Vec::new());
    for line in case.lines().filter(|line| !line.starts_with('#')) {
        match line.split_at_checked(2) {
            Some(("> ", code)) => script.extend([code, "\n"]),
            Some(("$ ", words)) => arguments = words,
            Some((mark @ ("! " | "~ "), pattern)) => {
                patterns.push(Regex::new(&format!("(?i){pattern}")).unwrap());
                status |= i32::from(mark == "! ");
            }
            _ => stdout.push(line),
        }
    }
    let ran = run(ringmat(&[]).args(shlex::split(arguments).unwrap()).current_dir(project("tests/cases")), script);
    let wanted = stdout.join("\n").split("...").map(regex::escape).collect::<Vec<_>>().join(".*");
    let holds = ran.status == Some(status)
        && Regex::new(&format!("(?s)^{wanted}$")).unwrap().is_match(ran.stdout.trim_end_matches('\n'))
        && patterns.iter().all(|pattern| pattern.is_match(&ran.stderr));
    (!holds).then(|| format!("{case}\n-- gave status {:?}\n{}{}", ran.status, ran.stdout, ran.stderr))
}

#[test]
fn every_case_holds() {
    let texts: Vec<_> = files("tests/cases", "txt").iter().map(|path| read(path)).collect();
    let faults: Vec<_> = texts.iter().flat_map(|text| text.split("\n\n")).filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
