// .env files, as the npm package dotenv reads them. dotenv.js has the definition.

{{
const ESCAPES = { "\\n": "\n", "\\r": "\r", "\r\n": "\n", "\r": "\n" };
const LINE_BREAKS = { "\r\n": "\n", "\r": "\n" };
}}

CommentMark
  = "#"

// There are no sections.
Header
  = !"" { return ""; }

Entry
  = BaseEntry
  / "export" Blank+ @BaseEntry

Key
  = $[A-Za-z0-9_.-]+

// Any quotes may span lines, and one after a backslash does not close them.
// Outside them, "#" starts a comment even where it touches the value.
Value
  = '"' raw:$('\\"' / [^"])* '"' &LineEnd { return { text: ini.decode(raw, ESCAPES), style: "double" }; }
  / "'" raw:$("\\'" / [^'])* "'" &LineEnd { return { text: ini.decode(raw, LINE_BREAKS), style: "single" }; }
  / "`" raw:$("\\`" / [^`])* "`" &LineEnd { return { text: ini.decode(raw, LINE_BREAKS), style: "backtick" }; }
  / !["'`] @$(Blanks !CommentMark Visible)*
