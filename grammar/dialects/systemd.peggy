// systemd unit and configuration files. Values are given as written.

// Lines are joined before they are classified, so a join may stand wherever a blank may.
Blank
  = [ \t] / Join

// A final backslash reads as one space. Comment lines after it are skipped.
Join
  = "\\" ("\n\r" / EndOfLine) comments:([ \t]* @CommentNode ("\n\r" / EndOfLine))* { return [" ", comments]; }

Space
  = $[ \t]+ / Join

Header
  = "[" parts:($(!("]" HeaderEnd) [^\0-\x1F\x7F"'\\])+ / Join)* "]" { return ini.join(parts).text; }

HeaderEnd
  = Blanks EndOfLine { return null; }

Key
  = !"[" head:KeyText tail:((Space+ KeyText)+)? { return tail ? ini.join([head, tail]).text : head; }

KeyText
  = $(KeyChar (KeyChar / [ \t]+ &KeyChar)*)

KeyChar
  = !Separator Char

Value
  = head:Text tail:((Space+ Text)+)? { return tail ? ini.join([head, tail]) : head; }
  / ""

Text
  = $(Char (Char / [ \t]+ &Char)*)

// Backslashes pair off, so only an odd run of them joins.
Char
  = "\\\\" / Visible

// The lines joined to a bad line are part of it.
Problem
  = @BaseProblem (Char / Blank)*
