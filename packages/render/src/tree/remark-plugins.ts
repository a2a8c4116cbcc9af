import type { Plan, Release } from "@trailnote/core";
import { pluginFailure } from "@trailnote/core";
import { onNotesFor } from "@trailnote/core/internal";
import type { Root } from "mdast";
import type { Options } from "mdast-util-to-markdown";
import remarkParse from "remark-parse";
import { type Pluggable, unified } from "unified";
import type { Remarked, RenderOptions } from "../options.js";
import { checkTree } from "./check-tree.js";
import { releaseTrees } from "./release-tree.js";

export interface RemarkPlugin {
  /** The name that error messages use. */
  readonly name: string;
  /** As unified's `use` takes it in a list: a plugin, a plugin with its options, or a preset. */
  readonly use: unknown;
}

/** Runs remark plugins on each release's tree, after `transform` hooks. They can be async, so they run before rendering. */
export async function runRemarkPlugins(
  plan: Plan,
  options: RenderOptions,
  plugins: readonly RemarkPlugin[],
): Promise<Remarked> {
  // Plugins share one processor's data. A step on each side of a plugin records which plugin is running.
  const processor = unified().use(remarkParse);
  let current = "";
  let where = "to start";
  let style: Options | undefined;
  try {
    for (const { name, use } of plugins) {
      const enter = (): void => {
        current = name;
      };
      enter();
      processor.use(() => {
        enter();
        return enter;
      });
      processor.use([use as Pluggable]).use(() => (tree) => checkTree(tree, style));
    }
    const { settings, toMarkdownExtensions: extensions } = processor.freeze().data() as Record<string, undefined>;
    if (settings || extensions) style = { ...Object(settings), extensions };

    const treeOf = releaseTrees(plan, options);
    const trees = new Map<Release, Root>();
    for (const release of plan.releases) {
      current = "";
      where = onNotesFor(release);
      trees.set(release, (await processor.run(treeOf(release))) as Root);
    }
    return { trees, style };
  } catch (cause) {
    throw current === "" ? cause : pluginFailure(current, where, cause);
  }
}
