// WireGuard's wg and wg-quick. A "#" starts a comment anywhere, and a ";" is text.

Key
  = !"[" @$(KeyChar+ (Gap KeyChar+)*)

KeyChar
  = !Separator Char

Value
  = $(Char / Blank+ &Char)*

Char
  = !(&{ return options.inlineComments; } &"#" CommentMark) Visible
