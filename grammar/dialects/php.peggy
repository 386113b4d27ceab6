// PHP's parse_ini_file in its normal mode, which is how php.ini is read. What PHP evaluates is given as written.

{{
const INI_PHP_ESCAPES = { "\\\\": "\\", '\\"': '"', "\\$": "$" };

// Quotes are removed, unless they set text off from a constant or a variable: ROOT "/lib"
function iniPhpJoin(parts, raw) {
  const isQuoted = parts.some(({ style }) => style === "double" || style === "single");
  if (!isQuoted || parts.some(({ style }) => style === "constant" || style === "variable")) return raw;
  return { text: parts.map((part) => part.text).join(""), style: parts[0].style };
}

function iniPhpIsBalanced(terms) {
  let depth = 0;
  return terms.every((term) => (depth += term.opens - term.closes) >= 0) && depth === 0;
}

function iniPhpIsNumber({ parts }) {
  return parts.every(({ text, style }) => style === "constant" || style === "variable" || /^(-?\d+|\s*)$/.test(text));
}
}}

Blank
  = [ \t]

// ---- Lines ----

// Spaces at the start of a line are part of a key, so a header cannot follow them, and a boolean word may.
// After a tab, the rest of the line is a statement of its own.
Line
  = &(" "+ "[") @BadLine
  / &((" "* "\t" Blanks)? WordAsKey) @BadLine
  / BaseLine
  / " "+ at:Here Word LineEnd { return { type: "invalid", at, code: "missing-separator" }; }
  / Blanks at:Here Label " "* "\t" Blanks !Separator !WordAsKey &(KeyChar / "[")
    { return { type: "invalid", at, code: "missing-separator", message: "a tab ends a key, so PHP skips this text" }; }

// To PHP, a line that starts with "#" is a key. It skips one that stands alone.
Comment
  = BaseComment
  / "#" (&((!"]" LabelChar / "\t" Blanks !WordAsKey)* (";" / EndOfLine)) / Misread) @$RestOfLine

Misread
  = "" { ini.warn("reader-differs", offset() - 1, 'PHP does not read this line as a comment, as it would after ";"'); }

// PHP skips a key that stands alone, and stops at any other bad line.
// A bad line takes all that its quotes and brackets span, so that no text is scanned again and again.
Problem
  = "[" Name                                { return { code: "bad-header" }; }
  / WordAsKey                               { return { code: "bad-key", message: "PHP takes no boolean word for a key" }; }
  / Key Gap Separator Blanks @BadValue
  / Label &LineEnd                          { return { code: "missing-separator" }; }
  / &Separator                              { return { code: "empty-key" }; }
  / (Label " "* "[" Name)?                  { return { code: "bad-key" }; }

BadValue
  = ValueText at:Here '"' .*  { return { code: "unclosed-quote", at }; }
  / at:Here ValueText         { return { code: "bad-value", at, message: "PHP cannot read this value without double quotes" }; }

ValueText
  = (Blank / Part / [&|^~!()])*

// ---- Names ----

// The section with an empty name is called "[]", because "" is the global section.
Header
  = "[" name:Name "]" { return name || "[]"; }

// The next statement may follow on the same line.
HeaderEnd
  = LineEnd
  / Blanks { return null; }

Key
  = label:Label index:(" "* "[" Blanks @Name "]")? {
      if (label.includes("]")) ini.warn("reader-differs", offset(), 'since 8.4, PHP stops reading at a "]" in a key');
      return index === null ? label : label + "[" + index + "]";
    }

Label
  = $(KeyChar+ ((!Separator " ")+ KeyChar+)*)

KeyChar
  = !Separator !" " LabelChar

