import * as _$_trailnote_core0 from "@trailnote/core";

declare const _default: _$_trailnote_core0.PluginFactory<Partial<Record<never, never>>>;
export { _default as default };