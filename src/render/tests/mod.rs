//! Tests of the renderer's insides. Its pictures are tested through the public API, in `tests/lighting`.

mod frames;
mod ggx;
mod layouts;
mod optimizations;
mod probing;
mod translation;
