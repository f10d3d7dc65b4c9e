//! The tools at the right of the picture. Each is a pane, and any number can be open. A small window
//! shows one at a time.

mod calls;
mod compare;
mod help_text;
mod matrices;
mod plots;
mod probe;
mod scene_values;
mod subject;
mod wgsl;

use egui::{Align, Frame, Layout, Margin, Panel, RichText, Ui};

use matrices::Matrices;
use plots::{AttenuationPlot, LinePlot, LobePlot, SpotPlot};
use probe::Probe;
use subject::{ToolContext, ToolSubject};
use wgsl::ShaderPane;

use crate::scene::Lesson;
use crate::viewer::commands::Pane;
use crate::viewer::look::theme::bold;
use crate::viewer::look::{Palette, icon, layout, widgets};
use crate::viewer::state::ViewerState;
use crate::viewer::viewport::ViewportCanvas;

#[derive(Default)]
pub struct Tools {
    /// The open panes from top to bottom. The newest comes first, so that it is visible without scrolling.
    open: Vec<Pane>,
    /// Whether the lesson opened the panes, and not the user.
    opened_by_lesson: bool,
    subject: ToolSubject,
    probe: Probe,
    lobe: LobePlot,
    attenuation: AttenuationPlot,
    spot: SpotPlot,
    line: LinePlot,
    matrices: Matrices,
    wgsl: ShaderPane,
}

impl Tools {
    /// Resets the tools for a newly opened scene. A lesson opens its own tools if there is room, and they close when
    /// the lesson does.
    pub fn start(&mut self, lesson: Option<&Lesson>, after_lesson: bool, has_room: bool) {
        let mut open = if lesson.is_some() || after_lesson { Vec::new() } else { std::mem::take(&mut self.open) };
        let wanted = lesson.map_or(&[][..], |lesson| &lesson.open);
        if has_room {
            open.extend(Pane::of_tools(wanted));
        }
        let opened_by_lesson = lesson.is_some();
        *self = Self {
            open,
            opened_by_lesson,
            subject: ToolSubject::of(lesson),
            matrices: Matrices::showing(wanted),
            wgsl: ShaderPane::showing(wanted),
            ..Self::default()
        };
    }

    pub fn any_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn is_open(&self, pane: Pane) -> bool {
        self.open.contains(&pane)
    }

    pub fn close_all(&mut self) {
        self.open.clear();
    }

    pub fn close_those_opened_by_lesson(&mut self) {
        if self.opened_by_lesson {
            self.close_all();
        }
    }

    pub fn toggle(&mut self, pane: Pane, state: &ViewerState) {
        self.opened_by_lesson = false;
        if self.is_open(pane) {
            return self.open.retain(|&other| other != pane);
        }
        self.open.insert(0, pane);
        if matches!(pane, Pane::Spot | Pane::Attenuation) {
            self.subject.prefer_light_for(pane, &state.document.scene);
        }
    }

    pub fn keys(&mut self, ui: &Ui, state: &ViewerState) {
        if self.is_open(Pane::Probe) {
            self.probe.keys(ui, state);
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, state: &mut ViewerState) {
        // The shader editor needs no picture, because the error that prevents one may be in the shader.
        let context = self.subject.context(state);
        if !self.any_open() || (context.is_none() && !self.is_open(Pane::Wgsl)) {
            return;
        }
        if layout::is_small(ui) {
            self.open.truncate(1);
        }
        // Code has long lines, so the panel has a separate, larger width while it shows code.
        let is_code = self.is_open(Pane::OpenGl) || self.is_open(Pane::Wgsl);
        let most = (ui.available_width() * 0.6).max(200.0);
        let panel = Panel::right(("Classroom tools", is_code)).frame(Frame::new().fill(Palette::of(ui).panel));
        let panel = panel.default_size(if is_code { 440.0 } else { 340.0 }).size_range(most.min(320.0)..=most);
        layout::only_panel(ui, "Tools").unwrap_or(panel).show(ui, |ui| {
            layout::panel_scroll_area(ui).id_salt(self.open[0]).show(ui, |ui| {
                for (place, pane) in self.open.clone().into_iter().enumerate() {
                    if place > 0 {
                        ui.add(egui::Separator::default().spacing(0.0));
                    }
                    let frame = Frame::new().inner_margin(Margin::symmetric(12, 8));
                    ui.push_id(pane, |ui| frame.show(ui, |ui| self.pane(ui, pane, context.as_ref(), state)));
                }
            });
        });
    }

    fn pane(&mut self, ui: &mut Ui, pane: Pane, context: Option<&ToolContext>, state: &mut ViewerState) {
        ui.horizontal(|ui| {
            ui.label(RichText::new(pane.name()).font(bold(14.0)));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if widgets::icon_button(ui, icon::CLOSE, &format!("Close {}", pane.name()), false).clicked() {
                    self.toggle(pane, state);
                }
            });
        });
        let Some(context) = context else {
            if pane == Pane::Wgsl {
                self.wgsl.ui(ui, None, state);
            }
            return;
        };
        self.subject.pickers(ui, pane, context);
        match pane {
            Pane::Probe => self.probe.ui(ui, state),
            Pane::Compare => compare::ui(ui, state),
            Pane::Lobe => self.lobe.ui(ui, context, state),
            Pane::Attenuation => self.attenuation.ui(ui, context, state),
            Pane::Spot => self.spot.ui(ui, context, state),
            Pane::Line => self.line.ui(ui, context, state),
            Pane::Matrices => self.matrices.ui(ui, context),
            Pane::OpenGl => calls::ui(ui, context, state),
            Pane::Wgsl => self.wgsl.ui(ui, Some(context), state),
        }
    }

    /// Paints the tools' overlays on the picture. Returns true if they have used the pointer.
    pub fn over_picture(&mut self, ui: &Ui, canvas: &ViewportCanvas, state: &mut ViewerState) -> bool {
        let Some(context) = self.subject.context(state) else { return false };
        let taken = self.is_open(Pane::Probe) && self.probe.over_picture(ui, canvas, state);
        if taken && let Some((view, item)) = self.probe.surface(ui.ctx(), state) {
            self.subject.select(view, item);
        }
        if self.is_open(Pane::Line) {
            self.line.over_picture(ui, canvas, &context);
        }
        compare::divider(ui, canvas, &context, state);
        taken
    }
}
