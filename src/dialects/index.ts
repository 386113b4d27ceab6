// The list of built-in dialects. `npm run generate` makes the tables that find them by name from it.
export { aws } from "./aws.js";
export { desktop } from "./desktop.js";
export { dialectFor } from "./dialect-for.js";
export { editorconfig } from "./editorconfig.js";
export { git } from "./git.js";
export { mysql } from "./mysql.js";
export { npm } from "./npm.js";
export { php } from "./php.js";
export { plain } from "./plain.js";
export { python } from "./python.js";
export { ruby } from "./ruby.js";
export { samba } from "./samba.js";
export { systemd } from "./systemd.js";
export { windows } from "./windows.js";
