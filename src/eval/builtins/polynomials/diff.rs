//! The derivative. It is partial, except in a differential equation.

use crate::base::Result;
use crate::eval::builtins::{Call, Value};
use crate::eval::solve::dynamics;

pub fn diff(c: &mut Call) -> Result<Value> {
    let (mut e, ctl) = (c.value(0)?, c.ctl);
    let (x, order) = (c.variable(1, &e.symbols())?, if c.count() > 2 { c.size(2)? } else { 1 });
    if let Some(total) = dynamics::derivative(c.host.state(), &e, x, order, ctl)? {
        return Ok(total);
    }
    for _ in 0..order {
        let is_last = !e.symbols().contains(&x);
        e = e.map(ctl, |a| a.derivative(x, ctl))?;
        if is_last {
            break;
        }
    }
    Ok(e)
}
