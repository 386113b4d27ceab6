// The default INI syntax. A dialect is a file of the rules that differ from these.
//
// A dialect may replace the rules marked "Public", and use those marked "Building block".
// The rest are private. Actions read the caller's `options`, and call the helpers on `ini`.
// docs/custom-dialects.md describes both.

{ const ini = options; }

// ---- Lines ----

// Statements are handed over one at a time, so a large file's tree need not be kept.
// Peggy cannot prove that each takes some text, but accepts the loop inside |1, .|, which means "once".
File
  = "\uFEFF"? ((!EndOfFile Statement)*)|1, .| { return null; }

Statement
  = node:(Line / BadLine) { ini.emit(node, offset(), range().end); }

// Public: one statement, with its indent and line break. Returns a node.
Line
  = Filler
  / BlankLine
  / CommentLine
  / HeaderLine
  / EntryLine

// A reader that wants only the data takes a run of blank and comment lines in one step.
Filler
  = &{ return options.skipFiller; } (Blanks Comment? LineBreak)+ { return { type: "filler" }; }

BlankLine
  = Blanks EndOfLine { return { type: "blank" }; }

CommentLine
  = Blanks comment:CommentNode EndOfLine { return { type: "comment-line", comment }; }

HeaderLine
  = Blanks name:HeaderNode comment:HeaderEnd { return { type: "header", name, comment }; }

EntryLine
  = Indent entry:Entry comment:LineEnd { entry.comment = comment; return entry; }

// Building block: any other line. Parsing goes on at the next one.
BadLine
  = Blanks at:Here problem:Problem RestOfLine EndOfLine { return { type: "invalid", at, ...problem }; }

// Public: why a line is bad. Returns { code, at?, message? }.
Problem
  = &"["                                             { return { code: "bad-header" }; }
  / &Separator                                       { return { code: "empty-key" }; }
  / Key Gap Separator Blanks at:Here &UnclosedQuote  { return { code: "unclosed-quote", at }; }
  / Key Gap Separator Blanks at:Here                 { return { code: "bad-value", at }; }
  / &((!Separator LineChar)+ Separator)              { return { code: "bad-key" }; }
  / ""                                               { return { code: "missing-separator" }; }

// ---- Comments ----

// Public: returns the text after the mark.
Comment
  = CommentMark @$RestOfLine

// Public. Unless a dialect replaces this rule, it lists the defaults of the `commentMarks` option.
CommentMark
  = ";" / "#"

// After a value and a blank, a mark starts a comment. A "#" that touches text does not: 1px solid #ccc
InlineComment
  = &{ return options.inlineComments; } !TouchingHash &Comment

TouchingHash
  = mark:$CommentMark &{ return mark === "#"; } Visible

// ---- Headers ----

// Public: returns the section's name.
Header
  = "[" DoubtfulBrackets? Blanks @$(NameChar+ (Blank+ NameChar+)*) Blanks "]"

// Only a "]" that can end the line closes the name: [*.[ch]]
NameChar
  = !("]" HeaderEnd) Visible

// Public: what may follow a header. Returns a comment node, or null.
HeaderEnd
  = LineEnd

// ---- Entries ----

// Public: returns ini.entry(key, value), from KeyNode and ValueNode. The value may be null.
Entry
  = key:KeyNode Gap Separator DoubtfulArrow? Blanks value:ValueNode  { return ini.entry(key, value); }
  / &{ return options.valuelessKeys; } key:KeyNode                   { return ini.entry(key, null); }

// Public: returns the key's name. Where a key may stand alone, a comment may follow it.
Key
  = DoubtfulSlashes? @KeyText

KeyText
  = !"[" @$(KeyChar+ (Gap !(&{ return options.valuelessKeys; } InlineComment) DoubtfulHost? KeyChar+)*)

KeyChar
  = DoubtfulFlags? !Separator Visible

// Public. Unless a dialect replaces this rule, it lists the defaults of the `separators` option.
Separator
  = "="

