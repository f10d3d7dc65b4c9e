// How the equation reads its uniforms. Each function here returns exactly what its first comment names, so a reader
// can skip this file. They exist because a software adapter can spend longer reading a light than computing with it.

// `frame.lights[index]`. Where the CPU knows that every light has a default value, the compiler gets it as a constant,
// and removes both the read and the arithmetic.
fn light_point(index: u32) -> Light {
    var light = frame.lights[index];
    if FORWARDED_LIGHT_COUNT > 0u {
        light = with_forwarded_values(light, index);
    }
    if NO_LIGHT_AMBIENT {
        light.ambient = vec3f(0.0);
    }
    if NO_ATTENUATION {
        light.attenuation = vec3f(1.0, 0.0, 0.0);
    }
    return light;
}

// `draw.front`. With ks as a constant 0, the compiler removes the whole highlight.
fn front_material() -> Material {
    var material = draw.front;
    if FORWARDED_LIGHT_COUNT > 0u {
        material = forwarded_material;
    }
    if NO_SPECULAR_COLOR {
        material.specular = vec3f(0.0);
    }
    return material;
}

// `frame.light_count`. A driver can unroll a loop whose length is a constant.
fn number_of_lights() -> u32 {
    if FIXED_LIGHT_COUNT > 0u {
        return FIXED_LIGHT_COUNT;
    }
    return frame.light_count;
}

// `index + 1`. When a loop counts up to a uniform, lavapipe 22 compiles the shader again in every frame and leaks the
// old one. The `min` never takes effect, but it hides the count from that driver.
fn next_light(index: u32) -> u32 {
    if FIXED_LIGHT_COUNT > 0u {
        return index + 1u;
    }
    return min(index + 1u, MAX_LIGHTS);
}
