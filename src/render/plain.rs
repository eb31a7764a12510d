//! A value on one line, as it is typed.

use crate::base::Result;
use crate::eval::{Part, Value};
use crate::scalar::{Pen, Sink};

/// `name = `, or nothing.
pub fn label(name: Option<&str>) -> String {
    name.map(|name| format!("{name} = ")).unwrap_or_default()
}

pub fn value(value: &Value, pen: Pen, out: Sink) -> Result<()> {
    match value {
        Value::Scalar(a) => out(&pen.text(a)?.text)?,
        Value::Matrix(a) => pen.matrix(a, out)?,
        Value::Boolean(_) | Value::Identity(_) => return out(&value.brief()),
        Value::Tuple(tuple) => {
            for (k, Part { label: name, value: part }) in tuple.parts().iter().enumerate() {
                out(if k == 0 { "(" } else { ", " })?;
                out(&label(name.as_deref()))?;
                self::value(part, pen, out)?;
            }
            out(["()", ",)", ")"][tuple.parts().len().min(2)])?;
        }
    }
    value.ring().map_or(Ok(()), |ring| out(&pen.modulus(&ring)))
}
