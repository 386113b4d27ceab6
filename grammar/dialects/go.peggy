// go-ini, which reads the files of Grafana, Gitea and Gogs. It has no escapes.

LineBreak
  = "\n" / "\r\n"

// What Go's unicode.IsSpace takes.
Blank
  = [ \t\v\f\x85\xA0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000] / "\r" !"\n"

// The last "]" on the line closes the name, even one in a comment. The text after it is ignored.
Header
  = "[" @$(!LastBracket LineChar)+ "]"

LastBracket
  = "]" (!"]" LineChar)* EndOfLine

HeaderEnd
  = LineEnd
  / RestOfLine EndOfLine { return null; }

// A comment mark is text in a key, unless the key stands alone.
Key
  = @QuotedKey (Gap !Separator Visible)*
  / !["`[] @$(Gap !Separator Visible)+ &(Gap Separator)
  / !["`[] @$(Gap !Separator Char)+

QuotedKey
  = '"""' Blanks @$(Blanks !'"""' Visible)+ Blanks '"""'
  / '"' Blanks @$(Blanks !'"' Visible)+ Blanks '"'
  / "`" Blanks @$(Blanks !"`" Visible)+ Blanks "`"

Value
  = @Raw Ignored
  / !RawMark @(Continued / Quoted / $(Blanks Char)*)

// ---- Raw values: these run to the first line that has their mark, and on to the last one there ----

RawMark
  = "`" / '"""' &.

Raw
  = "`" text:$(!LastBacktick .)* "`"        { return { text, style: "backtick" }; }
  / '"""' text:$(!LastTriple .)* '"""'      { return { text, style: "triple" }; }

LastBacktick
  = "`" (!"`" LineChar)* EndOfLine

LastTriple
  = &'"""' . (!'"""' LineChar)* EndOfLine

Ignored
  = (Blanks !CommentMark Visible)*

// ---- Other values ----

// A final backslash joins the next line, without its indent. All that these lines hold is text, even a comment.
Continued
  = &{ return options.continuation; } lines:Unfinished|1.., NextLine| last:(NextLine @$(Blanks Visible)+)?
    { return (last === null ? lines : [...lines, last]).join(options.continuation === "join" ? "" : "\n"); }

Unfinished
  = @$(!FinalBackslash LineChar)* FinalBackslash

FinalBackslash
  = "\\" &(Blanks EndOfLine)

NextLine
  = Blanks LineBreak Blanks &Visible

// The comment is cut off first, so quotes do not protect its mark.
Quoted
  = '"' text:$(!'"' (Char / Blank))* '"' !(Blanks Char) { return { text, style: "double" }; }
  / "'" text:$(!"'" (Char / Blank))* "'" !(Blanks Char) { return { text, style: "single" }; }

Char
  = !(&{ return options.inlineComments; } CommentMark) Visible

// As in go-ini, a raw value that is left open takes the rest of the file.
Problem
  = Key Gap Separator Blanks at:Here RawMark .* { return { code: "unclosed-quote", at }; }
  / BaseProblem
