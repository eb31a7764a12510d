//! Packed storage against plain matrices, and the methods on it against the generic ones.

use fastrand::Rng;

use super::*;
use crate::fast::kernel::Float;
use crate::fast::modular;
use crate::matrix::gauss::{self, Goal};
use crate::matrix::systems;
use crate::ring::testing::*;

/// The least and the greatest entry of each width.
fn ranges() -> impl Iterator<Item = (i64, i64)> {
    [2, 4, 8, 16, 32, 64].map(|width| (i64::MIN >> (64 - width), i64::MAX >> (64 - width))).into_iter().chain([(0, 1)])
}

#[test]
fn entries_of_every_width_come_back() -> Result<()> {
    let rng = &mut Rng::with_seed(41);
    for ((low, high), (rows, cols)) in ranges().flat_map(|r| [(0, 3), (3, 0), (3, 65), (64, 5)].map(|shape| (r, shape)))
    {
        let mut a =
            Matrix::from_fn(&Integers, rows, cols, |_, _| [low, high, rng.i64(low..=high)][rng.usize(..3)].into());
        let mut packed = Packed::of(&a, ctl())?.unwrap();
        assert_eq!(packed.unpacked(&Integers), a);
        assert_eq!(packed.transpose().unpacked(&Integers), a.transpose());
        assert_eq!(packed.widest(), a.entries().iter().map(BigInt::bits).max().unwrap_or(0));
        for (entry, _) in ranges().filter(|_| rows * cols > 0) {
            let (before, i, j) = (packed.clone(), rng.usize(..rows), rng.usize(..cols));
            let old = a.clone();
            packed.set(i, j, entry, ctl())?;
            a[(i, j)] = entry.into();
            assert_eq!(packed.first_difference(&before), a.first_difference(&old, ctl())?);
            assert_eq!(before.augment(&packed, ctl())?.unpacked(&Integers), old.augment(&a));
            assert_eq!(packed.augment(&before, ctl())?.unpacked(&Integers), a.augment(&old));
        }
    }
    assert!(Packed::of(&Matrix::new(&Integers, 1, 1, vec![(1u64 << 63).into()]), ctl())?.is_none());
    Ok(())
}

/// The entries of the product grow from tile to tile, so that it is widened on the way.
#[test]
fn products_are_the_same_in_tiles() -> Result<()> {
    let a = Packed::from_fn((130, 3), ctl(), |i, j| (i * i * j) as i64 - 5)?;
    let b = Packed::from_fn((3, 70), ctl(), |i, j| (j << (4 * i)) as i64)?;
    let expected = a.unpacked(&Integers).mul(&b.unpacked(&Integers), ctl())?;
    for most in [1, TILE] {
        assert_eq!(
            a.product(&b, Float::exact(), (|a| a as f64, |a| a as i64), most, ctl())?.unpacked(&Integers),
            expected
        );
    }
    Ok(())
}

/// Some columns repeat earlier ones, so that the pivots leave gaps.
fn bits_of_rank(rng: &mut Rng, (rows, cols): (usize, usize), rank: usize) -> Result<Packed> {
    let mut draw = |shape| Packed::from_fn(shape, ctl(), |_, _| rng.i64(0..2));
    let a = Finite::Mod(2).product(&draw((rows, rank))?, &draw((rank, cols))?, ctl())?;
    Packed::from_fn((rows, cols), ctl(), |i, j| a.get(i, if (70..150).contains(&j) { j - 70 } else { j }))
}

/// The shapes lie around a word and a line, and the last is shared between threads.
#[test]
fn bits_agree_with_the_kernel_in_floats() -> Result<()> {
    let (rng, two, ring) = (&mut Rng::with_seed(42), Float::new(2), Finite::Mod(2));
    let floats = |a: &Packed| a.to_array(ctl(), |entry| entry as f64);
    let same = |a: &Packed, b: &Array2<f64>| b.indexed_iter().all(|((i, j), b)| a.get(i, j) == b.abs() as i64);
    for (rows, cols, rank) in [(1, 1, 1), (63, 65, 90), (64, 64, 30), (130, 513, 140), (513, 130, 70), (700, 1030, 66)]
    {
        let (a, b) = (bits_of_rank(rng, (rows, cols), rank)?, bits_of_rank(rng, (cols, 9), 9)?);
        for (a, b) in [(&a, &b), (&b.transpose(), &a.transpose())] {
            assert!(same(&ring.product(a, b, ctl())?, &modular::product(two, floats(a)?, floats(b)?.view(), ctl())?));
        }
        let (expected, (rref, pivots)) = (modular::Echelon::new(two, floats(&a)?, ctl())?, ring.echelon(&a, ctl())?);
        assert_eq!((ring.rank(&a, ctl())?, &pivots), (pivots.len(), &expected.pivots));
        let free = systems::free_columns(&pivots, cols);
        assert!(same(
            &Packed::from_fn((rows, free.len()), ctl(), |i, k| rref.get(i, free[k]))?,
            &expected.free_part(ctl())?
        ));
        assert!((0..rows).all(|i| pivots.iter().enumerate().all(|(k, &j)| rref.get(i, j) == i64::from(i == k))));
        assert!((pivots.len()..rows).all(|i| rref.row_words(i).iter().all(|&word| word == 0)));
    }
    Ok(())
}

#[test]
fn inverses_mod_two_exist_when_the_determinant_is_odd() -> Result<()> {
    let (rng, ring, mut found) = (&mut Rng::with_seed(43), Finite::Mod(2), 0);
    for n in [0, 1, 2, 63, 64, 65, 260].into_iter().cycle().take(42) {
        let a = Packed::from_fn((n, n), ctl(), |_, _| rng.i64(0..2))?;
        let odd = modular::det(Float::new(2), a.to_array(ctl(), |entry| entry as f64)?, ctl())? != 0.0;
        let inverse = ring.inverse(&a, ctl())?;
        assert_eq!((ring.det(&a, ctl())?, inverse.is_some()), (odd.into(), odd));
        if let Some(inverse) = inverse {
            let identity = Packed::from_fn((n, n), ctl(), |i, j| (i == j).into())?;
            assert_eq!(ring.product(&a, &inverse, ctl())?.first_difference(&identity), None);
            found += usize::from(n > 64);
        }
    }
    assert!(found > 0);
    Ok(())
}

#[test]
fn systems_agree_with_gauss() -> Result<()> {
    let rng = &mut Rng::with_seed(44);
    for (p, (rows, cols)) in [2, 7, u64::MAX - 58].into_iter().flat_map(|p| [(9, 70), (20, 6), (8, 8)].map(|s| (p, s)))
    {
        let ring = Residues(modulus(p));
        let mut draw = |rows, cols| Matrix::from_fn(&ring, rows, cols, |_, _| rng.u64(..p).into());
        let a = draw(rows, 7).mul(&draw(7, cols), ctl())?;
        for b in [draw(rows, 0), draw(rows, 2), a.mul(&draw(cols, 3), ctl())?] {
            let reduced = gauss::eliminate(&a.augment(&b), cols, Goal::Reduced, ctl())?;
            let expected = systems::solutions(&reduced.matrix, &reduced.pivots, cols, ctl())?;
            let (a, b) = (Packed::of(&a, ctl())?.unwrap(), Packed::of(&b, ctl())?.unwrap());
            let (particular, kernel) = Finite::Mod(p).solutions(&a, &b, ctl())?;
            assert_eq!(particular.map(|x| x.unpacked(&ring)), expected.particular);
            assert_eq!(kernel.unpacked(&ring), expected.kernel);
        }
    }
    Ok(())
}
