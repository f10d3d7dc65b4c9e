/* A scene in classic OpenGL, written by shadelab.
 *
 * Build   cc main.c -o scene -lglut -lGLU -lGL
 *         (macOS: -framework GLUT -framework OpenGL; Windows: link freeglut and GLEW)
 * Run     ./scene [--fixed | --glsl] [--save picture.ppm]
 * Keys    P switches between the fixed-function pipeline and per-pixel shading. Escape quits.
 *
 * Per-pixel shading is done by per_pixel.vert and per_pixel.frag, which lie beside the program.
@limitations@ */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define GL_GLEXT_PROTOTYPES
#if defined(__APPLE__)
#include <GLUT/glut.h>
#else
#if defined(_WIN32)
#include <GL/glew.h>
#endif
#include <GL/glut.h>
#endif

#define COLOR(r, g, b) ((const GLfloat[]){r, g, b, 1})

/* Indexed triangles. A mesh may lack texture coordinates and colours. */
typedef struct {
    const GLfloat *positions, *normals, *uvs, *colors;
    const GLuint *indices;
    GLsizei index_count;
} Mesh;

typedef struct {
    GLfloat position[4]; /* w = 0: the direction toward it */
    int follows_camera;  /* given in view space */
    GLfloat ambient[4], diffuse[4], specular[4];
    GLfloat attenuation[3]; /* constant, linear, quadratic */
    GLfloat direction[3], cutoff, exponent; /* a cutoff of 180: no spot */
    int casts_shadow;
    GLdouble in_world[4]; /* where a light that follows the camera stands */
} Light;

typedef struct {
    GLfloat ambient[4], diffuse[4], specular[4], emission[4], shininess;
} Material;

typedef struct {
    GLsizei width, height;
    const GLubyte *rgb; /* the bottom row first */
    GLuint name;
} Texture;

/* These are spelled out at the end of the file. */
@declarations@

static GLuint program; /* the GLSL pair, or 0 */
static int per_pixel = @per_pixel@;

/* ---- The camera and the lights ---- */

enum { WIDTH = @width@, HEIGHT = @height@, LIGHT_COUNT = @light_count@ };

static const Light lights[] = {
@lights@};

static void apply_projection(void)
{
@projection@}

static void apply_view_matrix(void)
{
@look_at@}

/* Gives the GLSL pair a value that it cannot read from OpenGL's own state. */
static void set_uniform(const char *name, int value)
{
    if (per_pixel)
        glUniform1i(glGetUniformLocation(program, name), value);
}

static void set_light_model(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_NORMALIZE); /* a scale would change the normals' length */
@light_model@    set_uniform("lightCount", LIGHT_COUNT);
}

/* Leaves the view matrix as the modelview matrix. */
static void set_lights(void)
{
    for (int i = 0; i < LIGHT_COUNT; i++) {
        const Light *light = &lights[i];
        GLenum name = GL_LIGHT0 + i;
        /* A position goes through the modelview matrix of the moment at which it is given. */
        glLoadIdentity();
        if (!light->follows_camera)
            apply_view_matrix();
        glLightfv(name, GL_POSITION, light->position);
        glLightfv(name, GL_SPOT_DIRECTION, light->direction);
        glLightf(name, GL_SPOT_CUTOFF, light->cutoff);
        glLightf(name, GL_SPOT_EXPONENT, light->exponent);
        glLightfv(name, GL_AMBIENT, light->ambient);
        glLightfv(name, GL_DIFFUSE, light->diffuse);
        glLightfv(name, GL_SPECULAR, light->specular);
        glLightf(name, GL_CONSTANT_ATTENUATION, light->attenuation[0]);
        glLightf(name, GL_LINEAR_ATTENUATION, light->attenuation[1]);
        glLightf(name, GL_QUADRATIC_ATTENUATION, light->attenuation[2]);
        glEnable(name);
    }
    glLoadIdentity();
    apply_view_matrix();
}
@if items@

/* ---- Materials and meshes ---- */

