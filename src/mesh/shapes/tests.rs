use std::f64::consts::PI;

use glam::Vec3;

use super::Shape::{self, *};
use crate::mesh::{Mesh, Model};

const ALL: [Shape; 8] = [Sphere, Cube, Torus, Cylinder, Cone, Plane, Teapot, Pawn];

/// By the divergence theorem; positive only if the faces are counter-clockwise from outside.
fn volume(mesh: &Mesh) -> f64 {
    let corners = mesh.triangles.iter().map(|triangle| triangle.map(|i| mesh.positions[i as usize].as_dvec3()));
    corners.map(|[a, b, c]| a.dot(b.cross(c)) / 6.0).sum()
}

#[test]
fn solids_have_their_textbook_volumes() {
    let torus = 2.0 * PI * PI * 0.7 * 0.3 * 0.3;
    let solids = [(Sphere, 4.0 * PI / 3.0), (Cube, 8.0), (Torus, torus), (Cylinder, 2.0 * PI), (Cone, 2.0 * PI / 3.0)];
    for (shape, expected) in solids {
        assert!((volume(&shape.mesh(None)) / expected - 1.0).abs() < 0.01, "{shape:?}");
    }
    assert!(volume(&Teapot.mesh(None)) > 0.0 && volume(&Pawn.mesh(None)) > 0.0);
}

#[test]
fn a_solid_is_closed_and_faces_outward() {
    for (shape, tessellation) in ALL.into_iter().flat_map(|shape| [3, 4, 7, 64].map(|n| (shape, n))) {
        let mesh = shape.mesh(Some(tessellation));
        // On a closed surface, each edge is passed once in each direction. Rounding joins the two sides of a seam.
        let mut edges = Vec::new();
        for triangle in &mesh.triangles {
            let point = |corner: u32| (mesh.positions[corner as usize] * 1e5).round().to_array().map(|x| x as i32);
            let [a, b, c] = triangle.map(point);
            edges.extend([(a, b), (b, c), (c, a)]);
        }
        let mut reversed: Vec<_> = edges.iter().map(|&(from, to)| (to, from)).collect();
        edges.sort_unstable();
        reversed.sort_unstable();
        assert_eq!(edges == reversed && volume(&mesh) > 0.0, shape.is_solid(), "{shape:?} {tessellation}");
    }
}

#[test]
fn normals_agree_with_the_faces_around_them() {
    for shape in ALL {
        let mesh = shape.mesh(None);
        let mut cosines = Vec::new();
        for polygon in mesh.polygons() {
            let face = mesh.face_normal(polygon.corners);
            cosines.extend(polygon.corners.iter().map(|&corner| mesh.normals[corner as usize].dot(face)));
        }
        // The lip of the teapot's spout turns sharply within one cell.
        assert!(cosines.iter().all(|&cosine| cosine > 0.3), "{shape:?}");
        assert!(cosines.iter().sum::<f32>() / cosines.len() as f32 > 0.98, "{shape:?}");
    }
}

#[test]
fn the_coarsest_shapes_are_valid_meshes() {
    for (shape, tessellation) in ALL.into_iter().flat_map(|shape| (0..6).map(move |n| (shape, n))) {
        let mesh = shape.mesh(Some(tessellation));
        assert!(mesh.normals.iter().all(|normal| normal.is_normalized()), "{shape:?}");
        assert!(mesh.polygons().all(|polygon| mesh.face_normal(polygon.corners) != Vec3::ZERO), "{shape:?}");
        assert_eq!(mesh.polygons().last().unwrap().triangles.end, mesh.triangles.len());
        assert_eq!(mesh.uvs.len(), mesh.positions.len());
    }
}

#[test]
fn a_spheres_normals_are_its_positions() {
    let mesh = Sphere.mesh(Some(7));
    assert!(mesh.positions.iter().zip(&mesh.normals).all(|(position, normal)| position.abs_diff_eq(*normal, 1e-6)));
}

#[test]
fn shapes_have_their_stated_sizes() {
    let bounds = |shape: Shape| Model::from_mesh(shape.mesh(None)).bounds;
    for shape in [Sphere, Cube, Cylinder, Cone, Pawn] {
        assert_eq!((bounds(shape).min.y, bounds(shape).max.y), (-1.0, 1.0), "{shape:?}");
    }
    assert_eq!(bounds(Torus).max.x, 1.0);
    assert_eq!(bounds(Teapot).min.y, -1.0);
    assert!((bounds(Teapot).max.x - bounds(Teapot).min.x - 3.2).abs() < 0.05);
    assert_eq!(Teapot.mesh(Some(2)).polygons().count(), 32 * 4);
    assert_eq!(Plane.mesh(None).normals, [Vec3::Y; 4]);
}
