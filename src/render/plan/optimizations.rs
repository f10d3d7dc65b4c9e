//! Decides which faster ways of drawing are worth their cost for a scene.

use crate::render::adapters::Rasterizer;
use crate::render::options::ShadowMethod;
use crate::render::view_space::ViewSpace;

/// In a picture with fewer samples, an optimization saves less time than its pipeline takes to compile.
const MIN_SAMPLES_TO_OPTIMIZE: usize = 1 << 17;

/// In a larger picture, the G-buffer's 32 bytes a pixel take too much memory.
const MAX_PIXELS_FOR_DEFERRED_SHADING: usize = 1 << 22;

/// With fewer light points, lighting a hidden pixel costs too little for a depth pre-pass to pay.
const MIN_LIGHTS_FOR_DEPTH_PREPASS: usize = 4;

/// A software adapter pays far more for lighting a pixel than for testing its depth, so in a large picture it needs only
/// this many. With multisampling it gains nothing, since Mesa then runs the shader for hidden pixels too.
const MIN_LIGHTS_IN_SOFTWARE: usize = 2;

/// Drawing a triangle a second time costs about as much as one light does in this many pixels.
const TRIANGLE_COST_IN_PIXELS: usize = 50;

/// `shaders/forwarding.wgsl` has varyings for this many light points.
const MAX_FORWARDED_LIGHTS: usize = 4;

/// Each triangle stores those varyings. That pays while the picture has this many samples for each triangle.
const MIN_SAMPLES_FOR_FORWARDING_TRIANGLE: usize = 32;

/// Where a picture goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    Screen,
    /// It is read back, and may be compared with a baseline that an earlier release drew.
    File,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Optimizations {
    /// Under Phong shading, objects are first drawn into the depth buffer alone. See `shaders/depth_prepass.wgsl`.
    pub depth_prepass: bool,
    /// A lone mesh with no texture or vertex colours gets its Phong shading in two passes. See `shaders/deferred.wgsl`.
    pub deferred: bool,
    /// The Gouraud pipeline is compiled for the exact number of lights, so that the driver can unroll the loop.
    pub fixed_light_count: bool,
    /// A value that is left at its default is compiled in, and not read. See `shaders/quick_reads.wgsl`.
    pub known_defaults: bool,
    /// Under Phong shading, the lights reach the fragment shader as varyings. See `shaders/forwarding.wgsl`.
    pub forwarding_for_planes: bool,
    pub forwarding_for_objects: bool,
    /// The back faces of solids are not drawn. See `culling.rs`.
    pub back_face_culling: bool,
}

impl Optimizations {
    pub fn choose(space: &ViewSpace, rasterizer: Rasterizer, destination: Destination) -> Self {
        let (prepared, options) = (space.prepared, &space.options);
        let image = &prepared.scene.image;
        let pixels = image.size[0] as usize * image.size[1] as usize;
        let samples = pixels * image.samples as usize;
        let triangles = prepared.triangle_count();
        let is_large_in_software = rasterizer != Rasterizer::Hardware && samples >= MIN_SAMPLES_TO_OPTIMIZE;
        // Only with one sample does Mesa skip the shader for hidden pixels, and can a G-buffer stand for the picture.
        let gains_from_two_passes = is_large_in_software && image.samples == 1;
        // A shader with switches is large, and too slow to compile in more than one form.
        let compiles_quickly = !options.shader.has_switches();
        let specializes = is_large_in_software && compiles_quickly;
        let tests_depth = !options.skips_depth_test;
        let hides_back_faces = tests_depth && !options.reverse_depth && options.shadows == ShadowMethod::Mask;

        // With multisampling, the pre-pass changes a few pixels in creases: a `centroid` value is taken among the
        // samples that pass the depth test. Stored baselines hold those pixels, so there the choice may not change,
        // and it goes by the lights that the scene lists.
        let lights = if image.samples == 1 { prepared.lights.len() } else { prepared.scene.lights.len() };
        let min_lights = if gains_from_two_passes { MIN_LIGHTS_IN_SOFTWARE } else { MIN_LIGHTS_FOR_DEPTH_PREPASS };

        // A replaced step may read the corners of a plane's triangle, which the forwarding shader does not have.
        let forwards = specializes
            && rasterizer == Rasterizer::Llvmpipe
            && options.shader.is_standard()
            && (1..=MAX_FORWARDED_LIGHTS).contains(&prepared.lights.len());
        Self {
            depth_prepass: tests_depth && lights >= min_lights && TRIANGLE_COST_IN_PIXELS * triangles < pixels * lights,
            deferred: gains_from_two_passes
                && tests_depth
                && compiles_quickly
                && pixels <= MAX_PIXELS_FOR_DEFERRED_SHADING,
            fixed_light_count: compiles_quickly,
            known_defaults: specializes,
            forwarding_for_planes: forwards,
            forwarding_for_objects: forwards && MIN_SAMPLES_FOR_FORWARDING_TRIANGLE * triangles < samples,
            // Culling changes a few pixels on outlines, where rounding had let a back face show, and stored baselines
            // hold those. On SwiftShader it changes many more. With one sample, the depth pre-pass does this work.
            back_face_culling: specializes
                && rasterizer == Rasterizer::Llvmpipe
                && hides_back_faces
                && image.samples > 1
                && destination == Destination::Screen,
        }
    }
}
