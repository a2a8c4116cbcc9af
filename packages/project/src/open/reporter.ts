/** Receives the messages and progress of a run. Only the app prints, so every other package reports through this. */
export interface Reporter {
  warn(message: string): void;
  /** Reports a message that is neither a result nor a problem, such as the output of a git hook. */
  tell(message: string): void;
  progress(doing: string, count: number): void;
}
