//! The working of eigenvalues, orthogonality and decompositions arrives at the very value that is printed.

use super::{Replay, assert_same, label, matrix, vector, whole};
use crate::eval::Environment;
use crate::explain::Formula;
use crate::ring::testing::ctl;
use crate::scalar::AnyMatrix;
use crate::value::Value;

pub const SQUARE: [&str; 24] = [
    "[]",
    "[3]",
    "zeros(2, 2)",
    "[4, 1; 2, 3]",
    "[1/2, 1/4; 1/2, 3/4]",
    "[1, 1; 1, 0]",
    "[2, 2; -1, 4]",
    "[2, im; -im, 2]",
    "[sqrt(2), 1; 1, im]",
    "[1, sqrt(2); sqrt(2), 0]",
    "[3, -2, 4; -2, 6, 2; 4, 2, 3]",
    "[2, 4, 3; -4, -6, -3; 3, 3, 1]",
    "[1, 0, 0; -2, 1, 0; 0, 1, 1]",
    "[0, 0, 1; 1, 0, 1; 0, 1, 0]",
    "[1, 1, 1, 0; -2, -1, 0, -1; 0, 0, -1, -1; 0, 0, 2, 1]",
    "[2, 1, 0, 1; 0, 2, 0, 0; 0, 1, 2, 1; 0, 0, 0, 2]",
    "[3, 1, 0, 0, 1; 0, 3, 1, 0, 0; 0, 0, 3, 0, 0; 0, 0, 1, 3, 1; 0, 0, 0, 0, 3]",
    "[0, 1; 2, 0] mod 7",
    "[0, 1, 0; 2, 0, 0; 1, 1, 2] mod 3",
    "[1, 1; 0, 1] mod 2",
    "[1, 2; 3, 4] mod 6",
    "[a, b; b, a]",
    "[a, 1; 0, a]",
    "[a, b; c, d]",
];

pub const OTHERS: [&str; 10] = [
    "[1, 1; 1, 0; 0, 1]",
    "[1, -1; -2, 2; 2, -2]",
    "[4, 11, 14; 8, 7, -2]",
    "[0, 2, 1, 3; 0, 1, 2, 0; 0, 1, 2, 0]",
    "[0, 0; 0, 1; 2, 3]",
    "[1, im; 0, 2; im, 1]",
    "[1, k; 1, 0; 0, 1]",
    "[1, 1; 1, -1; 0, 0]",
    "[3; 4]",
    "[1, 2, 2]",
];

pub fn with(a: &str) -> Environment {
    let mut environment = Environment::default();
    environment.value(&format!("A = {a}; 0"));
    environment
}

pub fn parts(value: &Value) -> Vec<&Value> {
    if let Value::Tuple(tuple) = value { tuple.values().collect() } else { panic!("{} is no tuple", value.brief()) }
}

