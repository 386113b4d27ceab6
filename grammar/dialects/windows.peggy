// The Windows profile API. Values run to the end of the line, and have no escapes.

// Ctrl-Z ended a file in DOS. A no-break space is text.
Blank
  = [ \t\v\f\x1A]

// If no "]" can end the line, the last one closes the name, and the text after it is ignored.
Header
  = "[" Blanks @$(NameChar+ (Blank+ NameChar+)*)? Blanks "]"

NameChar
  = !("]" (LineEnd / (!"]" LineChar)* EndOfLine)) Visible

HeaderEnd
  = LineEnd
  / RestOfLine EndOfLine { return null; }

Key
  = $(KeyChar+ (Gap KeyChar+)*)

KeyChar
  = !Separator Visible

Value
  = &{ return options.quotes; } @Quoted
  / $(Visible / Blank+ &Visible)*

Quoted
  = '"' text:$(!('"' Blanks EndOfLine) LineChar)* '"' { return { text, style: "double" }; }
  / "'" text:$(!("'" Blanks EndOfLine) LineChar)* "'" { return { text, style: "single" }; }
