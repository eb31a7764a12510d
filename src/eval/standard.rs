//! The names of the standard spaces: `R`, `R^3`, `P2`, `M22`.

use super::evaluator::Evaluator;
use crate::base::Result;
use crate::syntax::{Expr, Kind};
use crate::value::Value;

impl Evaluator<'_> {
    /// The call that such a name stands for, where a space is wanted and the name has no other meaning.
    pub(super) fn standard_space(&self, expr: &Expr) -> Option<Expr> {
        let free = |expr: &Expr| {
            let name = expr.as_name()?;
            (!self.is_assigned(name) && !self.environment.functions.contains_key(name))
                .then(|| name.replacen('_', "", 1))
        };
        let call = |name, sizes: &[u32]| {
            Expr::built_in(name, sizes.iter().map(|&size| Expr::integer(size, expr.span)).collect(), expr.span).ok()
        };
        if let Kind::Power(base, n) = &expr.kind {
            free(base).filter(|name| name == "R")?;
            return Expr::built_in("vectors", vec![Expr::clone(n)], expr.span).ok();
        }
        let name = free(expr)?;
        match name.split_at_checked(1)? {
            ("R", "") => call("span", &[1]),
            ("P", degree) => call("polynomials", &[degree.parse().ok()?]),
            ("M", sizes) if sizes.len() == 2 => {
                call("matrices", &sizes.chars().map(|c| c.to_digit(10)).collect::<Option<Vec<_>>>()?)
            }
            _ => None,
        }
    }

    /// The values of two sides. The first is the standard `space` only if the other is a set.
    pub(super) fn beside_space(&mut self, space: &Expr, written: &Expr, other: &Expr) -> Result<[Value; 2]> {
        let other = self.meant(other, None)?;
        let is_set = other.is_subspace() || other.set_letters().is_some();
        Ok([self.meant(if is_set { space } else { written }, None)?, other])
    }
}
