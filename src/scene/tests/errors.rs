//! Each wrong scene is refused with its line, its key and its cause.

use crate::scene::Scene;

#[track_caller]
fn refused(text: &str, line: usize, words: &[&str]) {
    let error = Scene::from_toml(text, "").expect_err(text);
    assert_eq!(error.line(), Some(line), "{error}");
    for word in words {
        assert!(error.to_string().contains(word), "no `{word}` in: {error}");
    }
}

#[test]
fn an_unknown_word_suggests_the_nearest() {
    refused("[camera]\nfov = 30\neey = [0, 0, 1]", 3, &["camera.eey", "did you mean `eye`"]);
    refused("[[objects]]\nposition = [0, 0, 1]", 2, &["did you mean `translate`"]);
    refused("[[lights]]\ncolor = 1", 2, &["did you mean `diffuse`"]);
    refused("[[objects]]\nmesh = 'bunny.obj'", 2, &["objects.0.mesh", "as `file`"]);
    refused("[[lights]]\ntype = 'ｓｐｏｔ'", 2, &["did you mean `spot`"]);
    refused("[[light]]", 1, &["did you mean `lights`"]);
    refused(
        "[[objects]]\nmesh = 'cube'\nmaterial = { shinyness = 3 }",
        3,
        &["objects.0.material.shinyness", "`shininess`"],
    );
    refused("[lighting]\nshading = 'goraud'", 2, &["lighting.shading", "did you mean `gouraud`"]);
    refused("[[planes]]\n\nmaterial = 'bras'", 3, &["planes.0.material", "did you mean `brass`"]);
    refused("\"\" = 1", 1, &["unknown key"]);
}

#[test]
fn a_wrong_type_says_what_was_expected() {
    refused("[camera]\nfov = 'wide'", 2, &["camera.fov", "expected a number", "\"wide\""]);
    refused("[camera]\neye = [1, 2]", 2, &["camera.eye", "a list of 3", "a list of 2"]);
    refused("[camera]\neye = [\n1,\ntrue,\n2]", 4, &["camera.eye.1", "found true"]);
    refused("[lights]\ntype = 'point'", 1, &["lights", "[[double]]"]);
    refused("[image]\nsize = [1.5, 2]", 2, &["image.size.0", "whole number"]);
    refused("[image]\nbackground = '#12345'", 2, &["image.background", "#rrggbb"]);
}

#[test]
fn a_number_must_be_finite() {
    for number in ["nan", "inf", "-inf"] {
        refused(&format!("[[lights]]\n[[lights]]\nposition = [0, {number}, 0]"), 3, &["lights.1.position.1", "finite"]);
    }
    refused("[camera]\nfar = 1e300", 2, &["camera.far", "1e30"]);
}

#[test]
fn broken_toml_is_quoted_with_a_hint() {
    refused("version = 1\n[lighting]\nshading = “flat”", 3, &["straight quotes"]);
    refused("[[objects]]\nmesh = teapot", 2, &["mesh = teapot", "in \"quotes\""]);
    refused("[[lights]]\nposition = [2 5 3]", 2, &["commas"]);
    refused("[[objects]]\nscale = .5", 2, &["0.5"]);
    refused("[camera]\nfov = 40,5", 2, &["decimal"]);
    refused("[[objects]]\nfile = \"C:\\models\\cow.obj\"", 2, &["single quotes"]);
    refused("[camera]\nfov = 1\nfov = 2", 3, &["duplicate"]);
    refused("[camera]\nfov = 1\nfov = 2 # it’s wide", 3, &["duplicate"]);
    refused("[[objects]]\nfile = 'a'\nfile = 'C:\\a.obj'", 3, &["duplicate"]);
    refused("[[objects]]\nscale = .5 # it’s small", 2, &["0.5"]);
    refused("[[objects]]\nfile = \"models\\teapot.obj\"", 2, &["objects.0.file", "single quotes"]);
    refused(&format!("a = {}", "[".repeat(100_000)), 1, &["not valid TOML"]);
}

#[test]
fn a_legacy_code_page_is_blamed_only_where_it_breaks_the_syntax() {
    let load = |text: &str| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, encoding_rs::SHIFT_JIS.encode(text).0).unwrap();
        Scene::load(&file).map_err(|error| error.to_string())
    };
    // The second byte of 表 is a backslash.
    let error = load("[[lights]]\nname = \"日本の表\"").unwrap_err();
    assert!(error.contains(":2: this line is not UTF-8") && error.ends_with("save the file as UTF-8"), "{error}");
    assert!(load("# 日本の表\n[[lights]]").is_ok());
    assert!(load("# 日本\ncamera.fov = .5").unwrap_err().contains("as in 0.5"));
    assert!(load("camera.fvo = 5 # 日本").unwrap_err().contains("did you mean `fov`"));
}

