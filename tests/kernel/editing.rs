//! What the kernel says of a cell that is being typed.

use serde_json::{Value as Json, json};

use crate::client::Kernel;

/// The cursor stands at the `‸`.
fn at_cursor(marked: &str) -> Json {
    json!({"code": marked.replace('‸', ""), "cursor_pos": marked.chars().position(|c| c == '‸').unwrap()})
}

#[test]
fn completion_counts_code_points() {
    let mut kernel = Kernel::start(&[]);
    kernel.run("λmax = 2");
    for (marked, word, start, end) in [
        ("√2 + λ + charpo‸ + 1", "charpoly", 9, 15),
        ("# 𝐚\n√3*λm‸", "λmax", 7, 9),
        (":lesson hi‸", "hill", 8, 10),
        ("load(\"conn‸", "connection.json", 6, 10),
    ] {
        let reply = kernel.ask("complete_request", at_cursor(marked)).reply;
        assert_eq!(reply["matches"], json!([word]));
        assert_eq!([&reply["cursor_start"], &reply["cursor_end"]], [start, end]);
    }
    let beyond = kernel.ask("complete_request", json!({"code": "λm", "cursor_pos": 99})).reply;
    assert_eq!(beyond["cursor_end"], 2);
}

#[test]
fn inspection_explains_the_name_or_the_call() {
    let mut kernel = Kernel::start(&[]);
    kernel.run("A = [1, 2; 3, 4]; twice(v) = 2v");
    for (marked, expected) in
        [("√2*de‸t(A)", "det(A)"), ("det(A‸)", "A = [1, 2; 3, 4]"), ("rank([1, ‸", "rank(A)"), ("twice‸", "= 2v")]
    {
        let reply = kernel.ask("inspect_request", at_cursor(marked)).reply;
        assert!(reply["found"] == true && reply["data"]["text/plain"].as_str().unwrap().contains(expected), "{reply}");
    }
    for marked in ["‸", "1 + nosuch‸"] {
        assert_eq!(kernel.ask("inspect_request", at_cursor(marked)).reply["found"], false);
    }
}

#[test]
fn a_cell_is_complete_once_its_brackets_close() {
    let mut kernel = Kernel::start(&[]);
    for (code, status) in [("A = [1, 2\n3, 4]\n:vars", "complete"), ("A = [1, 2", "incomplete"), ("1 + * 2", "invalid")]
    {
        assert_eq!(kernel.ask("is_complete_request", json!({"code": code})).reply["status"], status);
    }
}
