import type { Diagnostic, Finding } from "../errors/codes.js";
import { errorFor, toDiagnostic } from "../errors/diagnostics.js";
import { Lines } from "../errors/lines.js";
import type { Settings } from "../options/settings.js";
import { hinter } from "./hints.js";

/** Collects the diagnostics of one text. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  failed = false;
  private lines: Lines | undefined;
  private hintFor: ReturnType<typeof hinter> | undefined;

  constructor(
    private readonly text: string,
    private readonly settings: Settings,
  ) {}

  readonly report = (finding: Finding): void => {
    const { severity: overrides = {} } = this.settings.dialect;
    const severity = (Object.hasOwn(overrides, finding.code) && overrides[finding.code]) || finding.severity;
    if (severity === "ignore") return;
    this.lines ??= new Lines(this.text);
    this.hintFor ??= hinter(this.text, this.settings);
    finding.severity = severity;
    const diagnostic = toDiagnostic(finding, this.lines);
    const hint = this.hintFor(diagnostic);
    if (hint) diagnostic.hint = hint;
    this.diagnostics.push(diagnostic);
    this.failed ||= severity === "error";
  };

  throwIfFailed(): void {
    if (!this.failed) return;
    const inOrder = this.diagnostics.sort((a, b) => a.start - b.start);
    throw errorFor(this.text, this.settings.fileName, inOrder);
  }

  /** Passes on the warnings, and throws if there is an error. */
  finish(): void {
    for (const diagnostic of this.diagnostics) {
      if (diagnostic.severity === "warning") this.settings.onWarning?.(diagnostic);
    }
    this.throwIfFailed();
  }
}
