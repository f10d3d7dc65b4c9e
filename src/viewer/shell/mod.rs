//! Gives the app somewhere to run: a window on a desktop, or a page in a browser. Both paint with the same compositor.

#[cfg(target_family = "wasm")]
mod browser;
mod compositor;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod plain_renderer;

#[cfg(target_family = "wasm")]
pub use browser::run;
#[cfg(not(target_family = "wasm"))]
pub use desktop::run;
