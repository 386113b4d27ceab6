// Samba's smb.conf. Quotes and backslashes are text.

LineBreak
  = "\n" / "\r\n"

// Lines are joined before they are classified, so a join may stand wherever a blank may.
Blank
  = Space / Join

Space
  = [ \t\v\f] / "\r" !"\n"

// A final backslash joins the next line, even one that looks like a comment. If that is empty, so does one before it.
Join
  = "\\" Space* ("\\" Space* LineBreak Space* LineBreak / LineBreak)

// A run of blanks reads as its first character, and a join as nothing.
Run
  = Join* first:$Space Blank* { return first; }
  / Join+ { return ""; }

// The text after the first "]" is ignored.
Header
  = "[" parts:($(!"]" Visible)+ / Run)+ "]" { return parts.join(""); }

HeaderEnd
  = !Continued @LineEnd
  / (Visible / Blank)* EndOfLine { return null; }

Continued
  = (Visible / Space)* Join

Key
  = !"[" head:KeyWord tail:(&(Gap KeyWord) @Run @KeyWord)* { return tail.length > 0 ? head + tail.flat().join("") : head; }

KeyWord
  = $(!Separator Visible)+

Value
  = head:Text tail:(@Run @Text)* { return tail.length > 0 ? head + tail.flat().join("") : head; }
  / ""

Text
  = $(WordStart (Visible / Space &WordStart)*)

WordStart
  = !(&{ return options.inlineComments; } CommentMark) Visible

// The lines joined to a bad line are part of it.
Problem
  = @BaseProblem (Visible / Blank)*
