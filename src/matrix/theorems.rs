//! The theorems of the paper, on random matrices over every ring. `docs/paper.md` lists them.

use fastrand::Rng;

use super::cofactor::{self, Line};
use super::testing::random;
use super::{Matrix, Permutation, leibniz};
use crate::base::Result;
use crate::ring::testing::{Sample, ctl, on_every_ring};

/// What a theorem may be stated of: n×n matrices, indices, permutations and a scalar.
struct Subjects<R: Sample> {
    r: R,
    n: usize,
    a: Matrix<R>,
    b: Matrix<R>,
    i: usize,
    j: usize,
    p: Permutation,
    q: Permutation,
    c: R::Elem,
}

impl<R: Sample> Subjects<R> {
    fn random(r: &R, rng: &mut Rng, n: usize) -> Self {
        let [p, q] = [(); 2].map(|()| Permutation::numbered(n, rng.usize(..(1..=n).product::<usize>())));
        let (a, b) = (random(r, rng, n, n), random(r, rng, n, n));
        Subjects { r: r.clone(), n, a, b, i: rng.usize(..n), j: rng.usize(..n), p, q, c: r.sample(rng) }
    }

    fn identity(&self) -> Matrix<R> {
        Matrix::identity(&self.r, self.n, ctl()).unwrap()
    }

    fn times(&self, x: &R::Elem, y: &R::Elem) -> R::Elem {
        self.r.mul(x, y, ctl()).unwrap()
    }

    fn delta(&self, i: usize, j: usize) -> R::Elem {
        if i == j { self.r.one() } else { self.r.zero() }
    }

    /// Checks f(row i = c·u + v) = c·f(row i = u) + f(row i = v).
    fn assert_linear(&self, f: impl Fn(&Matrix<R>) -> R::Elem) {
        let (u, v) = (self.b.row(0), self.b.row(self.n - 1));
        let combine = |x, y| self.r.add(&self.times(&self.c, x), y, ctl()).unwrap();
        let mixed: Vec<_> = u.iter().zip(v).map(|(x, y)| combine(x, y)).collect();
        let [with_u, with_v, with_mixed] = [u, v, &mixed].map(|row| f(&self.a.replace_row(self.i, row)));
        assert_eq!(with_mixed, combine(&with_u, &with_v));
    }
}

fn det<R: Sample>(a: &Matrix<R>) -> R::Elem {
    leibniz::det(a, ctl()).unwrap()
}

fn mul<R: Sample>(a: &Matrix<R>, b: &Matrix<R>) -> Matrix<R> {
    a.mul(b, ctl()).unwrap()
}

fn cofactors<R: Sample>(a: &Matrix<R>) -> Matrix<R> {
    cofactor::cofactors(a, leibniz::det, ctl()).unwrap()
}

fn expand<R: Sample>(a: &Matrix<R>, line: Line) -> R::Elem {
    cofactor::expand(a, line, leibniz::det, ctl()).unwrap()
}

macro_rules! theorems {
    ($($name:ident($g:ident) $body:block)*) => {$(
        #[test]
        fn $name() {
            fn check<R: Sample>(r: &R, rng: &mut Rng) -> Result<()> {
                for n in [1, 2, 2, 3, 3, 3, 4] {
                    let $g = Subjects::random(r, rng, n);
                    $body
                }
                Ok(())
            }
            on_every_ring!(check);
        }
    )*};
}

