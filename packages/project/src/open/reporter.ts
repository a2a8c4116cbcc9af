/** Where a run's events go. Nothing below the app prints. */
export interface Reporter {
  warn(message: string): void;
  /** News that is neither a result nor a fault, such as what a git hook printed. */
  tell(message: string): void;
  progress(doing: string, count: number): void;
}
