//! Each topic of `:practice`, drawn under many seeds.

use regex::Regex;

use super::{Log, logged_runner};
use crate::base::fuzz_rounds;
use crate::session::practice::TOPICS;
use crate::session::{Runner, Script};

/// In a question, and in its answer.
const LARGEST: [u64; 2] = [30, 99];
const MOST_HINTS: usize = 25;

fn typed(runner: &mut Runner, log: &Log, line: &str) -> Vec<String> {
    let flow = runner.script(&Script::named("<test>"), line.as_bytes());
    let lines = log.take();
    assert_eq!(flow, Ok(()), "{line}: {lines:?}");
    lines
}

#[test]
fn each_topic_accepts_its_own_answer_and_keeps_its_numbers_small() {
    let digits = Regex::new("[0-9]+").unwrap();
    let largest =
        |text: &str| digits.find_iter(text).map(|own| own.as_str().parse::<u64>().unwrap()).max().unwrap_or(0);
    assert!(TOPICS.len() >= 20);
    for (topic, _) in TOPICS {
        let mut questions = std::collections::BTreeSet::new();
        for seed in 0..fuzz_rounds(12) {
            let (mut runner, log) = logged_runner();
            runner.environment.seed(seed);
            let question = typed(&mut runner, &log, &format!(":practice {topic}")).concat();
            let revealed = typed(&mut runner.clone(), &log, ":reveal");
            let answer = revealed.iter().rev().find_map(|line| line.strip_prefix("result ")).unwrap();
            assert!(largest(&question) <= LARGEST[0] && largest(answer) <= LARGEST[1], "{question}: {answer}");
            if seed < 3 {
                let is_last = |_: &usize| typed(&mut runner, &log, ":hint")[0].contains(":reveal shows");
                assert!((0..MOST_HINTS).find(is_last).is_some_and(|count| count > 0), "{question}");
            }
            let mark = typed(&mut runner, &log, &format!(":answer {answer}"));
            assert!(mark[0].starts_with("result Right"), "{question}: {answer}: {mark:?}");
            questions.insert(question);
        }
        assert!(questions.len() > 6, "{topic} repeats itself");
    }
}

#[test]
fn practice_leaves_the_variables_alone_and_hides_its_own() {
    let (mut runner, log) = logged_runner();
    let lines = typed(&mut runner, &log, "A = 5\n:practice eigenvalues\n:reveal\n:clear ans\n:vars");
    assert_eq!(lines.last().unwrap(), "answer A = 5");
}
