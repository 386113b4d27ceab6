import { inspect } from "node:util";
import { expect, test } from "vitest";
import { parseDocument } from "../../src/index.js";

test("console.log shows a document's name and its sections as they are now, and no values", () => {
  const document = parseDocument("[db]\nk = S3CRET\n", { fileName: "app.ini" }).set("log", "k", "S3CRET");
  expect(inspect(document)).toBe("IniDocument { fileName: 'app.ini', sections: [ 'db', 'log' ] }");
  expect(inspect({ in: [document.clone()] }, { showHidden: true })).toMatch(/^(?!.*S3CRET).*'db'/s);
});
