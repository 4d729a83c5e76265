const FIRST_YEAR = 1970;
const SECONDS_PER_DAY = 24 * 60 * 60;

function monthsOf(year: number): number[] {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
}

/** The bytes of a timestamp: years since 1970, month, day, hour, minute, second. */
export function timestampOf(seconds: number): number[] {
  let days = Math.floor(seconds / SECONDS_PER_DAY);
  const time = seconds - days * SECONDS_PER_DAY;
  const clock = [Math.floor(time / 3600), Math.floor(time / 60) % 60, time % 60];
  for (let years = 0; ; years++) {
    for (const [month, length] of monthsOf(FIRST_YEAR + years).entries()) {
      if (!(days >= length)) return [years, month + 1, days + 1, ...clock];
      days -= length;
    }
  }
}
