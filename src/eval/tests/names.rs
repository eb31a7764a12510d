//! The table of built-ins agrees with itself, and what it adds leaves older scripts their meaning.

use std::collections::BTreeSet;

use crate::base::limits;
use crate::eval::builtins::{self, Builtin, Release};
use crate::eval::{Session, Value};
use crate::ring::testing::ctl;
use crate::scalar::Scalar;

/// The functions that release 0.1 refused to redefine.
const RESERVED: &str = "I add_row adj adjoint adjugate charpoly coeff cofactor cofactors col cols compose cramer \
    degree delete_col delete_row delta det det_gauss det_leibniz det_recursive det_term \
    determinant diag dot entry expand_col expand_row eye first_difference generic hadamard \
    identity inv inverse inverse_perm lift load matrix minor nullspace ones permutations \
    permute prod random random_unimodular rank replace_col replace_row row rows rref scale_row \
    sign solve submatrix subs sum swap_rows trace transpose transposition unit zeros";

fn gives(code: &str, expected: i32) {
    assert_eq!(Session::default().value(code), Value::from(Scalar::integer(expected)), "{code}");
}

#[test]
fn only_the_names_of_the_first_release_are_reserved() {
    let refused = |name: &&str| Session::default().run_with(&format!("{name}(a) = a"), ctl()).1.is_err();
    let reserved: BTreeSet<_> = builtins::names().filter(refused).collect();
    assert_eq!(reserved, RESERVED.split_whitespace().collect());
}

#[test]
fn old_scripts_keep_their_meaning() {
    let added = builtins::all().flat_map(Builtin::names).filter(|(_, since)| *since != Release::V0_1);
    for name in added.map(|(name, _)| name).chain(["im", "end", "in", "H", "I_2", "Omega", "a_x", "QQ", "ringmat"]) {
        gives(&format!("{name}(a, b) = a - b; {name}(9, 2)"), 7);
        gives(&format!("g(a) = {name}(a); {}(a) = a + 1; g(2)", name.to_uppercase()), 3);
        gives(&format!("{name}(i, j) = i + j; sum(matrix(2, 2, {name}))"), 12);
        gives(&format!("{name}(k) = 2^k; g(k) = {name}(k); lift(g(3^2) mod 7)"), 1);
        gives(&format!("{name}(A) = det(A); steps {name}([1, 2; 3, 4])"), -2);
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
            assert!(Session::default().run_with(&format!("own(n) = {body}; own(1)"), ctl()).1.is_err(), "{body}");
        }
    };
    std::thread::Builder::new().stack_size(limits::STACK_BYTES / 2).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_help_shows_what_each_function_takes() {
    let mut seen = BTreeSet::new();
    assert!(builtins::names().all(|name| seen.insert(name)), "two functions share a name");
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