impl Replay {
    /// The vectors that were named with one of `letters`, from number `first` on, are the columns of `a`.
    pub fn assert_columns(&self, letters: &[&'static str], first: usize, a: &AnyMatrix) {
        for j in 0..a.cols() {
            let named =
                letters.iter().find_map(|letter| self.labels.get(&label(&Formula::indexed(letter, &[first + j]))));
            assert_same(named.unwrap(), &whole(a.columns(&[j], ctl())));
        }
    }

    /// The entries that were given with this letter are those of `a`, and the others those of `rest`.
    pub fn assert_listed(&self, letter: &'static str, a: &AnyMatrix, rest: fn(usize, usize) -> bool) {
        for (k, entry) in a.scalars().enumerate() {
            let (i, j) = (k / a.cols(), k % a.cols());
            match self.value(&Formula::indexed(letter, &[i, j])) {
                Some(said) => assert_same(&said, &entry.into()),
                None => assert!(if rest(i, j) { entry.is_one() } else { entry.is_zero() }),
            }
        }
    }
}

#[test]
fn eigenvectors_are_those_of_the_value() {
    for a in SQUARE {
        let environment = &mut with(a);
        Replay::of(environment, "eigenvalues(A)");
        if let (replay, Some(spaces)) = Replay::of(environment, "eigenvectors(A)") {
            let mut first = 0;
            for space in parts(&spaces) {
                replay.assert_columns(&["v"], first, vector(parts(space)[2]));
                first += vector(parts(space)[2]).cols();
            }
        }
        for code in ["eigenspace(A, 2)", "eigenspace(A, eigenvalues(A)[1])"] {
            if let (replay, Some(basis)) = Replay::of(environment, code) {
                replay.assert_columns(&["v"], 0, vector(&basis));
            }
        }
        for (code, letter) in [("diagonalize(A)", "v"), ("jordan(A)", "v"), ("spectral(A)", "q")] {
            match Replay::of(environment, code) {
                (replay, Some(value)) => replay.assert_columns(&[letter], 0, vector(parts(&value)[0])),
                (replay, None) => assert!(replay.steps > 0 || code == "spectral(A)" || a.ends_with("mod 6")),
            }
        }
    }
}

#[test]
fn orthogonal_vectors_are_those_of_the_value() {
    for a in OTHERS.iter().chain(&SQUARE[..8]).chain(&SQUARE[20..22]) {
        let environment = &mut with(a);
        environment.value("X = reshape([j^2 for j in 1..rows(A)], rows(A), 1); 0");
        // A lone row is one vector, and has the working of a list.
        if let (replay, Some(value)) = Replay::of(environment, "gram_schmidt(A)")
            && vector(&environment.value("A")).rows() > 1
        {
            replay.assert_columns(&["v"], 0, vector(&value));
        }
        if let (replay, Some(value)) = Replay::of(environment, "qr(A)") {
            replay.assert_columns(&["q"], 0, vector(parts(&value)[0]));
            replay.assert_listed("R", vector(parts(&value)[1]), |_, _| false);
        }
        if let (replay, Some(value)) = Replay::of(environment, "svd(A)") {
            replay.assert_columns(&["u"], 0, vector(parts(&value)[0]));
            replay.assert_columns(&["v"], 0, vector(parts(&value)[2]));
            let s = vector(parts(&value)[1]);
            let said = |k| replay.value(&Formula::indexed("σ", &[k])).unwrap();
            (0..s.rows().min(s.cols())).for_each(|k| assert_same(&said(k), &s.entry(k, k).into()));
        }
        if let (replay, Some(value)) = Replay::of(environment, "lstsq(A, X)") {
            replay.assert_solution(&value);
        }
        if let (replay, Some(value)) = Replay::of(environment, "proj(X, A)") {
            replay.last.map_or_else(|| assert!(vector(&value).is_zero()), |last| assert_same(&last, &value));
        }
    }
}

#[test]
fn the_multiples_are_l_and_the_last_tableau_is_u() {
    for a in SQUARE.iter().chain(&OTHERS) {
        if let (replay, Some(value)) = Replay::of(&mut with(a), "lu(A)") {
            replay.assert_listed("L", vector(parts(&value)[1]), |i, j| i == j);
            assert_same(&matrix(replay.tableaux.last().unwrap()), parts(&value)[2]);
        }
    }
}

#[test]
fn normal_forms_are_reached_by_invertible_steps() {
    for a in [
        "[2, 4, 4; -6, 6, 12; 10, 4, 16]",
        "[4, 2, 6; 4, 5, 6] mod 8",
        "t*I - [2, 1, 0; 0, 2, 0; 1, 3, 5]",
        "[6; 10; 15]",
    ] {
        for code in ["smith(A)", "hermite(A)"] {
            let (replay, value) = Replay::of(&mut with(a), code);
            assert_same(&replay.last.unwrap(), &value.unwrap());
        }
    }
}

#[test]
fn quotient_rings_have_the_same_working() {
    let moduli = ["(2, z^2 + z + 1)", "(3, z^2 + 1)", "z^2", "(4, z^2 + z + 1)", "(z^2 - 2)"];
    for (modulus, a) in
        moduli.iter().flat_map(|n| ["[z, 1; 1, z + 1]", "[1, z, 0; z, 1, 1; 0, z + 1, 1]"].map(|a| (n, a)))
    {
        let environment = &mut with(&format!("{a} mod {modulus}"));
        for code in ["inv(A)", "rank(A)", "nullspace(A)", "lu(A)", "eigenvectors(A)", "jordan(A)", "solve(A, A[:, 1])"]
        {
            Replay::of(environment, code);
        }
        for code in ["det(A)", "charpoly(A)", "rref(A)", "det_gauss(A)"] {
            if let (replay, Some(value)) = Replay::of(environment, code) {
                assert_same(&replay.last.unwrap(), &value);
            }
        }
    }
}
