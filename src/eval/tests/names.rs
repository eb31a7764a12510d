//! The table of built-ins agrees with itself, and yields to the names of a script.

use std::collections::BTreeSet;

use crate::base::limits;
use crate::eval::{Environment, builtins};
use crate::ring::testing::ctl;
use crate::scalar::Scalar;
use crate::value::Value;

fn gives(code: &str, expected: i32) {
    assert_eq!(Environment::default().value(code), Value::from(Scalar::integer(expected)), "{code}");
}

#[test]
fn a_claim_about_a_built_in_is_no_definition() {
    for name in builtins::names() {
        for code in [format!("{name}(A) = 5"), format!("A = [1]; {name}(A) = A'")] {
            let refusal = Environment::default().run_with(&code, ctl()).1.unwrap_err();
            assert!(refusal.hints()[0].to_string().contains("=="), "{code}");
        }
    }
}

#[test]
fn every_name_yields_to_the_user() {
    for name in builtins::names().chain(["im", "end", "in", "H", "I_2", "Omega", "a_x", "QQ", "ringmat"]) {
        gives(&format!("{name}(a, b) = a - b; {name}(9, 2)"), 7);
        gives(&format!("g(a) = {name}(a); {}(a) = a + 1; g(2)", name.to_uppercase()), 3);
        gives(&format!("{name}(i, j) = i + j; ringmat.sum(ringmat.matrix(2, 2, {name}))"), 12);
        gives(&format!("{name}(k) = 2^k; g(k) = {name}(k); ringmat.lift(g(3^2) mod 7)"), 1);
        gives(&format!("{name}(A) = ringmat.det(A); M = [1, 2; 3, 4]; steps {name}(M)"), -2);
        gives(&format!("{name} = 2; [5, 6, 7][{name}] + 3^{name} + 2{name}"), 19);
        gives(&format!("g({name}) = [1, 1; 0, 1]^{name}; g(3)[1, 2]"), 3);
    }
}

/// Every built-in evaluates its arguments inside its own frame, and the stack must have room for the deepest.
#[test]
fn endless_recursion_through_any_function_is_refused() {
    let work = || {
        for builtin in builtins::all() {
            let others = ", 1".repeat((1..).position(|count| builtin.takes(count)).unwrap());
            let body = (0..6).fold("own(n)".to_owned(), |inner, _| format!("{}({inner}{others})", builtin.name()));
            assert!(Environment::default().run_with(&format!("own(n) = {body}; own(1)"), ctl()).1.is_err(), "{body}");
        }
    };
    std::thread::Builder::new().stack_size(limits::STACK_BYTES / 2).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_help_shows_what_each_function_takes() {
    let mut seen = BTreeSet::new();
    assert!(builtins::names().all(|name| seen.insert(name.replace('_', ""))), "two functions share a name");
    for builtin in builtins::all() {
        for form in builtin.forms {
            let (name, arguments) = form.split_once('(').unwrap();
            let mut depth = 0;
            let commas = arguments.chars().filter(|&c| {
                depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
                c == ',' && depth == 0
            });
            assert!(name == builtin.name() && builtin.takes(commas.count() + 1), "{form}");
        }
    }
}
