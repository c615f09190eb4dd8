const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const FINE = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const BRIEF = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
const MONEY = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const SHARE = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2, roundingMode: "ceil" });
const CLOCK = new Intl.DateTimeFormat(undefined, {
  month: "short",
  day: "numeric",
  hour: "numeric",
  minute: "2-digit",
});

/** @param {number} value */
export const amount = (value) => (Math.abs(value) < 1000 ? FINE : WHOLE).format(value + 0).replace("-", "−");

/** @param {number} value */
export const compact = (value) => BRIEF.format(value);

/** @param {number} value */
export const money = (value) => MONEY.format(value);

/** @param {number} value */
export const signed = (value) => (value > 0 ? "+" : "") + amount(value);

/**
 * An amount in at most eight digits.
 * @param {number} value
 */
export const brief = (value) => (Math.abs(value) < 1e8 ? amount(value) : BRIEF.format(value).replace("-", "−"));

/**
 * Rounded up, so that it can follow "at most".
 * @param {number} fraction
 */
export const share = (fraction) => SHARE.format(fraction);

/** @param {number} value */
export const metres = (value) => `${value < 10 ? amount(Math.round(value * 10) / 10) : WHOLE.format(value)} m`;

/** @param {number} value */
export const seconds = (value) => (value < 1 ? `${Math.round(value * 1000)} ms` : `${value.toFixed(1)} s`);

/** @param {string} instant */
export const moment = (instant) => CLOCK.format(new Date(instant));

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
