//! Moving the camera.

use std::f64::consts::PI;

use egui::{Context, Vec2};
use glam::{DQuat, DVec3};

use super::lens::{Lens, tidy};
use crate::math::{Bounds, turn_from_y};
use crate::scene::{Camera, DEFAULT_FOV, FRAMING_DIRECTION, Owner, Stage};
use crate::viewer::lab::Lab;

/// How near the view may come to the up direction, in radians. Along it, a look-at has no meaning.
const POLE: f64 = 0.001;
const RADIANS_PER_POINT: f64 = 0.007;
const GLIDE_SECONDS: f64 = 0.22;
/// How much of the picture's width the objects of a built-in scene may take.
const FILL_ACROSS: f64 = 0.94;
const TURNTABLE_SPEED: f64 = 30.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Front,
    Back,
    Right,
    Left,
    Top,
    Bottom,
    Corner,
}

impl Side {
    pub const ALL: [Self; 7] =
        [Self::Front, Self::Back, Self::Right, Self::Left, Self::Top, Self::Bottom, Self::Corner];

    /// From the objects toward the camera.
    fn direction(self, up: DVec3) -> DVec3 {
        let with_y_up = match self {
            Self::Front => DVec3::Z,
            Self::Back => DVec3::NEG_Z,
            Self::Right => DVec3::X,
            Self::Left => DVec3::NEG_X,
            Self::Top => DVec3::new(0.0, 1.0, POLE),
            Self::Bottom => DVec3::new(0.0, -1.0, POLE),
            Self::Corner => FRAMING_DIRECTION,
        };
        turn_from_y(up) * with_y_up.normalize()
    }
}

/// Where the camera stands, before any turntable has turned it.
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    eye: DVec3,
    target: DVec3,
    ortho_height: Option<f64>,
}

impl Pose {
    /// The scene's own camera, with what it leaves open taken from the picture.
    pub fn of(lab: &Lab) -> Option<Self> {
        let (camera, stage) = (&lab.document.scene.camera, lab.preview.current_stage()?);
        let (eye, target) = camera.eye.map_or_else(|| framed(stage), |eye| (eye, camera.target.unwrap_or_default()));
        Some(Self { eye, target, ortho_height: camera.ortho_height })
    }

    fn offset(self) -> DVec3 {
        self.eye - self.target
    }

    pub fn orbited(self, drag: Vec2, up: DVec3) -> Self {
        let (up, offset) = (up.normalize_or(DVec3::Y), self.offset());
        let from_pole = offset.angle_between(up);
        let tilt = (from_pole - f64::from(drag.y) * RADIANS_PER_POINT).clamp(POLE, PI - POLE) - from_pole;
        let tilt = DQuat::from_axis_angle(up.cross(offset).normalize_or(DVec3::X), tilt);
        Self {
            eye: self.target + DQuat::from_axis_angle(up, -f64::from(drag.x) * RADIANS_PER_POINT) * tilt * offset,
            ..self
        }
    }

    /// What lies at the target's depth follows the pointer.
    pub fn panned(self, drag: Vec2, lens: &Lens) -> Self {
        let [right, up, _] = lens.axes();
        self.centered_on(
            self.target + (up * f64::from(drag.y) - right * f64::from(drag.x)) * lens.span(lens.view.target),
        )
    }

    pub fn centered_on(self, target: DVec3) -> Self {
        Self { eye: target + self.offset(), target, ..self }
    }

    /// Nearer by `factor`, but never so near or far that objects of the size `reach` are lost.
    pub fn zoomed(self, factor: f64, reach: f64) -> Self {
        let scaled = |length: f64| (length / factor).clamp(length.min(reach * 1e-3), length.max(reach * 1e3));
        match self.ortho_height {
            Some(height) => Self { ortho_height: Some(scaled(height)), ..self },
            None => Self { eye: self.target + self.offset().normalize() * scaled(self.offset().length()), ..self },
        }
    }

    /// Part of the way to `to`, around the target and not through it.
    fn toward(self, to: Self, part: f64, up: DVec3) -> Self {
        let (from_offset, to_offset) = (self.offset(), to.offset());
        let flat = |offset: DVec3| offset.reject_from(up).normalize_or_zero();
        let around =
            flat(from_offset).cross(flat(to_offset)).dot(up.normalize()).atan2(flat(from_offset).dot(flat(to_offset)));
        let tilt = to_offset.angle_between(up) - from_offset.angle_between(up);
        let turned =
            self.orbited(Vec2::new(around as f32, tilt as f32) * (-part / RADIANS_PER_POINT) as f32, up).offset();
        let between = |from: f64, to: f64| from * (to / from).powf(part);
        let target = self.target.lerp(to.target, part);
        let eye = target + turned.normalize() * between(from_offset.length(), to_offset.length());
        Self { eye, target, ortho_height: self.ortho_height.zip(to.ortho_height).map(|(from, to)| between(from, to)) }
    }

