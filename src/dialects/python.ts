import { grammar } from "../../generated/dialects/python.js";
import type { Dialect } from "../options/dialect.js";
import { CONFIGPARSER } from "./configparser.js";

/** Python's `configparser.RawConfigParser`: tox.ini, setup.cfg. Look-ups and objects inherit from `[DEFAULT]`. */
export const python: Dialect = /* @__PURE__ */ Object.assign({ name: "python", grammar }, CONFIGPARSER);
