//! The shader's pane: an [`editor`] for the steps of the equation, and a [`listing`] of the whole shader.

mod code_field;
mod draft;
mod editor;
mod listing;
mod syntax;
#[cfg(test)]
mod tests;

use egui::Ui;

use editor::StepEditor;
use listing::WholeShader;

use super::help_text::help_text;
use super::subject::ToolContext;
use crate::scene::LessonTool;
use crate::viewer::look::widgets;
use crate::viewer::state::ViewerState;

#[derive(Default)]
pub struct ShaderPane {
    shows_whole_shader: bool,
    editor: StepEditor,
    whole_shader: WholeShader,
}

impl ShaderPane {
    /// A lesson that asks for this tool wants the shader to be read, so the pane then starts at the listing.
    pub fn showing(tools: &[LessonTool]) -> Self {
        Self { shows_whole_shader: tools.contains(&LessonTool::Wgsl), ..Self::default() }
    }

    /// `context` is `None` until something has been drawn.
    pub fn ui(&mut self, ui: &mut Ui, context: Option<&ToolContext>, state: &mut ViewerState) {
        let options = [
            (false, "Edit steps", "Change the steps of the lighting equation"),
            (true, "Whole shader", "Read all the WGSL that draws the picture"),
        ];
        widgets::segmented(ui, "Show", &mut self.shows_whole_shader, &options, Some(ui.available_width()));
        if !self.shows_whole_shader {
            return self.editor.ui(ui, context, state);
        }
        self.editor.apply_typing(state);
        match context {
            Some(context) => self.whole_shader.ui(ui, context),
            None => help_text(ui, "Nothing has been drawn yet."),
        }
    }
}
