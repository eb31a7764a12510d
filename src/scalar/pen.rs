//! Writing values of any size, a piece at a time.

use num_traits::Signed;

use super::spelling::{self, Notation, Text};
use super::tree::{Base, Sum, Term};
use super::{AnyMatrix, AnyRing, Scalar, View};
use crate::base::{Control, Result};

/// Takes the pieces of a text in order.
pub type Sink<'a> = &'a mut dyn FnMut(&str) -> Result<()>;

/// All that `write` puts down, where nothing but the sink could make it fail.
pub fn collected(write: impl FnOnce(Sink) -> Result<()>) -> String {
    let mut text = String::new();
    let _ = write(&mut |piece| {
        text += piece;
        Ok(())
    });
    text
}

/// About what one term takes while it is written, apart from its digits.
const TERM_BYTES: usize = 4 * size_of::<Term>();

#[derive(Clone, Copy)]
pub struct Pen<'a> {
    pub notation: &'a dyn Notation,
    pub view: &'a View,
    /// What to write in place of a base, such as a short name for a root.
    pub image: &'a dyn Fn(&Base) -> Option<Base>,
    pub ctl: &'a Control,
}

impl<'a> Pen<'a> {
    pub fn exact(notation: &'a dyn Notation, ctl: &'a Control) -> Pen<'a> {
        Pen { notation, view: &View::Exact, image: &|_| None, ctl }
    }

    /// All that `write` puts down exactly, for a value that is known to be small.
    pub fn collect(notation: &dyn Notation, write: impl FnOnce(Pen, Sink) -> Result<()>) -> String {
        collected(|out| write(Pen::exact(notation, &Control::default()), out))
    }

    pub fn tree(&self, a: &Scalar) -> Result<Sum> {
        let most = self.notation.most_terms();
        self.ctl.reserve(a.terms().min(most) * TERM_BYTES)?;
        let mut tree = self.view.tree(a, most, self.ctl)?;
        tree.rewrite(self.image);
        Ok(tree)
    }

    /// Without the modulus.
    pub fn text(&self, a: &Scalar) -> Result<Text> {
        match (a, self.view) {
            // The entries of most large matrices need no tree.
            (Scalar::Integer(a) | Scalar::Residue(a, _), View::Exact) if !a.is_negative() => {
                self.ctl.poll().map(|()| self.notation.number(a).into())
            }
            _ => Ok(Text::of(&self.tree(a)?, self.notation)),
        }
    }

    /// ` mod n`, or nothing.
    pub fn modulus(&self, ring: &AnyRing) -> String {
        spelling::with_modulus(String::new(), ring, self.notation)
    }

    /// The entries in row order, with these marks between those of a row and between rows. `dress` may add to each.
    pub fn entries(
        &self,
        a: &AnyMatrix,
        [within, between]: [&str; 2],
        dress: &dyn Fn(usize, usize, String) -> String,
        out: Sink,
    ) -> Result<()> {
        let task = self.ctl.task(a.rows());
        for i in 0..a.rows() {
            for j in 0..a.cols() {
                out(if j > 0 {
                    within
                } else if i > 0 {
                    between
                } else {
                    ""
                })?;
                out(&dress(i, j, self.text(&a.entry(i, j))?.text))?;
            }
            task.advance(1)?;
        }
        Ok(())
    }

    /// One line, without the modulus: `[1, 2; 3, 4]`.
    pub fn matrix(&self, a: &AnyMatrix, out: Sink) -> Result<()> {
        match a.shape() {
            (0, 0) => out("[]"),
            (rows, cols) if rows == 0 || cols == 0 => out(&format!("zeros({rows}, {cols})")),
            _ => out("[").and_then(|()| self.entries(a, [", ", "; "], &|_, _, text| text, out)).and_then(|()| out("]")),
        }
    }
}
