//! Factoring, over each kind of coefficient.
