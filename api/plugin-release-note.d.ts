import * as _$_trailnote_core0 from "@trailnote/core";

interface ReleaseNoteOptions {
  required: boolean;
  sections?: readonly {
    readonly id: string;
    readonly title?: string | undefined;
  }[];
}
declare const _default: _$_trailnote_core0.PluginFactory<Partial<ReleaseNoteOptions>>;
export { ReleaseNoteOptions, _default as default };