static void set_side(GLenum side, const Material *material)
{
    glMaterialfv(side, GL_AMBIENT, material->ambient);
    glMaterialfv(side, GL_DIFFUSE, material->diffuse);
    glMaterialfv(side, GL_SPECULAR, material->specular);
    glMaterialfv(side, GL_EMISSION, material->emission);
    glMaterialf(side, GL_SHININESS, material->shininess < 128 ? material->shininess : 128);
}

/* Also switches off the last object's colour and texture. */
static void set_material(const Material *front, const Material *back)
{
    glDisable(GL_COLOR_MATERIAL);
    glDisable(GL_TEXTURE_2D);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR);
    set_side(GL_FRONT, front);
    set_side(GL_BACK, back);
    set_uniform("textured", 0);
    if (per_pixel) {
        glUniform2f(glGetUniformLocation(program, "shininess"), front->shininess, back->shininess);
        glUniform4f(glGetUniformLocation(program, "painted"), 0, 0, 0, 0);
    }
}
@if colors@

/* From now on, glColor or the mesh's own colours replace this part of the material. */
static void set_color_material(GLenum part)
{
    int both = part == GL_AMBIENT_AND_DIFFUSE;
    glColorMaterial(GL_FRONT_AND_BACK, part);
    glEnable(GL_COLOR_MATERIAL);
    if (per_pixel)
        glUniform4f(glGetUniformLocation(program, "painted"), part == GL_EMISSION,
                    both || part == GL_AMBIENT, both || part == GL_DIFFUSE, part == GL_SPECULAR);
}
@end@
@if textures@

/* With GL_SEPARATE_SPECULAR_COLOR, the highlight is added after the texture and keeps its colour. */
static void set_texture(Texture *texture, GLenum wrap, GLenum color_control)
{
    if (!texture->name) {
        glGenTextures(1, &texture->name);
        glBindTexture(GL_TEXTURE_2D, texture->name);
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, texture->width, texture->height, 0, GL_RGB,
                     GL_UNSIGNED_BYTE, texture->rgb);
    }
    glBindTexture(GL_TEXTURE_2D, texture->name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, color_control);
    glEnable(GL_TEXTURE_2D);
    set_uniform("textured", 1);
    set_uniform("separateSpecular", color_control == GL_SEPARATE_SPECULAR_COLOR);
}
@end@

static void draw_mesh(const Mesh *mesh)
{
    glBegin(GL_TRIANGLES);
    for (GLsizei corner = 0; corner < mesh->index_count; corner++) {
        GLuint i = mesh->indices[corner];
        if (mesh->colors)
            glColor3fv(&mesh->colors[3 * i]);
        if (mesh->uvs)
            glTexCoord2fv(&mesh->uvs[2 * i]);
        glNormal3fv(&mesh->normals[3 * i]);
        glVertex3fv(&mesh->positions[3 * i]);
    }
    glEnd();
}

/* ---- What stands in the scene ----
 *
 * The transform that is given last acts first: M = T * Rz * Ry * Rx * S. */
@items@
@end@
@if shadows@

/* ---- Planar shadows ---- */

static void draw_casters(void)
{
@casters@}

/* Multiplies by S = (plane . light) I - light plane^T, which sends a point along its ray from the light
 * onto the plane. Divided by `height`, which is plane . light, it gives w < 0 to what is above the
 * light, and that is clipped away. */
static void apply_shadow_matrix(const GLdouble plane[4], const GLdouble light[4], GLdouble height)
{
    GLdouble matrix[16];
    for (int column = 0; column < 4; column++)
        for (int row = 0; row < 4; row++)
            matrix[4 * column + row] = (row == column) - light[row] * plane[column] / height;
    glMultMatrixd(matrix);
}

/* What is beyond the plane throws no shadow on it. A clip plane would act too late, when all is flat. So a
 * point's height becomes a texture coordinate, and the alpha test drops the half that is below. */
