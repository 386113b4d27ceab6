import { foldSection } from "../model/walker.js";
import type { Settings } from "../options/settings.js";

/** A section's name that changes when the section is renamed. The section need not exist. */
export interface LiveName {
  text: string;
}

/** The names that a document's views hold. Views of one name share one. */
export class LiveNames {
  private readonly byFolded = new Map<string, LiveName[]>();

  constructor(private readonly settings: Settings) {}

  get(text: string): LiveName {
    const known = this.namesLike(text).find((name) => name.text === text);
    return known ?? this.file({ text });
  }

  rename(from: string, to: string): void {
    for (const name of this.namesLike(from).splice(0)) {
      name.text = to;
      this.file(name);
    }
  }

  private namesLike(text: string): LiveName[] {
    return this.byFolded.get(foldSection(text, this.settings)) ?? [];
  }

  private file(name: LiveName): LiveName {
    const names = this.namesLike(name.text);
    names.push(name);
    this.byFolded.set(foldSection(name.text, this.settings), names);
    return name;
  }
}
