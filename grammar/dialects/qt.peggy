// Qt's QSettings. Anywhere in a line, a backslash hides the next character, and double quotes hide all that they hold.

{{
const INI_QT_ESCAPES = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", '"': '"', "?": "?", "'": "'", "\\": "\\" };

function iniQtName(raw) {
  return raw.replace(/%([\da-fA-F][\da-fA-F])|%U([\da-fA-F]{4})/g, (_, short, long) => iniQtCharacter(short ?? long, 16));
}

// A code may have any number of digits, of which the last 16 bits count.
function iniQtCharacter(digits, base) {
  return String.fromCharCode(Number.parseInt(digits.slice(-6), base));
}

// An "@" starts a value that is no string, unless it is doubled.
function iniQtValue(text, raw) {
  const type = text.endsWith(")") && /^@(ByteArray|DateTime|Invalid|Point|Rect|Size|String|Variant)\(/.exec(text)?.[1];
  if (type === "ByteArray") return { text: text.slice("@ByteArray(".length, -1), style: "bytes" };
  if (type) return { text: raw, style: "typed" };
  return { text: text.startsWith("@@") ? text.slice(1) : text, style: raw[0] === '"' ? "double" : "bare" };
}
}}

Blank
  = [ \t]

// ---- Names ----

// The section with an empty name is called "[]", because "" is the global section.
Header
  = "[" Spaces raw:$(Spaces !"]" ("\\" &"]" / Part))* Spaces ("]" / Unclosed) { return iniQtName(raw) || "[]"; }

Spaces
  = [ \t\v\f]*

Unclosed
  = "" { ini.warn("bad-header", offset(), 'this header has no "]"'); }

// The text after a header is ignored.
HeaderEnd
  = (Blanks Part)* @LineEnd

Key
  = !"[" raw:$(Gap !Separator Part)+ { return iniQtName(raw); }

Part
  = Escape / Quoted / !CommentMark Visible

// ---- Values ----

// A comma outside quotes makes a list, which is given as written.
Value
  = item:Item !(Blanks ",")   { return iniQtValue(item, text()); }
  / (Blanks Part)+            { return { text: text(), style: "list" }; }

// The blanks after a closing quote are dropped. Those after other text stay, even at the end, if the item has quotes.
Item
  = head:Unquoted? tail:($Blanks (Quoted AfterQuote?)|1.., Blanks|)? { return tail ? ini.join([head, tail]).text : head ?? ""; }

AfterQuote
  = Blanks @Unquoted @$Blanks

Unquoted
  = parts:($(Blanks !["\\,] !CommentMark Visible)+ / $Blanks Escape)+ { return parts.flat().join(""); }

// As in Qt, a quote that is left open takes the rest of the file.
Quoted
  = '"' parts:(Escape / $[^"\\]+)* closing:'"'? {
      if (!closing) ini.warn("unclosed-quote", offset());
      return parts.join("");
    }

// An unknown escape vanishes, and so does a line break after a backslash.
Escape
  = "\\x" digits:$[0-9A-Fa-f]+     { return iniQtCharacter(digits, 16); }
  / "\\" digits:$[0-7]+            { return iniQtCharacter(digits, 8); }
  / "\\" letter:$("\n\r" / "\r\n" / .?) { return INI_QT_ESCAPES[letter] ?? ""; }

// The lines that a bad line's quotes and backslashes join to it are part of it.
Problem
  = @BaseProblem (Blanks Part)*
