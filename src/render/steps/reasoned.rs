//! A chain of equalities with a reason on each line.

use super::TerminalTypesetter;
use crate::explain::{Formula, Phrase};
use crate::render::block::{Block, spaces, total_width};
use crate::render::formula::Typesetter;
use crate::render::wrap;
use crate::scalar::Text;

const GAP: usize = 3;
/// Before a reason that has no room beside its formula.
const UNDER: &str = "      ";

impl TerminalTypesetter<'_> {
    /// The reasons stand in one column, as far as there is room.
    pub(super) fn reasoned(&self, first: &Formula, lines: &[(Formula, Vec<Phrase>)]) -> Vec<String> {
        let line = |(member, reason): &(Formula, Vec<Phrase>)| {
            ([vec![Block::text("= ")], self.inline().typeset(member)].concat(), self.sentence(reason))
        };
        let lines = Vec::from_iter(lines.iter().map(line));
        let fits = |width: usize, reason: &Text| width + GAP + wrap::width(&reason.text) <= self.room();
        let beside = lines.iter().filter(|(blocks, reason)| fits(total_width(blocks), reason));
        let column = beside.map(|(blocks, _)| total_width(blocks)).max().filter(|_| !self.is_flat()).unwrap_or(0);
        let mut all = self.folded(self.inline().typeset(first), self.room());
        for (blocks, reason) in lines {
            let own = total_width(&blocks);
            if let Some(width) = [column.max(own), own].into_iter().find(|&width| fits(width, &reason)) {
                all.push(Block::row(
                    [blocks, vec![Block::text(reason.between(&spaces(width + GAP - own), ""))]].concat(),
                ));
                continue;
            }
            all.extend(self.folded(blocks, self.room()));
            let under = wrap::lines(&reason, self.room().saturating_sub(UNDER.len()), "");
            all.extend(under.into_iter().map(|line| Block::text(line.between(UNDER, ""))));
        }
        self.drawn(&[Block::stack(all)])
    }
}