static void keep_only_above(const GLdouble plane[4], GLdouble sign)
{
    static const GLubyte below_and_above[2] = {0, 255};
    GLdouble equation[4] = {sign * plane[0], sign * plane[1], sign * plane[2], sign * plane[3] + 0.5};
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 2, 0, GL_ALPHA, GL_UNSIGNED_BYTE, below_and_above);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexGendv(GL_S, GL_EYE_PLANE, equation);
    glAlphaFunc(GL_GREATER, 0.5f);
    glDisable(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_1D);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_ALPHA_TEST);
}

/* Sets bit i of the stencil where the plane cannot see light i, and returns the bits that are in use.
 * No colour is drawn, so a shadow cannot fight with the plane, darken twice or pass the plane's edge. */
static GLuint mark_shadows(const GLdouble plane[4])
{
    GLuint bits = 0;
    glClear(GL_STENCIL_BUFFER_BIT);
    glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 0xff, 0xff);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glPushMatrix();
    glLoadIdentity();
    for (int i = 0; i < LIGHT_COUNT; i++) {
        GLdouble light[4], height = 0;
        for (int k = 0; k < 4; k++) {
            light[k] = lights[i].follows_camera ? lights[i].in_world[k] : lights[i].position[k];
            height += plane[k] * light[k];
        }
        if (!lights[i].casts_shadow || height == 0)
            continue;

        /* V and S join the projection matrix, so that heights are measured after M alone. */
        keep_only_above(plane, height > 0 ? 1 : -1);
        glMatrixMode(GL_PROJECTION);
        glPushMatrix();
        apply_view_matrix();
        apply_shadow_matrix(plane, light, height);
        glMatrixMode(GL_MODELVIEW);

        glStencilMask(1u << i);
        bits |= 1u << i;
        draw_casters();

        glMatrixMode(GL_PROJECTION);
        glPopMatrix();
        glMatrixMode(GL_MODELVIEW);
    }
    glPopMatrix();
    glPopAttrib();
    return bits;
}

/* `plane` is (a, b, c, d) of ax + by + cz + d = 0. In a shadow, the plane loses the diffuse and specular
 * of the lights that it cannot see; or, if `shadow_color` is given, it has that colour. */
static void draw_with_shadows(void (*draw_plane)(void), const GLdouble plane[4], const GLfloat *shadow_color)
{
    if (per_pixel)
        glUseProgram(0);
    GLuint bits = mark_shadows(plane);
    if (per_pixel)
        glUseProgram(program);

    /* Once for each set of lights that may be hidden, on just the pixels that have that set. */
    glEnable(GL_STENCIL_TEST);
    for (GLuint hidden = 0; hidden <= (shadow_color ? 0 : bits); hidden++) {
        if (hidden & ~bits)
            continue;
        for (int i = 0; i < LIGHT_COUNT; i++) {
            glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, hidden >> i & 1 ? COLOR(0, 0, 0) : lights[i].diffuse);
            glLightfv(GL_LIGHT0 + i, GL_SPECULAR, hidden >> i & 1 ? COLOR(0, 0, 0) : lights[i].specular);
        }
        glStencilFunc(GL_EQUAL, hidden, 0xff);
        draw_plane();
    }
    if (shadow_color) {
        if (per_pixel)
            glUseProgram(0);
        glDisable(GL_LIGHTING);
        glDisable(GL_TEXTURE_2D);
        glColor4fv(shadow_color);
        glStencilFunc(GL_NOTEQUAL, 0, 0xff);
        draw_plane();
        glEnable(GL_LIGHTING);
        if (per_pixel)
            glUseProgram(program);
    }
    glDisable(GL_STENCIL_TEST);
    set_lights();
}
@end@

/* ---- The picture ---- */

