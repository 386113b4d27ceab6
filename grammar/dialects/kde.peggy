// KDE's KConfig. Quotes are text, and only a whole line can be a comment.

{{
const INI_KDE_ESCAPES = { s: " ", t: "\t", n: "\n", r: "\r", "\\": "\\", ";": "\\;", ",": "\\,", "": "" };

// Escaped bytes are UTF-8. One that is no part of a character reads as U+FFFD.
function iniKdeBytes(escapes) {
  return escapes.replaceAll("\\x", "%").replace(/%[cd].%[89ab].|%e.(%[89ab].){2}|%f.(%[89ab].){3}|%../gi, (bytes) => {
    try {
      return decodeURIComponent(bytes);
    } catch {
      return "\uFFFD".repeat(bytes.length / 3);
    }
  });
}
}}

// The flag "i" locks the keys of a file, of a group, or one key. The flag "d" deletes a key.
{ const iniKde = { isFileLocked: false, isGroupLocked: false, group: "", flags: "", lockedOut: new Set() }; }

LineBreak
  = "\n" / "\r\n"

Blank
  = [ \t] / "\r" !"\n"

// ---- Groups ----

// The file's lock also ends the current group, so no key is read between it and the next header.
Line
  = Blanks Lock EndOfLine { iniKde.isFileLocked = true; iniKde.group = null; return { type: "directive" }; }
  / BaseLine

InGroup
  = &{ return iniKde.group !== null; }

// A bad header leaves the group open, but takes its lock away.
Problem
  = &"["     { iniKde.isGroupLocked = iniKde.isFileLocked; return { code: "bad-header" }; }
  / !InGroup { return { code: "bad-key", message: "KConfig reads no key between [$i] and the next header" }; }
  / BaseProblem

// [A][B] is the section A][B. The one with an empty name is called "[]", because "" is the global section.
Header
  = "[" names:GroupName|1.., "]" !Lock "["| "]" &(Lock / !"[") {
      iniKde.group = names.slice(names.findIndex((name) => name !== "")).join("][");
      return iniKde.group || "[]";
    }

GroupName
  = parts:(CutEscape / Escape / $(!"]" !"\\" LineChar)+)* { return parts.join(""); }

// No escape takes the "]" that ends the name.
CutEscape
  = "\\" &"]"                       { return ""; }
  / "\\x" (!"]" LineChar)? &"]"     { return "x"; }

// Other text after a header is ignored.
HeaderEnd
  = lock:Lock? RestOfLine EndOfLine { iniKde.isGroupLocked = iniKde.isFileLocked || lock !== null; return null; }

Lock
  = "[$i]" Blanks &EndOfLine

// ---- Entries ----

Entry
  = key:KeyNode &{ return iniKde.flags.includes("d"); } (Gap Separator Blanks Value)? locks:Locks {
      if (locks) iniKde.lockedOut.add(`${iniKde.group}]${key.text}`);
      return { ...ini.entry(key, null), repeat: "delete" };
    }
  / entry:BaseEntry locks:Locks {
      if (!iniKde.lockedOut.has(`${iniKde.group}]${entry.key.text}`)) return locks ? { ...entry, repeat: "lock" } : entry;
      ini.warn("hidden-value", offset(), "this line is not read, since a locked line above it deletes the key");
      return { ...entry, repeat: "delete" };
    }

Locks
  = "" { return iniKde.isGroupLocked || iniKde.flags.includes("i"); }

// A language is part of the name, and flags are not: Name[de][$e] is the key Name[de].
Key
  = InGroup !"[" name:KeyText brackets:Bracket* {
      iniKde.flags = brackets.map(({ flags }) => flags ?? "").join("");
      return name + brackets.map(({ language }) => language ?? "").join("");
    }

KeyText
  = parts:($(Gap !"[" !KeyEscape KeyChar)+ / $Gap &KeyEscape Escape)+ { return ini.join(parts).text; }

KeyEscape
  = "\\" [stnr\\] / Byte

Bracket
  = Gap "[$" flags:$InBrackets "]" AfterBrackets  { return { flags }; }
  / Gap "[" InBrackets "]" AfterBrackets          { return { language: text() }; }

InBrackets
  = (![[\]] !Separator LineChar)*

AfterBrackets
  = (Gap !"[" KeyChar)*

KeyChar
  = !Separator Visible

Value
  = @$(Blanks !"\\" Visible)* !(Blanks "\\")
  / parts:($(Blanks !"\\" Visible)+ / $Blanks Escape)+ { return ini.join(parts).text; }

// An unknown escape loses one byte: its letter, or the start of a longer character.
Escape
  = bytes:$Byte+          { return iniKdeBytes(bytes); }
  / "\\x" Next|0..2|      { return "x"; }
  / "\\" letter:$([\uD800-\uDBFF] . / [^\0-\x7F]) { return "\\" + "\uFFFD".repeat(letter.length > 1 ? 3 : letter > "\u07FF" ? 2 : 1); }
  / "\\" letter:$Next?    { return INI_KDE_ESCAPES[letter] ?? "\\"; }

Byte
  = "\\x" [0-9A-Fa-f]|2|

Next
  = &(Blanks Visible) LineChar
