import { TrailnoteError } from "@trailnote/core";
import { compileRule, isUnconditional } from "./classify/rules.js";
import { forgesOf } from "./links/forges.js";
import { findRemote } from "./links/remote.js";
import type { PlanOptions } from "./options.js";
import { creditLists } from "./people/credit-lists.js";
import { registerPlugins } from "./plugins/registry.js";
import { badSetting } from "./plugins/section-table.js";

/** Validates the settings that name a section, a role or a forge. This can be done only once the plugins are loaded. */
export function settingProblems(
  options: Pick<PlanOptions, "plugins" | "sections" | "rules" | "credits" | "links">,
): TrailnoteError[] {
  const { plugins, rules = [], credits, links } = options;
  const problems: TrailnoteError[] = [];
  function attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof TrailnoteError) || error.code === "bad-plugin") throw error;
      problems.push(error);
      return undefined;
    }
  }

  if (links && attempt(() => findRemote(null, links, forgesOf(plugins))) === null && links.url !== undefined) {
    problems.push(
      badSetting(`links.url is not the address of a repository`, "Write a URL such as https://example.com/owner/name."),
    );
  }
  const registry = attempt(() => registerPlugins(options));
  if (!registry) return problems;
  attempt(() => creditLists(registry.roles, credits));
  for (const [at, rule] of rules.entries()) attempt(() => compileRule(rule, `rules.${at}`, registry));
  const last = rules.findIndex(isUnconditional);
  if (last >= 0 && last < rules.length - 1) {
    problems.push(badSetting(`rules.${last} has no condition, so no later rule can apply`, "Put it last."));
  }
  return problems;
}
