// Comments start with "//", and keys end at ":=".

CommentMark = "//"
Separator = ":="
