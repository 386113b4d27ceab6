import fs from "node:fs";
import { dirname } from "node:path";
import { loadEffectiveSync } from "../../src/effective/index.js";
import { folderWith } from "../helpers.js";

/**
 * A tree of files and links, which is removed after the test. "@ROOT@" in a text stands for its folder.
 * `load` opens a file of it, with that folder as the working one and "home" in it as the home.
 */
export function treeWith(files, links = {}) {
  const root = fs.realpathSync(folderWith()());
  const at = (name = "") => (name ? `${root}/${name}` : root);
  const placed = (name) => {
    fs.mkdirSync(dirname(at(name)), { recursive: true });
    return at(name);
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(placed(name), text.replaceAll("@ROOT@", root));
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target.replaceAll("@ROOT@", root), placed(name));
  const load = (name, options = {}) =>
    loadEffectiveSync(at(name), { cwd: root, ...options, env: { HOME: at("home"), ...options.env } });
  return { at, load };
}

/** The files of a git repository's folder. */
export function gitFolder(folder, head = "ref: refs/heads/main") {
  return { [`${folder}/HEAD`]: `${head}\n`, [`${folder}/objects/keep`]: "", [`${folder}/refs/keep`]: "" };
}
