//! Turns the page's events, which `web/site/input.js` sends as JSON, into egui's.

use std::cell::RefCell;
use std::collections::VecDeque;

use egui::{Event, ImeEvent, Key, Modifiers, MouseWheelUnit, PointerButton, Pos2, TouchPhase, Vec2};
use serde::Deserialize;

use crate::platform::user::is_reserved_key;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum PageEvent {
    Mouse { phase: PointerPhase, position: [f32; 2], buttons: u32, modifiers: HeldKeys },
    MouseLeft,
    ContextMenu,
    Touch { phase: PointerPhase, position: [f32; 2], finger: u64, is_first: bool },
    Wheel { delta: [f32; 2], mode: u32, modifiers: HeldKeys },
    Key { key: String, code: String, pressed: bool, repeat: bool, modifiers: HeldKeys },
    Text { text: String },
    Composing { text: String },
    Composed { text: String },
    Focus { has_focus: bool },
    Copy,
    Cut,
    Paste { text: String },
    FilesHover { is_over: bool },
    FilesDropped,
    Navigated,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PointerPhase {
    Down,
    Move,
    Up,
    Cancel,
}

#[derive(Clone, Copy, Deserialize)]
pub struct HeldKeys {
    alt: bool,
    ctrl: bool,
    shift: bool,
    meta: bool,
}

/// The bit of each button in a mouse event's `buttons`.
const MOUSE_BUTTONS: [(u32, PointerButton); 3] =
    [(1, PointerButton::Primary), (2, PointerButton::Secondary), (4, PointerButton::Middle)];

/// A text field gets the keyboard focus this many frames after a click. Keys are held back that long, or they would
/// be taken for shortcuts.
const FRAMES_TO_FOCUS: u32 = 2;

/// What has happened since the last frame. Positions are in CSS pixels.
#[derive(Default)]
pub struct InputQueue {
    events: VecDeque<Event>,
    modifiers: Modifiers,
    pointer: Option<Pos2>,
    mouse_buttons: u32,
    frames_to_focus: u32,
    pub is_mac: bool,
    /// Whether the hidden text field has the keyboard. Letters then come as text events of their own.
    pub is_typing: bool,
    /// Whether every event is left to the page.
    pub is_passive: bool,
    pub files_hover: bool,
    pub files_were_dropped: bool,
    pub has_navigated: bool,
}

/// The queue is not part of the app, because a frame can itself cause an event, such as a change of focus.
pub fn with_input<T>(work: impl FnOnce(&mut InputQueue) -> T) -> T {
    thread_local! {
        static INPUT: RefCell<InputQueue> = RefCell::default();
    }
    INPUT.with_borrow_mut(work)
}

impl InputQueue {
    /// Returns whether the event is ours, so that the browser should not act on it too.
    pub fn add(&mut self, event: PageEvent) -> bool {
        match event {
            PageEvent::Navigated => self.has_navigated = true,
            _ if self.is_passive => return false,
            PageEvent::Mouse { phase, position, buttons, modifiers } => {
                self.set_modifiers(modifiers);
                self.add_mouse(position.into(), if phase == PointerPhase::Cancel { 0 } else { buttons });
            }
            PageEvent::MouseLeft => self.remove_pointer(),
            PageEvent::ContextMenu => {}
            PageEvent::Touch { phase, position, finger, is_first } => {
                self.add_touch(phase, position.into(), finger, is_first)
            }
            PageEvent::Wheel { delta, mode, modifiers } => self.add_wheel(delta.into(), mode, modifiers),
            PageEvent::Key { key, code, pressed, repeat, modifiers } => {
                self.set_modifiers(modifiers);
                return self.add_key(&key, &code, pressed, repeat);
            }
            PageEvent::Text { text } => self.events.push_back(Event::Text(text)),
            PageEvent::Composing { text } => {
                self.events.push_back(Event::Ime(ImeEvent::Preedit { text, active_range_chars: None }))
            }
            PageEvent::Composed { text } => self.events.push_back(Event::Ime(ImeEvent::Commit(text))),
            PageEvent::Focus { has_focus } => {
                // A key that is released in another window is never reported.
                self.set_modifiers(HeldKeys { alt: false, ctrl: false, shift: false, meta: false });
                self.events.push_back(Event::WindowFocused(has_focus));
            }
            PageEvent::Copy => self.events.push_back(Event::Copy),
            PageEvent::Cut => self.events.push_back(Event::Cut),
            PageEvent::Paste { text } => self.events.push_back(Event::Paste(text.replace("\r\n", "\n"))),
            PageEvent::FilesHover { is_over } => self.files_hover = is_over,
            PageEvent::FilesDropped => {
                self.files_hover = false;
                self.files_were_dropped = true;
            }
        }
        true
    }

    fn set_modifiers(&mut self, HeldKeys { alt, ctrl, shift, meta }: HeldKeys) {
        let mac_cmd = self.is_mac && meta;
        let modifiers = Modifiers { alt, ctrl, shift, mac_cmd, command: if self.is_mac { meta } else { ctrl } };
        if std::mem::replace(&mut self.modifiers, modifiers) != modifiers {
            self.events.push_back(Event::ModifiersChanged(modifiers));
        }
    }

    fn add_mouse(&mut self, pos: Pos2, buttons: u32) {
        if self.pointer.replace(pos) != Some(pos) {
            self.events.push_back(Event::PointerMoved(pos));
        }
        for (bit, button) in MOUSE_BUTTONS {
            if (buttons ^ self.mouse_buttons) & bit != 0 {
                let pressed = buttons & bit != 0;
                self.events.push_back(Event::PointerButton { pos, button, pressed, modifiers: self.modifiers });
            }
        }
        self.mouse_buttons = buttons;
    }

    fn remove_pointer(&mut self) {
        self.pointer = None;
        self.events.push_back(Event::PointerGone);
    }

    /// egui makes gestures of all fingers. The first one is also the pointer.
    fn add_touch(&mut self, phase: PointerPhase, pos: Pos2, finger: u64, is_first: bool) {
        let (phase, is_down) = match phase {
            PointerPhase::Down => (TouchPhase::Start, true),
            PointerPhase::Move => (TouchPhase::Move, true),
            PointerPhase::Up => (TouchPhase::End, false),
            PointerPhase::Cancel => (TouchPhase::Cancel, false),
        };
        let device_id = egui::TouchDeviceId(0);
        self.events.push_back(Event::Touch { device_id, id: egui::TouchId(finger), phase, pos, force: None });
        if is_first {
            self.add_mouse(pos, is_down.into());
            if !is_down {
                self.remove_pointer();
            }
        }
    }

    fn add_wheel(&mut self, delta: Vec2, mode: u32, held: HeldKeys) {
        // A browser reports a pinch on a touchpad as the wheel with Ctrl, although no key is down.
        if held.ctrl && !self.modifiers.ctrl {
            self.events.push_back(Event::Zoom((-delta.y / 100.0).exp()));
            return;
        }
        let unit = match mode {
            0 => MouseWheelUnit::Point,
            1 => MouseWheelUnit::Line,
            _ => MouseWheelUnit::Page,
        };
        let (phase, source, modifiers) = (TouchPhase::Move, egui::MouseWheelSource::Unknown, self.modifiers);
        self.events.push_back(Event::MouseWheel { unit, delta: -delta, phase, source, modifiers });
    }

    fn add_key(&mut self, name: &str, code: &str, pressed: bool, repeat: bool) -> bool {
        let modifiers = self.modifiers;
        let physical_key = Key::from_name(code.strip_prefix("Key").unwrap_or(code));
        // On a Cyrillic layout, for example, a shortcut goes by the key's place.
        let Some(key) = Key::from_name(name).or(physical_key) else { return false };
        if is_reserved_key(modifiers, key) {
            return false;
        }
        self.events.push_back(Event::Key { key, physical_key, pressed, repeat, modifiers });
        // A letter that is typed just after a click on a field may come before the hidden field has the keyboard.
        if pressed && !self.is_typing && name.chars().count() == 1 && !modifiers.ctrl && !modifiers.command {
            self.events.push_back(Event::Text(name.to_owned()));
        }
        true
    }

    /// The events for one frame, in egui's points. A frame gets either moves or buttons, since a slow frame can let a
    /// whole drag pile up, and egui would not see a drag that starts and ends within one.
    pub fn take_for_frame(&mut self, zoom: f32) -> Vec<Event> {
        let mut events = Vec::new();
        let mut has_moved = false;
        let mut has_button = false;
        let is_focusing = self.frames_to_focus > 0;
        while let Some(mut event) = self.events.pop_front_if(|event| match event {
            Event::PointerButton { .. } => !has_moved,
            Event::PointerMoved(_) => !has_button,
            Event::Key { .. } | Event::Text(_) | Event::Ime(_) | Event::Paste(_) => !has_button && !is_focusing,
            _ => true,
        }) {
            has_moved |= matches!(event, Event::PointerMoved(_));
            has_button |= matches!(event, Event::PointerButton { .. });
            if let Event::PointerButton { pos, .. } | Event::PointerMoved(pos) | Event::Touch { pos, .. } = &mut event {
                *pos = *pos / zoom;
            }
            events.push(event);
        }
        self.frames_to_focus = if has_button { FRAMES_TO_FOCUS } else { self.frames_to_focus.saturating_sub(1) };
        events
    }

    pub fn needs_frame(&self) -> bool {
        !self.events.is_empty() || self.frames_to_focus > 0
    }
}
