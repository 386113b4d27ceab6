// Ansible's INI inventories. A header says whether the lines under it are hosts, child groups or variables.

{{
const INI_INVENTORY_ESCAPES = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", '"': '"', "'": "'", "\\": "\\" };
// With one of these, as in "C:\Users", the text is no string.
const INI_INVENTORY_BAD_ESCAPE = /\\(x(?![\da-fA-F]{2})|u(?![\da-fA-F]{4})|U(?!00(0[\da-fA-F]|10)[\da-fA-F]{4})|N)/;
// Python gives up on brackets that are nested deeper.
const INI_INVENTORY_DEEPEST = 200;

function iniInventoryDecode(raw) {
  return raw.replace(/\\(?:([0-7]{1,3})|(x..|u.{4}|U.{8})|(.))/g, (whole, octal, hex, letter) => {
    if (letter) return INI_INVENTORY_ESCAPES[letter] ?? whole;
    return String.fromCodePoint(octal ? Number.parseInt(octal, 8) : Number.parseInt(hex.slice(1), 16));
  });
}
}}

{ const iniInventory = { kind: "hosts", depth: 0 }; }

// What Python's str.splitlines() and str.strip() take.
LineBreak
  = "\r\n" / [\n\r\v\f\x1C-\x1E\x85\u2028\u2029]

Blank
  = [ \t\x1F\xA0\u1680\u2000-\u200A\u202F\u205F\u3000]

Header
  = "[" name:$(GroupName (":" Kind)?) "]" &CommentOrEnd { iniInventory.kind = name.split(":")[1] ?? "hosts"; return name; }

GroupName
  = (![:\]] Visible)+

Kind
  = "hosts" / "children" / "vars"

CommentOrEnd
  = Blanks ("#" / EndOfLine)

// A host may be listed again with more variables, and all of them count. A spread of each host's entry would be slow.
Entry
  = InVars !Bracketed key:KeyNode Blanks "=" Blanks value:ValueNode { return ini.entry(key, value); }
  / InChildren key:KeyNode &CommentOrEnd { return ini.entry(key, null); }
  / InHosts !Bracketed key:KeyNode value:([ \t]+ @ValueNode)? &CommentOrEnd
    { return Object.assign(ini.entry(key, value), { repeat: "append" }); }

Key
  = InVars @$(Blanks !"=" Visible)+
  / InChildren @(@$GroupName &CommentOrEnd / $(!"#" ![:\]] Visible)+)
  / InHosts !("---" !WordPart) @$HostPart+

Value
  = InVars @Variable
  / Assignment|1.., [ \t]+| { return { text: text(), style: "host" }; }

InHosts
  = &{ return iniInventory.kind === "hosts"; }

InChildren
  = &{ return iniInventory.kind === "children"; }

InVars
  = &{ return iniInventory.kind === "vars"; }

// Such a line is taken for a bad header.
Bracketed
  = "[" (!("]" Blanks EndOfLine) LineChar)* "]"

Problem
  = &"["                            { return { code: "bad-header" }; }
  / InVars &"="                     { return { code: "empty-key" }; }
  / InVars                          { return { code: "missing-separator" }; }
  / InChildren                      { return { code: "bad-key", message: "this line must hold only a group's name" }; }
  / Key [ \t]+ (Assignment [ \t]+)* at:Here
    { return { code: "bad-value", at, message: "only name=value words, quoted as for a shell, may follow a host" }; }
  / ""                              { return { code: "bad-key", message: "this is not a host's name or pattern" }; }

// ---- Hosts: a line is split into words as a shell splits it ----

// web[01:09].example:2222, or [::1]:22
HostPart
  = "[" ([0-9]* ":" [0-9]+ / [A-Za-z] ":" [A-Za-z]) (":" [0-9]+)? "]"
  / "[" [0-9A-Za-z:.-]+ "]:" [0-9]+
  / !"[" !(":" !WordPart) WordPart

Assignment
  = word:$WordPart+ &{ return word.includes("="); }

WordPart
  = '"' ("\\" LineChar / !'"' LineChar)* '"'
  / "'" (!"'" LineChar)* "'"
  / "\\" &(Blanks Visible) LineChar
  / !["'\\#] Visible
  / (![ \t] Blank)+ &(Blanks Visible)

// ---- Variables: a value is a Python literal if it can be, and only then may a comment follow it ----

Variable
  = @Strings &CommentOrEnd
  / &{ iniInventory.depth = 0; return true; } @$Items &CommentOrEnd
  / $(Blanks Visible)*

Items
  = Item|1.., _ "," _| (_ ",")?

Item
  = Strings / Number / "True" / "False" / "None" / "..."
  / &[[({] &{ return ++iniInventory.depth <= INI_INVENTORY_DEEPEST; } Collection &{ return iniInventory.depth--; }

Collection
  = "[" _ Items? _ "]"
  / "(" _ Items? _ ")"
  / "{" _ ((Item (_ ":" _ Item)?)|1.., _ "," _| (_ ",")?)? _ "}"

Number
  = ([+-] _)? ("0x"i ("_"? [0-9A-Fa-f])+ / "0o"i ("_"? [0-7])+ / "0b"i ("_"? [01])+ / Float / !("0" [0_]* [1-9]) Digits)

Float
  = (Digits "." Digits? / "." Digits) Exponent? / Digits Exponent

Exponent
  = "e"i [+-]? Digits

Digits
  = [0-9] ("_"? [0-9])*

// Strings that stand side by side are one.
Strings
  = strings:String|1.., _| { return { text: strings.map((each) => each.text).join(""), style: strings[0].style }; }

String
  = "r"i string:Quoted                      { return string; }
  / [uUbB]? string:Quoted &{ return !INI_INVENTORY_BAD_ESCAPE.test(string.text.replaceAll("\\\\", "/")); }
    { return { ...string, text: iniInventoryDecode(string.text) }; }

Quoted
  = '"""' text:$(!'"""' StringChar)* '"""'  { return { text, style: "double" }; }
  / "'''" text:$(!"'''" StringChar)* "'''"  { return { text, style: "single" }; }
  / !'"""' '"' text:$(!'"' StringChar)* '"' { return { text, style: "double" }; }
  / !"'''" "'" text:$(!"'" StringChar)* "'" { return { text, style: "single" }; }

StringChar
  = "\\"? LineChar

_
  = [ \t]*
