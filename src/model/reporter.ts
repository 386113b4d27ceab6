import type { Diagnostic, Finding, IniCode } from "../errors/codes.js";
import { errorFor, toDiagnostic } from "../errors/diagnostics.js";
import { Lines } from "../errors/lines.js";
import { DEFAULT_DIALECT, type Settings } from "../options/settings.js";
import type { Source } from "../syntax/source.js";
import { hinter } from "./hints.js";
import type { Statement } from "./statement.js";

/** A warning about a statement of a document, which knows where that stands. */
export interface StatementWarning {
  code: IniCode;
  message: string;
  hint?: string;
  statement: Statement;
  /** Within the statement. */
  offset: number;
  /** The other line that the message ends by speaking of. */
  related?: Statement;
}

/** A finding's severity, once the dialect has had its say. */
export function severityOf(
  { code, severity }: Pick<Finding, "code" | "severity">,
  { dialect }: Settings,
): Finding["severity"] | "ignore" {
  const stated = dialect.severity && Object.hasOwn(dialect.severity, code) && dialect.severity[code];
  // A dialect shares the default syntax's rules, but not its doubt about which syntax a file has.
  return stated || (code === "ambiguous-syntax" && dialect !== DEFAULT_DIALECT ? "ignore" : severity);
}

export function isIgnored(warning: IniCode, settings: Settings): boolean {
  return severityOf({ code: warning, severity: "warning" }, settings) === "ignore";
}

export function isMadeAnError(warning: IniCode, settings: Settings): boolean {
  return severityOf({ code: warning, severity: "warning" }, settings) === "error";
}

/** Collects the findings about one text. They get their line numbers and hints only if someone asks. */
export class Reporter {
  private readonly findings: Finding[] = [];
  failed = false;

  constructor(
    private readonly source: Source,
    private readonly settings: Settings,
  ) {
    for (const finding of source.findingsIn?.(source.text) ?? []) this.report(finding);
    const message = settings.fallbackReason;
    if (message) this.report({ code: "usual-dialect", severity: "warning", start: 0, message });
  }

  report(finding: Finding): void {
    const severity = severityOf(finding, this.settings);
    if (severity === "ignore") return;
    // A stored grammar may itself report what the walker does.
    const last = this.findings.at(-1);
    if (last?.code === finding.code && last.start === finding.start) return;
    this.findings.push(severity === finding.severity ? finding : { ...finding, severity });
    this.failed ||= severity === "error";
  }

  /** Every error and warning, in the file's order. */
  diagnostics(): Diagnostic[] {
    if (this.findings.length === 0) return [];
    const lines = new Lines(this.source.text);
    const hintFor = hinter(this.source.text, this.settings);
    return this.findings
      .sort((a, b) => a.start - b.start)
      .map((finding) => {
        const diagnostic = toDiagnostic(finding, lines);
        const hint = finding.hint ?? hintFor(diagnostic);
        if (hint) diagnostic.hint = hint;
        return diagnostic;
      });
  }

  /** Passes on the warnings, and throws if there is an error. */
  finish(): void {
    const { onWarning } = this.settings;
    if (!onWarning && !this.failed) return;
    const diagnostics = this.diagnostics();
    for (const diagnostic of diagnostics) if (diagnostic.severity === "warning") onWarning?.(diagnostic);
    if (this.failed) throw errorFor(this.source.text, this.settings, diagnostics);
  }
}
