mod base;
mod fast;
mod matrix;
mod ring;
mod syntax;
mod files;
mod explain;
mod eval;
