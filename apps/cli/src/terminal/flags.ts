import type { ProjectOptions } from "@trailnote/project";

/** What every command takes. */
export interface CommonFlags {
  /** Absolute: the current folder with every `-C` applied. */
  cwd: string;
  config?: string | undefined;
  backend: ProjectOptions["backend"];
}

export interface ReportFlags {
  format: "text" | "json";
}
