//! Eigenvalues and orthogonality, by their defining equations.

use crate::eval::Environment;
use crate::ring::testing::ctl;
use crate::value::Value;

pub fn assert_all(environment: &mut Environment, setup: &str, claims: &[&str]) {
    if let Err(error) = environment.run_with(setup, ctl()).1 {
        panic!("{setup} gave {error:?}");
    }
    for claim in claims {
        assert_eq!(environment.value(claim), Value::Boolean(true), "{claim} after {setup}");
    }
}

fn seeded() -> Environment {
    let mut environment = Environment::default();
    environment.seed(5);
    environment
}

/// The matrix with a Jordan block of size k for each eigenvalue of c.
pub fn chain(c: &str, k: usize) -> String {
    format!("kron(I({k}), {c}) + kron([delta(i + 1, j) for i in 1..{k}, j in 1..{k}], {c}^0)")
}

/// The blocks down a diagonal.
pub fn direct_sum(blocks: &[String]) -> String {
    blocks[1..].iter().fold(format!("B = {}", blocks[0]), |code, block| {
        format!("{code}; C = {block}; B = [B, zeros(rows(B), rows(C)); zeros(rows(C), rows(B)), C]")
    })
}

#[test]
fn a_planted_jordan_form_comes_back() {
    let [two, minus_one, golden, complex, cubic] =
        ["[2]", "[-1]", "[0, 1; 1, 1]", "[1, -2; 2, 1]", "[0, 0, 2; 1, 0, 1; 0, 1, 0]"];
    // Each is a companion matrix, and the sizes of its blocks.
    let plans: [&[(&str, &[usize])]; 6] = [
        &[(two, &[3, 2, 2, 1])],
        &[(minus_one, &[2, 1]), (two, &[1, 1])],
        &[(golden, &[2, 1])],
        &[(two, &[2]), (complex, &[2])],
        &[(cubic, &[2, 1])],
        &[(cubic, &[1, 1]), (complex, &[1])],
    ];
    let environment = &mut seeded();
    for plan in plans {
        let blocks = Vec::from_iter(plan.iter().flat_map(|(c, sizes)| sizes.iter().map(|&k| chain(c, k))));
        let setup =
            format!("{}; n = rows(B); U = random_unimodular(n); A = U*B*inv(U); P, J = jordan(A)", direct_sum(&blocks));
        let diagonal = "[J[k, k] for k in 1..n]' == eigenvalues(A)";
        assert_all(environment, &setup, &["A*P == P*J", "rank(P) == n", diagonal, "subs(minpoly(A), t, A) == 0*A"]);
        for (companion, sizes) in plan {
            let ones = sizes.iter().flat_map(|&size| (0..size).map(|k| usize::from(k > 0)));
            let wanted =
                format!("[if(k > 1, J[k - 1, k], 0) for k in 1..n if J[k, k] == c] == {:?}", Vec::from_iter(ones));
            let space = format!("cols(eigenspace(A, c)) == {}", sizes.len());
            assert_all(environment, &format!("c = eigenvalues({companion})[end]"), &[&wanted, &space]);
        }
        let is_diagonal = plan.iter().all(|(_, sizes)| sizes[0] == 1);
        assert_eq!(environment.run_with("diagonalize(A)", ctl()).1.is_ok(), is_diagonal);
        assert_all(environment, "Q, C = rotation_scaling(A)", &["A*Q == Q*C", "conj(Q) == Q", "conj(C) == C"]);
    }
}

#[test]
fn random_matrices_diagonalize_over_each_field() {
    let environment = &mut seeded();
    for matrix in [
        "random(6)",
        "random(3)/random(1, 1, 2, 9)",
        "random(2) + im*random(2)",
        "random(3) + sqrt(2)*I",
        "random_similar(diag(1, 2, 2, 5)) mod 7",
        "[0, 1; 1, 1] mod (2, z^2 + z + 1)",
        "[a, b; b, a]",
        "[sqrt(2), x; 0, y]",
    ] {
        let setup = format!("A = {matrix}; P, D = diagonalize(A)");
        assert_all(
            environment,
            &setup,
            &["A*P == P*D", "rank(P) == rows(A)", "trace(D) == trace(A)", "P*D*inv(P) == A"],
        );
    }
}

