// How each program differs from the built-in dialect that is closest to it. names.ts says which files are whose.
import { itemsBetween } from "../model/convert.js";
import type { DialectMeaning } from "../options/dialect.js";
import { doubleQuoted } from "./php-spelling.js";
import { readWords, writeWords } from "./word-list.js";

/** The sections of systemd-networkd of which each stands for one thing. */
export const NETWORKD: DialectMeaning = {
  separateSections: [
    "Address",
    "BridgeFDB",
    "BridgeMDB",
    "BridgeVLAN",
    "DeficitRoundRobinSchedulerClass",
    "DHCPServerStaticLease",
    "HierarchyTokenBucketClass",
    "IPv6AddressLabel",
    "IPv6PREF64Prefix",
    "IPv6Prefix",
    "IPv6RoutePrefix",
    "L2TPSession",
    "MACsecReceiveAssociation",
    "MACsecReceiveChannel",
    "MACsecTransmitAssociation",
    "Neighbor",
    "NextHop",
    "QDisc",
    "QuickFairQueueingClass",
    "Route",
    "RoutingPolicyRule",
    "SR-IOV",
    "WireGuardPeer",
  ],
};

function warnOfLonePercent(text: string, key: string): string | undefined {
  // Python's logging module reads its date format without interpolation.
  const isLone = key !== "datefmt" && text.replace(/%[%(]/g, "").includes("%");
  return isLone
    ? 'this file\'s program interpolates, and fails on a lone "%": write "%%" for a percent sign'
    : undefined;
}

export const INTERPOLATING: DialectMeaning = { writeWarning: warnOfLonePercent };

export const PYLINT: DialectMeaning = { options: { inlineComments: true }, writeWarning: warnOfLonePercent };

/** A comma is part of an item in `lib>=3,<4`, `lib[a,b]` and `py{38,39}`. */
function readRequirements(text: string): string[] {
  return itemsBetween(text, /\n|,(?! ?(?:[<>]|[=!~]=))(?![\w ,.-]{0,200}[\]}])/);
}

/** Where a key holds requirements or commands, its program splits only at line breaks. */
function linesFor(keys: RegExp): NonNullable<DialectMeaning["writeList"]> {
  return (items, key) => [items.join(keys.test(key) ? "\n" : ", ")];
}

export const SETUPTOOLS: DialectMeaning = {
  writeWarning: warnOfLonePercent,
  readList: readRequirements,
  writeList: /* @__PURE__ */ linesFor(/requires?$/),
};

/** A list has an item on each line, or one line with ", " between items. Other commas are text: `-Wl,-Map,out.map`. */
export const PLATFORMIO: DialectMeaning = {
  options: PYLINT.options,
  writeWarning: warnOfLonePercent,
  readList: (text) => itemsBetween(text, text.includes("\n") ? "\n" : ", "),
  writeList: (items) => [items.join(", "), `\n${items.join("\n")}`],
};

export const ANSIBLE: DialectMeaning = { options: { inlineComments: true, commentMarks: ["#", ";", " ;"] } };

export const FAIL2BAN: DialectMeaning = { options: ANSIBLE.options, writeWarning: warnOfLonePercent };

export const KLIPPER: DialectMeaning = {
  options: { inlineComments: true, duplicateKeys: "last", duplicateSections: "merge" },
};

export const SUPERVISOR: DialectMeaning = { options: KLIPPER.options, writeWarning: warnOfLonePercent };

export const DNF: DialectMeaning = { options: { duplicateKeys: "last", duplicateSections: "merge" } };

/** tox 4 drops comments when it converts a value, and so does `getList`. */
export const TOX: DialectMeaning = {
  readList: (text) => readRequirements(text.replace(/(?<!\\)#.*/g, "")),
  writeList: /* @__PURE__ */ linesFor(/^(deps|requires|commands(_pre|_post)?|set_?env)$/),
  writeWarning: (text) => (/(?<!\\)#/.test(text) ? 'tox 4 cuts a value at a "#": write "\\#" to keep it' : undefined),
};

/** pytest and pip take a comma for text. */
const inLines = (items: string[]): string[] => [items.join("\n")];

export const PYTEST: DialectMeaning = {
  options: { caseSensitive: true },
  defaultSection: undefined,
  writeList: inLines,
};

/** pip takes a file that spells one key in two ways, so a repeat only warns. It refuses one spelling twice. */
export const PIP: DialectMeaning = {
  severity: { "duplicate-key": "warning" },
  foldKey: (name) => name.replaceAll("_", "-").replace(/^--/, ""),
  writeList: inLines,
};

/** It has the usual boolean words, and commas in its lists. */
export const NETWORK_MANAGER: DialectMeaning = { readBoolean: undefined, readList: undefined, writeList: undefined };

export const PHP_FPM: DialectMeaning = { includeKeys: ["include"] };

/** Every value is a message, even "Yes", and Joomla takes only double quotes. */
export const JOOMLA: DialectMeaning = {
  writeValue: (text) => [doubleQuoted(text)],
  // Since 4.4.1 it uses PHP's raw mode, and then decodes only \".
  writeWarning: (text) =>
    /[\r\n]/.test(text) || doubleQuoted(text).replaceAll('\\"', '"') !== `"${text}"`
      ? "since 4.4.1, Joomla takes no line break in a value, and keeps the backslash of any escape but a quote's"
      : undefined,
};

/** Outside double quotes, Unreal drops braces, and all that follows "//". */
export const UNREAL: DialectMeaning = {
  writeWarning: (text) =>
    /\/\/|\{|\\$/.test(text.replace(/"(\\.|[^"\\])*("|\\?$)/g, '""'))
      ? 'Unreal takes "//", "{" and a final backslash for syntax: put double quotes around text that has them'
      : undefined,
};

const PACMAN_WORDS = { breaks: " ", quotes: "" };

export const PACMAN: DialectMeaning = {
  options: { commentMarks: ["#"] },
  habit: { padding: " " },
  includeKeys: ["Include"],
  readList: (text) => readWords(text, PACMAN_WORDS),
  writeList: (items) => writeWords(items, PACMAN_WORDS),
};

export const WIREGUARD: DialectMeaning = {
  options: { inlineComments: true, caseSensitive: false, duplicateSections: "separate" },
  severity: { "case-merge": "ignore" },
  habit: { padding: " " },
};
