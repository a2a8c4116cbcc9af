/** What every command takes. */
export interface CommonFlags {
  /** Absolute: the current folder with every `-C` applied. */
  cwd: string;
  config?: string | undefined;
  backend: "auto" | "embedded" | "git";
}

export interface ReportFlags {
  format: "text" | "json";
}
