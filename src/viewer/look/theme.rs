//! The fonts, and the light and dark themes.

use std::sync::Arc;

use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Frame, Margin, Shadow, Stroke,
    Style, TextStyle, Theme, Ui, vec2,
};

use crate::fonts;

/// The height of a field or a button for a mouse, in points.
pub const ROW_HEIGHT: f32 = 24.0;

/// The colours of X, Y and Z.
pub const AXIS_COLORS: [Color32; 3] = [rgb(0xf0616d), rgb(0x6cc96a), rgb(0x5a9cf8)];

const fn rgb(hex: u32) -> Color32 {
    let [_, r, g, b] = hex.to_be_bytes();
    Color32::from_rgb(r, g, b)
}

/// The colours of a theme, by what they are for.
pub struct Palette {
    /// Around the picture.
    pub backdrop: Color32,
    pub panel: Color32,
    /// Menus, dialogs and whatever else floats.
    pub card: Color32,
    pub field: Color32,
    pub hovered: Color32,
    pub line: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub accent: Color32,
    /// Behind what is selected.
    pub tint: Color32,
    pub on_accent: Color32,
    pub warning: Color32,
    pub error: Color32,
}

impl Palette {
    const DARK: Self = Self {
        backdrop: rgb(0x111216),
        panel: rgb(0x1b1c21),
        card: rgb(0x222329),
        field: rgb(0x2b2d34),
        hovered: rgb(0x373942),
        line: rgb(0x30323a),
        text: rgb(0xe6e7eb),
        weak: rgb(0x9da1ad),
        accent: rgb(0x8ab4ff),
        tint: rgb(0x2c3b59),
        on_accent: rgb(0x0e1524),
        warning: rgb(0xf2c063),
        error: rgb(0xff8a85),
    };

    const LIGHT: Self = Self {
        backdrop: rgb(0xdfe1e6),
        panel: rgb(0xf8f8fa),
        card: rgb(0xffffff),
        field: rgb(0xeaebef),
        hovered: rgb(0xdddfe6),
        line: rgb(0xdcdee4),
        text: rgb(0x1d1f26),
        weak: rgb(0x5e6370),
        accent: rgb(0x1f58cf),
        tint: rgb(0xd5e2fc),
        on_accent: rgb(0xffffff),
        warning: rgb(0x935f00),
        error: rgb(0xc0302b),
    };

    pub fn of(ui: &Ui) -> &'static Self {
        if ui.visuals().dark_mode { &Self::DARK } else { &Self::LIGHT }
    }
}

/// The bold font, for headings.
pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

/// The frame of something that floats over the picture.
pub fn card(ui: &Ui) -> Frame {
    let palette = Palette::of(ui);
    Frame::new().fill(palette.card).stroke(Stroke::new(1.0, palette.line)).corner_radius(9).inner_margin(3)
}

/// Installs our fonts and both themes. They take effect in the next frame.
pub fn install(ctx: &Context) {
    let mut definitions = FontDefinitions::default();
    let faces = [
        ("regular", fonts::REGULAR),
        ("bold", fonts::BOLD),
        ("mono", fonts::MONO),
        ("symbols", fonts::SYMBOLS),
        ("icons", super::icon::FONT),
    ];
    for (name, bytes) in faces {
        definitions.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
    }
    let last_resort = definitions.families[&FontFamily::Proportional].clone();
    for (family, face) in
        [(FontFamily::Proportional, "regular"), (bold(1.0).family, "bold"), (FontFamily::Monospace, "mono")]
    {
        let ours = [face, "symbols", "icons"].map(str::to_owned);
        definitions.families.insert(family, [&ours[..], &last_resort].concat());
    }
    ctx.set_fonts(definitions);
    ctx.style_mut_of(Theme::Dark, |style| apply(style, &Palette::DARK));
    ctx.style_mut_of(Theme::Light, |style| apply(style, &Palette::LIGHT));
}

fn apply(style: &mut Style, palette: &Palette) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(11.5)),
        (TextStyle::Body, FontId::proportional(13.0)),
        (TextStyle::Button, FontId::proportional(13.0)),
        (TextStyle::Heading, bold(16.0)),
        (TextStyle::Monospace, FontId::monospace(12.0)),
    ]
    .into();
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.45;
    style.animation_time = 0.1;
    style.compact_menu_style = false;

    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(6.0, 5.0);
    spacing.button_padding = vec2(9.0, 3.0);
    spacing.interact_size = vec2(ROW_HEIGHT, ROW_HEIGHT);
    spacing.window_margin = Margin::same(16);
    spacing.menu_margin = Margin::same(6);
    spacing.tooltip_width = 300.0;
    spacing.combo_height = 360.0;
    spacing.slider_rail_height = 4.0;
    spacing.icon_width = 15.0;
    spacing.icon_spacing = 7.0;
    spacing.scroll.bar_width = 7.0;
    spacing.scroll.dormant_handle_opacity = 0.35;

    let visuals = &mut style.visuals;
    let line = Stroke::new(1.0, palette.line);
    let shade = Color32::from_black_alpha(if visuals.dark_mode { 90 } else { 36 });
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.card;
    visuals.window_stroke = line;
    visuals.window_corner_radius = CornerRadius::same(12);
    visuals.menu_corner_radius = CornerRadius::same(9);
    visuals.window_shadow = Shadow { offset: [0, 10], blur: 32, spread: 0, color: shade };
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 14, spread: 0, color: shade };
    visuals.extreme_bg_color = palette.backdrop;
    visuals.text_edit_bg_color = Some(palette.field);
    visuals.code_bg_color = palette.field;
    visuals.faint_bg_color = palette.field.gamma_multiply(0.5);
    visuals.weak_text_color = Some(palette.weak);
    visuals.hyperlink_color = palette.accent;
    visuals.warn_fg_color = palette.warning;
    visuals.error_fg_color = palette.error;
    visuals.selection.bg_fill = palette.tint;
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    visuals.text_cursor.stroke = Stroke::new(1.5, palette.accent);
    // A blinking cursor would wake a still window twice a second.
    visuals.text_cursor.blink = false;
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    visuals.indent_has_left_vline = false;

    let widgets = &mut visuals.widgets;
    for (widget, fill, stroke) in [
        (&mut widgets.noninteractive, palette.panel, line),
        (&mut widgets.inactive, palette.field, Stroke::NONE),
        (&mut widgets.hovered, palette.hovered, Stroke::NONE),
        // This is also how the keyboard's focus looks.
        (&mut widgets.active, palette.hovered, Stroke::new(1.0, palette.accent)),
        (&mut widgets.open, palette.hovered, Stroke::NONE),
    ] {
        widget.bg_fill = fill;
        widget.weak_bg_fill = fill;
        widget.bg_stroke = stroke;
        widget.fg_stroke = Stroke::new(1.3, palette.text);
        widget.corner_radius = CornerRadius::same(6);
        widget.expansion = 0.0;
    }
}
