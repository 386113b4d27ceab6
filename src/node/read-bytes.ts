export { readBytes } from "./load.js";
