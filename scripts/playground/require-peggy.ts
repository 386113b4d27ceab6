// Stands in for node:module, with which the grammar compiler loads Peggy.
import peggy from "peggy";

export function createRequire(): () => typeof peggy {
  return () => peggy;
}