#[test]
fn decompositions_hold_at_every_shape_and_rank() {
    let environment = &mut seeded();
    let shapes = [(0, 2), (2, 0), (1, 3), (3, 1), (2, 2), (3, 3), (2, 4), (4, 3)];
    for (m, n, rank) in shapes.into_iter().flat_map(|(m, n)| (0..=m.min(n)).map(move |rank| (m, n, rank))) {
        for factor in ["I", &format!("(I + im*ones({m}))")].into_iter().take(if rank < 3 { 2 } else { 1 }) {
            let setup = format!("A = {factor}*random_rank({m}, {n}, {rank}); b = random({m}, 1); X = pinv(A)");
            let penrose = ["A*X*A == A", "X*A*X == X", "(A*X)^H == A*X", "(X*A)^H == X*A"];
            assert_all(
                environment,
                &setup,
                &[&penrose[..], &[&format!("rank(A) == {rank}"), "A^H*(A*lstsq(A, b) - b) == zeros(cols(A), 1)"]]
                    .concat(),
            );
            assert_all(
                environment,
                "Q, R = qr(A)",
                &["Q*R == A", "Q^H*Q == I", "cols(Q) == rank(A)", "Q*Q^H*b == proj(b, A)"],
            );
            let below = "sum(abs(R[i, j]) for i in 1..rows(R), j in 1..i - 1) == 0";
            assert_all(environment, "P, L, U = lu(A)", &[below, "P*A == L*U", "det(L) == 1", "pivots(U) == pivots(A)"]);
            let falling = "sum(if(s[k] < s[k + 1], 1, 0) for k in 1..rows(s) - 1) == 0";
            let diagonal = "[S[k, k] for k in 1..rows(s)] == s'";
            let claims = ["U*S*V^H == A", "U^H*U == I", "V^H*V == I", "size(S) == size(A)", falling, diagonal];
            assert_all(environment, "U, S, V = svd(A); s = singular_values(A)", &claims);
            assert_all(environment, "G = A*A^H; Q, D = spectral(G)", &["Q*D*Q^H == G", "Q^H*Q == I"]);
        }
    }
}

#[test]
fn exercises_have_what_was_planned() {
    let environment = &mut seeded();
    for (m, n, rank) in [(3, 3, 3), (3, 4, 2), (4, 6, 3), (5, 2, 1), (20, 30, 11)] {
        let setup = format!("A = random_rank({m}, {n}, {rank})");
        assert_all(environment, &setup, &[&format!("rank(A) == {rank}"), "floor(rref(A)) == rref(A)"]);
    }
    for planned in ["diag(1, 2)", "diag(3, 3, -1)", "[2, 1, 0; 0, 2, 0; 0, 0, 2]", "diag(1 + sqrt(2), 1 - sqrt(2), 0)"]
    {
        let claims = ["smith(t*I - A) == smith(t*I - D)", "floor(A) == A", "max(abs(A)) <= 18"];
        assert_all(environment, &format!("D = {planned}; A = random_similar(D)"), &claims);
    }
}

/// Primes serve from 10×10. Scaling by √2 takes the same matrix through the process as it is done by hand.
#[test]
fn gram_schmidt_by_primes_is_the_process() {
    let environment = &mut seeded();
    let matrices = [
        "random(9)",
        "random(10)",
        "random(13, 10)/6",
        "random(10, 14)",
        "random_rank(12, 11, 7)*diag([1/k for k in 1..11])",
        "[zeros(10, 1), random(10)]",
        "zeros(10)",
        // The first prime that is tried divides a minor.
        "diag([if(k == 3, 16777213, 1) for k in 1..10])*random_unimodular(10)",
        "diag([if(k == 3, 16777213, 1) for k in 1..10])",
    ];
    for matrix in matrices {
        let claims = ["sqrt(2)*gram_schmidt(A) == gram_schmidt(sqrt(2)*A)", "Q*R == A", "Q'*Q == I"];
        assert_all(environment, &format!("A = {matrix}; Q, R = qr(A)"), &claims);
    }
}

/// The vectors of one root are carried to its conjugates, unless a square root collapses in its field.
#[test]
fn conjugate_eigenvectors_are_what_each_would_be_alone() {
    let environment = &mut seeded();
    let cubic = "[2, 1, 0; 1, 3, 1; 0, 1, 5]";
    let path = "[delta(i, j + 1) + delta(i + 1, j) for i in 1..6, j in 1..6]";
    for matrix in ["[4, 1, 2, 0; 1, 3, 0, 1; 2, 0, 5, 1; 0, 1, 1, 2]", cubic, &format!("kron(I(2), {cubic})"), path] {
        let alone = "normalize(gram_schmidt(eigenspace(A, D[k, k])))[:, end]";
        let is_last = "if(k == n, true, D[k, k] != D[k + 1, k + 1])";
        let claim = format!("sum(if({alone} == Q[:, k], 0, 1) for k in 1..n if {is_last}) == 0");
        assert_all(environment, &format!("A = {matrix}; n = rows(A); Q, D = spectral(A)"), &[&claim, "Q*D*Q' == A"]);
        // For a symmetric A, each σ lies in the field of σ², where it has no one formula.
        for a in ["A", "(A + ones(n)*diag(1..n))"] {
            let claims = [&format!("{a}*V == U*S")[..], "U*U' == I", "diag(S) == singular_values(B)"];
            assert_all(environment, &format!("B = {a}; U, S, V = svd(B)"), &claims);
        }
    }
}

