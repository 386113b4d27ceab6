// Lets Node run TypeScript through ts-node. The hooks are written here, since ts-node's own use Node APIs
// that are deprecated, and make Node 22 and later print warnings.
import module from "node:module";

const HOOKS = new URL("./typescript-hooks.js", import.meta.url);

if (module.registerHooks) module.registerHooks(await import(HOOKS));
else module.register(HOOKS);
