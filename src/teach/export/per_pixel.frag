// Per-pixel shading, second half: the lighting equation, with what glLight and glMaterial were given.
//
//     colour = emission + ambient_scene * ka
//            + sum of attenuation * spot * (La * ka + Ld * kd * max(n.l, 0) + Ls * ks * highlight)
#version 120

uniform int lightCount;
uniform bool phongHighlight;    // r.v, in place of Blinn's n.h
uniform bool localViewer;
uniform bool twoSided;
uniform bool srgb;
uniform vec2 shininess;         // front and back; glMaterial stops at 128
uniform vec4 painted;           // 1 where glColor replaces emission, ambient, diffuse or specular
uniform bool textured;
uniform bool separateSpecular;
uniform sampler2D picture;

varying vec3 position;
varying vec3 normal;
varying vec3 color;

// pow is undefined for a base of 0. In OpenGL's equation, 0 to the power 0 is 1.
float power(float base, float exponent)
{
    return base > 0.0 ? pow(base, exponent) : float(exponent == 0.0);
}

// How much of light i arrives along -l from the distance d.
float strength(int i, vec3 l, float d)
{
    if (gl_LightSource[i].position.w == 0.0)
        return 1.0;
    float attenuation = 1.0 / (gl_LightSource[i].constantAttenuation
                             + gl_LightSource[i].linearAttenuation * d
                             + gl_LightSource[i].quadraticAttenuation * d * d);
    if (gl_LightSource[i].spotCutoff == 180.0)
        return attenuation;
    float along = dot(-l, normalize(gl_LightSource[i].spotDirection));
    if (along < gl_LightSource[i].spotCosCutoff)
        return 0.0;
    return attenuation * power(along, gl_LightSource[i].spotExponent);
}

void main()
{
    bool back = twoSided && !gl_FrontFacing;
    vec3 ke = mix(back ? gl_BackMaterial.emission.rgb : gl_FrontMaterial.emission.rgb, color, painted.x);
    vec3 ka = mix(back ? gl_BackMaterial.ambient.rgb : gl_FrontMaterial.ambient.rgb, color, painted.y);
    vec3 kd = mix(back ? gl_BackMaterial.diffuse.rgb : gl_FrontMaterial.diffuse.rgb, color, painted.z);
    vec3 ks = mix(back ? gl_BackMaterial.specular.rgb : gl_FrontMaterial.specular.rgb, color, painted.w);

    // Interpolation has made the normal shorter than 1.
    vec3 n = normalize(back ? -normal : normal);
    vec3 v = localViewer ? normalize(-position) : vec3(0.0, 0.0, 1.0);

    vec3 base = ke + gl_LightModel.ambient.rgb * ka;
    vec3 specular = vec3(0.0);
    for (int i = 0; i < lightCount; i++) {
        // With w = 0 the position is a direction, the same from everywhere.
        vec3 offset = gl_LightSource[i].position.xyz - gl_LightSource[i].position.w * position;
        vec3 l = normalize(offset);
        float arriving = strength(i, l, length(offset));
        base += arriving * gl_LightSource[i].ambient.rgb * ka;
        if (dot(n, l) > 0.0) {
            float cosine = phongHighlight ? dot(reflect(-l, n), v) : dot(n, normalize(l + v));
            float highlight = power(cosine, back ? shininess.y : shininess.x);
            base += arriving * gl_LightSource[i].diffuse.rgb * kd * dot(n, l);
            specular += arriving * gl_LightSource[i].specular.rgb * ks * highlight;
        }
    }

    // The clamp comes before the texture.
    vec3 texel = textured ? texture2D(picture, gl_TexCoord[0].st).rgb : vec3(1.0);
    vec3 result = texel * clamp(base + specular, 0.0, 1.0);
    if (textured && separateSpecular)
        result = min(texel * clamp(base, 0.0, 1.0) + clamp(specular, 0.0, 1.0), 1.0);
    if (srgb)
        result = mix(12.92 * result, 1.055 * pow(result, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, result));
    gl_FragColor = vec4(result, 1.0);
}
