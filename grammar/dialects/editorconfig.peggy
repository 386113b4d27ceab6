// EditorConfig. With the base grammar's options turned off, only the header differs.

// The name is a glob, in which blanks count. The last "]" on the line closes it.
Header
  = "[" @$(!LastBracket LineChar)+ "]"

LastBracket
  = "]" (!"]" LineChar)* EndOfLine

HeaderEnd
  = Blanks EndOfLine { return null; }
  / comment:LineEnd {
      ini.warn("reader-differs", comment.start, "EditorConfig allows no comment after a header");
      return comment;
    }