theorems! {
    entry_difference(g) {
        match g.a.first_difference(&g.b, ctl())? {
            Some(place) => assert_ne!(g.a[place], g.b[place]),
            None => assert_eq!(g.a, g.b),
        }
    }
    transpose_entry(g) {
        assert_eq!(g.a.transpose()[(g.j, g.i)], g.a[(g.i, g.j)]);
        assert!(g.a.transpose().col(g.j).eq(g.a.row(g.j)));
    }
    transpose_twice(g) {
        assert_eq!(g.a.augment(&g.b).transpose().transpose(), g.a.augment(&g.b));
    }
    sum_by_stripping(g) {
        let parts = [g.a.block(0..1, 0..1), g.a.block(0..1, 1..g.n), g.a.block(1..g.n, 0..1), g.a.minor(0, 0)];
        assert_eq!(g.a.sum(ctl())?, g.r.sum(parts.iter().map(|part| part.sum(ctl())), ctl())?);
    }
    transpose_sum(g) {
        assert_eq!(g.a.transpose().sum(ctl())?, g.a.sum(ctl())?);
    }
    product_entry(g) {
        let terms = (0..g.n).map(|k| Ok(g.times(&g.a[(g.i, k)], &g.b[(k, g.j)])));
        assert_eq!(mul(&g.a, &g.b)[(g.i, g.j)], g.r.sum(terms, ctl())?);
    }
    transpose_product(g) {
        let wide = g.b.augment(&g.a);
        assert_eq!(mul(&g.a, &wide).transpose(), mul(&wide.transpose(), &g.a.transpose()));
    }
    identity(g) {
        assert_eq!(g.identity()[(g.i, g.j)], g.delta(g.i, g.j));
        assert_eq!(g.identity().transpose(), g.identity());
        assert_eq!((&mul(&g.identity(), &g.a), &mul(&g.a, &g.identity())), (&g.a, &g.a));
    }
    associative(g) {
        let (tall, wide) = (g.b.block(0..g.n, 0..g.i), g.a.block(0..g.i, 0..g.j + 1));
        assert_eq!(mul(&g.a, &mul(&tall, &wide)), mul(&mul(&g.a, &tall), &wide));
    }
    permute_compose(g) {
        assert_eq!(g.a.permute(&g.p).permute(&g.q), g.a.permute(&g.p.compose(&g.q)));
    }
    det_identity(g) {
        assert_eq!(det(&g.identity()), g.r.one());
    }
    det_transpose(g) {
        assert_eq!(leibniz::term(&g.a.transpose(), &g.p, ctl())?, leibniz::term(&g.a, &g.p.inverse(), ctl())?);
        assert_eq!(det(&g.a.transpose()), det(&g.a));
    }
    zero_row(g) {
        assert_eq!(det(&g.a.replace_row(g.i, &vec![g.r.zero(); g.n])), g.r.zero());
    }
    alternating(g) {
        assert_eq!(det(&g.a.replace_row(g.i, g.a.row(g.j))), g.times(&g.delta(g.i, g.j), &det(&g.a)));
    }
    linear(g) {
        g.assert_linear(|a| leibniz::term(a, &g.p, ctl()).unwrap());
        g.assert_linear(det);
    }
    permute_rows(g) {
        assert_eq!(det(&g.a.permute(&Permutation::transposition(g.i, g.j, g.n))), g.r.signed(g.i != g.j, det(&g.a)));
        assert_eq!(det(&g.a.permute(&g.p)), g.r.signed(g.p.is_odd(), det(&g.a)));
    }
    unique(g) {
        let by_product = |a: &Matrix<R>| det(&mul(a, &g.b));
        let by_column = |a: &Matrix<R>| expand(a, Line::Col(g.j));
        for f in [&by_product as &dyn Fn(&Matrix<R>) -> R::Elem, &by_column] {
            g.assert_linear(f);
            assert!(g.i == 0 || g.r.is_zero(&f(&g.a.replace_row(g.i, g.a.row(g.i - 1)))));
            assert_eq!(f(&g.a), g.times(&det(&g.a), &f(&g.identity())));
        }
    }
    multiplicative(g) {
        assert_eq!(det(&mul(&g.a, &g.b)), g.times(&det(&g.a), &det(&g.b)));
    }
    minor_entry(g) {
        let skip = |k: usize, struck| if k >= struck { k + 1 } else { k };
        let by_entries = Matrix::from_fn(&g.r, g.n - 1, g.n - 1, |k, l| g.a[(skip(k, g.i), skip(l, g.j))].clone());
        assert_eq!(g.a.minor(g.i, g.j), by_entries);
    }
    minor_transpose(g) {
        assert_eq!(g.a.minor(g.i, g.j).transpose(), g.a.transpose().minor(g.j, g.i));
        assert_eq!(expand(&g.a.transpose(), Line::Row(g.i)), expand(&g.a, Line::Col(g.i)));
    }
    cofactor_linear(g) {
        for row in (0..g.n).filter(|&row| row != g.i) {
            g.assert_linear(|a| cofactor::cofactor(a, row, g.j, leibniz::det, ctl()).unwrap());
        }
    }
    expansion(g) {
        assert_eq!(expand(&g.identity(), Line::Col(g.j)), g.r.one());
        assert_eq!([expand(&g.a, Line::Row(g.i)), expand(&g.a, Line::Col(g.j))], [det(&g.a), det(&g.a)]);
    }
    recursive(g) {
        assert_eq!(cofactor::det_recursive(&g.a, ctl())?, det(&g.a));
    }
    alien_cofactors(g) {
        let dot = g.r.dot(g.a.row(g.j).iter().zip(cofactors(&g.a).row(g.i)), ctl())?;
        assert_eq!(dot, g.times(&g.delta(g.i, g.j), &det(&g.a)));
    }
    adjoint_transpose(g) {
        assert_eq!(cofactors(&g.a.transpose()), cofactors(&g.a).transpose());
    }
    adjoint(g) {
        assert_eq!(mul(&g.a, &cofactors(&g.a).transpose()), g.identity().scale(&det(&g.a), ctl())?);
    }
}
