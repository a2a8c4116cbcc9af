import type { Reporter } from "@trailnote/project";

/** Receives a command's output, and describes what the destination can display. */
export interface Terminal extends Pick<Reporter, "warn" | "tell"> {
  print(output: string | Uint8Array): void;
  isInteractive(): boolean;
  hasColor(): boolean;
  columns(): number | undefined;
}
