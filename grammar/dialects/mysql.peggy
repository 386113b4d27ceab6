// MySQL and MariaDB option files.

{{
const INI_MYSQL_ESCAPES = {
  "\\n": "\n", "\\t": "\t", "\\r": "\r", "\\b": "\b", "\\s": " ", "\\\\": "\\", '\\"': '"', "\\'": "'",
};
}}

LineBreak
  = "\n" / "\r\n"

Blank
  = [ \t\v\f] / "\r" !"\n"

// !include and !includedir are kept, and not followed.
Line
  = Blanks "!" RestOfLine EndOfLine { return { type: "directive" }; }
  / BaseLine

Header
  = "[" @$(Blanks (!"]" Visible)+)* Blanks "]"

HeaderEnd
  = LineEnd
  / RestOfLine EndOfLine { return null; }

Key
  = !"[" @$(KeyPart / (!Separator Blank)+ &KeyPart)+

KeyPart
  = !["'#] !Separator Visible
  / '"' (Blanks !Separator ("\\" ["\\] / !'"' Visible))* (Blanks '"' / LeftOpen)
  / "'" (Blanks !Separator ("\\" ['\\] / !"'" Visible))* (Blanks "'" / LeftOpen)

LeftOpen
  = &(Gap Separator) { ini.warn("reader-differs", offset(), "MySQL carries this key's open quote on into the value"); }
  / ""

Value
  = raw:$(Part / Blank+ &Part)* {
      const style = raw.length > 1 && raw[0] === raw.at(-1) && { '"': "double", "'": "single" }[raw[0]];
      return style ? { text: ini.decode(raw.slice(1, -1), INI_MYSQL_ESCAPES), style } : ini.decode(raw, INI_MYSQL_ESCAPES);
    }

// A quote anywhere, closed or not, hides a "#".
Part
  = !["'#] Visible
  / '"' (Blanks ("\\" ["\\] / !'"' Visible))* (Blanks '"')?
  / "'" (Blanks ("\\" ['\\] / !"'" Visible))* (Blanks "'")?
