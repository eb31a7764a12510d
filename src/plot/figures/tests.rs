//! The key tells the truth. What is expected comes from determinants of machine integers.

use crate::plot::tests::plotted;
use crate::plot::{KeyPart, Outline, Pen, Tint, position};
use crate::ring::testing::ctl;

fn det(rows: &[Vec<i32>]) -> i32 {
    let [first, others @ ..] = rows else { return 1 };
    let minor = |j: usize| Vec::from_iter(others.iter().map(|row| [&row[..j], &row[j + 1..]].concat()));
    (0..first.len()).map(|j| [1, -1][j % 2] * first[j] * det(&minor(j))).sum()
}

/// The size of the largest minor that is not zero, among the first `cols` columns.
fn rank(rows: &[Vec<i32>], cols: usize) -> usize {
    let subsets = |n: usize| (0..1usize << n).map(move |bits| Vec::from_iter((0..n).filter(|k| bits >> k & 1 == 1)));
    let is_regular = |is: &[usize], js: &[usize]| {
        det(&Vec::from_iter(is.iter().map(|&i| Vec::from_iter(js.iter().map(|&j| rows[i][j]))))) != 0
    };
    let full = subsets(rows.len()).filter(|is| subsets(cols).any(|js| is.len() == js.len() && is_regular(is, &js)));
    full.map(|is| is.len()).max().unwrap_or(0)
}

#[test]
fn what_the_key_says_is_shared_is_the_solution_set() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..150 {
        let (n, count) = (rng.usize(2..=3), rng.usize(2..=4));
        let rows = Vec::from_iter((0..count).map(|_| Vec::from_iter((0..=n).map(|_| rng.i32(-1..=2)))));
        let equations = rows.iter().map(|row| {
            let terms = Vec::from_iter(row[..n].iter().zip(["x", "y", "z"]).map(|(a, x)| format!("({a})*{x}")));
            format!("{} = {}", terms.join(" + "), row[n])
        });
        let arguments = Vec::from_iter(equations).join(", ");
        let picture = plotted(&arguments);
        let (mut words, mut numbers) = (String::new(), Vec::new());
        for part in &picture.key.last().unwrap().1 {
            match part {
                KeyPart::Text(text) => words += text,
                KeyPart::Number(a) => numbers.extend(position(a, ctl()).ok()),
            }
        }
        let left = |row: &[i32], v: &[f64]| row.iter().zip(v).map(|(&a, x)| f64::from(a) * x).sum::<f64>();
        let solves = |v: &[f64], is_point: bool| {
            rows.iter().all(|row| (left(row, v) - f64::from(row[n] * i32::from(is_point))).abs() < 1e-9)
        };
        let is_empty = rank(&rows, n) < rank(&rows, n + 1);
        assert_eq!(words.contains("no common point"), is_empty, "{arguments}: {words}");
        match n - rank(&rows, n) {
            _ if is_empty => {}
            0 => assert!(words.contains("meet at") && solves(&numbers, true), "{arguments}: {words}"),
            1 if words.contains("meet in the line") => {
                // A line through the origin is given by its direction alone.
                let (point, direction) = numbers.split_at(numbers.len() - n);
                assert!(solves(point, true) && solves(direction, false), "{arguments}: {numbers:?}");
                assert!(direction.iter().any(|&x| x != 0.0), "{arguments}");
            }
            _ => assert!(["same", "lies in", "the plane", "whole", "all of"].iter().any(|w| words.contains(w))),
        }
        for mark in picture.marks.iter().filter(|_| n == 2) {
            if let (Outline::Stroke(ends, Pen::Bold | Pen::Dashed), Tint::Colour(k)) = (&mark.shape, mark.tint) {
                assert!(ends.iter().all(|end| (left(&rows[k], end) - f64::from(rows[k][2])).abs() < 1e-9));
            }
        }
    }
}
