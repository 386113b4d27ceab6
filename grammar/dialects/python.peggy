// Python's RawConfigParser. Quotes and backslashes are text, and a deeper indent continues a value.

// What str.strip() removes.
Blank
  = [ \t\v\f\x1C-\x1F\x85\xA0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000]

// The last "]" on the line closes the name, and the text after it is ignored.
Header
  = "[" @$(LineChar (!LastBracket LineChar)*) "]"

LastBracket
  = "]" (!"]" LineChar)* EndOfLine

HeaderEnd
  = LineEnd
  / RestOfLine EndOfLine { return null; }

Key
  = $(KeyChar+ (Gap !InlineComment KeyChar+)*)

KeyChar
  = !Separator Visible

Value
  = head:$Text tail:(&Continues @Continuation+)? { return tail ? ini.join([head, tail]) : head; }

Text
  = !InlineComment (Visible / Blank+ !InlineComment &Visible)*
  / ""

InlineComment
  = &{ return options.inlineComments; } CommentMark

// Most values have one line, and this finds that out without building a node for each comment below them.
Continues
  = LineEnd (Blanks Comment? LineBreak)* DeeperIndent Visible

// Blank lines inside a value stay, and comment lines vanish.
Continuation
  = comment:LineEnd skipped:Skipped* DeeperIndent !Comment &Visible text:$Text { return [comment, skipped, "\n", text]; }

Skipped
  = Blanks LineBreak { return "\n"; }
  / Blanks @CommentNode LineBreak