#[test]
fn the_determinant_of_conjugate_columns_has_its_sign() {
    let environment = &mut seeded();
    let is_near = "abs(det(round(P, 50)) - round(det(P), 50)) < 10^-15";
    for parts in ["P, D = diagonalize(A + A')", "P, D = spectral(A + A')", "P, S, V = svd(A)"] {
        for n in [3, 4, 5] {
            let claims = [is_near, "det(P') == det(P)", "det(swap_rows(P, 1, 2)) == -det(P)", "P'*inv(P)' == I"];
            assert_all(environment, &format!("A = random({n}); {parts}"), &claims[..if n == 3 { 4 } else { 3 }]);
        }
    }
    assert_all(environment, "P, D = diagonalize([0, 0, 2; 1, 0, 1; 0, 1, 0])", &["det(P) == det_leibniz(P)"]);
    assert_all(environment, "P, D = diagonalize([2, 2, 1/2; √3, 1/2, 2; -√2, 0, 1])", &["det(P)^2 == det(P*P')"]);
}

/// Against methods that know nothing of scaling or enclosures, below and above five square roots.
#[test]
fn square_roots_of_whole_lines_are_scaled_away() {
    let environment = &mut seeded();
    for (n, rank) in [(2, 2), (4, 4), (4, 3), (6, 6), (6, 4)] {
        let scales =
            "L = diag(map(sqrt, [2, 15, -7, 22, 39, 5][1..n])); R = diag(map(sqrt, [17, 6, 19, 1, 35, 46][1..n]))";
        for middle in ["M", "(M + sqrt(3)*M^2)"] {
            let setup =
                format!("n = {n}; M = random_rank(n, n, {rank}); {scales}; A = L*{middle}*R; W = [A, ones(n, 1)]");
            let claims = [
                "det(A) == det_gauss(A)",
                &format!("rank(A) == rank({middle})"),
                "A*nullspace(A) == zeros(n, nullity(A))",
                "W[:, pivots(W)]*rref(W)[1..rank(W), :] == W",
                "rref(W)[1..rank(W), pivots(W)] == I",
                "if(rank(A) == n, A*inv(A) == I, det(A) == 0)",
                "A*A' == [dot(A[i, :], A[j, :]) for i in 1..n, j in 1..n]",
                "charpoly(L*M*L) == charpoly(M*L^2)",
            ];
            assert_all(environment, &setup, &claims);
        }
    }
    let many = "A = [sqrt(10i + j) for i in 0..9, j in 1..10]";
    assert_all(
        environment,
        many,
        &["rank(A) == 10", "rank(A[1..4, :]) == 4", "rank([A[:, 1..3], A[:, 1] + A[:, 2]]) == 3"],
    );
    assert!(environment.run_with("det(A)", ctl()).1.is_err_and(|error| error.message().contains("65536 terms")));
}

#[test]
fn eigenvectors_are_carried_over_a_field_of_square_roots() {
    let environment = &mut seeded();
    // The last has two cubic factors that are conjugate over Q, and not over its own field.
    let twins = "kron(I(2), [2, 1, 0; 1, 3, 1; 0, 1, 5]) + sqrt(2)*diag(1, 0, 0, -1, 0, 0)";
    for matrix in ["random(3) + sqrt(2)*random(3)", "random(5) + im*random(5)", twins] {
        let setup = format!("A = {matrix}; G = A + A^H; P, D = diagonalize(A); Q, E = spectral(G); U, S, V = svd(A)");
        let are_units = "sum(if(inner(X[:, k], X[:, k]) == 1, 0, 1) for k in 1..cols(X)) == 0 where X = [Q, U, V]";
        assert_all(environment, &setup, &["A*P == P*D", "rank(P) == rows(A)", "G*Q == Q*E", "A*V == U*S", are_units]);
    }
}

/// From degree 5 on, a product takes the conjugates together. `dot` never does.
#[test]
fn sums_over_conjugates_are_the_sums_of_their_terms() {
    let environment = &mut seeded();
    let beside = "[B, zeros(5, 2); zeros(2, 5), [1, 1; 1, 0]] where B = random(5)";
    for matrix in ["random(4)", "random(5)", "random(6)/2", "kron(I(2), random(5))", beside] {
        let setup = format!("A = {matrix}; G = A + A'; Q, D = spectral(G); U, S, V = svd(A); X = Q*D^3");
        let claims = ["X*Q' == G^3", "(X*Q')[1, 2] == dot(X[1, :], Q[2, :])", "U*S*V' == A", "U*U' == I"];
        assert_all(environment, &setup, &claims);
        assert_all(environment, "W = ones(rows(A))", &["Q'*G*Q == D", "(Q'*W*Q)[1, 2] == dot(Q[:, 1], W*Q[:, 2])"]);
    }
    assert_all(environment, "A = random(5) + im*random(5); G = A + A^H; Q, D = spectral(G)", &["Q*D*Q^H == G"]);
    assert_all(environment, "A = random(6); P, D = diagonalize(A)", &["P*D^2*inv(P) == A^2"]);
}
