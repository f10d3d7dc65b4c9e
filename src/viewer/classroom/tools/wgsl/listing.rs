//! The shader's source, as it was handed to the GPU.

use egui::{Frame, Label, ScrollArea, Ui};

use super::syntax::{LINE_HEIGHT, colored};
use crate::error::Result;
use crate::render::{ShaderVariant, render_options};
use crate::viewer::cache::Cached;
use crate::viewer::classroom::tools::help_text::help_text;
use crate::viewer::classroom::tools::subject::ToolContext;
use crate::viewer::look::{Palette, form, icon, widgets};

#[derive(Default)]
pub struct WholeShader {
    listing: Cached<ShaderVariant, Result<ShaderListing>>,
    /// The line number of the function that is chosen in the drop-down list.
    chosen: usize,
}

struct ShaderListing {
    lines: Vec<String>,
    /// Each function's line number and name. Functions that differ from the standard shader's come first.
    functions: Vec<(usize, String)>,
    replaced_count: usize,
}

impl ShaderListing {
    fn new(variant: &ShaderVariant) -> Result<Self> {
        let (source, standard) = (variant.source()?, ShaderVariant::default().source()?);
        let lines: Vec<String> = source.lines().map(str::to_owned).collect();
        let function = |(at, line): (usize, &String)| {
            let (name, _) = line.trim_start().strip_prefix("fn ")?.split_once('(')?;
            // A step that was replaced stays in the source under another name, so functions are compared without their
            // names.
            let length = lines[at..].iter().position(|line| line.starts_with('}')).map_or(1, |end| end + 1);
            let is_standard = standard.contains(lines[at..at + length].join("\n").split_once('(')?.1);
            Some((is_standard, at, name.trim().to_owned()))
        };
        let mut functions: Vec<_> = lines.iter().enumerate().filter_map(function).collect();
        functions.sort_by_key(|&(is_standard, ..)| is_standard);
        let replaced_count = functions.partition_point(|(is_standard, ..)| !is_standard);
        let named = |(is_standard, at, name)| (at, if is_standard { name } else { format!("{name} (replaced)") });
        Ok(Self { functions: functions.into_iter().map(named).collect(), lines, replaced_count })
    }
}

impl WholeShader {
    pub fn ui(&mut self, ui: &mut Ui, context: &ToolContext) {
        let (variant, mut is_new) = (render_options(context.prepared()).shader, false);
        let listing = self.listing.get(variant.clone(), || {
            is_new = true;
            ShaderListing::new(&variant)
        });
        let listing = match listing {
            Ok(listing) => listing,
            Err(error) => return widgets::failure(ui, error),
        };
        if is_new {
            let first = listing.functions.iter().find(|(_, name)| listing.replaced_count > 0 || name == "light_vector");
            self.chosen = first.map_or(0, |&(at, _)| at);
        }
        let before = self.chosen;
        ui.horizontal(|ui| {
            if widgets::icon_button_with_tooltip(ui, icon::COPY, "Copy the shader").clicked() {
                ui.copy_text(listing.lines.join("\n"));
            }
            form::drop_down(ui, "Go to function", &mut self.chosen, &listing.functions);
        });
        help_text(ui, "This is all that the GPU runs, with your steps and those of any mistake.");

        let palette = Palette::of(ui);
        let height = (ui.content_rect().height() - 240.0).max(120.0);
        let mut area = ScrollArea::both().auto_shrink(false).max_height(height).min_scrolled_height(height);
        if is_new || self.chosen != before {
            area = area.vertical_scroll_offset(self.chosen.saturating_sub(2) as f32 * LINE_HEIGHT);
        }
        Frame::new().fill(palette.card).corner_radius(6).inner_margin(6).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            area.show_rows(ui, LINE_HEIGHT, listing.lines.len(), |ui, rows| {
                for line in &listing.lines[rows] {
                    ui.add(Label::new(colored(if line.is_empty() { " " } else { line }, ui)).extend().selectable(true));
                }
            });
        });
    }
}
