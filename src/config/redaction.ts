// A schema library's message may quote any value that the library saw. This finds the ones that may not be shown.
import { type Discretion, maskUrls, maskValue } from "../errors/secrets.js";
import { type Converted, winner } from "./convert.js";
import { cached } from "./source.js";
import type { Issue } from "./standard-schema.js";

/** Shorter text is part of too many words. */
const SHORTEST_PART = 4;
const WORD = /[a-z\d]+/gi;
const TYPE_NAME = /^[a-z ]+$/i;

const isInWord = (text: string, at: number): boolean => /^[a-z\d]{2}$/i.test(text.slice(at - 1, at + 1));
const hide = (text: string): string => maskValue(text, "", { excerpts: false });

export class Redactor {
  /** Each way that a message may spell something hidden, and what to show for it. */
  private readonly masks = new Map<string, string>();
  private readonly lengths: number[];
  private readonly holders = new Set<Converted>();
  private readonly redacted = new Map<string, string>();

  constructor(
    root: Converted,
    private readonly discretion: Discretion,
  ) {
    this.search(root);
    this.lengths = [...new Set(Array.from(this.masks.keys(), ({ length }) => length))].sort((a, b) => b - a);
  }

  /** `subject` is the value at fault, unless that is missing. */
  messageOf({ message, received }: Issue, subject: Converted | undefined): string {
    const showsHidden =
      subject && this.holders.has(subject) && typeof received === "string" && !TYPE_NAME.test(received);
    const text = showsHidden ? message.replaceAll(received, hide(received)) : message;
    return cached(this.redacted, text, () => maskUrls(this.mask(text)));
  }

  private search(converted: Converted): void {
    const node = winner(converted.layers);
    const { key, source } = node;
    if (key !== undefined) {
      const values = [source.leniently(() => node.value), converted.children ? null : converted.value];
      for (const value of new Set(values)) if (this.note(value, key)) this.holders.add(converted);
    }
    for (const child of converted.children?.values() ?? []) {
      this.search(child);
      if (this.holders.has(child)) this.holders.add(converted);
    }
  }

  /** Returns whether any of the value is hidden. */
  private note(value: unknown, key: string): boolean {
    if (!["string", "number", "bigint", "boolean"].includes(typeof value)) return false;
    const text = String(value);
    const masked = maskValue(text, key, this.discretion);
    if (masked === text) return false;
    this.masks.set(text, masked).set(JSON.stringify(text).slice(1, -1), masked);
    // A message may also have a part of a secret, or have it in another case.
    const secret = maskValue(text, key, { excerpts: true });
    for (const { 0: word, index } of secret === text ? [] : text.matchAll(WORD)) {
      if (word.length < SHORTEST_PART || secret.startsWith(word, index)) continue;
      for (const form of [word, word.toLowerCase(), word.toUpperCase()]) this.masks.set(form, hide(word));
    }
    return true;
  }

  private mask(message: string): string {
    let shown = "";
    for (let at = 0; at < message.length; ) {
      const isHidden = (length: number): boolean =>
        at + length <= message.length &&
        this.masks.has(message.slice(at, at + length)) &&
        (length >= SHORTEST_PART || !(isInWord(message, at) || isInWord(message, at + length)));
      const length = this.lengths.find(isHidden);
      shown += length ? this.masks.get(message.slice(at, at + length)) : message[at];
      at += length ?? 1;
    }
    return shown;
  }
}
