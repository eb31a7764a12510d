//! Subspaces and vector spaces against enumeration, and against answers that are known.

use fastrand::Rng;

use crate::base::words;
use crate::eval::{Environment, Outcome};
use crate::ring::testing::ctl;
use crate::value::Value;

/// `None` if it is refused.
fn truth(code: &str) -> Option<bool> {
    match Environment::default().run_with(code, ctl()) {
        (_, Ok(Outcome::Value(Value::Boolean(truth)))) => Some(truth),
        (report, Ok(_)) => report.verdicts.last().map(|verdict| verdict.is_upheld()),
        (_, Err(_)) => None,
    }
}

#[test]
fn nine_in_ten_conceptual_exercises_are_answered_and_none_wrongly() {
    let exercises = include_str!("exercises.txt").lines().filter(|line| !line.starts_with('#'));
    let (mut count, mut answered) = (0, 0);
    for (answer, code) in exercises.filter_map(|line| line.split_once(' ')) {
        count += 1;
        if let Some(found) = truth(code) {
            assert_eq!(found.to_string(), answer, "{code}");
            answered += 1;
        }
    }
    assert!(count == 40 && answered >= 36, "{answered} of {count}");
}

#[test]
fn a_set_mod_a_prime_is_a_subspace_just_when_enumeration_says_so() {
    const MONOMIALS: [[u32; 3]; 9] =
        [[1, 0, 0], [0, 1, 0], [0, 0, 1], [2, 0, 0], [0, 3, 0], [0, 0, 2], [1, 1, 0], [0, 1, 1], [0, 0, 0]];
    let (rng, mut seen) = (&mut Rng::with_seed(311), [0, 0]);
    for p in [2u32, 3].repeat(20) {
        let mut polynomial =
            || Vec::from_iter((0..rng.usize(1..4)).map(|_| (rng.u32(1..p), MONOMIALS[rng.usize(..9)])));
        let conditions = [polynomial(), polynomial()];
        let is_either = rng.u8(..4) == 0;
        let holds = |v: [u32; 3]| {
            let term = |(c, powers): &(u32, [u32; 3])| c * (0..3).map(|k| v[k].pow(powers[k])).product::<u32>();
            let [first, second] = conditions.each_ref().map(|own| own.iter().map(term).sum::<u32>() % p == 0);
            if is_either { first || second } else { first && second }
        };
        let members = Vec::from_iter((0..p.pow(3)).map(|k| [k % p, k / p % p, k / p / p]).filter(|&v| holds(v)));
        // Over Z/p, multiples are repeated sums.
        let is_closed = members.iter().all(|u| members.iter().all(|v| holds([0, 1, 2].map(|k| (u[k] + v[k]) % p))));
        let written = conditions.each_ref().map(|own| {
            let terms = own.iter().map(|(c, [i, j, k])| format!("{c}*x^{i}*y^{j}*z^{k}"));
            format!("{} = 0", words::joined(terms, " + "))
        });
        let code =
            format!("is_subspace({{[x; y; z] : {}}} mod {p})", written.join(if is_either { " or " } else { ", " }));
        let expected = is_closed && holds([0; 3]);
        assert_eq!(truth(&code), Some(expected), "{code}");
        seen[usize::from(expected)] += 1;
    }
    assert!(seen.iter().all(|&count| count >= 5), "{seen:?}");
}

#[test]
fn a_vector_space_that_is_moved_by_an_affine_bijection_is_one() {
    let rng = &mut Rng::with_seed(312);
    for _ in 0..6 {
        let [a, b, c, d] = [(); 4].map(|()| rng.i32(1..4) * [1, -1][rng.usize(..2)]);
        let maps =
            format!("M = [1, {a}; 0, 1]*[2, 0; {b}, 1]; s = [{c}; {d}]; to(u) = M*u + s; back(u) = inv(M)*(u - s)");
        let ask = |scale: &str| {
            truth(&format!(
                "{maps}; add(u, v) = back(to(u) + to(v)); scale(k, u) = {scale}; is_vector_space(R^2, add, scale)"
            ))
        };
        assert_eq!(
            [ask("back(k*to(u))"), ask("k*u"), ask("back(k^2*to(u))")],
            [Some(true), Some(false), Some(false)],
            "{maps}"
        );
    }
}
