// The playground as `npm run playground` builds it, opened from the disk in Chromium.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ROOT } from "../helpers.js";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => fs.existsSync(path));

const folder = fs.mkdtempSync(join(tmpdir(), "pegini-test-"));
const path = join(folder, "playground.html");
let built: ReturnType<typeof spawnSync>;

beforeAll(() => {
  built = spawnSync(`npm run -s playground -- "${path}"`, { cwd: ROOT, shell: true, encoding: "utf8" });
}, 120_000);
afterAll(() => fs.rmSync(folder, { recursive: true }));

test("the build is one file, whose path is printed", () => {
  expect(built).toMatchObject({ status: 0, stdout: `${path}\n`, stderr: "" });
  expect(fs.readdirSync(folder)).toEqual(["playground.html"]);
});

describe.skipIf(!executablePath)("in a browser (needs chromium on the PATH)", () => {
  let browser: Awaited<ReturnType<typeof chromium.launch>>;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  }, 120_000);
  afterAll(() => browser.close(), 120_000);

  /** Also checks that the page throws nothing, and asks for no other file. */
  async function open(viewport = { width: 1280, height: 720 }, suffix = "") {
    const page = await browser.newPage({ viewport, offline: true });
    const surprises = [];
    page.on("pageerror", (error) => surprises.push(error));
    page.on("request", (request) => /^blob:|playground\.html/.test(request.url()) || surprises.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(surprises).toEqual([]);
    });
    await page.goto(pathToFileURL(path) + suffix);
    const result = async () => (await page.waitForSelector("#output[aria-busy=false]")).innerText();
    const write = (pane, text) => page.fill(`#${pane} .cm-content`, text);
    const texts = (selector) => page.locator(selector).allInnerTexts();
    await result();
    return { page, result, write, texts };
  }

  test.each([
    [1280, 720],
    [390, 800],
  ])("at %i by %i it opens on an example, with the tree in view", async (width, height) => {
    const { page, result } = await open({ width, height });
    expect(await result()).toContain('key 4:1-4:5 "motd"');
    const row = await page.locator(".row").nth(3).boundingBox();
    expect(row.y + row.height).toBeLessThan(height);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
  });

  test("typing a rule changes the tree, the object and the trace", async () => {
    const { page, result, write } = await open();
    await write("rules", "");
    await write("file", "[s]\na: 1");
    expect(await result()).toContain("missing-separator");
    await page.locator("#rules .cm-content").pressSequentially('Separator = ":"');
    expect(await result()).toContain('value 2:4-2:5 "1" bare');
    await page.click("text=Object");
    expect(JSON.parse(await result())).toEqual({ s: { a: "1" } });
    await page.click("text=Trace");
    expect(await result()).toContain('✓ Separator 2:2 ":" (rules:1)');
    await page.locator("#file .cm-content").press("ArrowUp");
    expect(await result()).toContain("Result: header");
  });

  test("errors are marked where they are, and pointing at a node marks its text", async () => {
    const { page, result, write, texts } = await open();
    await write("file", 'a = "x" ; c\n[s');
    await result();
    expect(await texts("#file .cm-lintRange-error")).toEqual(["[s"]);
    await page.hover(".row:has-text('double')");
    expect(await texts("#file .pointed")).toEqual(['"x"']);
    await write("rules", "Value = BaseValu");
    await result();
    expect((await texts("#rules .cm-lintRange-error")).join("")).toBe("BaseValu");
    expect(await texts("#rules .problems li")).toEqual([expect.stringContaining("did you mean BaseValue?")]);
  });

  test("the menus have every example, with its definition, and the built-in dialects", async () => {
    const { page, result, write, texts } = await open();
    await page.click("text=Object");
    const grammars = fs.readdirSync(join(ROOT, "grammar/examples")).filter((name) => name.endsWith(".peggy"));
    for (const grammar of grammars) {
      await page.selectOption("#example", grammar.replace(".peggy", ""));
      expect(JSON.parse(await result())).not.toEqual({});
      expect(await texts(".problems li")).toEqual([]);
    }
    await page.selectOption("#example", "configobj");
    expect(JSON.parse(await result()).db.replica.port).toBe("5433");
    await page.selectOption("#example", "none");
    await page.selectOption("#parent", "python");
    await write("file", "[s]\na: 1\n 2");
    expect(JSON.parse(await result())).toEqual({ s: { a: "1\n2" } });
  });

  test("a grammar that never ends is stopped, and the next one runs", async () => {
    const { result, write, texts } = await open();
    await write("rules", 'Value = "" { for (;;); }');
    await result();
    expect(await texts("#rules .problems li")).toEqual([expect.stringContaining("never ends")]);
    await write("rules", 'Value = RestOfLine { return "again"; }');
    expect(await result()).toContain('"again"');
  });

  test("a file's text is shown as text in every view", async () => {
    const { page, result, write } = await open();
    for (const text of ["k = <img>", "<img>"]) {
      await write("file", text);
      for (const view of ["Object", "Trace", "Tree"]) {
        await page.click(`#views >> text=${view}`);
        expect(await result()).toContain("<img>");
        expect(await page.locator("img:not(.cm-widgetBuffer)").count()).toBe(0);
      }
    }
  });

  test("the address cannot bring in a grammar", async () => {
    const { texts } = await open(undefined, "?grammar=Planted#grammar=Planted");
    expect((await texts("#rules .cm-content"))[0]).toMatch(/^(?!.*Planted).*Heredoc/s);
  });
});
