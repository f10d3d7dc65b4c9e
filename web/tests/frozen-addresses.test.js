// The site's addresses. Teachers have put them in slides and course pages, so each keeps its meaning.
// As in tests/frozen, add to these tests, and never change them.

import assert from "node:assert/strict";
import { test } from "node:test";

import { laboratory, pixel, projectFile } from "./visitor.js";

const lab = laboratory("webgl");

test("lesson opens a built-in lesson, and ui=present presents it", () =>
  lab.visit(async (visitor) => {
    await visitor.open("?lesson=lambert&ui=present&backend=webgl");
    await visitor.find(/^Lambert's cosine law/);
    // Only a presentation folds the lesson's text away.
    await visitor.find("Notes");
  }));

test("scene opens a file or an archive beside the site, and ui=none shows its picture alone", () =>
  lab.visit(async (visitor) => {
    for (const name of ["models.toml", "part.stl", "scan.ply", "tile.gltf", "packed.zip"]) {
      lab.site.extraFiles.set(`course/${name}`, projectFile(`tests/frozen/files/${name}`));
    }
    for (const path of ["models.toml", "packed.zip", "packed.zip/models.toml"]) {
      await visitor.open(`?scene=course/${path}&ui=none`);
      // With n·l = 1, the middle triangle shows its vertices' colour.
      assert.deepEqual(pixel(await visitor.screen(), 30, 12), [0, 200, 100], path);
    }
  }));

test("backend=webgpu allows nothing else, and data-state tells of the error", () =>
  lab.visit(
    async (visitor) => {
      assert.equal(await visitor.follow("?backend=webgpu"), "error");
      assert.match(await visitor.problem(), /WebGPU/);
    },
    { expectsErrors: true },
  ));
