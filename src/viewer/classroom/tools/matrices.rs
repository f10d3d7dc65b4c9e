//! Shows the current values of the matrices that the picture is drawn with.

use egui::Ui;
use glam::DMat4;

use super::help_text::help_text;
use super::subject::ToolContext;
use crate::expression::display_value;
use crate::format::Node;
use crate::math::{normal_matrix, plane_through, shadow_matrix};
use crate::scene::LessonTool;
use crate::teach::names::light_name;
use crate::typeset::{MathText, TextPiece};
use crate::viewer::classroom::math_text;
use crate::viewer::look::{Palette, widgets};

/// Each matrix with its name, its letter and a description.
const KINDS: [(LessonTool, &str, &str, &str); 5] = [
    (LessonTool::ModelMatrix, "Model", "M", "From the object to the world: T·R_z·R_y·R_x·S."),
    (LessonTool::ViewMatrix, "View", "V", "From the world to the eye, which looks down −z."),
    (LessonTool::ProjectionMatrix, "Projection", "P", "From the eye to OpenGL's clip space, with depth from −1 to 1."),
    (LessonTool::NormalMatrix, "Normal", "N", "For normals: the inverse transpose of V·M's upper 3×3."),
    (LessonTool::ShadowMatrix, "Shadow", "S", "(π·ℓ)I − ℓπ^T, in the world."),
];

#[derive(Default)]
pub struct Matrices {
    hidden: [bool; 5],
}

impl Matrices {
    /// Shows the matrices that `tools` names, or all of them if it names none.
    pub fn showing(tools: &[LessonTool]) -> Self {
        let hidden = KINDS.map(|(tool, ..)| !tools.contains(&tool));
        if hidden.contains(&false) { Self { hidden } } else { Self::default() }
    }

    pub fn ui(&mut self, ui: &mut Ui, context: &ToolContext) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (hidden, (_, name, ..)) in self.hidden.iter_mut().zip(KINDS) {
                *hidden ^= widgets::chip(ui, name, &format!("{name} matrix"), !*hidden).clicked();
            }
        });
        for (_, (tool, _, letter, meaning)) in self.hidden.iter().zip(KINDS).filter(|(hidden, _)| !**hidden) {
            ui.add_space(2.0);
            let Some((matrix, more)) = matrix(tool, context) else {
                let needs =
                    if tool == LessonTool::ShadowMatrix { "a plane and a light that is on" } else { "an object" };
                help_text(ui, &format!("{letter} takes {needs}."));
                continue;
            };
            let side = if tool == LessonTool::NormalMatrix { 3 } else { 4 };
            let row =
                |row| matrix.row(row).to_array()[..side].iter().map(|&x| display_value(&Node::Number(x))).collect();
            let mut line = MathText::marked_up(&format!("{letter} = "));
            line.0.push(TextPiece::Matrix((0..side).map(row).collect()));
            math_text::line(ui, &line, 15.0, Palette::of(ui).text);
            help_text(ui, &format!("{meaning}{more}"));
        }
    }
}

/// Returns the matrix, and a sentence to add to its description.
fn matrix(tool: LessonTool, context: &ToolContext) -> Option<(DMat4, String)> {
    let prepared = context.prepared();
    let view = prepared.view.view_from_world;
    let matrix = match tool {
        LessonTool::ModelMatrix => context.item()?.world_from_object,
        LessonTool::ViewMatrix => view,
        LessonTool::ProjectionMatrix => prepared.view.volume.opengl_matrix(),
        LessonTool::NormalMatrix => DMat4::from_mat3(normal_matrix(view * context.item()?.world_from_object)),
        _ => {
            let plane = prepared.plane_of(context.item()?).or(prepared.scene.planes.first())?;
            let point = prepared.lights.iter().find(|point| Some(point.light) == context.light)?;
            let (plane, light) = (plane_through(plane.center, plane.normal), view.inverse() * point.position);
            let [pi, l] =
                [plane, light].map(|vector| display_value(&Node::List(vector.to_array().map(Node::Number).into())));
            let name = light_name(&prepared.scene, point.light);
            return Some((shadow_matrix(plane, light), format!(" The plane is π = {pi}, and {name} is ℓ = {l}.")));
        }
    };
    Some((matrix, String::new()))
}
