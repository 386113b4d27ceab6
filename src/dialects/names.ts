// The file names that have a dialect. This file imports no grammar, so that asking about a name is cheap.
import type { DialectName, GrammarName } from "../../generated/dialect-list.js";
import { badArgument } from "../errors/diagnostics.js";
import { type Dialect, type DialectMeaning, withDifferences } from "../options/dialect.js";
import { endsWithPattern, namesIn } from "./path-pattern.js";
import * as programs from "./programs.js";

/** The files of one program. */
export interface UsualFiles {
  /** How their paths end. path-pattern.ts has the notation. */
  files: string[];
  /** Paths that end in one of those ways, but are another program's. */
  except?: string[];
  dialect: DialectName;
  /** A grammar in place of the dialect's, where options are not enough. */
  grammar?: GrammarName;
  /** Laid over the dialect. */
  differences?: DialectMeaning;
  /** For files that may be read with syntax options that the dialect does not take. */
  fallsBack?: true;
  /** The dialect's `lockFile`, which an update takes whichever dialect it reads the file in. */
  lockFile?: string;
}

const TEMPLATES = "*.{j2,jinja,erb,tpl,tmpl}";

/** The first row that matches is the file's, so a folder that may hold any name comes before the names. */
export const USUAL_FILES: readonly UsualFiles[] = [
  {
    files: [
      "{,*.}gitconfig{,.local}",
      ".{gitmodules,lfsconfig}",
      "{,*.}git/config{,.worktree}",
      "{,*.}git/{modules,worktrees}/**/*/config{,.worktree}",
    ],
    dialect: "git",
    lockFile: ".lock",
  },
  {
    // The files that a configuration includes.
    files: ["{,*.}gitconfig[._-]*", "{,*.}git/config.*"],
    except: [TEMPLATES, "*.{lock,md,txt,json,toml,yml,yaml,xml,nix,sh,zsh,ps1,py,rb,js,ts,go,rs,c,h,mak}"],
    dialect: "git",
    fallsBack: true,
    lockFile: ".lock",
  },

  {
    files: ["*.{network,netdev,link}", "*.{network,netdev,link}.d/*.conf"],
    dialect: "systemd",
    differences: programs.NETWORKD,
  },
  {
    files: [
      "*.{service,socket,timer,mount,automount,swap,target,path,slice,scope,device,nspawn}",
      "*.{service,socket,timer,mount,automount,swap,target,path,slice,scope,device,nspawn}.d/*.conf",
      "systemd/*.conf",
      "systemd/*.conf.d/*.conf",
    ],
    // Avahi's are XML.
    except: ["avahi/services/*"],
    dialect: "systemd",
  },
  { files: ["containers/systemd/**/*.pod", "sysupdate{,.*}.d/*.transfer"], dialect: "systemd", fallsBack: true },
  {
    files: [
      "{service,socket,timer,mount,automount,swap,target,path,slice,scope,device}.d/*.conf",
      "{repart,sysupdate}.d/*.conf",
      "{journald,logind,networkd,timesyncd}.conf.d/*.conf",
      "*.dnssd",
      // Podman's units.
      "*.{container,pod,kube,volume,image,build,artifact}",
      "{,*.}{container,pod,kube,volume,image,build,artifact}.d/*.conf",
    ],
    // Perl's manuals are called `*.pod` too.
    except: [".*", "{meson,moz}.build", "{docker,container,make}file.*", "[A-Z]*.pod", "{pod,perl*}/**/*.pod"],
    dialect: "systemd",
    fallsBack: true,
  },

  { files: [".flake8", ".pypirc"], dialect: "python" },
  { files: [".isort.cfg"], dialect: "python", differences: programs.ISORT },
  { files: ["{,.}mypy.ini"], dialect: "python", differences: programs.COMMA_LISTS },
  { files: [".coveragerc"], dialect: "python", differences: programs.COVERAGE },
  { files: ["setup.cfg"], dialect: "python", differences: programs.SETUPTOOLS },
  { files: ["alembic.ini"], dialect: "python", differences: programs.ALEMBIC },
  { files: ["tox.ini"], dialect: "python", grammar: "python-tox", differences: programs.TOX },
  { files: ["pytest.ini"], dialect: "python", differences: programs.PYTEST },
  { files: [".pytest.ini"], dialect: "python", differences: programs.PYTEST, fallsBack: true },
  { files: ["pip.{conf,ini}"], dialect: "python", differences: programs.PIP },
  { files: ["{,.}pylintrc"], dialect: "python", differences: programs.PYLINT },
  { files: ["platformio*.ini"], dialect: "python", differences: programs.PLATFORMIO, fallsBack: true },
  { files: ["jail.{conf,local}"], dialect: "python", differences: programs.FAIL2BAN },
  {
    files: ["fail2ban/*.{conf,local}", "fail2ban.local", "{fail2ban,jail,filter,action}.d/*.{conf,local}"],
    dialect: "python",
    differences: programs.FAIL2BAN,
    fallsBack: true,
  },
  { files: ["{,.}ansible.cfg"], dialect: "python", differences: programs.ANSIBLE, fallsBack: true },
  { files: ["airflow.cfg"], dialect: "python", differences: programs.INTERPOLATING, fallsBack: true },
  {
    files: ["?*.repo", "{dnf,yum}.conf"],
    except: ["{protected,tmpfiles}.d/*"],
    dialect: "python",
    grammar: "python-dnf",
    differences: programs.DNF,
    fallsBack: true,
  },
  {
    files: [
      "supervisor{,d}.{conf,ini}",
      "supervisor{,d}{,.d,.conf.d}/*.{conf,ini}",
      "supervisor{,d}/{conf,supervisord}.d/*.{conf,ini}",
    ],
    dialect: "python",
    differences: programs.SUPERVISOR,
    fallsBack: true,
  },
  { files: ["moonraker.conf"], dialect: "python", differences: programs.MOONRAKER, fallsBack: true },
  {
    files: ["printer{,-*}.cfg", "printer_data/config/**/*.cfg", "klipper_config/**/*.cfg", "klipper/config/*.cfg"],
    dialect: "python",
    grammar: "python-klipper",
    differences: programs.KLIPPER,
    fallsBack: true,
  },

  { files: ["*.{desktop,directory}", "mimeapps.list"], dialect: "desktop" },
  { files: ["index.theme"], dialect: "desktop", differences: programs.ICON_THEME },
  {
    files: [
      "*-mimeapps.list",
      "mimeinfo.cache",
      "gtk-[34].0/settings.ini",
      "*.flatpak{ref,repo}",
      "*.nmconnection",
      "networkmanager/system-connections/*",
    ],
    dialect: "desktop",
    fallsBack: true,
  },
  {
    files: ["networkmanager.conf", "networkmanager/conf.d/*.conf"],
    dialect: "desktop",
    differences: programs.NETWORK_MANAGER,
    fallsBack: true,
  },

  {
    files: [
      "{,.}my.cnf",
      "{mariadb,mysql,mysqld}.cnf",
      "my.ini",
      "{mysql,my.cnf.d,mariadb.conf.d,mysql.conf.d}/**/*.cnf",
    ],
    except: ["openssl*.cnf", "*openssl.cnf"],
    dialect: "mysql",
  },
  { files: ["{,.}npmrc"], dialect: "npm" },
  { files: ["{desktop,win,system,boot}.ini", "autorun.inf", "*.url"], dialect: "windows" },
  { files: [".aws/{config,credentials}"], dialect: "aws" },
  { files: ["*.editorconfig"], dialect: "editorconfig" },
  { files: ["smb{,4}.conf"], dialect: "samba" },

  {
    files: ["php-fpm.conf{,.default}", "{pool,php-fpm}.d/*.conf{,.default}"],
    except: ["{nginx,httpd}/**/php-fpm.conf", "tmpfiles.d/*"],
    dialect: "php",
    grammar: "php-fpm",
    differences: programs.PHP_FPM,
  },
  {
    files: ["language/[a-z][a-z]{,[a-z]}-[a-z][a-z]/*.ini", "language/overrides/*.override.ini"],
    dialect: "php",
    differences: programs.JOOMLA,
  },
  {
    files: [
      "php.ini*",
      "php-{cli,cgi,fpm,fpm-fcgi,apache2handler}.ini",
      ".user.ini",
      "{,ea-}php{,[0-9]*,-[0-9]*}/**/conf.d/*.ini",
      "{php.d,mods-available}/*.ini",
    ],
    except: [TEMPLATES],
    dialect: "php",
    differences: programs.PHP_SETTINGS,
  },
  { files: ["*.ini.php"], dialect: "php" },
  { files: ["application/configs/*.ini"], dialect: "php", differences: programs.ZEND },

  { files: ["grafana.ini", "grafana/conf/{defaults,custom}.ini"], dialect: "go", fallsBack: true },
  {
    files: ["{gitea,forgejo}/app.ini", "{gitea,forgejo}/conf/app.ini", "{gitea,forgejo}/custom/conf/app.ini"],
    dialect: "go",
    differences: programs.GITEA,
    fallsBack: true,
  },
  {
    files: ["gogs/conf/app.ini", "gogs/custom/conf/app.ini"],
    dialect: "go",
    differences: programs.GOGS,
    fallsBack: true,
  },

  {
    files: [
      "lxqt/*.conf",
      "pcmanfm-qt/*/settings.conf",
      "{qterminal,flameshot}.ini",
      "{qbittorrent,qt5ct,qt6ct,trolltech,vlc-qt-interface}.conf",
      "*.kvconfig",
    ],
    // Web servers and init systems name their own files after the program that they run.
    except: ["{conf.d,tmpfiles.d,sysusers.d,init}/*", "{nginx,apache2,httpd}/**/*"],
    dialect: "qt",
    fallsBack: true,
  },
  {
    files: [
      "*.{knsrc,notifyrc,kksrc,khotkeys}",
      "color-schemes/*.colors",
      "konsole/*.{colorscheme,profile}",
      "{kdeglobals,kwinrc,kwinrulesrc,kglobalshortcutsrc,dolphinrc,konsolerc,plasma*rc}",
    ],
    dialect: "kde",
    fallsBack: true,
  },
  {
    files: [
      "ansible/{hosts,inventory}{,.ini}",
      "inventor{y,ies}/{hosts,inventory}{,.ini}",
      "inventor{y,ies}/*/{hosts,inventory}{,.ini}",
    ],
    dialect: "inventory",
    fallsBack: true,
  },

  { files: ["pacman.conf"], dialect: "plain", differences: programs.PACMAN },
  {
    files: ["{,*[._-]}uwsgi.ini", "uwsgi/{apps-available,apps-enabled,vassals}/*.ini", "uwsgi.d/*.ini"],
    dialect: "plain",
  },
  { files: ["Config/Default[A-Z]*.ini", "Saved/Config/*/*.ini"], dialect: "plain", differences: programs.UNREAL },
  {
    files: ["wg*.conf", "wireguard/*.conf"],
    except: ["wget*.conf"],
    dialect: "plain",
    grammar: "wireguard",
    differences: programs.WIREGUARD,
    fallsBack: true,
  },
];

export function usualFilesOf(path: string): UsualFiles | undefined {
  if (typeof path !== "string") throw badArgument("path", "a string", path);
  const names = namesIn(path);
  const matches = (pattern: string): boolean => endsWithPattern(names, pattern);
  return USUAL_FILES.find(({ files, except }) => files.some(matches) && !except?.some(matches));
}

/** The name of the dialect that `dialectFor` gives. */
export function usualDialectName(path: string): string | undefined {
  return usualFilesOf(path)?.dialect;
}

// Settings are worked out once for each dialect, so a row always gives the same one.
const made = new WeakMap<UsualFiles, Dialect>();

/** A built-in dialect with one program's differences. */
export function programDialect(row: UsualFiles, builtIn: Dialect, grammar = builtIn.grammar): Dialect {
  const { differences, fallsBack } = row;
  if (!differences && !fallsBack && grammar === builtIn.grammar) return builtIn;
  const dialect = made.get(row) ?? {
    ...withDifferences(builtIn, { ...differences, fallsBack: fallsBack ?? builtIn.fallsBack }),
    grammar,
  };
  made.set(row, dialect);
  return dialect;
}