static void draw_scene(void)
{
    glClearColor(@background@, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    if (program)
        glUseProgram(per_pixel ? program : 0);

    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    apply_projection();
    glMatrixMode(GL_MODELVIEW);
    set_light_model();
    set_lights();

@calls@}

/* Writes a binary PPM. Its first row is the top one, where OpenGL's is the bottom one. */
static int save_picture(const char *path)
{
    int width = glutGet(GLUT_WINDOW_WIDTH), height = glutGet(GLUT_WINDOW_HEIGHT);
    size_t row = 3 * (size_t)width;
    GLubyte *pixels = malloc(row * height);
    FILE *file = pixels ? fopen(path, "wb") : NULL;
    int saved = file != NULL;
    if (file) {
        glPixelStorei(GL_PACK_ALIGNMENT, 1);
        glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
        fprintf(file, "P6\n%d %d\n255\n", width, height);
        for (int y = height - 1; y >= 0; y--)
            saved &= fwrite(pixels + y * row, 1, row, file) == row;
        saved &= fclose(file) == 0;
    }
    if (!saved)
        perror(path);
    free(pixels);
    return saved;
}

/* ---- The GLSL pair ---- */

/* Compiles a file from the current folder, or else from that of the executable. Returns 0 if it cannot. */
static GLuint load_shader(GLenum kind, const char *name, const char *executable)
{
    static char text[1 << 16];
    FILE *file = fopen(name, "rb");
    const char *slash = strrchr(executable, '/');
#if defined(_WIN32)
    if (strrchr(slash ? slash : executable, '\\'))
        slash = strrchr(executable, '\\');
#endif
    if (!file && slash) {
        snprintf(text, sizeof text, "%.*s/%s", (int)(slash - executable), executable, name);
        file = fopen(text, "rb");
    }
    if (!file) {
        perror(name);
        return 0;
    }
    const GLchar *source = text;
    GLint length = (GLint)fread(text, 1, sizeof text, file), compiled;
    fclose(file);

    GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 1, &source, &length);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        glGetShaderInfoLog(shader, sizeof text, NULL, text);
        fprintf(stderr, "%s: %s\n", name, text);
    }
    return compiled ? shader : 0;
}

static GLuint load_program(const char *executable)
{
    GLuint vertex = load_shader(GL_VERTEX_SHADER, "per_pixel.vert", executable);
    GLuint fragment = load_shader(GL_FRAGMENT_SHADER, "per_pixel.frag", executable);
    if (!vertex || !fragment)
        return 0;
    GLuint pair = glCreateProgram();
    GLint linked;
    glAttachShader(pair, vertex);
    glAttachShader(pair, fragment);
    glLinkProgram(pair);
    glGetProgramiv(pair, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[4096];
        glGetProgramInfoLog(pair, sizeof log, NULL, log);
        fprintf(stderr, "%s\n", log);
    }
    return linked ? pair : 0;
}

/* ---- The window ---- */

static const char *save_to;

static void display(void)
{
    draw_scene();
    GLenum error = glGetError();
    if (error)
        fprintf(stderr, "OpenGL: %s\n", (const char *)gluErrorString(error));
    if (save_to)
        exit(save_picture(save_to) ? EXIT_SUCCESS : EXIT_FAILURE);
    glutSwapBuffers();
}

static void keyboard(unsigned char key, int x, int y)
{
    (void)x, (void)y;
    if (key == 27)
        exit(EXIT_SUCCESS);
    if (key == 'p' || key == 'P')
        per_pixel = program && !per_pixel;
    glutPostRedisplay();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], "--fixed") || !strcmp(argv[i], "--glsl")) {
            per_pixel = !strcmp(argv[i], "--glsl");
        } else if (!strcmp(argv[i], "--save") && i + 1 < argc) {
            save_to = argv[++i];
        } else {
            fprintf(stderr, "usage: %s [--fixed | --glsl] [--save picture.ppm]\n", argv[0]);
            return EXIT_FAILURE;
        }
    }
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL@multisample@);
    glutInitWindowSize(WIDTH, HEIGHT);
    glutCreateWindow(@title@);
#if defined(_WIN32)
    glewInit();
#endif
    program = load_program(argv[0]);
    if (!program) {
        fprintf(stderr, "Without the GLSL pair, the fixed-function pipeline draws.\n");
        per_pixel = 0;
    }
    glutDisplayFunc(display);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return EXIT_SUCCESS;
}

/* ---- Data ---- */
@data@
