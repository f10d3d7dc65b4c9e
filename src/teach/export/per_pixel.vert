// Per-pixel shading, first half: hands each vertex's position and normal on, in view space.
#version 120

varying vec3 position;
varying vec3 normal;
varying vec3 color;

void main()
{
    position = vec3(gl_ModelViewMatrix * gl_Vertex);
    // The normal matrix is the inverse transpose of the modelview matrix's upper 3x3.
    normal = normalize(gl_NormalMatrix * gl_Normal);
    color = gl_Color.rgb;
    gl_TexCoord[0] = gl_MultiTexCoord0;
    gl_Position = ftransform();
}
