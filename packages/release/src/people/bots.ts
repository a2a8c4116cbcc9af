import type { Identity } from "@trailnote/core";

const hasBotName = ({ name }: Identity): boolean =>
  /\[bot\]|^Claude (?:Code|[A-Z][a-z]+ \d)|\bGitLab Duo$/i.test(name) ||
  (/bot$/i.test(name) && !/[\p{L}\p{N}]$/u.test(name.slice(0, -"bot".length)));

/** Automation and AI agents that do not call themselves bots. */
const BOT_ADDRESSES = [
  "*[bot]@*",
  "*+copilot@users.noreply.github.com",
  "*+claude@users.noreply.github.com",
  "*+github-actions@users.noreply.github.com",
  "copilot@github.com",
  "support@github.com",
  "action@github.com",
  "actions@github.com",
  "github-actions@github.com",
  "support@dependabot.com",
  "bot@renovateapp.com",
  "gitlab-bot@gitlab.com",
  "gitlab-duo@gitlab.com",
  "auto-runner-releaser@gitlab.com",
  "*@syzkaller.appspotmail.com",
  "lkp@intel.com",
  "zuul@review.*",
  "jenkins@review.*",
  "service_account_*@noreply.*",
  "project_*_bot*@noreply.*",
  "group_*_bot*@noreply.*",
  "noreply@weblate.org",
  "hosted@weblate.org",
  "noreply@anthropic.com",
  "claude@anthropic.com",
  "codex@openai.com",
  "noreply@openai.com",
  "cursoragent@cursor.com",
  "composer@cursor.com",
  "ai@cursor.sh",
  "noreply@aider.chat",
  "openhands@all-hands.dev",
  "amp@ampcode.com",
  "oz-agent@warp.dev",
];
/** Longer than any real name or address. It limits the time that wildcards can take. */
const MAX_LENGTH = 254;

function anyOf(patterns: readonly string[]): (text: string) => boolean {
  const sources = patterns.map((pattern) => pattern.replace(/[\\^$.+?()[\]{}|]/g, "\\$&").replace(/\*+/g, ".*"));
  const listed = new RegExp(`^(?:${sources.join("|")})$`, "i");
  return (text) => listed.test(text.slice(0, MAX_LENGTH));
}

/** Tests a name, an address or `Name <address>` against patterns in which only `*` is special. */
export function identityMatcher(patterns: readonly string[]): (identity: Identity) => boolean {
  const isPart = anyOf(patterns);
  const whole = patterns.filter((pattern) => pattern.includes("<")).map((one) => one.replace(/^</, "*<"));
  const isWhole = whole.length > 0 ? anyOf(whole) : undefined;
  return ({ name, email }) => isPart(name) || isPart(email) || (isWhole?.(`${name} <${email}>`) ?? false);
}

export function botDetector(more: readonly string[] | false = []): (identity: Identity) => boolean {
  if (more === false) return () => false;
  const isListed = identityMatcher([...BOT_ADDRESSES, ...more]);
  return (identity) => hasBotName(identity) || isListed(identity);
}
