// git config.

{{
const INI_GIT_ESCAPES = {
  "\\n": "\n", "\\t": "\t", "\\b": "\b", "\\\\": "\\", '\\"': '"',
  '"': "", "\\\n": "", "\\\r\n": "", "\\": "",
};
const INI_GIT_SUBSECTION_ESCAPES = { "\\\\": "\\", "\\": "" };
}}

LineBreak
  = "\n" / "\r\n"

Blank
  = [ \t] / "\r" !"\n"

// [remote "origin"] is the section remote.origin.
Header
  = "[" @(Subsection / Section) "]"

Subsection
  = section:Section? Blank+ '"' raw:$("\\" LineChar / !["\\] LineChar)* '"'
    { return `${section ?? ""}.${ini.decode(raw, INI_GIT_SUBSECTION_ESCAPES)}`; }

// The old form [a.B] names the subsection "b".
Section
  = &[A-Za-z0-9.-] name:$[A-Za-z0-9-]* rest:$[A-Za-z0-9.-]* { return name + rest.toLowerCase(); }

// The next statement may follow on the same line.
HeaderEnd
  = LineEnd
  / "" { return null; }

// Not even a comment may follow a key that stands alone.
Key
  = @$([A-Za-z] [A-Za-z0-9-]*) &([ \t]* (Separator / EndOfLine))

// Blanks count only between two parts, and only once the value holds some text.
Value
  = (Blanks Nothing)* raw:(Blanks @$(Part (Part / Blank+ &Part)*))?
    { return { text: ini.decode(raw ?? "", INI_GIT_ESCAPES), style: raw?.[0] === '"' ? "double" : "bare" }; }

Nothing
  = Join / '"' Join* '"'

Part
  = !["\\] !CommentMark Visible
  / '"' (!["\\] LineChar / Escape)* '"'
  / Escape

Escape
  = "\\" [ntb\\"] / Join

Join
  = "\\" EndOfLine

Problem
  = Key Gap Separator (Part / Blank)* @BadPart
  / &(!Key Visible) !"[" !Separator { return { code: "bad-key" }; }
  / BaseProblem

BadPart
  = ('"' (!["\\] LineChar / Escape)*)? at:Here "\\" { return { code: "bad-escape", at }; }
  / '"' (!["\\] LineChar / Escape)*                 { return { code: "unclosed-quote", at: offset() }; }
