import { now } from "@trailnote/project";

/** The date and signing choice that the release commit and its tags share. */
export interface Stamp {
  /** Seconds since the epoch. */
  readonly timestamp: number;
  /** The time zone offset, such as `+0530`. */
  readonly zone: string;
  /** Whether to sign. Git's own settings can also turn signing on. */
  readonly sign: boolean;
}

/** Returns the current time, in the machine's time zone. */
export function stampNow(sign: boolean): Stamp {
  const timestamp = now();
  const west = new Date(timestamp * 1000).getTimezoneOffset();
  const digits = Math.floor(Math.abs(west) / 60) * 100 + (Math.abs(west) % 60);
  return { timestamp, zone: (west > 0 ? "-" : "+") + String(digits).padStart(4, "0"), sign };
}
