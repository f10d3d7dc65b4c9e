//! The names that a diagnosis can give, and the stage of the pipeline that each belongs to.

use std::fmt;
use std::sync::LazyLock;

use crate::format::{Choice, KeyError, Node, choice, same_name};
use crate::scene::{Mistake, MistakeCategory, Note};

choice! {
    /// A part of the pipeline. They are in its order.
    pub enum Stage {
        Geometry = "geometry",
        Visibility = "visibility",
        Shading = "shading",
        Shadows = "shadows",
        Output = "output",
    }
}

impl Stage {
    /// The stage in a sentence.
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Geometry => "the camera and the outlines",
            Self::Visibility => "which surface each pixel shows",
            Self::Shading => "the shading",
            Self::Shadows => "the shadows",
            Self::Output => "the way the picture is stored",
        }
    }

    /// Whether a fault here can change which fragment a pixel shows, so that the triangles must be rasterised again.
    pub fn needs_rasterizing(self) -> bool {
        matches!(self, Self::Geometry | Self::Visibility)
    }

    /// Its place in the pipeline, from 0.
    pub fn order(self) -> usize {
        self as usize
    }
}

/// Declares [`Finding`] from rows of `Variant = "name" in Stage`.
macro_rules! findings {
    ($($variant:ident = $name:literal in $stage:ident,)*) => {
        choice! {
            /// A fault that is found by measuring. Unlike a [`Mistake`], it has many forms, and no scene can ask for
            /// it.
            pub enum Finding { $($variant = $name,)* }
        }

        impl Finding {
            pub fn stage(self) -> Stage {
                match self {
                    $(Self::$variant => Stage::$stage,)*
                }
            }
        }
    };
}

findings! {
    WrongValue = "wrong-value" in Shading,
    FovInDegrees = "fov-in-degrees" in Geometry,
    FovNotHalved = "fov-not-halved" in Geometry,
    AspectWrong = "aspect-wrong" in Geometry,
    Mirrored = "mirrored" in Geometry,
    PictureRotated = "picture-rotated" in Geometry,
    ViewportWrong = "viewport-wrong" in Geometry,
    LookAtWrong = "look-at-wrong" in Geometry,
    MatrixTransposed = "matrix-transposed" in Geometry,
    MatrixOrder = "matrix-order" in Geometry,
    MatrixMissing = "matrix-missing" in Geometry,
    PerspectiveDivideMissing = "perspective-divide-missing" in Geometry,
    TransformShared = "transform-shared" in Geometry,
    ObjectMissing = "object-missing" in Geometry,
    EmptyPicture = "empty-picture" in Geometry,
    MeshScrambled = "mesh-scrambled" in Geometry,
    ObjectsMisplaced = "objects-misplaced" in Geometry,
    TransformGarbled = "transform-garbled" in Geometry,
    InterpolationAffine = "interpolation-affine" in Visibility,
    WeightsWrong = "weights-wrong" in Visibility,
    Cracks = "cracks" in Visibility,
    NotFilled = "not-filled" in Visibility,
    TrianglesMissing = "triangles-missing" in Visibility,
    CoverageWrong = "coverage-wrong" in Visibility,
    DepthFighting = "depth-fighting" in Visibility,
    HiddenSurfacesShow = "hidden-surfaces-show" in Visibility,
    NoLightArrives = "no-light-arrives" in Shading,
    NotLit = "not-lit" in Shading,
    SpacesMixed = "spaces-mixed" in Shading,
    NormalMatrixWrong = "normal-matrix-wrong" in Shading,
    NormalDataWrong = "normal-data-wrong" in Shading,
    NormalFacesEye = "normal-faces-eye" in Shading,
    FaceNormals = "face-normals" in Shading,
    NormalsPartlyFlipped = "normals-partly-flipped" in Shading,
    NormalsWrong = "normals-wrong" in Shading,
    PositionAsDirection = "position-as-direction" in Shading,
    LightFollowsObject = "light-follows-object" in Shading,
    LightOverwritten = "light-overwritten" in Shading,
    LightDoubled = "light-doubled" in Shading,
    LightAdded = "light-added" in Shading,
    LightsNotSummed = "lights-not-summed" in Shading,
    SpotWrong = "spot-wrong" in Shading,
    AttenuationWrong = "attenuation-wrong" in Shading,
    FactorMissing = "factor-missing" in Shading,
    FactorMisplaced = "factor-misplaced" in Shading,
    TermScaled = "term-scaled" in Shading,
    MaterialsMixedUp = "materials-mixed-up" in Shading,
    DiffuseWrong = "diffuse-wrong" in Shading,
    HighlightWrong = "highlight-wrong" in Shading,
    DirectLightWrong = "direct-light-wrong" in Shading,
    ShadowOnObjects = "shadow-on-objects" in Shadows,
    ShadowOfWrongLight = "shadow-of-wrong-light" in Shadows,
    ShadowInverted = "shadow-inverted" in Shadows,
    ShadowStrength = "shadow-strength" in Shadows,
    ShadowMisplaced = "shadow-misplaced" in Shadows,
    ShadowSpeckled = "shadow-speckled" in Shadows,
    ShadowWrong = "shadow-wrong" in Shadows,
    GammaWrong = "gamma-wrong" in Output,
    ColorWraps = "color-wraps" in Output,
    ColorNotClamped = "color-not-clamped" in Output,
    ColorQuantized = "color-quantized" in Output,
    ChannelsMixed = "channels-mixed" in Output,
    ToneCurve = "tone-curve" in Output,
    RowsSkewed = "rows-skewed" in Output,
    PixelFormat = "pixel-format" in Output,
    PictureTransposed = "picture-transposed" in Output,
}

