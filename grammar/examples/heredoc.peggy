// Adds a form of value, and keeps all the others:
//
//   motd = <<END
//   Any text; no "escapes".
//   END

Value
  = Heredoc / BaseValue

Heredoc
  = "<<" tag:Tag LineBreak lines:(!(end:Tag &{ return end === tag; } EndOfLine) @$RestOfLine LineBreak)* Tag
    { return lines.join("\n"); }

Tag
  = $[A-Z]+