#[test]
fn a_camera_must_see_something() {
    refused("[camera]\ntarget = [1, 2, 3]\neye = [1, 2, 3]", 3, &["camera.eye", "equals the target"]);
    refused("\n[camera]\neye = [0, 5, 0]", 2, &["camera.up", "along the view"]);
    refused("[camera]\nup = [2, 1.6, 4]", 2, &["camera.up", "along the view"]);
    refused("[camera]\nfar = 2\nnear = 2", 3, &["camera.near", "below far"]);
    refused("[camera]\nnear = 0", 2, &["camera.near", "above 0"]);
    refused("[camera]\nfov = 180", 2, &["camera.fov"]);
    refused("[camera]\nfov = 30\northo_height = 2", 3, &["camera.ortho_height", "only one"]);
    refused("[camera]\nfrustum = [1, 1, 0, 1]", 2, &["camera.frustum"]);
}

#[test]
fn an_object_needs_one_mesh_and_one_sound_matrix() {
    let cube = "[[objects]]\nmesh = 'cube'\n";
    refused("\n[[objects]]\nscale = 2", 2, &["objects.0", "`file` or a `mesh`"]);
    refused(&format!("{cube}file = 'a.obj'"), 2, &["not both"]);
    refused(&format!("{cube}scale = [1, 0, 1]"), 3, &["objects.0.scale", "singular"]);
    refused(
        &format!("{cube}matrix = [[1,2,0,0], [2,4,0,0], [0,0,1,0], [0,0,0,1]]"),
        3,
        &["objects.0.matrix", "singular"],
    );
    refused(&format!("{cube}matrix = [[1,0,0,0], [0,1,0,0], [0,0,1,0], [3,0,0,1]]"), 3, &["affine"]);
    refused(&format!("{cube}matrix = [[1,0,0,0], [0,1,0,0], [0,0,1,0], [0,0,0,1]]\nscale = 1"), 4, &["not both"]);
    refused(&format!("{cube}material.shininess = -1"), 3, &["objects.0.material.shininess"]);
}

#[test]
fn directions_and_attenuation_cannot_be_zero() {
    refused("[[lights]]\ntype = 'directional'\nposition = [0, 0, 0]", 3, &["lights.0.position", "zero"]);
    refused("[[lights]]\ntype = 'spot'\ndirection = [0, 0, 0]", 3, &["lights.0.direction", "zero"]);
    refused("[[planes]]\nnormal = [0, 0, 0]", 2, &["planes.0.normal", "zero"]);
    refused("[[lights]]\nattenuation = [0, 0, 0]", 2, &["lights.0.attenuation", "zero"]);
}

#[test]
fn limits_are_named() {
    assert!(Scene::from_toml(&"[[lights]]\n".repeat(128), "").is_ok());
    refused(&"[[lights]]\n".repeat(129), 129, &["lights.128", "too many lights", "128"]);
    refused("[[lights]]\ntype = 'area'\ngrid = [4000000000, 4000000000]", 3, &["lights.0.grid", "too many lights"]);
    refused("[image]\nsize = [100000, 10]", 2, &["image.size", "8192"]);
    refused("[image]\nsamples = 2", 2, &["image.samples", "1 or 4"]);
}

#[test]
fn a_comparison_in_an_archive_is_checked_before_its_views_are_laid_out() {
    let text = "image.size = [0, 0]\n[[planes]]\n[compare]\nviews = [{ area = [0, 0, 1, 1] }, {}]";
    let folder = tempfile::tempdir().unwrap();
    let archive = folder.path().join("a.zip");
    std::fs::write(&archive, crate::files::zip_of(&[("scene.toml", text)]).unwrap()).unwrap();
    let error = Scene::load(archive).unwrap_err();
    assert_eq!((error.line(), error.cause()), (Some(1), "image.size: 0x0 has no pixels"));
}

#[test]
fn a_newer_version_is_blamed_before_its_unknown_keys() {
    refused("fog = true\nversion = 2", 2, &["version", "newer"]);
}

#[test]
fn a_value_that_was_set_blames_no_line_and_changes_nothing() {
    let mut scene = Scene::from_toml("[camera]\nfov = 30\n[[lights]]", "").unwrap();
    let before = scene.clone();
    for (key, value, cause) in [
        ("camera.fov", "200", "between 0 and 180"),
        ("camera.fvo", "20", "did you mean `fov`"),
        ("camera.fvo", "", "did you mean `fov`"),
        ("lights.5.position", "1,2,3", "the list has 1"),
        ("camera.fov.x", "1", "has no parts"),
        ("camera..fov", "1", "not a key"),
    ] {
        let error = scene.set(key, value).unwrap_err();
        assert!(error.line().is_none() && error.to_string().contains(cause), "{error}");
        assert_eq!(scene, before);
    }
}
