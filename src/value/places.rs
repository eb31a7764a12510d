//! From the user's count, which starts at 1, to places in a matrix or a tuple.

use num_traits::{Signed, ToPrimitive};

use super::Value;
use crate::base::{Error, Result};
use crate::scalar::Scalar;

/// The places, from 0, that one index names.
pub struct Places {
    pub all: Vec<usize>,
    /// It is a number, and no list.
    pub is_one: bool,
}

impl Places {
    pub fn one(place: usize) -> Places {
        Places { all: vec![place], is_one: true }
    }

    /// Those of a number, or of a vector of numbers.
    pub fn of(index: &Value, count: usize, noun: &str) -> Result<Places> {
        match index {
            Value::Matrix(v) if v.is_vector() => {
                let all = v.scalars().map(|number| place(&number.into(), count, noun)).collect::<Result<_>>()?;
                Ok(Places { all, is_one: false })
            }
            _ => place(index, count, noun).map(Places::one),
        }
    }
}

/// The place, from 0, of the `noun` (a row, a column, …) with this number among `count`.
pub fn place(index: &Value, count: usize, noun: &str) -> Result<usize> {
    let Value::Scalar(Scalar::Integer(number)) = index else {
        return Err(Error::new(format!(
            "the number of a {noun} must be an integer, and this is {}",
            index.description()
        )));
    };
    number.to_usize().and_then(|number| number.checked_sub(1)).filter(|&place| place < count).ok_or_else(|| {
        let range = if count == 0 { "there are none".into() } else { format!("they count from 1 to {count}") };
        let error = Error::new(format!("there is no {noun} {}: {range}", index.brief()));
        if number.is_negative() { error.hint("the last is written end, and the one before it end - 1") } else { error }
    })
}
