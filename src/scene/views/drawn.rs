//! The functions with which an expression reads the views as they are drawn, and reads values back from the shader.

use glam::DVec3;

use crate::expression::{Budget, ExternalFunction, matrix_value, vector, vector_value};
use crate::format::{Field, KeyError, Node, choice};
use crate::math::plane_through;
use crate::scene::prepared::{DrawItem, ItemOwner, PreparedScene};
use crate::scene::tables::LightKind;

/// Reading a value from the shader is much slower than arithmetic, so it counts as this many numbers in the budget.
const SHADER_READING_COST: usize = 100;

choice! {
    /// What the functions `shade` and `reflected` can read back from the shader.
    pub enum ShaderQuantity {
        Color = "color",
        Sum = "sum",
        Emission = "emission",
        Ambient = "ambient",
        Diffuse = "diffuse",
        Specular = "specular",
        Attenuation = "attenuation",
        Spot = "spot",
        Highlight = "highlight",
        /// A shadow map's test: its result, the point's depth, the map's depth, and the bias.
        Visibility = "visibility",
        Depth = "depth",
        MapDepth = "map-depth",
        Bias = "bias",
        /// GGX's D, V and F.
        Distribution = "distribution",
        Masking = "masking",
        Fresnel = "fresnel",
    }
}

/// Where the lighting equation is evaluated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EvaluationPoint {
    /// At a point in world space, with the scene's lights and eye.
    InScene { point: DVec3, normal: DVec3 },
    /// On a surface that faces +Y, lit only by one white light of intensity 1.
    UnderWhiteLight { to_light: DVec3, to_eye: DVec3 },
}

/// Runs the real shader. The `figure` module implements it, so that a scene need not know the renderer.
pub trait ShaderReader {
    /// Evaluates `quantity` for one draw item of one view. A scalar is returned in all three components.
    fn measure(&self, view: usize, item: usize, point: EvaluationPoint, quantity: ShaderQuantity) -> DVec3;
}

/// All views of a figure, ready to draw.
pub struct DrawnViews<'a> {
    pub scenes: &'a [&'a PreparedScene],
    /// The index of the view that the expressions are evaluated for.
    pub current: usize,
    pub shader: &'a dyn ShaderReader,
}

impl DrawnViews<'_> {
    pub fn call(&self, function: ExternalFunction, arguments: &[Node], budget: &Budget) -> Result<Node, KeyError> {
        let index = |position: usize| u32::read(&arguments[position]).map(|index| index as usize);
        Ok(match function {
            ExternalFunction::ModelMatrix => matrix_value(self.item(index(0)?)?.world_from_object, 4),
            ExternalFunction::ViewMatrix => matrix_value(self.scene(index(0)?)?.view.view_from_world, 4),
            ExternalFunction::ProjectionMatrix => matrix_value(self.scene(index(0)?)?.view.volume.opengl_matrix(), 4),
            ExternalFunction::Eye => vector_value(self.scene(index(0)?)?.view.eye.to_array()),
            ExternalFunction::Light => light_position(self.scene(index(1)?)?, index(0)?)?,
            ExternalFunction::Plane => plane_equation(self.scene(self.current)?, index(0)?)?,
            ExternalFunction::Vertices => Node::Number(self.item(index(0)?)?.mesh().positions.len() as f64),
            ExternalFunction::Polygons => Node::Number(self.item(index(0)?)?.mesh().polygons().count() as f64),
            ExternalFunction::Shade => {
                let point = EvaluationPoint::InScene { point: vector(&arguments[2])?, normal: vector(&arguments[3])? };
                self.read_shader(ShaderQuantity::read(&arguments[0])?, index(1)?, point, budget)?
            }
            ExternalFunction::Reflected => {
                let point = EvaluationPoint::UnderWhiteLight {
                    to_light: vector(&arguments[2])?,
                    to_eye: vector(&arguments[3])?,
                };
                self.read_shader(ShaderQuantity::read(&arguments[0])?, index(1)?, point, budget)?
            }
        })
    }

    fn scene(&self, view: usize) -> Result<&PreparedScene, KeyError> {
        self.scenes.get(view).copied().ok_or_else(|| KeyError::new("", format!("there is no view {view}")))
    }

    /// The index of an object's first part among the draw items of the current view.
    fn item_index(&self, object: usize) -> Result<usize, KeyError> {
        let found = self.scene(self.current)?.items.iter().position(|item| item.owner == ItemOwner::Object(object));
        found.ok_or_else(|| KeyError::new("", format!("there is no visible object {object}")))
    }

    fn item(&self, object: usize) -> Result<&DrawItem, KeyError> {
        Ok(&self.scene(self.current)?.items[self.item_index(object)?])
    }

    fn read_shader(
        &self,
        quantity: ShaderQuantity,
        object: usize,
        point: EvaluationPoint,
        budget: &Budget,
    ) -> Result<Node, KeyError> {
        budget.deduct(SHADER_READING_COST);
        let value = self.shader.measure(self.current, self.item_index(object)?, point, quantity);
        use ShaderQuantity::*;
        Ok(match quantity {
            Color | Sum | Emission | Ambient | Diffuse | Specular | Fresnel => vector_value(value.to_array()),
            _ => Node::Number(value.x),
        })
    }
}

/// A light's homogeneous position in world space, at the scene's time.
fn light_position(prepared: &PreparedScene, index: usize) -> Result<Node, KeyError> {
    let light =
        prepared.scene.lights.get(index).ok_or_else(|| KeyError::new("", format!("there is no light {index}")))?;
    let view_from_world = prepared.view.view_from_world;
    let world_from_light =
        view_from_world.inverse() * light.view_from_light(&prepared.scene.animation, view_from_world);
    let w = f64::from(light.kind != LightKind::Directional);
    // The product leaves a rounding error in w. It must be exact, because it tells a point from a direction.
    Ok(vector_value((world_from_light * light.position.extend(w)).with_w(w).to_array()))
}

/// The coefficients (a, b, c, d) of a plane's equation, ax + by + cz + d = 0.
fn plane_equation(prepared: &PreparedScene, index: usize) -> Result<Node, KeyError> {
    let plane =
        prepared.scene.planes.get(index).ok_or_else(|| KeyError::new("", format!("there is no plane {index}")))?;
    Ok(vector_value(plane_through(plane.center, plane.normal).to_array()))
}
