import { inspect } from "node:util";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { fromEnv, parseConfig, parseDocument } from "../../src/index.js";
import { errorOf } from "../helpers.js";

function allThatShows(schema, ...sources) {
  const error = errorOf(() => parseConfig(schema, ...sources));
  expect(error.code).toBe("invalid-config");
  return inspect([error, error.problems], { depth: 9 });
}

const quoting = (input) => `bad: ${JSON.stringify(input)}`;

/** Each refuses the key's value, with a message that quotes it. */
const SCHEMAS = {
  "Valibot's picklist": (key) => v.object({ [key]: v.picklist(["a"]) }),
  "Valibot, after a transform": (key) =>
    v.object({
      [key]: v.pipe(
        v.string(),
        v.transform((text) => text.slice(1, -1).toLowerCase()),
        v.email(),
      ),
    }),
  "Valibot's list": (key) => toStandardJsonSchema(v.object({ [key]: v.array(v.number()) })),
  "ArkType's check": (key) =>
    type({ [key]: type("string").narrow((text, context) => context.reject({ expected: "ok", actual: text })) }),
  "a clipping": (key) => z.object({ [key]: z.number({ error: ({ input }) => `bad: "${input.slice(1, 11)}"...` }) }),
  "zod's own message": (key) => z.object({ [key]: z.number({ error: ({ input }) => quoting(input) }) }),
  "a message on another key": (key) =>
    z.object({ [key]: z.string() }).refine(() => false, { path: ["other"], error: ({ input }) => quoting(input) }),
};

describe.each(Object.entries(SCHEMAS))("%s", (_, schemaOf) => {
  test.each(["S3CRET", 'a\\"S3CRET, S3CRET2', `S3CRET${"x".repeat(200)}`])("does not show the secret %#", (secret) => {
    for (const source of [`apiKey = ${secret}`, { apiKey: secret }]) {
      expect(allThatShows(schemaOf("apiKey"), source)).not.toMatch(/3CRE/i);
    }
  });

  test("does not show a URL's password", () => {
    expect(allThatShows(schemaOf("url"), "url = p://:S3CRET@host/db")).not.toMatch(/3CRE/i);
  });

  test("shows another value, unless excerpts is false", () => {
    expect(allThatShows(schemaOf("name"), { name: "PUBLIC" })).toMatch(/UBLI/i);
    const quiet = (text) => parseDocument(text, { excerpts: false });
    expect(allThatShows(schemaOf("name"), quiet("name = PUBLIC"))).not.toMatch(/UBLI/i);
    expect(allThatShows(schemaOf("name"), quiet(""), "name = PUBLIC")).not.toMatch(/UBLI/i);
  });
});

test("a variable's secret, and a number, are hidden too", () => {
  const schema = toStandardJsonSchema(v.object({ db: v.object({ pwd: v.pipe(v.number(), v.maxValue(1)) }) }));
  expect(allThatShows(schema, fromEnv({ DB_PWD: "0987654" }))).not.toContain("987654");
});

test("the rest of the message stays", () => {
  expect(errorOf(() => parseConfig(v.object({ token: v.picklist(["a"]) }), "token = S3CRET")).message).toContain(
    'Expected "a" but received "******"',
  );
});
