// Python's ConfigObj, where more brackets nest a section deeper. configobj.js has the definition.

{
// The names of the sections that are open, outermost first.
let path = [];
}

CommentMark
  = "#"

// [[replica]] under [db] is the section db.replica. A dot in a name is escaped.
Header
  = open:("[" Blanks)+ name:Name close:(Blanks "]")+ &LineEnd
    &{ return open.length === close.length && open.length <= path.length + 1; }
    {
      path = [...path.slice(0, open.length - 1), name.replaceAll(".", "\\.")];
      return path.join(".");
    }

Name
  = QuotedText / $(Blanks ![[\]] Visible)+

Key
  = QuotedText / !["'] @BaseKey

Value
  = TripleQuoted
  / text:$List &LineEnd { return { text, style: "list" }; }
  / Quoted
  / $Word?

List
  = Item (Blanks "," Blanks Item)+ (Blanks ",")?
  / Item? Blanks ","

Item
  = Quoted / Word

// Outside quotes, "#" starts a comment even where it touches the text.
Word
  = !["'] (Blanks ![,#] Visible)+

// The default syntax's strings, on one line. The definition turns their escapes off.
Quoted
  = @string:(DoubleQuoted / SingleQuoted) &{ return !string.text.includes("\n"); }

QuotedText
  = string:Quoted { return string.text; }

TripleQuoted
  = raw:('"""' @$(!'"""' .)* '"""' / "'''" @$(!"'''" .)* "'''")
    { return { text: raw.replaceAll("\r\n", "\n"), style: "triple" }; }