// Public: returns the value's text, or { text, style?, comments? }.
Value
  = EmptyValue
  / DoubtfulValue? @(&{ return options.quotes; } @QuotedValue / BareValue / QuotedShare)

// A mark in place of the value is a comment only if a blank and more text follow: delimiter = ;
EmptyValue
  = &(EndOfLine / &{ return options.inlineComments; } !LoneMark Comment) { return ""; }

LoneMark
  = CommentMark !(Blank+ LineChar)

ValueEnd
  = Blanks EndOfLine
  / Blank+ InlineComment

// ---- Quoted values ----

// Quotes count only around a whole value. Looking ahead keeps the escapes in any other from warning.
QuotedValue
  = &(DoubleQuotedText ValueEnd) @DoubleQuoted
  / @SingleQuoted &ValueEnd

// Building block: returns { text, style }.
DoubleQuoted
  = '"' text:$Path '"' { return { text, style: "path" }; }
  / raw:DoubleQuotedText { return { text: ini.unescape(raw, options.escapes !== "never", true, offset()), style: "double" }; }

DoubleQuotedText
  = '"' @$(Path / (Escape / [^"])*) '"'

Escape
  = &{ return options.escapes !== "never"; } "\\" [\\"]

// Building block: returns { text, style }.
SingleQuoted
  = "'" text:$(!"'" LineChar)* "'" { return { text, style: "single" }; }

// A drive and a single backslash make a path, which has one line and no escapes: "C:\new\"
Path
  = [A-Za-z] ":\\" !"\\" (!'"' LineChar)*

// So does a share, where its quotes could not close otherwise: "\\host\share\"
QuotedShare
  = '"' text:$Share '"' &ValueEnd { return { text, style: "path" }; }

Share
  = "\\\\" (![\\"] Visible)+ "\\" (!'"' LineChar)*

UnclosedQuote
  = '"' ("\\" LineChar / !'"' LineChar)* EndOfLine

// ---- Bare values ----

BareValue
  = head:$(Opening DoubtfulMark? Text) tail:(Continuation+)? last:LastBackslash? DoubtfulCut?
    { return ini.bareValue(head, tail, last, options.escapes === "always", offset()); }

// Quotes with text after them are text: "my tool.exe" /x. A double quote that opens a value must close.
Opening
  = &{ return options.quotes; } '"' (Path / (Escape / !'"' LineChar)*) '"'
  / &{ return options.quotes; } '"' Share '"' !ValueEnd
  / &{ return options.quotes; } "'" (!"'" LineChar)* "'" ![A-Za-z]
  / !(&{ return options.quotes; } '"')

Text
  = (TextChar / Blank+ !InlineComment &TextChar DoubtfulMark?)*

TextChar
  = &{ return options.escapes === "always"; } "\\\\"
  / !FinalBackslash Visible

FinalBackslash
  = &{ return options.continuation; } "\\" &ValueEnd

// A final backslash joins the next line to the value, unless that is a Boundary.
// It joins a Sibling only if blanks set it off: a, \
Continuation
  = blanks:$Blanks FinalBackslash comment:LineEnd !Boundary (&{ return blanks !== ""; } / !Sibling) text:$Text
    { return [blanks, comment, options.continuation === "join" ? "" : "\n", text]; }

// One that joins nothing is dropped if it is set off, and is text if not: C:\logs\
// Before a Sibling that is doubtful, and the rule returns where.
LastBackslash
  = Blank+ FinalBackslash               { return null; }
  / FinalBackslash &(LineEnd Sibling)   { return offset(); }
  / FinalBackslash                      { return -1; }

Boundary
  = Blanks (EndOfLine / Comment / Header HeaderEnd)

// A look ahead must not give the warning in Key.
Sibling
  = !DeeperIndent Blanks !Comment (&"//" KeyText / Key) (Gap Separator / &{ return options.valuelessKeys; })

// ---- Doubtful forms: these rules match no text, and only warn ----

// port = 8080 #prod, and: width = 0 // the screen
DoubtfulMark
  = &(&(CommentMark Visible) Comment / "//" Blank+ Visible) &{ return options.inlineComments; } !Colour !Variable
    { ini.warn("ambiguous-comment", offset()); }

Colour
  = "#" (Hex|8| / Hex|6| / Hex|3..4|) ![0-9A-Za-z_-]

Hex
  = [0-9A-Fa-f]

// font = #FontName#
Variable
  = "#" (!"#" Visible)+ "#"

// // speed = 9
DoubtfulSlashes
  = &("//" { ini.warn("ambiguous-comment", offset(), "this line is read as an entry, but may be meant as a comment"); })

// run = echo "a ; b"
DoubtfulCut
  = &(Blank+ (InlineComment (!'"' LineChar)* '"' { ini.warnIfInsideQuotes(offset()); }))

// ---- Forms that show another syntax: these only warn too ----

// [[name]]
DoubtfulBrackets
  = &("[" (!"]" LineChar)+ "]]" { ini.warn("ambiguous-syntax", offset(), "these brackets are read as part of the name"); })

// Trash[$e] = $HOME
DoubtfulFlags
  = &("[$" [eid]+ "]" { ini.warn("ambiguous-syntax", offset(), "these flags are read as part of the key"); })

// web1 port=22, web http_port=80, and: web port=22 user=ann. But not: read only=yes
DoubtfulHost
  = &(&Assignment host:FirstWord &{ return host; } ([a-z]+ "_" / Assignment Blank+ Assignment / &{ return /[a-z][\d.[-]|\d\.\d/i.test(host); }))
    { ini.warn("ambiguous-syntax", offset(), "this name is read as part of the key, but may be a host's variable"); }

Assignment
  = [a-z] [a-z0-9_]* "=" ('"' (!'"' LineChar)* '"' / "'" (!"'" LineChar)* "'" / Visible)+

// Returns the word before this place, if it starts its line and could name a host.
FirstWord
  = "" { return /(?:^|[\r\n\uFEFF])[ \t]*(?!export |set )(\w[\w.:[\]-]*)[ \t]+$/.exec(input.slice(Math.max(offset() - 256, 0), offset()))?.[1]; }

// exten => 100
DoubtfulArrow
  = &(">" Blank+ Visible { ini.warn("ambiguous-syntax", offset(), 'the ">" of this arrow is read as part of the value'); })

// `a#b`, """a#b""" and @ByteArray(x)
DoubtfulValue
  = &(("`" (!"`" LineChar)+ "`" ValueEnd / '"""' !ValueEnd) { ini.warn("ambiguous-syntax", offset(), "these quotes are read as part of the value"); })
  / &('"'? ("@ByteArray(" / "@Variant(") { ini.warn("ambiguous-syntax", offset(), "this value is read as text, but may be one of Qt's types"); })

// ---- Characters ----

// Public: one character of white space.
Blank
  = [ \t\u00A0]

// Public.
LineBreak
  = "\n" / "\r\n" / "\r"

// Notes the depth of an entry, for DeeperIndent.
Indent
  = Blanks { ini.indent = range().end - offset(); }

// Everything from here on is a building block.

Blanks
  = Blank*

// The blanks before a separator, which may itself be a blank.
Gap
  = (!Separator Blank)*

// The indent of a line that is deeper than the current entry.
DeeperIndent
  = indent:$Blank+ &{ return indent.length > ini.indent; }

LineChar
  = !LineBreak .

Visible
  = !Blank LineChar

RestOfLine
  = LineChar*

// Returns the line's comment node, or null.
LineEnd
  = Blanks @CommentNode? EndOfLine

EndOfLine
  = LineBreak / EndOfFile

EndOfFile
  = !.

// ---- Positions: these rules put offsets on what the public rules return ----

Here
  = "" { return offset(); }

CommentNode
  = text:Comment { return { type: "comment", start: offset(), end: range().end, text }; }

HeaderNode
  = text:Header { return { type: "name", start: offset(), end: range().end, text }; }

KeyNode
  = text:Key { return ini.keyNode(text, offset(), range().end); }

ValueNode
  = value:Value { return ini.valueNode(value, offset(), range().end); }