LabelChar
  = [^=\t\r\n;&|^$~(){}!"[]

WordAsKey
  = Word " "* !"[" !EndOfFile !LabelChar

// What stands between brackets.
Name
  = parts:(Blanks @DoubleQuoted Blanks / SingleQuoted / Variable / $NameChar+)* { return parts.join(""); }

NameChar
  = [^$\r\n;"'\]\\] / "$" "\\"+ . / "\\" . / Dollar

// ---- Values ----

Value
  = @$Word &ValueEnd
  / "''" &ValueEnd                    { return { text: "", style: "single" }; }
  / &ValueEnd NoLastComment           { return ""; }
  / parts:Parts &ValueEnd NoLastBlank { return iniPhpJoin(parts, text()); }
  / Expression

// The boolean words. Only one that is the whole value is valid.
Word
  = &[tfoynTFOYN] ("true"i / "false"i / "on"i / "off"i / "yes"i / "none"i / "no"i / "null"i)

WholeWord
  = Word !BareChar !(Blanks !SingleQuoted "'")

Expression
  = terms:Term|1.., Blanks [&|^] Blanks| &ValueEnd &{ return iniPhpIsBalanced(terms); } {
      if (terms.length === 1 && !terms[0].negates) return iniPhpJoin(terms[0].parts, terms[0].raw);
      if (!terms.every(iniPhpIsNumber)) ini.warn("reader-differs", offset(), "PHP computes a number from this text, which needs quotes");
      return text();
    }

Term
  = before:(@[~!(] Blanks)* parts:Parts after:(Blanks ")")* {
      const opens = before.filter((mark) => mark === "(").length;
      return { parts, raw: parts.map((part) => part.text).join(""), opens, closes: after.length, negates: opens < before.length };
    }

// Blanks beside double quotes are dropped.
Parts
  = (!"'" / &SingleQuoted / &"''") @(Part / blanks:$MoreBlanks { return { text: blanks }; })+

Part
  = Blanks text:DoubleQuoted MoreBlanks?      { return { text, style: "double" }; }
  / text:SingleQuoted                         { return { text, style: "single" }; }
  / text:Variable                             { return { text, style: "variable" }; }
  / text:Constant                             { return { text, style: "constant" }; }
  / !WholeWord text:$BareChar+                { return { text }; }
  / text:$("'" (Blanks !CommentMark Visible)*) {
      ini.warn("reader-differs", offset(), "PHP stops reading at this apostrophe, so the value needs double quotes");
      return { text };
    }

MoreBlanks
  = Blank+ &(["'$] / BareChar)

// Joomla's _QQ_ stands for a quote in the text.
Constant
  = !WholeWord !"_QQ_" @$([A-Z_] [A-Z0-9_]*) !BareChar

BareChar
  = !CommentMark [^$= \t\r\n;&|^~()!"'] / Dollar

// It takes the next character for text, even a line break.
Dollar
  = "$" "\\"? EndOfFile { ini.warn("reader-differs", offset(), 'PHP drops a word that ends the file with "$"'); }
  / "$" ("\\" !("$" !"{") . / [^{])

// Before the end of a line, \" is a backslash and the closing quote: "C:\php\"
DoubleQuoted
  = '"' raw:$("\\" !('"' EndOfLine) . / Variable / !"${" [^"])* '"' { return ini.decode(raw, INI_PHP_ESCAPES); }

SingleQuoted
  = "'" @$[^']+ "'"

// PHP 8.3 allows a default: ${NAME:-default}
Variable
  = $("${" (!":-" LabelChar)+ (":-" ("${" LabelChar+ "}" / !"${" !"}" LineChar)*)? "}")

ValueEnd
  = Blanks (CommentMark / EndOfLine)

// ---- A last line with no line break: these rules match no text, and only warn ----

NoLastComment
  = &(BaseComment EndOfFile { ini.warn("reader-differs", offset(), "PHP needs a line break after this comment"); })
  / ""

NoLastBlank
  = &(Blank+ EndOfFile { ini.warn("reader-differs", offset(), "with no line break after them, PHP may keep these blanks"); })
  / ""
