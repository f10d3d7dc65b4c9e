// Phong shading for llvmpipe, Mesa's software rasteriser, with up to four lights.
//
// llvmpipe's fragment shaders fetch a uniform again for each of the eight pixels that they shade at a time, but a flat
// varying only once. So here the vertex shader reads the lights and the material, and forwards them as flat varyings.
// That takes more varyings than WebGL 2 has, and would gain nothing on a GPU.

struct ForwardingVaryings {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) @interpolate(perspective, centroid) normal: vec3f,
    @location(2) uv: vec2f,
    @location(3) color: vec3f,
    // A varying cannot be a struct or an array. These are the material,
    @location(4) @interpolate(flat, either) ambient_and_shininess: vec4f,
    @location(5) @interpolate(flat, either) diffuse_and_roughness: vec4f,
    @location(6) @interpolate(flat, either) specular_and_reflectance: vec4f,
    @location(7) @interpolate(flat, either) emission_and_metallic: vec4f,
    // and these are four `PackedLight`s.
    @location(8) @interpolate(flat, either) position_0: vec4f,
    @location(9) @interpolate(flat, either) spot_0: vec4f,
    @location(10) @interpolate(flat, either) diffuse_0: vec4f,
    @location(11) @interpolate(flat, either) specular_0: vec4f,
    @location(12) @interpolate(flat, either) attenuation_0: vec4f,
    @location(13) @interpolate(flat, either) position_1: vec4f,
    @location(14) @interpolate(flat, either) spot_1: vec4f,
    @location(15) @interpolate(flat, either) diffuse_1: vec4f,
    @location(16) @interpolate(flat, either) specular_1: vec4f,
    @location(17) @interpolate(flat, either) attenuation_1: vec4f,
    @location(18) @interpolate(flat, either) position_2: vec4f,
    @location(19) @interpolate(flat, either) spot_2: vec4f,
    @location(20) @interpolate(flat, either) diffuse_2: vec4f,
    @location(21) @interpolate(flat, either) specular_2: vec4f,
    @location(22) @interpolate(flat, either) attenuation_2: vec4f,
    @location(23) @interpolate(flat, either) position_3: vec4f,
    @location(24) @interpolate(flat, either) spot_3: vec4f,
    @location(25) @interpolate(flat, either) diffuse_3: vec4f,
    @location(26) @interpolate(flat, either) specular_3: vec4f,
    @location(27) @interpolate(flat, either) attenuation_3: vec4f,
}

// A `Light` in five vectors. Its ambient colour is seldom used, and is left out.
struct PackedLight {
    position: vec4f,
    direction_and_exponent: vec4f,
    diffuse_and_cos_cutoff: vec4f,
    specular_and_cutoff: vec4f,
    attenuation: vec4f,
}

fn packed_light(index: u32) -> PackedLight {
    if index >= FORWARDED_LIGHT_COUNT {
        return PackedLight();
    }
    let light = frame.lights[index];
    return PackedLight(
        light.position,
        vec4f(light.direction, light.exponent),
        vec4f(light.diffuse, light.cos_cutoff),
        vec4f(light.specular, light.cutoff),
        vec4f(light.attenuation, 0.0),
    );
}

@vertex
fn vs_forwarding(instance: Instance, vertex: Vertex) -> ForwardingVaryings {
    let position = to_view(instance, vertex.position);
    let material = draw.front;
    let a = packed_light(0u);
    let b = packed_light(1u);
    let c = packed_light(2u);
    let d = packed_light(3u);
    return ForwardingVaryings(
        to_clip(position), position, normal_to_view(instance, vertex.normal), vertex.uv, vertex.color,
        vec4f(material.ambient, material.shininess), vec4f(material.diffuse, material.roughness),
        vec4f(material.specular, material.reflectance), vec4f(material.emission, material.metallic),
        a.position, a.direction_and_exponent, a.diffuse_and_cos_cutoff, a.specular_and_cutoff, a.attenuation,
        b.position, b.direction_and_exponent, b.diffuse_and_cos_cutoff, b.specular_and_cutoff, b.attenuation,
        c.position, c.direction_and_exponent, c.diffuse_and_cos_cutoff, c.specular_and_cutoff, c.attenuation,
        d.position, d.direction_and_exponent, d.diffuse_and_cos_cutoff, d.specular_and_cutoff, d.attenuation,
    );
}

// A private variable belongs to one run of a shader. quick_reads.wgsl reads these in place of the uniforms.
var<private> forwarded_material: Material;
var<private> forwarded_lights: array<PackedLight, 4>;

@fragment
fn fs_forwarding(in: ForwardingVaryings, @builtin(front_facing) front_facing: bool) -> @location(0) vec4f {
    forwarded_material = Material(
        in.ambient_and_shininess.xyz, in.ambient_and_shininess.w,
        in.diffuse_and_roughness.xyz, in.diffuse_and_roughness.w,
        in.specular_and_reflectance.xyz, in.specular_and_reflectance.w,
        in.emission_and_metallic.xyz, in.emission_and_metallic.w,
    );
    forwarded_lights = array(
        PackedLight(in.position_0, in.spot_0, in.diffuse_0, in.specular_0, in.attenuation_0),
        PackedLight(in.position_1, in.spot_1, in.diffuse_1, in.specular_1, in.attenuation_1),
        PackedLight(in.position_2, in.spot_2, in.diffuse_2, in.specular_2, in.attenuation_2),
        PackedLight(in.position_3, in.spot_3, in.diffuse_3, in.specular_3, in.attenuation_3),
    );
    return phong_pixel(PhongVaryings(in.clip, in.position, in.normal, in.uv, in.color), front_facing);
}

// A light, with all that was forwarded taken from the varyings. The compiler then drops those reads of the uniform.
fn with_forwarded_values(in_uniform: Light, index: u32) -> Light {
    // With `index` between the brackets, llvmpipe would again fetch each value for each pixel.
    var packed = forwarded_lights[0];
    if FORWARDED_LIGHT_COUNT > 1u && index == 1u {
        packed = forwarded_lights[1];
    }
    if FORWARDED_LIGHT_COUNT > 2u && index == 2u {
        packed = forwarded_lights[2];
    }
    if FORWARDED_LIGHT_COUNT > 3u && index == 3u {
        packed = forwarded_lights[3];
    }
    var light = in_uniform;
    light.position = packed.position;
    light.direction = packed.direction_and_exponent.xyz;
    light.exponent = packed.direction_and_exponent.w;
    light.diffuse = packed.diffuse_and_cos_cutoff.rgb;
    light.cos_cutoff = packed.diffuse_and_cos_cutoff.w;
    light.specular = packed.specular_and_cutoff.rgb;
    // Once the loop over the lights is unrolled, this lets the compiler remove the cone of a light that has none.
    light.cutoff = select(-1.0, packed.specular_and_cutoff.w, ((SPOTLIGHT_BITS >> index) & 1u) == 1u);
    light.attenuation = packed.attenuation.xyz;
    return light;
}
