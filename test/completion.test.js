import { spawnSync } from "node:child_process";
import { beforeAll, describe, expect, test } from "vitest";
import { findProgram } from "./support/programs.js";
import { ENV, Repo, tempDir } from "./support/repo.js";

const scripts = new Repo(tempDir());
const repo = Repo.released("v1.0.0", { "message.txt": "", "src/index.js": "" });
repo.git("branch", "topic");

const ZSH = findProgram("zsh");
const [BASH, FISH] = [findProgram("bash"), findProgram("fish")];

/** Bash and zsh complete only in a terminal, so zsh's zpty module types into one. */
const TYPE_IN_TERMINAL = `
zmodload zsh/zpty
zpty shell $1
zpty -w shell "$2; trailnote() { print_words \\"\\$@\\"; exit; }; echo READY''-NOW"
zpty -r shell output '*READY-NOW*'
zpty -w shell "$3"$'\\t'
zpty -r shell output '*WORDS*END*'
print -r -- $output`;
const PRINT_WORDS = `print_words() { echo WOR''DS "$@" E''ND; }`;

function run(program, ...args) {
  const done = spawnSync(program, args, { cwd: repo.dir, env: { ...ENV, TERM: "xterm" }, timeout: 120_000 });
  expect(String(done.stderr)).toBe("");
  return String(done.stdout);
}

/** The arguments that the command gets after the user types them, presses Tab, and presses Enter. */
function typeAndRun(shell, setUp, typed) {
  const output = run(ZSH, "-fc", TYPE_IN_TERMINAL, "zsh", shell, `${setUp}; ${PRINT_WORDS}`, `trailnote ${typed}`);
  return /WORDS (.*?)\/? END/.exec(output)?.[1];
}

const COMPINIT = "autoload compinit; compinit -u";
const SHELLS = {
  bash: {
    isInstalled: BASH && ZSH,
    complete: (typed) => typeAndRun(`${BASH} --norc`, `eval "$(cat ${scripts.path("bash")})"`, typed),
  },
  zsh: {
    isInstalled: ZSH,
    complete: (typed) => typeAndRun(`${ZSH} -f`, `${COMPINIT}; eval "$(cat ${scripts.path("zsh")})"`, typed),
  },
  fish: {
    isInstalled: FISH,
    complete(typed) {
      const output = run(FISH, "-Nc", `source ${scripts.path("fish")}; complete -C $argv[1]`, `trailnote ${typed}`);
      const [word, ...others] = output.match(/^[^\t\n]+/gm) ?? [];
      return word && others.length === 0 ? typed.replace(/\S*$/, () => word.replace(/\/$/, "")) : typed;
    },
  },
};

describe.each(Object.entries(SHELLS))("in %s", (name, { isInstalled, complete }) => {
  beforeAll(() => scripts.write(name, repo.ok("completion", name)));

  test.skipIf(!isInstalled).each([
    ["contri", "contributors"],
    ["-C src expl", "-C src explain"],
    ["-C log expl", "-C log explain"],
    ["help rele", "help release"],
    ["--first-ti", "--first-timers"],
    ["release --dry", "release --dry-run"],
    ["release --no-release-b", "release --no-release-branches"],
    ["init --ho", "init --hook"],
    ["bump --dry", "bump --dry"],
    ["notes --preset ke", "notes --preset kernel"],
    ["notes --format=ht", "notes --format=html"],
    ["check --format ht", "check --format ht"],
    ["notes --template deb", "notes --template debian"],
    ["notes --template messa", "notes --template message.txt"],
    ["check --file messa", "check --file message.txt"],
    ["notes -C sr", "notes -C src"],
    ["notes v1.", "notes v1.0.0"],
    ["notes v1.0.0..top", "notes v1.0.0..topic"],
    ["notes -- messa", "notes -- message.txt"],
    ["log --onel", "log --oneline"],
    ["tag --contains top", "tag --contains topic"],
    ["completion fi", "completion fish"],
  ])("Tab turns `%s` into `%s`", (typed, completed) => {
    expect(complete(typed)).toBe(completed);
  });
});

test.skipIf(!ZSH)("zsh also finds the script as a file in its function path", () => {
  scripts.write("functions/_trailnote", repo.ok("completion", "zsh"));
  const setUp = `fpath=(${scripts.path("functions")} $fpath); ${COMPINIT} -D`;
  expect(typeAndRun(`${ZSH} -f`, setUp, "contri")).toBe("contributors");
});

test("an unknown shell is an error that names the known ones", () => {
  expect(repo.error("completion", "tcsh")).toContain("bash, zsh, fish");
});
