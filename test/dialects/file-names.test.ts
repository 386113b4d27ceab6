import { expect, test } from "vitest";
import * as dialects from "../../src/dialects/index.js";
import { DIALECT_NAMES, loadDialect, loadDialectFor } from "../../src/dialects/load.js";
import { USUAL_FILES, usualDialectName, usualFilesOf } from "../../src/dialects/names.js";
import { endsWithPattern, namesIn } from "../../src/dialects/path-pattern.js";
import { parseDocument } from "../../src/index.js";
import { errorOf } from "../helpers.js";

const { dialectFor, ...builtIn } = dialects;

// A dialect, and paths that get it.
const ROWS = [
  ["git", ".gitconfig /etc/gitconfig .gitmodules C:\\r\\.git\\config .config/git/config r/.git/modules/a/b/config"],
  ["git", ".gitconfig-work .gitconfig_home work.gitconfig.inc .config/git/config.work"],
  ["systemd", "containers/systemd/Web.pod sysupdate.d/50-root.transfer sysupdate.a.d/b.transfer"],
  ["systemd", "10-eth.network wg0.netdev a.link a.network.d/mtu.conf"],
  ["systemd", "a.service b.timer a.service.d/override.conf /etc/systemd/journald.conf systemd/system.conf.d/a.conf"],
  [
    "systemd",
    "system/service.d/a.conf repart.d/50-root.conf journald.conf.d/a.conf a.dnssd a.pod a.container.d/b.conf",
  ],
  ["python", "mypy.ini .flake8 .coveragerc .pypirc .isort.cfg"],
  ["python", "p/setup.cfg"],
  ["python", "alembic.ini"],
  ["python", "tox.ini"],
  ["python", "pytest.ini"],
  ["python", ".pytest.ini"],
  ["python", "pip.conf pip.ini"],
  ["python", "pylintrc .pylintrc"],
  ["python", "platformio.ini platformio_override.ini"],
  ["python", "jail.conf /etc/fail2ban/jail.local"],
  ["python", "fail2ban/paths-debian.conf fail2ban.local jail.d/sshd.local filter.d/php-fpm.conf"],
  ["python", "ansible.cfg .ansible.cfg"],
  ["python", "airflow.cfg"],
  ["python", "yum.repos.d/epel.repo dnf.conf"],
  ["python", "supervisord.conf supervisord.d/uwsgi.ini supervisor/conf.d/php-fpm.conf"],
  ["python", "printer.cfg printer_data/config/macros/a.cfg klipper_config/a.cfg klipper/config/generic-ramps.cfg"],
  ["python", "moonraker.conf printer_data/config/moonraker.conf"],
  ["desktop", "vim.desktop .directory mimeapps.list index.theme"],
  [
    "desktop",
    "gnome-mimeapps.list mimeinfo.cache gtk-3.0/settings.ini a.flatpakref a.nmconnection NetworkManager/system-connections/home",
  ],
  ["desktop", "NetworkManager.conf NetworkManager/conf.d/wg0.conf"],
  ["mysql", ".my.cnf mysqld.cnf my.ini /etc/mysql/mariadb.conf.d/50-server.cnf"],
  ["npm", ".npmrc etc/npmrc"],
  ["windows", "Desktop.ini win.ini AUTORUN.INF a.url"],
  ["aws", ".aws/config C:\\Users\\a\\.aws\\credentials .aws/./config"],
  ["editorconfig", ".editorconfig"],
  ["samba", "/etc/samba/smb.conf smb4.conf"],
  ["php", "php-fpm.conf /etc/php/8.2/fpm/pool.d/www.conf php-fpm.d/www.conf.default"],
  ["php", "language/de-DE/a.ini language/ckb-IQ/a.ini language/overrides/en-GB.override.ini"],
  [
    "php",
    "php.ini php.ini-production php-cli.ini .user.ini config.ini.php /etc/php/8.2/cli/conf.d/20-a.ini php82/conf.d/a.ini /etc/php.d/a.ini mods-available/a.ini application/configs/a.ini",
  ],
  ["go", "/etc/grafana/grafana.ini grafana/conf/defaults.ini grafana/conf/custom.ini"],
  [
    "go",
    "/etc/gitea/app.ini forgejo/conf/app.ini gitea/custom/conf/app.ini gogs/conf/app.ini gogs/custom/conf/app.ini",
  ],
  ["qt", "lxqt/panel.conf pcmanfm-qt/lxqt/settings.conf qterminal.ini flameshot.ini KvArc.kvconfig"],
  ["qt", "qBittorrent.conf qt5ct.conf qt6ct.conf Trolltech.conf vlc-qt-interface.conf"],
  ["kde", "a.knsrc a.notifyrc a.kksrc a.khotkeys color-schemes/Breeze.colors konsole/a.colorscheme konsole/a.profile"],
  ["kde", "kdeglobals kwinrc kwinrulesrc kglobalshortcutsrc dolphinrc konsolerc plasmarc plasmashellrc"],
  ["inventory", "/etc/ansible/hosts ansible/hosts.ini ansible/inventory ansible/inventory.ini"],
  ["inventory", "inventory/hosts inventories/inventory.ini inventory/live/hosts.ini inventories/test/inventory"],
  ["plain", "/etc/pacman.conf"],
  ["plain", "uwsgi.ini site_uwsgi.ini uwsgi/apps-enabled/a.ini uwsgi.d/a.ini"],
  ["plain", "Config/DefaultInput.ini Saved/Config/Windows/Engine.ini"],
  ["plain", "wg0.conf /etc/wireguard/home.conf"],
].map(([name, paths]) => [name, paths.split(" ")]);

