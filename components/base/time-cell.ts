/** A time that Excel reads in every language: `2026-05-17 14:30`, by the device's clock. */
export class TimeCell {
  constructor(
    private readonly time: Date,
    private readonly withTime = true,
  ) {}

  toString(): string {
    if (Number.isNaN(+this.time)) return '';
    const local = new Date(+this.time - this.time.getTimezoneOffset() * 60_000).toISOString();
    return local.slice(0, this.withTime ? 19 : 10).replace('T', ' ');
  }
}
