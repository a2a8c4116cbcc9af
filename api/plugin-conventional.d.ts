import * as _$_trailnote_core0 from "@trailnote/core";

interface ConventionalOptions {
  types: Record<string, string>;
  squashes?: boolean;
  bodies?: boolean;
}
declare const _default: _$_trailnote_core0.PluginFactory<Partial<ConventionalOptions>>;
export { ConventionalOptions, _default as default };