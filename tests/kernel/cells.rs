//! What cells show.

use serde_json::{Value as Json, json};

use crate::client::Kernel;

fn forms(content: &Json) -> Vec<&str> {
    content["data"].as_object().unwrap().keys().map(String::as_str).collect()
}

#[test]
fn the_last_value_is_the_result_and_everything_keeps_its_order() {
    let mut kernel = Kernel::start(&[]);
    assert!(kernel.run("A = [1, 2; 2, k]").outputs.is_empty());
    let answer = kernel.run("1/2\n:digits\nrank(A)\nB = A; 7;");
    assert_eq!(answer.kinds(), ["display_data", "stream", "execute_result", "stream"]);
    let [half, digits, rank, note] = [0, 1, 2, 3].map(|k| &answer.outputs[k].content);
    assert_eq!(half["data"], json!({"text/plain": "1/2", "text/latex": r"$\displaystyle \frac{1}{2}$"}));
    assert_eq!(*digits, json!({"name": "stdout", "text": "off\n"}));
    assert_eq!([&rank["execution_count"], &answer.reply["execution_count"]], [2, 2]);
    assert_eq!(answer.result("text/plain"), "2");
    assert!(note["name"] == "stderr" && note["text"].as_str().unwrap().starts_with("note: "));
}

#[test]
fn workings_proofs_pictures_and_lessons_have_their_forms() {
    let mut kernel = Kernel::start(&[]);
    let answer = kernel.run("steps inv([1, 2; 3, 4])\nplot(x' = [0, 1; -1, 0]*x)");
    assert_eq!(answer.kinds(), ["display_data", "execute_result", "display_data"]);
    assert_eq!(forms(&answer.outputs[0].content), ["text/markdown", "text/plain"]);
    assert_eq!(forms(&answer.outputs[2].content), ["image/svg+xml", "text/plain"]);
    let proof = kernel.run("prove (My_A^2)' == My_A'^2 for My_A: nxn");
    assert!(proof.result("text/markdown").contains(r"Proved: (My\_A\^2)\'"), "{proof:?}");
    let lesson = kernel.run(":lesson hill");
    let opening = lesson.outputs[0].content["data"]["text/markdown"].as_str().unwrap();
    assert!(opening.starts_with("# ") && opening.contains("```ringmat"), "{opening}");
    let source = kernel.run(":format latex\n1/2");
    assert_eq!(source.outputs[0].content["data"], json!({"text/plain": r"\frac{1}{2}"}));
}

#[test]
fn an_error_ends_the_cell_and_keeps_the_variables() {
    let mut kernel = Kernel::start(&["--max-memory", "64M"]);
    let answer = kernel.run("n = 3\nn + 1\n1/0\nn = 5");
    assert_eq!(answer.kinds(), ["display_data", "error"]);
    assert_eq!([&answer.reply["status"], &answer.reply["evalue"]], ["error", "division by zero"]);
    assert!(answer.reply["traceback"][1].as_str().unwrap().contains("<cell>:3:"));
    assert_eq!(answer.outputs[1].content["traceback"], answer.reply["traceback"]);
    for (code, cause) in [("generic(a, 2000)", "64 MiB"), ("load(\"-\")", "standard input"), ("[1, 2", "never closed")]
    {
        let reply = kernel.run(code).reply;
        assert!(reply["evalue"].as_str().unwrap().contains(cause), "{reply}");
    }
    assert_eq!(kernel.run("n").result("text/plain"), "3");
}

#[test]
fn a_silent_cell_shows_nothing_and_is_not_counted() {
    let mut kernel = Kernel::start(&[]);
    let asked = json!({"code": "n = 3; n", "silent": true, "user_expressions": {"a": "n^2", "b": "1/0"}});
    let answer = kernel.ask("execute_request", asked);
    assert!(answer.outputs.is_empty() && answer.reply["execution_count"] == 0);
    assert_eq!(answer.reply["user_expressions"]["a"]["data"]["text/plain"], "9");
    assert_eq!(answer.reply["user_expressions"]["b"]["status"], "error");
    let failed = kernel.ask("execute_request", json!({"code": "1/0", "silent": true}));
    assert!(failed.outputs.is_empty() && failed.reply["status"] == "error");
    let uncounted = kernel.ask("execute_request", json!({"code": "ans", "store_history": false}));
    assert!(uncounted.result("text/plain") == "3" && uncounted.reply["execution_count"] == 0);
}

#[test]
fn what_is_huge_is_abridged_in_every_form() {
    let mut kernel = Kernel::start(&[]);
    for code in ["random(300, 300)", "10^100*random(20, 20)", "(x + y + z + 1)^12", "7^10000"] {
        let answer = kernel.run(code);
        for text in ["text/plain", "text/latex"].map(|form| answer.result(form)) {
            assert!(text.len() < 10_000 && text.contains("shortened"), "{text}");
        }
    }
    let residues = kernel.run("(random(38) mod 7, random(38) mod 7)");
    assert_eq!(forms(&residues.outputs[0].content), ["text/plain"]);
    let whole = kernel.run(":show identity(200)");
    assert_eq!(forms(&whole.outputs[0].content), ["text/plain"]);
    assert_eq!(whole.result("text/plain").matches(" 0").count(), 200 * 199);
    let cut = kernel.run(":show 10^999*random(40, 40)");
    assert!(cut.result("text/plain").len() < 1_100_000 && cut.result("text/plain").contains("cut off after 1 MiB"));
}

#[test]
fn the_example_notebook_runs() {
    let notebook: Json = serde_json::from_str(include_str!("../../docs/tour.ipynb")).unwrap();
    let cells = Vec::from_iter(notebook["cells"].as_array().unwrap().iter().filter(|cell| cell["cell_type"] == "code"));
    assert!(cells.len() > 3);
    let mut kernel = Kernel::start(&[]);
    for cell in cells {
        let code = String::from_iter(cell["source"].as_array().unwrap().iter().filter_map(Json::as_str));
        let answer = kernel.run(&code);
        assert!(answer.reply["status"] == "ok" && !answer.outputs.is_empty(), "{answer:?}");
    }
}
