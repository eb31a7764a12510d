//! What is shown: ways of printing, descriptions and pictures.

pub mod classroom;
pub mod plot;
pub mod plot_figures;
pub mod plot_systems;
pub mod printing;
