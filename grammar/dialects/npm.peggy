// The npm package `ini`, which reads .npmrc. Keys, values and section names are all quoted and escaped alike.

{{
const INI_NPM_ESCAPES = { "\\\\": "\\", "\\;": ";", "\\#": "#" };

// Quoted text is read as JSON, where it is JSON. Single quotes come off first.
function iniNpmUnquote(raw) {
  const single = raw[0] === "'";
  const text = single ? raw.slice(1, -1) : raw;
  // A structure takes many times the memory of its text.
  if (text.length > 65536 && /^\s*[[\x7B]/.test(text)) return { text, style: "single" };
  try {
    const json = JSON.parse(text);
    return typeof json === "string" ? { text: json, style: "double" } : { text, style: "json" };
  } catch {
    return { text, style: single ? "single" : "bare" };
  }
}
}}

// What String.trim() removes.
Blank
  = [ \t\v\f\xA0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF]

Line
  = &Separator @BadLine
  / &(Blank+ (Header LineEnd { ini.warn("reader-differs", offset(), "npm ini reads an indented header as a key"); })) @BaseLine
  / BaseLine

// The section with an empty name is called "[]", because "" is the global section.
Header
  = "[" Blanks name:(QuotedName / @BareName (!"]" LineChar)*) Blanks "]" { return name || "[]"; }

QuotedName
  = raw:$(&["'] (Blanks !"]" Visible)+) &{ return raw[0] === raw.at(-1); } { return iniNpmUnquote(raw).text; }

BareName
  = raw:$(Blanks !"]" Char)* { return ini.decode(raw, INI_NPM_ESCAPES); }

HeaderEnd
  = Blanks EndOfLine { return null; }
  / comment:LineEnd {
      ini.warn("reader-differs", comment.start, "npm ini reads a header with a comment after it as a key");
      return comment;
    }

// The line is split at the separator first, so a comment inside a key ends there.
Key
  = @Plain &(Gap Separator)
  / raw:$(&["'] (Gap !Separator Visible)+) &{ return raw[0] === raw.at(-1); } { return iniNpmUnquote(raw).text; }
  / raw:$(!Separator Char / (!Separator Blank)+ !Separator &Char)* (Gap CommentMark (Gap !Separator Visible)* &(Gap Separator))?
    { return ini.decode(raw, INI_NPM_ESCAPES); }

Value
  = @Plain &EndOfLine
  / CommentedQuotes
  / raw:$(&["'] (Blanks Visible)+) &{ return raw[0] === raw.at(-1); } { return iniNpmUnquote(raw); }
  / raw:$(Char / Blank+ &Char)* { return ini.decode(raw, INI_NPM_ESCAPES); }

CommentedQuotes
  = raw:$('"' ("\\" LineChar / !'"' LineChar)* '"' / "'" (!"'" LineChar)* "'") &(Blanks CommentMark) {
      ini.warn("reader-differs", offset(), "npm ini keeps the quotes of a value with a comment after it");
      return iniNpmUnquote(raw);
    }

// Most names and values have nothing to decode, and are quicker to read apart.
Plain
  = !["'] @$(PlainChar / (!Separator Blank)+ &PlainChar)+

PlainChar
  = !"\\" !Separator !CommentMark Visible

Char
  = "\\" [\\;#] / !CommentMark Visible
