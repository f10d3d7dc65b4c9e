import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import { glowingGltf, glowingModel, laboratory, middle, WALL } from "./visitor.js";

const lab = laboratory("webgl");

async function openWall(visitor) {
  lab.site.extraFiles.set("wall.toml", `# My wall\n${WALL}`);
  await visitor.open("?scene=wall.toml");
}

const titled = (visitor, name) => visitor.until(name, async () => (await visitor.page.title()).includes(name));

test("a dropped model has its texture, outlives a reload, and is saved as a ZIP that opens again", () =>
  lab.visit(async (visitor) => {
    await openWall(visitor);
    await visitor.give("drop", glowingModel([250, 20, 140]));
    await titled(visitor, "tile.obj");
    assert.deepEqual(middle(await visitor.screenshot()), [250, 20, 140]);

    await visitor.page.keyboard.press("Shift+U");
    await visitor.find(/cannot carry your own files \(tile\.obj\)/);

    await visitor.page.reload();
    assert.equal(await visitor.state(), "ready");
    assert.deepEqual(middle(await visitor.screenshot()), [250, 20, 140]);

    const saved = await visitor.download(() => visitor.page.keyboard.press("Control+s"));
    assert.equal(saved.name, "tile.zip");
    await openWall(visitor);
    await visitor.give("drop", { "again.zip": saved.bytes });
    await titled(visitor, "tile.toml");
    assert.deepEqual(middle(await visitor.screenshot()), [250, 20, 140]);
  }));

test("a model is chosen as a folder", () =>
  lab.visit(async (visitor) => {
    const folder = mkdtempSync(join(tmpdir(), "tile-"));
    mkdirSync(join(folder, "maps"));
    for (const [name, bytes] of Object.entries(glowingModel([30, 60, 220]))) {
      writeFileSync(join(folder, name === "paint.png" ? "maps" : "", name), bytes);
    }
    await openWall(visitor);
    const [chooser] = await Promise.all([visitor.page.waitForEvent("filechooser"), visitor.click("File", "Open a folder…")]);
    await chooser.setFiles(folder);
    await titled(visitor, "tile.obj");
    rmSync(folder, { recursive: true });
    assert.deepEqual(middle(await visitor.screenshot()), [30, 60, 220]);
  }));

test("unsaved edits outlive a reload, and saving keeps the file's comments", () =>
  lab.visit(async (visitor) => {
    await openWall(visitor);
    // This divides the lights by 1.15.
    await visitor.page.keyboard.press("Shift+B");
    await titled(visitor, "•");
    await visitor.page.reload();
    await titled(visitor, "• wall.toml");
    assert.deepEqual(middle(await visitor.screenshot()), [222, 89, 0]);

    const saved = await visitor.download(() => visitor.page.keyboard.press("Control+s"));
    assert.equal(saved.name, "wall.toml");
    assert.match(saved.bytes.toString(), /^# My wall\n[^]*diffuse = 0\.8696/);
    await visitor.until("no unsaved edits", async () => !(await visitor.page.title()).includes("•"));
  }));

test("the textures of the exercise outlive a reload", () =>
  lab.visit(async (visitor) => {
    await visitor.open("?lesson=lambert");
    await visitor.click("Learn", "Exercise…", "The GGX scene");
    await titled(visitor, "maps.toml");
    const before = await visitor.screenshot();
    await visitor.page.reload();
    assert.equal(await visitor.state(), "ready");
    await titled(visitor, "maps.toml");
    assert.ok((await visitor.screenshot()).data.equals(before.data));
  }));

test("a number that is typed straight after a click arrives whole, and its lesson outlives a reload", () =>
  lab.visit(async (visitor) => {
    await visitor.open("?lesson=shading");
    await visitor.page.mouse.click(...(await visitor.pointOf("Tessellation value")));
    await visitor.page.keyboard.type("24\n");
    // A sphere of 24 steps around has 12 from pole to pole.
    await visitor.find(/^Flat: 288 evaluations/);
    await visitor.settle();
    await visitor.page.reload();
    assert.equal(await visitor.state(), "ready");
    await visitor.find(/^Flat: 288 evaluations/);
  }));

test("a scene is exported as an OpenGL program, and a damaged file gets a message", () =>
  lab.visit(async (visitor) => {
    await openWall(visitor);
    const program = await visitor.download(() => visitor.click("File", "Export as an OpenGL program"));
    assert.equal(program.name, "wall-opengl.zip");
    assert.ok(program.bytes.includes("main.c"));

    await visitor.give("drop", { "cut.zip": program.bytes.subarray(0, 200) });
    await visitor.find(/cut\.zip: the ZIP archive is damaged or cut short/);
    await visitor.give("drop", { "bad.obj": "v 0 0 0\nf 1 2 3\n" });
    await visitor.find(/bad\.obj:2: /);
  }));

test("a large model is read by a worker, with its texture and its errors", () =>
  lab.visit(async (visitor) => {
    const model = glowingModel([90, 180, 45]);
    const padded = (text) => "v 0.000000 0.000000 0.000000\n".repeat(400_000) + text;
    const tile = model["tile.obj"].replace("f 1/1 2/1 3/1 4/1", "f -4/1 -3/1 -2/1 -1/1");
    await openWall(visitor);
    await visitor.widgets();
    await Promise.all([visitor.page.waitForEvent("worker"), visitor.give("drop", { ...model, "tile.obj": padded(tile) })]);
    await titled(visitor, "tile.obj");
    assert.deepEqual(middle(await visitor.screenshot()), [90, 180, 45]);

    await visitor.give("drop", { "bad.obj": padded("f 1 2 0\n") });
    await visitor.find(/bad\.obj:400001: /);
  }));

test("a dropped glTF model with a large buffer is read by a worker", () =>
  lab.visit(async (visitor) => {
    await openWall(visitor);
    await visitor.widgets();
    await Promise.all([visitor.page.waitForEvent("worker"), visitor.give("drop", glowingGltf([90, 180, 45], 3 << 20))]);
    await titled(visitor, "tile.gltf");
    assert.deepEqual(middle(await visitor.screenshot()), [90, 180, 45]);
  }));
