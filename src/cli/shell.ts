// Assignments for a shell to evaluate. Quoting makes a value safe, unless the shell itself uses the variable.
import { quote } from "../errors/excerpt.js";
import { badUsage, CommandError, complain, EXIT } from "./output.js";

const SHELL_NAME = /^[A-Za-z_]\w*$/;
const HINT = "give the variables names of their own, as with --prefix ini_";

/** Matches any one of these patterns, which blanks separate, as a whole name. */
function anyOf(patterns: string): RegExp {
  return new RegExp(`^(?:${patterns.trim().split(/\s+/).join("|")})$`);
}

/** The variables whose values Bash or zsh evaluates, at once or later, and the values that would then run code. */
const EVALUATED: { names: RegExp; isCode: (value: string) => boolean }[] = [
  {
    // As arithmetic, where a subscript runs commands, and a word is another variable to evaluate.
    names: anyOf(`
      BASHPID BAUD COLUMNS DIRSTACKSIZE E?[GU]ID ERRNO FUNCNEST HISTCMD HISTSIZE KEYTIMEOUT LINES LISTMAX LOGCHECK
      MAILCHECK MENUSCROLL OPTIND PERIOD S?RANDOM REPORTMEMORY REPORTTIME SAVEHIST SECONDS SHLVL TMOUT
      TRY_BLOCK_ERROR TRY_BLOCK_INTERRUPT ZFTP_TMOUT ZLE_RPROMPT_INDENT`),
    isCode: (value) => !/^([-+]?\d+(\.\d+)?)?$/.test(value),
  },
  {
    // As text in double quotes. A prompt of Bash's may spell a character in octal.
    names: anyOf("BASH_ENV ENV MAILPATH mailpath prompt PROMPT_EOL_MARK [RS]?PROMPT[2-4]? R?PS[0-4]"),
    isCode: (value) => /[$`]|\\[0-7]/.test(value),
  },
  {
    // As a command.
    names: anyOf("FCEDIT NULLCMD PROMPT_COMMAND READNULLCMD STTY"),
    isCode: (value) => value !== "",
  },
];

/** The other variables that a shell sets or obeys: those of both, then Bash's, then zsh's. */
const SPECIAL = anyOf(`
  _ CDPATH FIGNORE histchars HISTFILE HOME IFS LANG LC_[A-Z]+ LINENO MACHTYPE MAIL OLDPWD OPTARG OSTYPE PATH PPID PWD
  REPLY TERM

  auto_resume BASH BASH_[A-Z0-9_]+ BASHOPTS CHILD_MAX COMP_[A-Z]+ COMPREPLY COPROC DIRSTACK EPOCHREALTIME EPOCHSECONDS
  (EXEC|GLOB|HIST)IGNORE FUNCNAME GLOBSORT GROUPS HIST(CONTROL|FILESIZE|TIMEFORMAT) HOST(FILE|NAME|TYPE) IGNOREEOF
  INPUTRC MAPFILE OPTERR PIPESTATUS POSIXLY_CORRECT PROMPT_DIRTRIM READLINE_[A-Z]+ SHELL SHELLOPTS TIMEFORMAT TMPDIR

  ARGC ARGV0 CORRECT_IGNORE(_FILE)? CPUTYPE FPATH HISTCHARS HISTORY_IGNORE HOST KEYBOARD_HACK LOGNAME MANPATH
  MODULE_PATH POSTEDIT PSVAR TERMINFO(_DIRS)? TIMEFMT TMPPREFIX TMPSUFFIX TTY TTYIDLE USERNAME VENDOR WATCH WATCHFMT
  WORDCHARS ZBEEP ZDOTDIR (ZLE|ZSH)_[A-Z_]+ (zle|zsh)_[a-z_]+ (chpwd|periodic|precmd|preexec|zshaddhistory|zshexit)_functions
  (dis_)?([gs]?aliases|builtins|functions|functions_source|patchars|reswords) (cd|f|man|module_)?path argv commands
  dirstack fignore func(filetrace|sourcetrace|stack|trace) history historywords job(dirs|states|texts) keymaps modules
  nameddirs options parameters pipestatus psvar signals status termcap terminfo userdirs usergroups watch widgets`);

/** A line that sets one variable when a shell evaluates it, and runs nothing. Warns if the shell uses that variable. */
export function shellAssignment(key: string, value: string, prefix = ""): string {
  if (prefix && !SHELL_NAME.test(prefix))
    throw badUsage(`--prefix ${quote(prefix)} cannot start a shell variable's name`);
  const name = prefix + key;
  const refusal = (reason: string): CommandError => new CommandError(`the key ${quote(key)} ${reason}`, EXIT.badFile);
  if (!SHELL_NAME.test(name)) throw refusal("is not a name for a shell variable");
  if (value.includes("\0")) throw refusal("has a NUL in its value, which a shell variable cannot hold");

  const evaluated = EVALUATED.find(({ names }) => names.test(name));
  if (evaluated?.isCode(value)) throw refusal(`names a variable that a shell would evaluate\n  hint: ${HINT}`);
  if (evaluated || SPECIAL.test(name))
    complain(`pegini: warning: the variable ${name} is special to Bash or zsh\n  hint: ${HINT}`);
  return `${name}='${value.replaceAll("'", "'\\''")}'`;
}
