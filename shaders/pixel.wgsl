// What happens to every pixel of a surface once it is lit: the texture, a coloured shadow, the encoding.

fn is_back(front_facing: bool) -> bool {
    return TWO_SIDED && front_facing == (draw.mirrored != 0u);
}

fn texel_at(uv: vec2f) -> vec3f {
    if TEXTURED {
        // v = 0 is the bottom of a picture, but the first row of a texture is its top.
        return textureSample(surface_texture, surface_sampler, vec2f(uv.x, 1.0 - uv.y)).rgb;
    }
    return vec3f(1.0);
}

fn encoded(color: vec3f) -> vec4f {
    let last = saturate(output_color(saturate(color)));
    return vec4f(select(last, srgb_from_linear(last), SRGB), 1.0);
}

fn pixel_color(lit: Shade, texel: vec3f, pixel: vec2u) -> vec4f {
    var color = lit.base;
    if TEXTURED {
        color = texel * lit.base + lit.specular;
    }
    if SHADOWED && COLORED_SHADOW {
        color = mix(draw.shadow_color, saturate(color), sees_all_lights(pixel));
    }
    // Stripes, because a colour alone could be the surface's own.
    if MARK_CLIPPED && lit.peak > 1.002 && (pixel.x + pixel.y) % 8u < 3u {
        color = vec3f(0.0);
    }
    return encoded(color);
}
