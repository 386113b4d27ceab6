// How each program differs from the built-in dialect that is closest to it. names.ts says which files are whose.
import { quote } from "../errors/excerpt.js";
import { itemsBetween, listOf } from "../model/lists.js";
import type { DialectMeaning, NameInFile, NameProblem } from "../options/dialect.js";
import type { ReadingOptions } from "../options/options.js";
import { indentedLines } from "./configparser.js";
import { inStyle } from "./in-style.js";
import { FAIL2BAN_INCLUDES, PACMAN_INCLUDES, PHP_FPM_INCLUDES, SUPERVISOR_INCLUDES } from "./includes.js";
import { COMMA, lineLists, wordLists } from "./lists.js";
import { doubleQuoted } from "./php-spelling.js";
import { ALEMBIC_VARIABLES, FAIL2BAN_VARIABLES, SUPERVISOR_VARIABLES } from "./variables.js";

const QUEUEING_SECTIONS = [
  "BandMultiQueueing",
  "BFIFO",
  "CAKE",
  "ClassfulMultiQueueing",
  "ControlledDelay",
  "DeficitRoundRobinScheduler",
  "DeficitRoundRobinSchedulerClass",
  "EnhancedTransmissionSelection",
  "FairQueueing",
  "FairQueueingControlledDelay",
  "FlowQueuePIE",
  "GenericRandomEarlyDetection",
  "HeavyHitterFilter",
  "HierarchyTokenBucket",
  "HierarchyTokenBucketClass",
  "NetworkEmulator",
  "PFIFO",
  "PFIFOFast",
  "PFIFOHeadDrop",
  "PIE",
  "QDisc",
  "QuickFairQueueing",
  "QuickFairQueueingClass",
  "StochasticFairBlue",
  "StochasticFairnessQueueing",
  "TokenBucketFilter",
  "TrafficControlQueueingDiscipline",
  "TrivialLinkEqualizer",
];

/** The sections of systemd-networkd of which each stands for one thing. */
export const NETWORKD: DialectMeaning = {
  separateSections: [
    "Address",
    "BridgeFDB",
    "BridgeMDB",
    "BridgeVLAN",
    "DHCPServerStaticLease",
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
    "Route",
    "RoutingPolicyRule",
    "SR-IOV",
    "WireGuardPeer",
    ...QUEUEING_SECTIONS,
  ],
};