    fn write(self, camera: &mut Camera) {
        let scale = self.ortho_height.unwrap_or(f64::MAX).min(self.offset().length()) / 10.0;
        let moved = Camera {
            eye: Some(tidy(self.eye, scale)),
            target: Some(tidy(self.target, scale)),
            ortho_height: camera.ortho_height.and(self.ortho_height).map(|height| tidy(DVec3::splat(height), height).x),
            ..camera.clone()
        };
        if self.eye.is_finite() && self.target.is_finite() && moved.eye != moved.target {
            *camera = moved;
        }
    }

    pub fn apply(self, lab: &mut Lab) {
        lab.document.look_around(|scene| self.write(&mut scene.camera));
    }
}

/// The eye and the target that a stage has settled on, with the turntable's turn taken back.
fn framed(stage: &Stage) -> (DVec3, DVec3) {
    let (view, animation) = (stage.view, &stage.scene.animation);
    (animation.turn(-animation.turntable, view.target).transform_point3(view.eye), view.target)
}

/// Fixes a camera that frames the objects by itself, which would otherwise chase one that is moved.
pub fn hold_still(lab: &mut Lab) {
    let Some(stage) = lab.preview.current_stage().filter(|stage| !stage.scene.objects.is_empty()) else { return };
    if lab.document.scene.camera.eye.is_none() && stage.scene.camera.eye.is_none() {
        let (eye, target) = framed(stage);
        lab.document.look_around(|scene| (scene.camera.eye, scene.camera.target) = (Some(eye), Some(target)));
    }
}

/// A built-in scene was composed for a picture of its own shape. In a narrower window, the camera steps back
/// until the objects fit across.
pub fn make_room(lab: &mut Lab) {
    let scene = &lab.document.scene;
    let composed = scene.source.file.is_none()
        && !scene.is_figure()
        && scene.camera.eye.is_some()
        && !lab.document.has_unsaved_edits();
    let Some((pose, stage)) = Pose::of(lab).zip(lab.preview.current_stage()).filter(|_| composed) else { return };
    let objects = stage.items.iter().filter(|item| matches!(item.owner, Owner::Object(_)));
    let corners = objects
        .flat_map(|item| item.model.bounds.corners().map(|corner| item.world_from_mesh().transform_point3(corner)));
    let widest = corners
        .filter_map(|corner| stage.view.project(corner, [2, 2]))
        .map(|at| (at.x - 1.0).abs())
        .fold(0.0, f64::max);
    if widest > FILL_ACROSS {
        pose.zoomed((FILL_ACROSS / widest).max(0.6), lab.reach()).apply(lab);
        lab.home = lab.document.scene.camera.clone();
    }
}

/// A short flight, so that the eye can follow a change of view.
struct Glide {
    from: Pose,
    to: Pose,
    /// Exactly where it ends, which may be a camera that frames by itself.
    end: Camera,
    start: Option<f64>,
    opened: u64,
}

#[derive(Default)]
pub struct CameraControl {
    glide: Option<Glide>,
}

impl CameraControl {
    pub fn is_flying(&self) -> bool {
        self.glide.is_some()
    }

    /// Moves at once, and ends any flight.
    pub fn jump(&mut self, lab: &mut Lab, change: impl FnOnce(Pose) -> Pose) {
        self.glide = None;
        if let Some(pose) = Pose::of(lab) {
            change(pose).apply(lab);
        }
    }

    pub fn fly(&mut self, lab: &Lab, change: impl FnOnce(Pose) -> Pose) {
        let Some(from) = Pose::of(lab) else { return };
        let (to, mut end) = (change(from), lab.document.scene.camera.clone());
        to.write(&mut end);
        self.glide = Some(Glide { from, to, end, start: None, opened: lab.opened });
    }

    /// Shows all of the selection, or else all objects, from `side` or from where the camera is.
    pub fn frame(&mut self, lab: &mut Lab, side: Option<Side>) {
        let Some(stage) = lab.preview.current_stage() else { return };
        let subject = lab.selection.bounds(stage).filter(|_| side.is_none()).unwrap_or(stage.subject);
        let size = stage.scene.image.size;
        // Clip planes that were set for another distance could now cut the objects away.
        let camera = &mut lab.document.scene.camera;
        camera.frustum = camera.frustum.map(|sides| sides.map(|side| side / camera.near.unwrap_or(1.0)));
        (camera.near, camera.far) = (None, None);
        let scene = &lab.document.scene;
        let turn = scene.animation.turn(scene.animation.turntable, DVec3::ZERO);
        self.fly(lab, |pose| {
            let direction = side.map_or(turn.transform_vector3(pose.offset()), |side| side.direction(scene.camera.up));
            let framed = framing(&scene.camera, subject, direction, size);
            Pose { eye: framed.target + turn.inverse().transform_vector3(framed.offset()), ..framed }
        });
    }

