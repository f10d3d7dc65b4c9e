//! Scenes, models and libraries as people's editors save them, through the binary and the public API.

use std::path::Path;
use std::process::{Command, Output};

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use shadelab::Scene;

/// A square that fills the picture, under ambient light alone: each pixel is the material's `Ka`.
const FILES: [(&str, &str); 3] = [
    (
        "scene.toml",
        "# Scène\n[camera]\neye = [0, 0, 1]\ntarget = [0, 0, 0]\n[lighting]\nambient = 1\nterms = ['Ambient']\n\
         [[objects]]\nfile = 'carré.obj'\n",
    ),
    ("carré.obj", "mtllib crème.mtl\nv -9 -9 0\nv 9 -9 0\nv 9 9 0\nv -9 9 0\nusemtl brûlée\nf 1 2 3 4\n"),
    ("crème.mtl", "newmtl brûlée\nKa 0.2 0.4 0.8\n"),
];

fn render(folder: &Path, file: &str) -> Output {
    let arguments = ["render", file, "-o", "out.png", "--size", "8x8"];
    Command::new(env!("CARGO_BIN_EXE_shadelab")).current_dir(folder).args(arguments).output().unwrap()
}

#[test]
fn every_way_of_saving_gives_the_same_picture() {
    let ways: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.replace('\n', "\r").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|c| c as u8).chain([0x1A]).collect(),
        |text| format!("{}\0\0", text.replace(' ', "\t").trim_end()).into(),
    ];
    for (index, save) in ways.into_iter().enumerate() {
        let folder = tempfile::tempdir().unwrap();
        FILES.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), save(text)).unwrap());
        let output = render(folder.path(), "scene.toml");
        assert!(output.status.success(), "way {index}: {}", String::from_utf8_lossy(&output.stderr));
        let picture = image::open(folder.path().join("out.png")).unwrap().into_rgb8();
        assert!(picture.pixels().all(|pixel| pixel.0 == [51, 102, 204]), "way {index}");
    }
}

#[test]
fn damage_exits_2_and_a_lost_library_only_warns() {
    let folder = tempfile::tempdir().unwrap();
    for (text, code, message) in [
        (format!("{}f 1 2 5\n", FILES[1].1), 2, "MODEL.OBJ:8: vertex index 5 is out of range"),
        (FILES[1].1.to_owned(), 0, "MODEL.OBJ:1: the material library \"crème.mtl\" is not found"),
    ] {
        std::fs::write(folder.path().join("MODEL.OBJ"), text).unwrap();
        let output = render(folder.path(), "MODEL.OBJ");
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(code) && said.contains(message), "{said}");
        assert_eq!(folder.path().join("out.png").exists(), code == 0);
    }
}

prop_compose! {
    fn scene_text()(
        eye in prop::array::uniform3(1.0..1e6_f64),
        color in prop::array::uniform3(0.0..1.0_f64),
        hex in 0..1_u32 << 24,
        shading in select(&["flat", "Gouraud", "PHONG"][..]),
        light in select(&["'directional'", "'Point'", "'spot'\ncutoff = 12.5\ndirection = [0, -1, 0]"][..]),
        lights in 0..4_usize,
        name in "[a-zé\"\\\\# ]{1,9}",
        scale in 1e-9..1e9_f64,
    ) -> String {
        let lights = format!("[[lights]]\ntype = {light}\nposition = {eye:?}\ndiffuse = {color:?}\n").repeat(lights);
        format!(
            "image.background = '#{hex:06x}'\ncamera.eye = {eye:?}\nlighting.shading = '{shading}'\n{lights}\
             [[objects]]\nfile = '{name}.obj'\nscale = {scale:?}\nmaterial = {{ specular = {color:?} }}\n"
        )
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_scene_is_the_same_once_written_and_read(text in scene_text()) {
        let scene = Scene::from_toml(&text, ".").unwrap();
        prop_assert_eq!(Scene::from_toml(&scene.to_toml(), ".").unwrap(), scene);
    }
}
