// Boils a parser's steps down to what a person wants to see: the rules that it tried, and how far each got.

import { groupBy } from "../../model/maps.js";

export interface Rule {
  name: string;
  file: string;
  line: number;
  /** Whether it is a dialect's, and not the base grammar's. */
  isOwn: boolean;
}

/** A part of a rule. A terminal is anything that the trace does not look into. */
export interface Step {
  kind: "rule" | "terminal" | "look-ahead" | "optional" | "repetition";
  /** As it is written in the grammar. */
  text: string;
  within: Rule;
  /** The rule that it calls. */
  rule?: Rule;
}

/** The furthest offset at which a terminal did not match. */
export interface Failure {
  at: number;
  /** The terminals that stopped a rule there. */
  required: Step[];
  /** Those that a rule tried there, and could do without. */
  optional: Step[];
}

/** One try of a rule, or a run of matches. */
export interface Attempt extends Outcome {
  rule: Rule;
  matched: boolean;
  times: number;
  start: number;
  /** Where the match ends, or how far the rule got. */
  end: number;
}

interface Outcome {
  attempts: Attempt[];
  failure: Failure | undefined;
}

interface Frame extends Outcome {
  step: Step;
  start: number;
}

/** How many matches of a rule in one repetition are shown singly. */
const MOST_MATCHES = 3;

export class Recorder {
  /** What has happened outside any step. */
  readonly outcome: Outcome = { attempts: [], failure: undefined };
  private readonly frames: Frame[] = [];

  enter(step: Step, start: number): void {
    this.frames.push({ step, start, attempts: [], failure: undefined });
  }

  leave(matched: boolean, end: number): void {
    const { attempts, failure } = outcomeOf(this.frames.pop() as Frame, matched, end);
    const outer = this.frames.at(-1) ?? this.outcome;
    for (const attempt of attempts) outer.attempts.push(attempt);
    outer.failure = furthest(outer.failure, matched ? asOptional(failure) : failure);
  }
}

function outcomeOf({ step, start, attempts, failure }: Frame, matched: boolean, end: number): Outcome {
  switch (step.kind) {
    case "terminal":
      return { attempts: [], failure: matched ? undefined : { at: start, required: [step], optional: [] } };
    case "look-ahead":
      return matched ? { attempts: [], failure: undefined } : { attempts, failure };
    case "optional":
      return {
        attempts: attempts.filter(({ matched, start, end, rule }) => (matched && end > start) || rule.isOwn),
        failure,
      };
    case "repetition":
      return { attempts: condensed(attempts, failure), failure };
    case "rule": {
      const rule = step.rule as Rule;
      const inner = matched || attempts.some(isTelling) ? attempts : [];
      const attempt = { rule, matched, times: 1, start, end: matched ? end : (failure?.at ?? start), failure };
      return { attempts: [{ ...attempt, attempts: inner }], failure };
    }
  }
}

/** Whether there is more to say than that a rule of the base grammar read nothing. */
function isTelling({ rule, start, end, attempts }: Attempt): boolean {
  return rule.isOwn || end > start || attempts.length > 0;
}

/** The attempts of a repetition: each rule's matches, and a dialect's rule that ended it, if that got anywhere. */
function condensed(attempts: Attempt[], failure: Failure | undefined): Attempt[] {
  const withText = attempts.filter(({ matched, start, end }) => matched && end > start);
  const matches = groupBy(withText, ({ rule }) => rule.name);
  const shown = [...matches.values()].flatMap((run) => {
    const isCharacters = run.every(({ start, end, times }) => end - start <= times);
    if (isCharacters && !run[0]?.rule.isOwn) return [];
    return isCharacters || run.length > MOST_MATCHES ? joined(run) : run;
  });
  const last = attempts.findLast(({ matched, start, end }) => !matched && end > start && end === failure?.at);
  return [...shown.sort((a, b) => a.start - b.start), ...(last?.rule.isOwn ? [last] : [])];
}

function joined(run: Attempt[]): Attempt {
  const times = run.reduce((sum, { times }) => sum + times, 0);
  return { ...(run[0] as Attempt), end: (run.at(-1) as Attempt).end, times, attempts: [] };
}

function asOptional(failure: Failure | undefined): Failure | undefined {
  return failure && { at: failure.at, required: [], optional: union(failure.optional, failure.required) };
}

function furthest(a: Failure | undefined, b: Failure | undefined): Failure | undefined {
  if (!a || !b) return a ?? b;
  if (a.at !== b.at) return a.at > b.at ? a : b;
  return { at: a.at, required: union(a.required, b.required), optional: union(a.optional, b.optional) };
}

function union(a: Step[], b: Step[]): Step[] {
  return [...new Set([...a, ...b])];
}
