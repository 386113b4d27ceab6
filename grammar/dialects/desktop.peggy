// Desktop entries and other GLib key files.

{{
const INI_DESKTOP_ESCAPES = { "\\s": " ", "\\n": "\n", "\\t": "\t", "\\r": "\r", "\\\\": "\\" };
}}

LineBreak
  = "\n" / "\r\n"

Blank
  = [ \t\f] / "\r" !"\n"

Header
  = "[" @$[^[\]\0-\x1F\x7F]+ "]"

HeaderEnd
  = [ \t]* EndOfLine { return null; }

// A locale may end the key: Name[sr_RS.UTF-8@latin]
Key
  = $(KeyChar+ (Gap KeyChar+)* Locale?)

KeyChar
  = ![[\]] !Separator Visible

Locale
  = (" "* !" " Blank)* "[" [\p{L}\p{N}_.@-]* "]"

// Trailing blanks stay. A value with any other escape, such as a list's "\;", is given as written.
Value
  = raw:$("\\" [sntr\\] / !"\\" LineChar)* &EndOfLine { return ini.decode(raw, INI_DESKTOP_ESCAPES); }
  / text:$RestOfLine                                  { return { text, style: "undecoded" }; }
