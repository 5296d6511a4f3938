// Which decks meet a search. This only compares published values: it interpolates nothing and computes no strength.
"use strict";

const Search = (() => {
  function rows(deck, query, quantity, keys) {
    const wanted = Object.entries(keys);
    return deck.rows.filter(
      (row) =>
        row.quantity === quantity &&
        (row.method === query.method || !row.method) &&
        wanted.every(([key, value]) => row[key] === value),
    );
  }

  const least = (items, size) => items.reduce((best, item) => (best && size(best) <= size(item) ? best : item), null);

  // A check is either a cell with what is required of it, or the reason that there is none.
  function loadCheck(name, row, span, required) {
    if (!row) return { lacks: "no_value" };
    const found = "pressure" in row.cells[0] ? byGreatestSpans(row.cells, span) : byLoads(row.cells, span);
    return found.lacks ? found : { name, required, limit: row.limit, ...found };
  }

  // The longer span stands for those below it only while the table agrees: given values and tested ranges can break that.
  function byLoads(cells, span) {
    const longer = least(cells.filter((cell) => cell.span >= span), (cell) => cell.span);
    if (!longer) return { lacks: "too_long" };
    const shorter = least(cells.filter((cell) => cell.span <= span), (cell) => -cell.span) || longer;
    if (longer.value === null || shorter.value === null) return { lacks: "no_value" };
    if (span < Math.min(shorter.span, shorter.leastSpan ?? 0)) return { lacks: "no_value" };
    const cell = shorter.value < longer.value ? shorter : longer;
    return { cell, available: cell.value };
  }

  // The greatest tabulated load that the deck carries at least this far.
  function byGreatestSpans(cells, span) {
    const valued = cells.filter((cell) => cell.value !== null);
    const cell = least(valued.filter((cell) => Measures.spanOf(cell.value) >= span), (cell) => -cell.pressure);
    return cell ? { cell, available: cell.pressure } : { lacks: valued.length ? "too_long" : "no_value" };
  }

  // At the limit that is asked for, or else at the next stricter one.
  function deflectionCheck(name, candidates, query, required) {
    const strictEnough = candidates.filter((row) => Number(row.limit) >= query.limit);
    if (candidates.length && !strictEnough.length) return { lacks: "no_limit" };
    return loadCheck(name, least(strictEnough, (row) => Number(row.limit)), query.span, required);
  }

  function spanCheck(name, row, span) {
    const cell = row && row.cells[0];
    if (!cell || cell.value === null) return { lacks: "no_value" };
    return { name, cell, required: span, available: Measures.spanOf(cell.value), ofSpan: true };
  }

  const passes = (check) => !check.lacks && check.available >= check.required;

  function roof(deck, query) {
    const checks = [];
    for (const [direction, name, deflection, load, service] of [
      ["inward", "inward", "deflection", query.load, query.service],
      ["outward", "uplift", "uplift_deflection", query.uplift, query.uplift_service],
    ]) {
      if (!load) continue;
      const keys = { direction, spans: query.spans };
      const hasLoads = rows(deck, query, "uniform_load", keys).length > 0;
      const [byStrength, byDeflection] = hasLoads ? ["uniform_load", "deflection_load"] : ["strength_span", "deflection_span"];
      checks.push(loadCheck(name, rows(deck, query, byStrength, keys)[0], query.span, load));
      if (query.limit) checks.push(deflectionCheck(deflection, rows(deck, query, byDeflection, keys), query, service));
    }
    const walking = spanCheck("", rows(deck, query, "construction_span", { spans: query.spans })[0], query.span);
    return { checks, constructionSpan: walking.lacks || passes(walking) ? null : walking.available };
  }

  function floor(deck, query, product) {
    const checks = [];
    const slab = { slab: query.slab, concrete: query.concrete };
    const unshored = spanCheck("unshored", rows(deck, query, "unshored_span", { ...slab, spans: query.spans })[0], query.span);
    if (query.use === "composite") {
      checks.push(loadCheck("superimposed", rows(deck, query, "superimposed_load", slab)[0], query.span, query.load));
      const candidates = rows(deck, query, "superimposed_deflection_load", slab);
      if (query.limit) checks.push(deflectionCheck("deflection", candidates, query, query.service));
    } else if (query.mesh) {
      const row = rows(deck, query, "reinforced_load", { ...slab, mesh: query.mesh, spans: query.spans })[0];
      const check = loadCheck("superimposed", row, query.span, query.load);
      // A load that leaves the slab's weight to the deck holds only for galvanized deck that is not shored.
      const unfit = passes(check) && check.cell.onDeck && (product.ungalvanized || (query.shoring && !passes(unshored)));
      checks.push(unfit ? { lacks: "on_deck" } : check);
    }
    if (!query.shoring || checks.some((check) => check.cell?.onDeck)) checks.push(unshored);
    return { checks, unshored, shored: !passes(unshored) };
  }

  // The decks that work, lightest first, and for each reason the product of every deck that was passed over.
  function run(query) {
    const found = [];
    const passedOver = new Map();
    for (const product of CATALOG.products.filter((product) => product.uses.includes(query.use))) {
      for (const deck of product.decks) {
        const outcome = (query.use === "roof" ? roof : floor)(deck, query, product);
        const failed = outcome.checks.find((check) => !passes(check));
        if (failed) {
          const reason = failed.lacks || "too_weak";
          passedOver.set(reason, [...(passedOver.get(reason) || []), product.id]);
        } else {
          const governing = least(outcome.checks, (check) => check.available / check.required);
          found.push({ product, deck, governing, ...outcome });
        }
      }
    }
    return { found: found.sort((a, b) => a.deck.order - b.deck.order), passedOver };
  }

  return { run };
})();
