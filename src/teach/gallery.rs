//! For each mistake, a scene in which it is easy to see.

use crate::scene::{Mistake, Scene};

const OBJECTS: &str = include_str!("../../assets/gallery/objects.toml");
const BALL: &str = include_str!("../../assets/gallery/ball.toml");
const FLOOR: &str = include_str!("../../assets/gallery/floor.toml");
const MAPS: &str = include_str!("../../assets/gallery/maps.toml");

/// A scene that suits the mistake, still drawn correctly. Set its `lighting.mistake` to get the wrong picture.
pub fn scene(mistake: Mistake) -> Scene {
    use Mistake::*;
    let wide_angle = [("camera.eye", "[1, 1.3, 2.9]"), ("camera.fov", "75")];
    let tilted_plane = [("objects.1.mesh", "plane"), ("objects.1.rotate", "[-125, 0, -20]"), ("objects.1.scale", "1")];
    let (text, changes): (_, &[(&str, &str)]) = match mistake {
        NormalNotRenormalized | GouraudShading => (BALL, &[("objects.*.tessellation", "13")]),
        PhongShading => (BALL, &[("objects.*.tessellation", "13"), ("lighting.shading", "gouraud")]),
        ViewNotNormalized | ViewReversed | SpecularTimesDiffuse | SpecularMissing | LightMissing => (BALL, &[]),
        DiffuseNotClamped | PhongHighlight | FlatShading | EyeAtOrigin | DiffuseAbsolute => (BALL, &[]),
        HalfNotNormalized => (BALL, &[("objects.*.material.shininess", "14")]),
        ReflectionReversed | ReflectArgumentsSwapped | BlinnHighlight => {
            (BALL, &[("lighting.specular", "phong"), ("objects.*.material.shininess", "10")])
        }
        SpecularOnDarkSide => (BALL, &[("lights.1.position", "[1.5, 0.5, -7]"), ("objects.*.material.shininess", "3")]),
        ViewerAtInfinity => (BALL, &wide_angle),
        LocalViewer => (BALL, &[wide_angle[0], wide_angle[1], ("lighting.local_viewer", "false")]),
        EmissionMissing => (BALL, &[("objects.0.material.emission", "[0.45, 0.3, 0.05]")]),
        OneSidedLighting | BackFacesCulled => {
            (OBJECTS, &[tilted_plane[0], tilted_plane[1], tilted_plane[2], ("lighting.two_sided", "true")])
        }
        TwoSidedLighting => (OBJECTS, &tilted_plane),
        SrgbEncodingMissing => (
            BALL,
            &[("image.encoding", "srgb"), ("lighting.ambient", "0.06"), ("image.background", "[0.01, 0.012, 0.025]")],
        ),
        AttenuationMissing => {
            (FLOOR, &[("lights.0.position", "[-1.8, 2.6, 1.2]"), ("lights.0.attenuation", "[0.2, 0, 0.12]")])
        }
        CutoffAsFullAngle | CutoffInDegrees => {
            (FLOOR, &[("lights.0.type", "spot"), ("objects.0.scale", "0.5"), ("objects.0.translate", "[0, 0.5, 0]")])
        }
        LightInterpolated => (FLOOR, &[("lights.0.position", "[-1.2, 0.7, 1.6]"), ("planes.0.shadow", "none")]),
        ShadowBlendedTwice => (
            FLOOR,
            &[
                ("objects.0.mesh", "teapot"),
                ("objects.0.tessellation", "8"),
                ("objects.0.scale", "0.65"),
                ("objects.0.translate", "[-0.7, 1.7, 0]"),
                ("objects.0.rotate", "[0, 20, 35]"),
            ],
        ),
        ShadowPastEdge => (FLOOR, &[("planes.0.size", "3.4"), ("lights.0.position", "[-3, 4, 0.8]")]),
        ShadowAboveLight => (
            FLOOR,
            &[
                ("lights.0.position", "[-0.1, 1, 0]"),
                ("objects.0.translate", "[-0.6, 2, -0.3]"),
                ("objects.0.scale", "0.7"),
            ],
        ),
        ShadowMatrixOrder | ShadowMissing => (
            FLOOR,
            &[("objects.0.mesh", "pawn"), ("objects.0.rotate", "[0, 0, 20]"), ("lights.0.position", "[-4, 4.5, 1]")],
        ),
        FrontFacesCulled | DepthTestMissing | DepthTestReversed => (
            BALL,
            &[
                ("objects.0.translate", "[-0.1, 0, 0.9]"),
                ("objects.0.scale", "0.95"),
                ("objects.1.translate", "[0.5, 0, -0.9]"),
                ("objects.1.scale", "1.5"),
            ],
        ),
        RotationOrder => (OBJECTS, &[("objects.0.rotate", "[-60, 40, 35]"), ("objects.1.rotate", "[50, 0, -60]")]),
        ParallelProjection | FovHorizontal | AspectIgnored | TransformOrder => (FLOOR, &[]),
        NormalMapGreenFlipped | NormalMapAsSrgb | NormalMapInWorldSpace => {
            (MAPS, &[("objects.0.rotate", "[0, -35, 0]"), ("camera.target", "[-0.7, 0.9, 0]"), ("camera.fov", "21")])
        }
        AlbedoNotDecoded => (
            MAPS,
            &[(
                "objects.0.material",
                "{ ambient = 1, diffuse = 1, texture = 'builtin:bricks', texture_encoding = 'srgb', \
                 normal_map = 'builtin:brick-normals' }",
            )],
        ),
        // A plane casts nothing, so it cannot shadow itself. This floor is an object.
        ShadowAcne => (
            MAPS,
            &[
                ("planes", "[]"),
                ("objects.3", "{ mesh = 'plane', scale = 3.2, material = { ambient = 0.4, diffuse = 0.4 } }"),
                ("lighting.shadow_resolution", "256"),
                ("lighting.shadow_filter", "0"),
            ],
        ),
        RoughnessNotSquared | PiMissing | ShadowFloating | ShadowOutsideMap => (MAPS, &[]),
        _ if mistake.is_in_shadows() => (FLOOR, &[]),
        _ => (OBJECTS, &[]),
    };
    let mut scene = Scene::from_toml(text, "").expect("a test reads each of the gallery's scenes");
    for (key, value) in changes {
        scene.set(key, value).expect("a test makes each of these changes");
    }
    scene
}
