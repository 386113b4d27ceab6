// Java .properties files. properties.js has the definition.

{{
const LETTERS = { t: "\t", n: "\n", r: "\r", f: "\f" };
}}

Blank
  = [ \t\f]

CommentMark
  = "#" / "!"

// There are no sections, so a key may start with "[".
Header
  = !"" { return ""; }

// A key ends at "=", ":" or a blank.
Entry
  = key:KeyNode &EndOfLine                          { return ini.entry(key, null); }
  / key:KeyNode Space Separator? Space value:ValueNode { return ini.entry(key, value); }

Separator
  = "=" / ":"

Key
  = !Join parts:(!Separator !Blank @Character)+ { return parts.join(""); }

// Blanks at the end belong to the value, and a comment cannot follow it.
Value
  = parts:Character* { return parts.join(""); }

Space
  = (Blank / Join)*

Character
  = Join { return ""; }
  / "\\u" hex:$[0-9A-Fa-f]|4| { return String.fromCharCode(Number.parseInt(hex, 16)); }
  / "\\" !"u" letter:$LineChar { return LETTERS[letter] ?? letter; }
  / !"\\" @$LineChar

// A final backslash joins the next line, without its indent.
Join
  = "\\" EndOfLine Blanks

Problem
  = &(Separator / Join) { return { code: "empty-key" }; }
  / Character* at:Here { return { code: "bad-escape", at }; }
