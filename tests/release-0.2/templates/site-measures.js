// Spans and loads as people type them, and as the tables print them. What cannot be read is NaN.
"use strict";

const Measures = (() => {
  const us = CATALOG.units === "us";
  const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)`;
  const NUMBER = String.raw`(?:(?:\d+[ -])?\d+/\d+|${DECIMAL})`;
  const FEET = String.raw`(?:'|ft\.?|feet|foot)`;
  const INCHES = String.raw`(?:"|in\.?|inch|inches)`;
  const METERS_IN = { mm: 0.001, cm: 0.01, m: 1 };

  const match = (pattern, text) => new RegExp(`^${pattern}$`).exec(text);

  // A comma before three digits parts thousands in US units. In SI it could be either, and is not read.
  function tidy(typed) {
    const text = typed
      .replace(/[\u00bc-\u00be\u215b-\u215e]/g, " $&")
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\u2044/g, "/")
      .replace(/[\u2018\u2019\u2032]/g, "'")
      .replace(/[\u201c\u201d]|''/g, '"')
      .replace(/[\u2010-\u2015\u2212]/g, "-")
      .replace(/\s+/g, " ")
      .replace(/ ?- ?/g, "-")
      .trim();
    return us ? text.replace(/^([1-9]\d{0,2}),(\d{3})(?!\d)/, "$1$2") : text.replace(/^(\d+),(\d{1,2})(?!\d)/, "$1.$2");
  }

  function number(text) {
    const parts = match(String.raw`(?:(\d+)[ -])?(\d+)/(\d+)`, text);
    if (!parts) return Number(text);
    return Number(parts[2]) < Number(parts[3]) ? Number(parts[1] || 0) + parts[2] / parts[3] : NaN;
  }

  function feet(text) {
    let parts = match(`(${NUMBER}) ?${FEET}?`, text);
    if (parts) return number(parts[1]);
    parts = match(`(${NUMBER}) ?${INCHES}`, text);
    if (parts) return number(parts[1]) / 12;
    parts = match(String.raw`(\d+)(?: ?${FEET}[ -]?|[ -])(${NUMBER}) ?${INCHES}?`, text);
    return parts && number(parts[2]) < 12 ? Number(parts[1]) + number(parts[2]) / 12 : NaN;
  }

  // In feet or meters, to the six figures that the tables' spans have.
  function span(typed) {
    const text = tidy(typed);
    const metric = match(`(${DECIMAL}) ?(mm|cm|m)${us ? "" : "?"}`, text);
    let length;
    if (metric) length = (metric[1] * METERS_IN[metric[2] || "m"]) / (us ? 0.3048 : 1);
    else if (us) length = feet(text);
    else length = /['"a-z]/.test(text) ? feet(text) * 0.3048 : NaN;
    return Number(length.toPrecision(6));
  }

  function load(typed) {
    const parts = match(`(${DECIMAL}) ?(?:${CATALOG.pressure.toLowerCase()})?`, tidy(typed));
    return parts ? Number(parts[1]) : NaN;
  }

  function spanText(length) {
    if (!us) return `${Number(length.toFixed(4))} m`;
    const hundredths = Math.round(length * 1200);
    return `${Math.floor(hundredths / 1200)}\u2032-${(hundredths % 1200) / 100}\u2033`;
  }

  return {
    span,
    load,
    spanText,
    loadText: (value) => `${value} ${CATALOG.pressure}`,
    // A span that is a result is in inches or millimeters.
    spanOf: (value) => Number((value / (us ? 12 : 1000)).toPrecision(6)),
    spanUnit: us ? "feet" : "meters",
    longest: us ? 100 : 30,
  };
})();

// An entry of the wording, with these values in its places.
function words(entry, values) {
  return CATALOG.words[entry].replace(/\{([a-z_]+)\}/g, (place, name) => (values && name in values ? values[name] : place));
}