impl Finding {
    /// The finding's title, symptom, cause and cure. It has no code, since its forms differ.
    pub fn note(self) -> Note {
        static NOTES: LazyLock<Node> = LazyLock::new(|| {
            Node::parse(include_str!("../../../assets/findings.toml")).expect("a test reads the findings' notes").0
        });
        let field = |field: &str| match NOTES.child(self.name()).and_then(|note| note.child(field)) {
            Some(Node::Text(text)) => text.clone(),
            _ => String::new(),
        };
        let [title, symptom, cause, cure] = ["title", "symptom", "cause", "cure"].map(field);
        Note { title, symptom, cause, cure, glsl: String::new(), wgsl: String::new() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FaultKind {
    Listed(Mistake),
    Measured(Finding),
}

impl From<Mistake> for FaultKind {
    fn from(mistake: Mistake) -> Self {
        Self::Listed(mistake)
    }
}

impl From<Finding> for FaultKind {
    fn from(finding: Finding) -> Self {
        Self::Measured(finding)
    }
}

impl FaultKind {
    pub fn all() -> impl Iterator<Item = Self> {
        Mistake::ALL.iter().copied().map(Self::Listed).chain(Finding::ALL.iter().copied().map(Self::Measured))
    }

    /// The error suggests the closest name.
    pub fn named(name: &str) -> Result<Self, KeyError> {
        let names: Vec<_> = Self::all().map(Self::name).collect();
        Self::all().find(|kind| same_name(kind.name(), name)).ok_or_else(|| KeyError::unknown("mistake", name, &names))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Listed(mistake) => mistake.name(),
            Self::Measured(finding) => finding.name(),
        }
    }

    pub fn note(self) -> Note {
        match self {
            Self::Listed(mistake) => mistake.note(),
            Self::Measured(finding) => finding.note(),
        }
    }

    fn stage(self) -> Stage {
        match self {
            Self::Measured(finding) => finding.stage(),
            Self::Listed(Mistake::SrgbEncodingMissing) => Stage::Output,
            Self::Listed(mistake) => match mistake.category() {
                MistakeCategory::Geometry => Stage::Geometry,
                MistakeCategory::Visibility => Stage::Visibility,
                MistakeCategory::Shadows => Stage::Shadows,
                MistakeCategory::Output => Stage::Output,
                _ => Stage::Shading,
            },
        }
    }
}

/// One thing that is wrong with a picture.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub kind: FaultKind,
    pub stage: Stage,
    /// A few words on the form that it takes here, or on what was measured.
    pub detail: Option<String>,
}

impl Fault {
    /// An empty `detail` is left out.
    pub fn new(kind: impl Into<FaultKind>, detail: impl Into<String>) -> Self {
        let kind = kind.into();
        Self { kind, stage: kind.stage(), detail: Some(detail.into()).filter(|detail| !detail.is_empty()) }
    }

    /// A value of the scene that belongs to `stage`.
    pub fn wrong_value(stage: Stage) -> Self {
        Self { stage, ..Self::new(Finding::WrongValue, "") }
    }

    pub fn is_wrong_value(&self) -> bool {
        self.kind == Finding::WrongValue.into()
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.kind.name())?;
        self.detail.as_ref().map_or(Ok(()), |detail| write!(f, " ({detail})"))
    }
}
