use crate::{Folder, Picture};

/// An 8-bit grey `a.png`, and the same picture as 16-bit colour with alpha in `b.png`, but for one pixel.
fn two_kinds(last_level: u8) -> Folder {
    let folder = Folder::new();
    let grey = image::GrayImage::from_raw(2, 2, vec![0, 50, 100, 150]).unwrap();
    grey.save(folder.path("a.png")).unwrap();
    let deep = [0, 50, 100, last_level].map(|level| [level, level, level, 255].map(|level| u16::from(level) * 257));
    let deep = image::ImageBuffer::<image::Rgba<u16>, _>::from_raw(2, 2, deep.concat()).unwrap();
    deep.save(folder.path("b.png")).unwrap();
    folder
}

#[test]
fn the_kind_of_png_does_not_matter_and_no_adapter_is_needed() {
    let folder = two_kinds(150);
    folder.run_without_adapter("diff a.png b.png --tolerance 0 -o d.png", 0).says("identical");
    assert!(folder.has("d.png"), "an old difference must not outlive the run");
}

#[test]
fn a_ppm_such_as_an_exported_program_saves_is_read() {
    let folder = two_kinds(150);
    folder.write("c.ppm", [&b"P6\n2 2\n255\n"[..], &[0, 50, 100, 150].map(|level| [level; 3]).concat()].concat());
    folder.run("diff a.png c.ppm", 0).says("identical");
}

#[test]
fn a_difference_is_measured_drawn_and_can_be_allowed() {
    let folder = two_kinds(160);
    folder.run("diff a.png b.png -o out/d.png", 1).says("1 pixel (25.00%) differs").says("10 levels at (1, 1)");
    let is_grey = |[r, g, b, _]: [u8; 4]| r == g && g == b;
    let difference = folder.picture("out/d.png");
    assert!(is_grey(difference.pixel(0, 1)) && !is_grey(difference.pixel(1, 1)));
    folder.run("diff a.png b.png --tolerance 9", 1);
    folder.run("diff a.png b.png --tolerance 10", 0);
    folder.run("diff a.png b.png --max-pixels 1", 0);
    Picture::new(1, 1, vec![0; 4]).save(folder.path("small.png")).unwrap();
    folder.run("diff a.png small.png -o d.png", 1).says("2x2 became 1x1");
}

#[test]
fn bad_input_exits_with_2_and_harms_nothing() {
    let folder = two_kinds(160);
    folder.write("text.png", "not a picture");
    folder.run("diff a.png lost.png", 2).complains("lost.png");
    folder.run("diff text.png a.png", 2).complains("text.png: not a PNG");
    let before = folder.read("b.png");
    folder.run("diff a.png b.png -o ./b.png", 2).complains("one of the inputs");
    assert!(folder.read("b.png") == before);
}