test.each(ROWS)("%s is the dialect of %j", async (name, paths) => {
  for (const path of paths) {
    expect([path, dialectFor(path).name, usualDialectName(path)]).toEqual([path, name, name]);
    expect(await loadDialectFor(path)).toBe(dialectFor(path));
  }
});

test("every pattern of the table is reached by one of those paths", () => {
  const paths = ROWS.flatMap(([, each]) => each);
  const reaches = (row, pattern) => (path) => usualFilesOf(path) === row && endsWithPattern(namesIn(path), pattern);
  expect(USUAL_FILES.flatMap((row) => row.files.filter((pattern) => !paths.some(reaches(row, pattern))))).toEqual([]);
});

test.each(
  `config detox.ini openssl.cnf a.service.txt git/config/a digit/config myphp.ini user.ini conf.d/a.ini a.php
  php/conf.d/a.conf phpmyadmin/conf.d/a.ini php.ini.j2 nginx/conf.d/php-fpm.conf language/a.ini language/english/a.ini
  configs/a.ini aws/config .aws/cli credentials editorconfig.ini nosmb.conf meson.build Dockerfile.build .kube .repo
  settings.ini gtk/settings.ini conf.d/a.conf config/default.ini Config/Defaults.ini DefaultInput.ini wget.conf
  awg.conf wireguard/keys/a.conf notuwsgi.ini printers.cfg rsyslog.d/fail2ban.conf supervisor/a.log
  lib/DBI/Intro.pod pod/perlfunc.pod perl5/Module/faq.pod dnf/protected.d/dnf.conf tmpfiles.d/dnf.conf
  app.ini conf/app.ini defaults.ini hosts /etc/hosts hosts.ini inventory.ini inventory/a/b/hosts .profile a.colors
  nginx/sites/qbittorrent.conf mysql/openssl.cnf mysql/ssl/ca-openssl.cnf avahi/services/ssh.service
  .gitconfig.lock .git/config.lock gitconfig.j2 git/config.py`
    .split(/\s+/)
    .concat(""),
)("%j has no dialect", async (path) => {
  expect([dialectFor(path), usualDialectName(path), await loadDialectFor(path)]).toEqual(Array(3).fill(undefined));
});

test("a file whose program has no differences gets the built-in dialect itself", () => {
  const paths = { php: "config.ini.php", aws: ".aws/config", samba: "smb.conf", plain: "uwsgi.ini", python: ".flake8" };
  for (const [name, path] of Object.entries(paths)) expect(dialectFor(path)).toBe(builtIn[name]);
});

test.each(ROWS.flatMap(([, paths]) => paths))("the dialect of %s writes a new file", (path) => {
  const options = { dialect: dialectFor(path) };
  const section = options.dialect.name === "inventory" ? "all:vars" : "s";
  const text = parseDocument("", options).set(section, "k", "v").setComment(section, "k", "why").toString();
  expect(text).toMatch(/^\[(s|all:vars)]\s+[#;] why\s+k ?= ?"?v"?\s+$/);
});

test("a very long path is matched", () => {
  expect(dialectFor(`${"mysql/php/.git/modules/".repeat(20_000)}${"php.ini-".repeat(20_000)}/a.cnf`).name).toBe(
    "mysql",
  );
});

test("a path must be a string", () => {
  expect(errorOf(() => dialectFor(1)).code).toBe("bad-argument");
});

test("each built-in dialect can be loaded by its name", async () => {
  expect(DIALECT_NAMES).toEqual(Object.keys(builtIn));
  for (const name of DIALECT_NAMES) expect(await loadDialect(name)).toBe(builtIn[name]);
  await expect(loadDialect("constructor")).rejects.toMatchObject({ code: "bad-option" });
});
