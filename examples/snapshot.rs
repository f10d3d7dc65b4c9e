//! Builds a scene in code, keeps its picture as a baseline, and shows what a small change does to the test.
//!
//!     cargo run --example snapshot --no-default-features

use shadelab::{Renderer, Scene, Snapshot};

const TEAPOT: &str = r#"
    image.size = [480, 360]

    [[lights]]
    position = [2, 5, 3]

    [[objects]]
    mesh = "teapot"
    material = { diffuse = [1, 0.5, 0], specular = 1, shininess = 25 }
"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut scene = Scene::from_toml(TEAPOT, ".")?;
    let mut renderer = Renderer::new()?;

    // In a project, `UPDATE_SNAPSHOTS=1 cargo test` writes the baseline, and it is committed.
    let baseline = "target/snapshot-example/teapot.png";
    renderer.render(&scene)?.save(baseline)?;

    let snapshot = Snapshot::new(baseline);
    snapshot.check(&renderer.render(&scene)?)?;
    println!("The same scene passes.\n");

    scene.set("objects.0.material.shininess", "30")?;
    match snapshot.check(&renderer.render(&scene)?) {
        Ok(()) => println!("UPDATE_SNAPSHOTS is set, so the new picture is now the baseline."),
        Err(failure) => println!("With a shininess of 30 in place of 25, it fails:\n{failure}"),
    }
    Ok(())
}
