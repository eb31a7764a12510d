//! What the functions that return several matrices share.

use super::{Call, Value};
use crate::base::{Control, Result};
use crate::linear::Notes;
use crate::scalar::AnyMatrix;

impl Call<'_> {
    /// A tuple of matrices, from an operation of `linear`.
    pub fn matrices<const N: usize>(
        &mut self,
        labels: [&str; N],
        operation: impl FnOnce(&mut Notes, &Control) -> Result<[AnyMatrix; N]>,
    ) -> Result<Value> {
        let values = self.noting(operation)?.map(|a| self.result(a)).into_iter().collect::<Result<Vec<_>>>()?;
        Value::labelled(labels.into_iter().zip(values))
    }

    /// One matrix, from an operation of `linear`.
    pub fn noted(&mut self, operation: impl FnOnce(&mut Notes, &Control) -> Result<AnyMatrix>) -> Result<Value> {
        let a = self.noting(operation)?;
        self.result(a)
    }
}
