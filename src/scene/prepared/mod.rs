//! Makes a scene ready to draw: reads its files, applies its time, completes its camera and fills in every default.

mod assets;
mod build;
mod cache;
mod data;
mod items;
mod light_frustum;
mod light_points;
mod maps;
mod mistaken_settings;
mod patterns;
mod shadow_maps;
mod spot_cone;
mod tangents;
mod user_shader;
mod view;
mod warnings;

pub use assets::{Assets, ProgressCallback};
pub use data::{ColorOverride, DrawItem, ItemOwner, PreparedScene, Sides};
pub use light_frustum::{LightFrustum, MapProjection};
pub use light_points::{LightPoint, light_points};
pub use maps::{MapIdentity, SampledTexture, Sampling};
pub use patterns::BUILTIN_PREFIX;
#[cfg(feature = "viewer")]
pub use patterns::{NORMAL_PATTERNS, PATTERNS};
pub use shadow_maps::ShadowMaps;
#[cfg(test)]
pub use user_shader::ShaderOrigin;
pub use user_shader::UserShader;
pub use view::View;
