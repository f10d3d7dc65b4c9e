//! The standard shader's files. WGSL has no `#include`, so they are joined into one text.

/// The functions that can be replaced.
pub const STEPS_FILE: &str =
    concat!(include_str!("../../../shaders/steps.wgsl"), "\n", include_str!("../../../shaders/further_steps.wgsl"));

/// Those of them that the first release did not have.
pub const FURTHER_STEPS_FILE: &str = include_str!("../../../shaders/further_steps.wgsl");

/// The rest of the shader. In WGSL, the order of declarations does not matter.
const OTHER_FILES: &[&str] = &[
    include_str!("../../../shaders/equation.wgsl"),
    include_str!("../../../shaders/microfacets.wgsl"),
    include_str!("../../../shaders/ggx.wgsl"),
    include_str!("../../../shaders/shade.wgsl"),
    include_str!("../../../shaders/texels.wgsl"),
    include_str!("../../../shaders/alpha.wgsl"),
    include_str!("../../../shaders/pixel.wgsl"),
    include_str!("../../../shaders/numeric.wgsl"),
    include_str!("../../../shaders/blending.wgsl"),
    include_str!("../../../shaders/scene_queries.wgsl"),
    include_str!("../../../shaders/bindings.wgsl"),
    include_str!("../../../shaders/vertex.wgsl"),
    include_str!("../../../shaders/phong.wgsl"),
    include_str!("../../../shaders/gouraud.wgsl"),
    include_str!("../../../shaders/planes.wgsl"),
    include_str!("../../../shaders/normal_maps.wgsl"),
    include_str!("../../../shaders/visibility.wgsl"),
    include_str!("../../../shaders/shadows.wgsl"),
    include_str!("../../../shaders/shadow_maps.wgsl"),
    include_str!("../../../shaders/painted_shadows.wgsl"),
    include_str!("../../../shaders/depth_prepass.wgsl"),
    include_str!("../../../shaders/deferred.wgsl"),
    include_str!("../../../shaders/unlit.wgsl"),
    include_str!("../../../shaders/probe.wgsl"),
    include_str!("../../../shaders/quick_reads.wgsl"),
    include_str!("../../../shaders/forwarding.wgsl"),
];

/// The whole shader, with `steps` in place of [`STEPS_FILE`].
pub fn shader_with_steps(steps: &str) -> String {
    [&[steps], OTHER_FILES].concat().join("\n")
}

/// The separate, small shader that puts a figure's views and labels together.
pub const FIGURE_SHADER: &str =
    concat!(include_str!("../../../shaders/figure.wgsl"), "\n", include_str!("../../../shaders/blending.wgsl"));
