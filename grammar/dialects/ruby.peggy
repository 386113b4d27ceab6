// Ruby's inifile gem, 3.0.

{{
const INI_RUBY_ESCAPES = { "\\0": "\0", "\\n": "\n", "\\r": "\r", "\\t": "\t", "\\\\": "\\", "\r\n": "\n" };
}}

LineBreak
  = "\n" / "\r\n"

Blank
  = [ \t\v\f] / "\r" !"\n"

Header
  = "[" @$(!"]" LineChar)+ "]"

Key
  = $(KeyChar+ (Gap KeyChar+)*)

KeyChar
  = "\\" Separator / !Separator Visible

// The gem casts before it decodes, so the style tells the cast which values had a backslash.
Value
  = !'"' @$(PlainChar / Blank+ &PlainChar)* &(Blanks EndOfLine)
  / joins:EmptyLine* Blanks value:(Quoted / Bare) {
      const escaped = value.text.includes("\\");
      const style = (value.style ?? "bare") + (escaped ? "-escaped" : "");
      return { text: ini.decode(value.text, INI_RUBY_ESCAPES), style, comments: ini.join([joins, value.comments]).comments };
    }

// A value that is still empty may open its quotes on the next line.
EmptyLine
  = Blanks Slash !Continued @LineEnd &.

// On the line where the quotes can close, the last such quote closes them.
Quoted
  = '"' raw:$((!Close ('\\"' / .))* Close ((!Close ('\\"' / LineChar))* Close)*)
    { return { text: raw.slice(0, -1), style: "double" }; }

Close
  = '"' &Tail

Bare
  = !'"' !Continued text:$Text { return { text }; }
  / !'"' lines:(@Continued @LineEnd !(Blanks EndOfLine))* last:(Continued / $Text) {
      const { text, comments } = ini.join([lines, last]);
      let end = text.length;
      while (end > 0 && " \t\v\f\r".includes(text[end - 1])) end--;
      return { text: text.slice(0, end), comments };
    }

// The last lone backslash that only blanks or a comment follow joins the next line, with nothing between.
Continued
  = raw:$((!Slash ("\\" "\\"+ / LineChar))* Slash)+ { return raw.slice(0, -1); }

Slash
  = "\\" &Tail

Text
  = (TextChar / Blank+ &TextChar)*

TextChar
  = !CommentMark Visible

PlainChar
  = !"\\" TextChar

Tail
  = Blanks (CommentMark / EndOfLine)

// As in the gem, an open quote takes the rest of the file.
Problem
  = Key Gap Separator EmptyLine* Blanks at:Here '"' .* { return { code: "unclosed-quote", at }; }
  / BaseProblem