function warnOfLonePercent(text: string, key: string): string | undefined {
  // Python's logging module reads its date format without interpolation.
  const isLone = key !== "datefmt" && text.replace(/%[%(]/g, "").includes("%");
  return isLone
    ? 'this file\'s program interpolates, and fails on a lone "%": write "%%" for a percent sign'
    : undefined;
}

export const INTERPOLATING: DialectMeaning = { variables: "basic", writeWarning: warnOfLonePercent };

export const ALEMBIC: DialectMeaning = { ...INTERPOLATING, variables: ALEMBIC_VARIABLES };

/** pylint and mypy part items only at commas, even between lines. */
export const COMMA_LISTS: DialectMeaning = { writeList: (items) => [items.join(", ")] };

export const PYLINT: DialectMeaning = {
  ...COMMA_LISTS,
  options: { inlineComments: true },
  ...INTERPOLATING,
};

const LINE_LISTS: DialectMeaning = lineLists();

export const COVERAGE: DialectMeaning = lineLists({ loneLineDelimiter: COMMA });

const COMMENT_AFTER_BLANK = /(?<!\S)#/;

export const SETUPTOOLS: DialectMeaning = {
  // It splits a line of requirements at semicolons, and any other at commas.
  ...lineLists({ comment: COMMENT_AFTER_BLANK, loneLineDelimiter: new RegExp(`;|${COMMA.source}`) }),
  ...INTERPOLATING,
};

/** A list has an item on each line, or one line with ", " between items. Other commas are text: `-Wl,-Map,out.map`. */
export const PLATFORMIO: DialectMeaning = {
  options: PYLINT.options,
  ...INTERPOLATING,
  readList: (text) => listOf(itemsBetween(text, text.includes("\n") ? "\n" : ", ")),
  writeList: (items) => [items.join(", "), `\n${items.join("\n")}`],
};

export const ANSIBLE: DialectMeaning = { options: { inlineComments: true, commentMarks: ["#", ";", " ;"] } };

export const FAIL2BAN: DialectMeaning = {
  ...LINE_LISTS,
  options: ANSIBLE.options,
  ...INTERPOLATING,
  includes: FAIL2BAN_INCLUDES,
  variables: FAIL2BAN_VARIABLES,
  writeWarning: (text, key) =>
    key === "port" && text.includes("\n")
      ? "fail2ban puts the ports into a command, which a line break cuts short: part them with commas"
      : warnOfLonePercent(text, key),
};

const LAST_WINS: ReadingOptions = { duplicateKeys: "last", duplicateSections: "merge" };

export const KLIPPER: DialectMeaning = { options: { ...LAST_WINS, inlineComments: true } };

export const SUPERVISOR: DialectMeaning = {
  options: KLIPPER.options,
  listsDependOnKey: true,
  ...INTERPOLATING,
  includes: SUPERVISOR_INCLUDES,
  variables: SUPERVISOR_VARIABLES,
};

export const ISORT: DialectMeaning = { options: LAST_WINS, ...INTERPOLATING };

export const DNF: DialectMeaning = {
  options: { ...LAST_WINS, quotes: true },
  writeValue(text, context) {
    const spell = (mark: string): string[] => indentedLines(mark + text + mark, context);
    return inStyle(context.style, spell(""), spell('"'), spell("'"));
  },
};

export const MOONRAKER: DialectMeaning = { ...LINE_LISTS, options: KLIPPER.options };

const TOX_COMMENT = /(?<!\\)#/;

/** tox 4 drops comments when it converts a value, and so does `getList`. */
export const TOX: DialectMeaning = {
  ...lineLists({ comment: TOX_COMMENT, joinsLines: true }),
  writeWarning: (text) => (TOX_COMMENT.test(text) ? 'tox 4 cuts a value at a "#": write "\\#" to keep it' : undefined),
};

export const PYTEST: DialectMeaning = {
  ...lineLists({ comment: COMMENT_AFTER_BLANK }),
  options: { caseSensitive: true },
  defaultSection: undefined,
};

/** pip takes a file that spells one key in two ways, so a repeat only warns. It refuses one spelling twice. */
export const PIP: DialectMeaning = {
  ...LINE_LISTS,
  severity: { "duplicate-key": "warning" },
  foldKey: (name) => name.replaceAll("_", "-").replace(/^--/, ""),
};

/** It has the usual boolean words, and commas in its lists. */
export const NETWORK_MANAGER: DialectMeaning = { readBoolean: undefined, readList: undefined, writeList: undefined };

/** Its lists have commas, with no blank after them. */
export const ICON_THEME: DialectMeaning = { readList: undefined, writeList: (items) => [items.join(",")] };

/** PHP's own settings. Only a host's or a path's header counts, and its section runs on to the next such one. */
export const PHP_SETTINGS: DialectMeaning = { ignoresSection: (name) => !/^(HOST|PATH)\b/i.test(name) };

export const PHP_FPM: DialectMeaning = {
  includeKeys: ["include"],
  writeWarning: (text, key) =>
    text === "" && key.startsWith("env[") ? "PHP-FPM does not start if a variable is empty" : undefined,
  includes: PHP_FPM_INCLUDES,
};

/** To Zend, `[test]` and `[test : live]` are one section, and the later replaces the earlier. */
function replacedSections(names: NameInFile[]): NameProblem[] {
  const firsts = new Map<string, string>();
  return names.flatMap(({ section, key }, index) => {
    if (key !== undefined) return [];
    const own = section.replace(/:.*/s, "").trim();
    const first = firsts.get(own) ?? section;
    firsts.set(own, first);
    if (first.trim() === section.trim()) return [];
    return {
      index,
      message: `to Zend, [${section}] replaces the section ${quote(first)}: name that one`,
      refuses: true,
    };
  });
}

export const ZEND: DialectMeaning = { checkNames: replacedSections };

export const GITEA: DialectMeaning = { options: { continuation: false } };

export const GOGS: DialectMeaning = { options: { inlineComments: false } };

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
  options: { duplicateSections: "merge" },
  writeWarning: (text) =>
    /\/\/|\{|\\$/.test(text.replace(/"(\\.|[^"\\])*("|\\?$)/g, '""'))
      ? 'Unreal takes "//", "{" and a final backslash for syntax: put double quotes around text that has them'
      : undefined,
};

export const PACMAN: DialectMeaning = {
  options: { commentMarks: ["#"], duplicateSections: "merge" },
  habit: { padding: " " },
  includeKeys: ["Include"],
  listsDependOnKey: false,
  readList: wordLists({ breaks: " ", quotes: "" }).readList,
  // Some keys take words, but every key of several values takes several lines.
  writeList: (items) => (items.length > 1 ? [] : items),
  includes: PACMAN_INCLUDES,
};

export const WIREGUARD: DialectMeaning = {
  options: { inlineComments: true, caseSensitive: false, duplicateSections: "separate" },
  severity: { "case-merge": "ignore" },
  habit: { padding: " " },
};
