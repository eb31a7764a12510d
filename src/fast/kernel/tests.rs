//! Each kernel against sums in `u128`, on every instruction set that the machine has.

use fastrand::Rng;
use ndarray::Array2;
use pulp::Arch;

use super::{Float, Kernel, Word, flat};

const FLOAT_MODULI: [u64; 6] = [2, 3, 1_000_003, (1 << 24) - 3, (1 << 26) - 5, 1 << 26];
/// 2^44 is the last with two digits to an entry.
const WORD_MODULI: [u64; 9] =
    [(1 << 26) + 1, 1 << 32, 1 << 44, (1 << 44) + 1, (1 << 61) - 1, 1 << 62, (1 << 62) + 1, 1 << 63, u64::MAX];

fn floats(modulus: u64) -> Vec<Float> {
    let mut sets = vec![Arch::Scalar, Arch::new()];
    #[cfg(target_arch = "x86_64")]
    sets.extend(pulp::x86::V3::try_new().map(Arch::V3));
    sets.into_iter().map(|arch| Float::with_arch(modulus, arch)).collect()
}

/// Finds a·b by blocks, and its first row also by rows and by entries.
fn assert_product<K: Kernel>(kernel: K, a: &Array2<u64>, b: &Array2<u64>) {
    let n = u128::from(kernel.modulus());
    let expected = Array2::from_shape_fn((a.nrows(), b.ncols()), |(i, j)| {
        let terms = a.row(i).into_iter().zip(b.column(j)).map(|(&x, &y)| u128::from(x) * u128::from(y) % n);
        (terms.sum::<u128>() % n) as u64
    });
    let [a, b] = [a, b].map(|m| m.mapv(|entry| kernel.elem(entry)));
    let negated = |sum| kernel.value(kernel.neg(sum));

    let mut block = Array2::default(expected.dim());
    kernel.sub_block_product(block.view_mut(), a.view(), b.view());
    assert_eq!(block.mapv(negated), expected, "mod {n}");

    let (first, mut row) = (a.row(0).to_vec(), vec![K::Elem::default(); b.ncols()]);
    kernel.sub_combination(&mut row, &first, flat(&b), b.ncols());
    assert_eq!(Vec::from_iter(row.into_iter().map(negated)), expected.row(0).to_vec(), "mod {n}");
    assert_eq!(kernel.value(kernel.dot(&first, &b.column(0).to_vec())), expected[(0, 0)], "mod {n}");
}

/// Every product is as large as it can be, and all have one sign, so a sum one term too long would be inexact.
#[test]
fn kernels_are_exact_at_their_bounds() {
    // `Word` takes a narrow block entry by entry, and a wide one by digits.
    for (rows, cols) in [(7, 11), (13, 19)] {
        let filled = |entry| [(rows, 1100), (1100, cols)].map(|shape| Array2::from_elem(shape, entry));
        for n in FLOAT_MODULI {
            for [a, b] in [n / 2, n / 2 - 1, (n / 2 + 1) % n].map(filled) {
                floats(n).into_iter().for_each(|kernel| assert_product(kernel, &a, &b));
            }
        }
        for n in WORD_MODULI {
            let [a, b] = filled(n - 1);
            assert_product(Word::new(n), &a, &b);
        }
    }
}

#[test]
fn kernels_take_rows_of_every_length() {
    let rng = &mut Rng::with_seed(27);
    for cols in 1..=130 {
        let (rows, inner) = (rng.usize(1..20), rng.usize(1..40));
        let mut pair = |n| [(rows, inner), (inner, cols)].map(|shape| Array2::from_shape_fn(shape, |_| rng.u64(..n)));
        let (small, large) = (FLOAT_MODULI[cols % FLOAT_MODULI.len()], WORD_MODULI[cols % WORD_MODULI.len()]);
        let [a, b] = pair(small);
        floats(small).into_iter().for_each(|kernel| assert_product(kernel, &a, &b));
        let [a, b] = pair(large);
        assert_product(Word::new(large), &a, &b);
    }
}
