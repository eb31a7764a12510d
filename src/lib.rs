mod base;
mod fast;
mod matrix;
mod ring;