    /// Back to the camera that the scene was opened with, but for which way is up.
    pub fn reset(&mut self, lab: &mut Lab) {
        let (home, camera) = (lab.home.clone(), &lab.document.scene.camera);
        if is_z_up(&home) != is_z_up(camera) {
            return self.frame(lab, Some(Side::Corner));
        }
        let ortho_height = camera.ortho_height.and(home.ortho_height);
        let alike = Camera { eye: home.eye, target: home.target, ortho_height, ..camera.clone() } == home
            && camera.ortho_height.is_some() == ortho_height.is_some();
        match (Pose::of(lab), lab.preview.current_stage()) {
            (Some(from), Some(stage)) if alike => {
                let framed = || home.frame(stage.subject, FRAMING_DIRECTION, stage.scene.image.size);
                let (eye, target) = home.eye.map_or_else(framed, |eye| (eye, home.target.unwrap_or_default()));
                self.glide = Some(Glide {
                    from,
                    to: Pose { eye, target, ortho_height },
                    end: home,
                    start: None,
                    opened: lab.opened,
                });
            }
            _ => {
                self.glide = None;
                // This takes back edits, such as of the angle, so it is an edit too.
                lab.document.scene.camera = home;
            }
        }
    }

    /// Takes a flight on by one frame.
    pub fn advance(&mut self, ctx: &Context, lab: &mut Lab) {
        let camera = &lab.document.scene.camera;
        let Some(mut glide) = self.glide.take().filter(|glide| glide.opened == lab.opened && glide.end.up == camera.up)
        else {
            return;
        };
        let now = ctx.input(|input| input.time);
        let part = (now - *glide.start.get_or_insert(now - 0.02)) / GLIDE_SECONDS;
        if part >= 1.0 {
            return lab.document.look_around(|scene| scene.camera = glide.end.clone());
        }
        glide.from.toward(glide.to, part * part * (3.0 - 2.0 * part), camera.up).apply(lab);
        self.glide = Some(glide);
        ctx.request_repaint();
    }
}

fn framing(camera: &Camera, subject: Bounds, direction: DVec3, size: [u32; 2]) -> Pose {
    let (eye, target) = Camera { target: None, ..camera.clone() }.frame(subject, direction, size);
    let ortho_height = camera.ortho_height.map(|height| {
        let seen = subject.transformed(crate::math::look_at(eye, target, camera.up));
        let extent = seen.max - seen.min;
        let needed = 1.15 * extent.y.max(extent.x * f64::from(size[1]) / f64::from(size[0]));
        if needed > 0.0 { needed } else { height }
    });
    Pose { eye, target, ortho_height }
}

/// Changes between a perspective and a parallel view in which the target's surroundings look as large.
pub fn toggle_parallel(lab: &mut Lab) {
    let (Some(pose), Some(stage)) = (Pose::of(lab), lab.preview.current_stage()) else { return };
    let (volume, fov) = (stage.view.volume, lab.home.fov);
    let camera = &mut lab.document.scene.camera;
    let pose = match pose.ortho_height {
        Some(height) => {
            (camera.fov, camera.ortho_height) = (fov, None);
            let distance = height / 2.0 / (fov.unwrap_or(DEFAULT_FOV) / 2.0).to_radians().tan();
            Pose { eye: pose.target + pose.offset().normalize() * distance, ortho_height: None, ..pose }
        }
        None => {
            let height = (volume.top - volume.bottom) / volume.near * pose.offset().length();
            (camera.fov, camera.frustum, camera.ortho_height) = (None, None, Some(height));
            Pose { ortho_height: Some(height), ..pose }
        }
    };
    (camera.near, camera.far) = (None, None);
    pose.write(camera);
}

pub fn is_z_up(camera: &Camera) -> bool {
    camera.up.z.abs() > camera.up.y.abs()
}

/// Changes between Y and Z as up. The camera goes along, and so does the axis that things turn about.
pub fn toggle_up(lab: &mut Lab) {
    let (Some(pose), Some(stage)) = (Pose::of(lab), lab.preview.current_stage()) else { return };
    let (subject, size, scene) = (stage.subject, stage.scene.image.size, &mut lab.document.scene);
    let up = if is_z_up(&scene.camera) { DVec3::Y } else { DVec3::Z };
    let direction = DQuat::from_rotation_arc(scene.camera.up.normalize_or(DVec3::Y), up) * pose.offset();
    (scene.camera.up, scene.animation.axis) = (up, up);
    framing(&scene.camera, subject, direction, size).write(&mut scene.camera);
}

/// Starts or stops the turntable with no jump in the view.
pub fn toggle_turntable(lab: &mut Lab) {
    let Some(view) = lab.preview.current_stage().map(|stage| stage.view) else { return };
    let scene = &mut lab.document.scene;
    scene.animation.turntable = if scene.animation.turntable == 0.0 { TURNTABLE_SPEED } else { 0.0 };
    let eye = scene.animation.turn(-scene.animation.turntable, view.target).transform_point3(view.eye);
    Pose { eye, target: view.target, ortho_height: scene.camera.ortho_height }.write(&mut scene.camera);
    lab.playing |= scene.animation.turntable != 0.0;
}
