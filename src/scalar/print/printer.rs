//! Writing values of any size, a piece at a time.

use std::collections::VecDeque;

use num_traits::Signed;

use super::spelling::{self, Notation};
use super::tree::{Base, Sum, Summand};
use crate::base::{Control, Result, parallel};
use crate::scalar::{AnyMatrix, AnyRing, Scalar, Text, View};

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
const TERM_BYTES: usize = 4 * size_of::<Summand>();

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub notation: &'a dyn Notation,
    pub view: &'a View,
    /// What to write in place of a base, such as a short name for a root.
    pub image: &'a dyn Fn(&Base) -> Option<Base>,
    pub ctl: &'a Control,
}

impl<'a> Printer<'a> {
    pub fn exact(notation: &'a dyn Notation, ctl: &'a Control) -> Printer<'a> {
        Printer { notation, view: &View::Exact, image: &|_| None, ctl }
    }

    /// All that `write` puts down exactly, for a value that is known to be small.
    pub fn collect(notation: &dyn Notation, write: impl FnOnce(Printer, Sink) -> Result<()>) -> String {
        collected(|out| write(Printer::exact(notation, &Control::default()), out))
    }

    pub fn tree(&self, a: &Scalar) -> Result<Sum> {
        let most = self.notation.most().terms;
        self.ctl.reserve(a.terms().min(most) * TERM_BYTES)?;
        Ok(self.renamed(match self.notation.is_bookish() && self.view.is_exact() {
            true => Sum::of_book(a, most, self.ctl)?,
            false => self.view.tree(a, most, self.ctl)?,
        }))
    }

    fn renamed(&self, mut tree: Sum) -> Sum {
        tree.rewrite(self.image);
        tree
    }

    /// The trees of some rows from `first` on, if they are short decimals that take long to find. Threads share those by
    /// columns, since the entries of one have their roots in common.
    fn decimals_ahead(&self, a: &AnyMatrix, first: usize) -> Result<Vec<Sum>> {
        const AHEAD: usize = 4096;
        let is_short = matches!(self.view, View::Decimal(digits) if digits.count <= 100);
        let rows = (AHEAD / a.cols().max(1)).min(a.rows() - first);
        if !is_short || !matches!(a, AnyMatrix::Algebraic(_)) || a.ring().has_indeterminates() || rows * a.cols() < 100
        {
            return Ok(Vec::new());
        }
        let (view, most, ctl) = (self.view, self.notation.most().terms, self.ctl);
        let tree = |k: usize| view.tree(&a.entry(first + k % rows, k / rows), most, ctl);
        let mut by_columns = parallel::map(rows * a.cols(), true, tree)?;
        let places = (0..rows).flat_map(|i| (0..a.cols()).map(move |j| j * rows + i));
        Ok(places.map(|k| std::mem::take(&mut by_columns[k])).collect())
    }

    /// Without the modulus.
    pub fn text(&self, a: &Scalar) -> Result<Text> {
        match (a, self.view) {
            // The entries of most large matrices need no tree.
            (Scalar::Integer(a) | Scalar::Residue(a, _), View::Exact) if !a.is_negative() => {
                self.ctl.poll().map(|()| Text::number(a, self.notation))
            }
            _ => Ok(Text::of(&self.tree(a)?, self.notation)),
        }
    }

    /// ` mod n`, or nothing.
    pub fn modulus(&self, ring: &AnyRing) -> Text {
        spelling::modulus(ring, self.notation)
    }

    /// To be asked for each entry in row order. It reports progress, and gives the tree where that was found ahead.
    pub fn ahead(&self, a: &AnyMatrix) -> impl FnMut(usize, usize) -> Result<Option<Sum>> {
        let (task, mut ready) = (self.ctl.task(a.rows()), VecDeque::new());
        move |i, j| {
            if j == 0 && ready.is_empty() {
                ready = self.decimals_ahead(a, i)?.into();
            }
            if j + 1 == a.cols() {
                task.advance(1)?;
            }
            Ok(ready.pop_front().map(|tree| self.renamed(tree)))
        }
    }

    /// The entries in row order, with these marks between those of a row and between rows. `dress` may add to each.
    pub fn entries(
        &self,
        a: &AnyMatrix,
        [within, between]: [&str; 2],
        dress: fn(String) -> String,
        out: Sink,
    ) -> Result<()> {
        let mut ready = self.ahead(a);
        for (i, j) in (0..a.rows()).flat_map(|i| (0..a.cols()).map(move |j| (i, j))) {
            if i + j > 0 {
                out(if j > 0 { within } else { between })?;
            }
            let text =
                ready(i, j)?.map_or_else(|| self.text(&a.entry(i, j)), |tree| Ok(Text::of(&tree, self.notation)))?;
            out(&dress(text.text))?;
        }
        Ok(())
    }

    /// What `matrix` writes, with its roles, and with a bar after this many columns.
    pub fn matrix_text(&self, a: &AnyMatrix, bar: Option<usize>) -> Result<Text> {
        if a.area() == 0 || a.is_vast() {
            return Ok(a.spell(self.notation).into());
        }
        let mut text = Text::default();
        for (k, entry) in a.scalars().enumerate() {
            text.push(match k % a.cols() {
                0 => {
                    if k == 0 {
                        ""
                    } else {
                        "; "
                    }
                }
                j => {
                    if bar == Some(j) {
                        " | "
                    } else {
                        ", "
                    }
                }
            });
            text.append(&self.text(&entry)?);
        }
        Ok(text.between("[", "]").unbroken())
    }

    /// One line, without the modulus: `[1, 2; 3, 4]`. A vast matrix is written by the entries that are not zero.
    pub fn matrix(&self, a: &AnyMatrix, out: Sink) -> Result<()> {
        match a.shape() {
            (0, 0) => out("[]"),
            (rows, cols) if rows == 0 || cols == 0 || a.is_vast() && a.is_zero() => {
                out(&format!("zeros({rows}, {cols})"))
            }
            (rows, cols) if a.is_vast() => {
                out(&format!("{}({rows}, {cols}, [", self.notation.function("sparse")))?;
                for (k, ((i, j), entry)) in a.nonzeros().enumerate() {
                    out(&format!(
                        "{}{}, {}, {}",
                        if k > 0 { "; " } else { "" },
                        i + 1,
                        j + 1,
                        self.text(&entry)?.text
                    ))?;
                }
                out("])")
            }
            _ => out("[").and_then(|()| self.entries(a, [", ", "; "], |text| text, out)).and_then(|()| out("]")),
        }
    }
}
