// Klipper's printer.cfg. It is python, but each line is first cut at its "#", even one that touches text.

Header
  = &("[" [^\]#\r\n]* "]") @BaseHeader

Key
  = @name:BaseKey &{ return !name.includes("#"); }

Value
  = &{ return !options.inlineComments; } @BaseValue
  / first:$Text more:(&Continues @NextLine+)? { return ini.join([first, more]); }

Text
  = (!"#" Visible / Blank+ !CommentMark &Visible)*

Continues
  = LineEnd (Blanks Comment? LineBreak)* DeeperIndent Visible

NextLine
  = end:LineEnd between:(Blanks @(LineBreak { return "\n"; } / @CommentNode LineBreak))* DeeperIndent !Comment &Visible text:$Text
    { return [end, between, "\n", text]; }
