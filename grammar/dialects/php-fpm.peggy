// PHP-FPM's own files. It hands PHP's parser one line at a time.

{{
function iniFpmIsEmpty({ text, style }) {
  return text === "" || (style === "bare" && /^(false|off|no|none|null)$/i.test(text));
}
}}

Entry
  = entry:BaseEntry {
      if (entry.key.text.startsWith("env[") && entry.value && iniFpmIsEmpty(entry.value)) {
        ini.warn("reader-differs", entry.value.start, "PHP-FPM reads this variable as empty, and does not start");
      }
      return entry;
    }

Value
  = @value:BaseValue &{ return !/[\r\n]/.test(value.text ?? value); }

Problem
  = Key Gap Separator Blanks at:Here BaseValue
    { return { code: "bad-value", at, message: "PHP-FPM reads each line alone, so a value cannot span lines" }; }
  / BaseProblem
