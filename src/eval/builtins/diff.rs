//! The derivative.

use super::{Call, Value};
use crate::base::Result;

pub fn diff(c: &mut Call) -> Result<Value> {
    let (mut e, ctl) = (c.value(0)?, c.ctl);
    let (x, order) = (c.variable(1, &e.symbols())?, if c.count() > 2 { c.size(2)? } else { 1 });
    for _ in 0..order {
        let is_last = !e.symbols().contains(&x);
        e = e.map(ctl, |a| a.derivative(x, ctl))?;
        if is_last {
            break;
        }
    }
    Ok(e)
}
