const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const namePattern = (names: readonly string[]): string =>
  `(?:${names.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join("|")}|Sept)`;
const MONTH = namePattern(MONTHS);
const DAY = String.raw`\d\d?(?:st|nd|rd|th)?`;
const YEAR = String.raw`(?:19|20)\d\d`;
const FORMS = [
  String.raw`${YEAR}[-/.]\d\d?[-/.]\d\d?`,
  String.raw`\d\d?[-/.]\d\d?[-/.]${YEAR}`,
  String.raw`${YEAR}[- ]${MONTH}[- ]\d\d?`,
  String.raw`${MONTH}\.?[ -]+${DAY},?[ -]${YEAR}`,
  String.raw`(?:${DAY}(?: of)?[ -])?${MONTH}\.?,?[ -]${YEAR}`,
];

/** A date in any of the ways that changelogs write one, with its weekday. */
export const DATE_PATTERN = String.raw`(?<![a-z\d.])(?:${namePattern(WEEKDAYS)},? )?(?:${FORMS.join("|")})(?![\d]|\.\d)`;

/**
 * Writes a `YYYY-MM-DD` date as `model` is written. The file's `others` settle what one date leaves open, such as
 * whether 03/04 has its day first, and whether "May" is a whole name.
 */
export function dateLike(model: string, date: string, others: readonly string[]): string {
  const [year = 0, month = 1, day = 1] = date.split("-").map(Number);
  const samples = [model, ...others.filter((other) => /[a-z]/i.test(other) === /[a-z]/i.test(model))];
  const hasMonthName = new RegExp(MONTH, "i").test(model);
  const numbers = hasMonthName ? [day] : /^\d{4}/.test(model) || !hasDayFirst(samples) ? [month, day] : [day, month];
  const shortNumber = samples.map((sample) => /(?<!\d)(?:0\d|\d)(?!\d)/.exec(sample)?.[0]).find(Boolean);
  const isPadded = shortNumber === undefined ? !hasMonthName : shortNumber.length === 2;
  const telling = samples.map((sample) => new RegExp(`\\b(?!May)${MONTH}\\b`, "i").exec(sample)?.[0]).find(Boolean);
  const isMonthShort = telling !== undefined && !MONTHS.some((name) => name.toLowerCase() === telling.toLowerCase());

  return model.replace(/\d{4}|\d\d?(st|nd|rd|th)?|[a-z]{3,}/gi, (token, ordinal?: string) => {
    if (/^\d{4}/.test(token)) return String(year);
    if (/^\d/.test(token)) {
      const number = numbers.shift() ?? day;
      return String(number).padStart(isPadded ? 2 : 1, "0") + (ordinal ? ordinalEnding(number) : "");
    }
    const isMonth = new RegExp(`^${MONTH}$`, "i").test(token);
    const name = (isMonth ? MONTHS[month - 1] : WEEKDAYS[new Date(Date.UTC(year, month - 1, day)).getUTCDay()]) ?? "";
    const written = (isMonth ? isMonthShort : token.length === 3) ? name.slice(0, 3) : name;
    return token === token.toUpperCase() ? written.toUpperCase() : written;
  });
}

function hasDayFirst(samples: readonly string[]): boolean {
  for (const sample of samples) {
    const [first = 0, second = 0] = sample.match(/\d+/g)?.map(Number) ?? [];
    if (first < 32 && (first > 12 || second > 12)) return first > 12;
  }
  return !samples[0]?.includes("/");
}

function ordinalEnding(day: number): string {
  return day >= 11 && day <= 13 ? "th" : (["th", "st", "nd", "rd"][day % 10] ?? "th");
}
