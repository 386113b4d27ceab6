// Inputs that are extreme in one way each. `count` is a number of lines, or of tens of characters on one line.
const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index.toString(36))).join("");
const oneLine = (start, piece, end) => (count) => `${start}${piece.repeat((count * 10) / piece.length)}${end}\n`;

export const SHAPES = {
  "many keys": (count) => `[s]\n${numbered(count - 1, (id) => `k${id}=v\n`)}`,
  "many mixed-case keys": (count) => `[s]\n${numbered(count - 1, (id) => `K${id}=v;\n`)}`,
  "many sections": (count) => numbered(count, (id) => `[s${id}]\n`),
  "many sections of one key": (count) => numbered(count / 2, (id) => `[s${id}]\nk=v\n`),
  "repeated keys": (count) => `[s]\n${"k=v\nK=v\n".repeat(count / 2 - 1)}`,
  "repeated sections": (count) => "[s]\n[S]\n".repeat(count / 2),
  "inherited keys": (count) =>
    `[DEFAULT]\n${numbered(count / 2 - 1, (id) => `k${id}=v\n`)}${numbered(count / 2, (id) => `[s${id}]\n`)}`,
  "nested sections": (count) => numbered(count / 4, (id) => `[s${id}${".a".repeat(15)}]\n`),
  "continuation lines": (count) => `[s]\nk=v \\\n${"  x \\\n".repeat(count - 3)}  end\n`,
  "comments in a value": (count) => `[s]\nk=v \\\n${"  x \\ # c\n".repeat(count - 3)}  end\n`,
  "a quoted value of many lines": (count) => `[s]\nk="${"x\r\n".repeat(count - 2)}"\n`,
  "comment lines": (count) => `[s]\nk=v\n${"# c\n\n".repeat(count / 2 - 1)}`,
  "bad lines": (count) => "???\n".repeat(count),
  "lines that warn": (count) => `[s]\n${numbered(count - 1, (id) => `k${id}=1 #x\n`)}`,
  "unclosed quotes": (count) => `[s]\n${'k="x\n'.repeat(count - 1)}`,
  "a line of blanks": oneLine("[s]\nk=a", " ", "b"),
  "blanks after a key": oneLine("[s]\nk", " ", ""),
  "a line of escapes": oneLine('[s]\nk="', "\\n", '"'),
  "a line of backslashes": oneLine("[s]\nk=", "\\", "x"),
  "a line of ]": oneLine("[", "]", ""),
  "a line of ] and marks": oneLine("[", "] x;", ""),
  "a line of quotes and marks": oneLine("[s]\nk=", '";', ""),
  "a line of backslashes and marks": oneLine("[s]\nk=x", "\\;", ""),
  "a line of words": oneLine("[s]\nk=", "a #b ", "c"),
  "a line of digits": oneLine("[s]\nk=", "1_", "x"),
  "a line of headers": oneLine("", "[s]", ""),
  "a line of dots": oneLine("[", "a.", "]"),
  "a line of JSON brackets": oneLine("[s]\nk='", "[", "'"),
  "a line of JSON items": oneLine("[s]\nk='[", "{},", "0]'"),
  "lines of JSON": (count) => numbered(count / 100, (id) => `k${id}='[${"{},".repeat(700)}0]'\n`),
  "sections and warnings": (count) => numbered(count / 3, (id) => `[s${id}]\nk=1 #x\nK=1 #x\n`),
  "a key of brackets": oneLine("[s]\nk", " \t", "[x=1"),
};
