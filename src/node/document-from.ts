export { documentFrom } from "./load.js";
