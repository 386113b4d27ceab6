// Python's RawConfigParser. Quotes and backslashes are text, and a deeper indent continues a value.

// What str.strip() removes.
Blank
  = [ \t\v\f\x1C-\x1F\x85\xA0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000]

// The last "]" on the line closes the name, and the text after it is ignored.
Header
  = "[" @$(HeaderChar (!LastBracket HeaderChar)*) "]"

LastBracket
  = "]" (!"]" HeaderChar)* !"]"

HeaderChar
  = !(Blank InlineComment) LineChar

HeaderEnd
  = LineEnd
  / RestOfLine EndOfLine { return null; }

// A separator that is a blank counts only where no other follows. Blanks before a comment are left for LineEnd.
Entry
  = key:KeyNode (Blanks Separator / Gap Separator) (Blanks !InlineComment)? value:ValueNode { return ini.entry(key, value); }
  / &{ return options.valuelessKeys; } key:KeyNode !Continues { return ini.entry(key, null); }

Key
  = $(KeyChar+ (Gap !InlineComment KeyChar+)*)

KeyChar
  = !Separator Visible

Value
  = head:$Text tail:(&Continues @Continuation+)? { return tail ? ini.join([head, tail]) : head; }

Text
  = (Visible / Blank+ !InlineComment &Visible)*

// It needs a blank before it. If some marks are also listed with a space, as in ["#", ";", " ;"], only those count.
InlineComment
  = &{ return options.inlineComments; } mark:$CommentMark
    &{ return options.commentMarks.includes(" " + mark) || !options.commentMarks.some((each) => each[0] === " "); }

// Most values have one line, and this finds that out without building a node for each comment below them.
Continues
  = LineEnd (Blanks Comment? LineBreak)* DeeperIndent Visible

// Blank lines inside a value stay, and comment lines vanish.
Continuation
  = comment:LineEnd skipped:Skipped* DeeperIndent !Comment &Visible text:$Text { return [comment, skipped, "\n", text]; }

Skipped
  = Blanks LineBreak { return "\n"; }
  / Blanks @CommentNode LineBreak

Problem
  = &{ return options.valuelessKeys; } Key &Continues
    { return { code: "bad-value", message: "this key has no value for the indented line below to continue" }; }
  / BaseProblem
