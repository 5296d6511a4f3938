// The answer to a search, as elements. All text goes in as text nodes, never as markup.
// The warnings are written here, so that no wording can remove them.
"use strict";

const Results = (() => {
  const say = (entry, values) => words(`results.${entry}`, values);
  const distinct = (texts) => [...new Set(texts)];

  function element(tag, attributes, ...children) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children.filter(Boolean));
    return made;
  }

  const list = (style, texts) => texts.length && element("ul", { class: style }, ...texts.map((text) => element("li", {}, text)));
  const link = (product, check, text) => element("a", { href: `${product.page}#table-${check.cell.table}` }, text);
  const amount = (check, value) => (check.ofSpan ? Measures.spanText(value) : Measures.loadText(value));
  const margin = (check) => `${Math.floor(100 * (check.available / check.required - 1) + 1e-9)}%`;

  function checkName(check) {
    const name = say(check.name, { limit: check.limit });
    return check.limit || !check.cell.governs || check.cell.capped ? name : `${name}: ${check.cell.governs}`;
  }

  // How the tables were read for this deck.
  function readings(item, query) {
    const texts = [];
    const asked = Measures.spanText(query.span);
    for (const check of item.checks) {
      const taken = check.cell.span && Measures.spanText(check.cell.span);
      if (check.cell.span > query.span) texts.push(`${asked} is not tabulated, so the longer span of ${taken} is used.`);
      if (check.cell.span < query.span) {
        texts.push(`${asked} is not tabulated. The table has a lower value at ${taken} than at the longer span, so that is used.`);
      }
      if (check.cell.pressure) {
        texts.push(`From the table of greatest spans: the available load is the greatest tabulated one whose span reaches ${asked}.`);
      }
      if (check.cell.lightMesh) texts.push("This mesh is less than the least area of reinforcement in ACI 318.");
      if (Number(check.limit) > query.limit) {
        texts.push(`L/${query.limit} is not tabulated, so the stricter L/${check.limit} is used.`);
      }
      if (check.cell.capped) texts.push(`The table prints no load above ${Measures.loadText(check.available)}, so that is used.`);
    }
    if (item.constructionSpan) {
      texts.push(`The span is longer than this deck's construction and maintenance span of ${Measures.spanText(item.constructionSpan)}.`);
    }
    if (item.shored && item.unshored.lacks) texts.push("Needs shoring: no unshored span is published.");
    else if (item.shored) texts.push(`Needs shoring: its unshored span is ${Measures.spanText(item.unshored.available)}.`);
    return texts;
  }

  // Where shoring is allowed, an answer that it is not needed still rests on the unshored span.
  const valuesRead = (item) => (item.unshored && !item.shored ? [...item.checks, item.unshored] : item.checks);
  const notes = (item, kind) => valuesRead(item).flatMap((check) => item.product.notes[check.cell.notes][kind]);
  const warnings = (item) => distinct([...notes(item, "own"), ...item.product.remarks]);

  function checksTable(item, name) {
    const headings = ["check", "required", "available", "margin"].map((entry) => element("th", { scope: "col" }, say(entry)));
    const lines = item.checks.map((check) => {
      const idle = check.cell.idle && check !== item.governing;
      const cells = [amount(check, check.required), idle ? say("not_governing") : amount(check, check.available), idle ? "" : margin(check)];
      const heading = element("th", { scope: "row" }, link(item.product, check, checkName(check)));
      return element("tr", {}, heading, ...cells.map((text) => element("td", {}, text)));
    });
    const caption = element("caption", { class: "unseen" }, say("checks", { deck: name }));
    const head = element("thead", {}, element("tr", {}, ...headings));
    return element("div", { class: "scrolls" }, element("table", { class: "text" }, caption, head, element("tbody", {}, ...lines)));
  }

  function card(item, query, shared) {
    const { product, deck, governing } = item;
    const name = say("deck", { product: product.id, gage: deck.gage, grade: deck.grade });
    const fact = (entry, text) => text && element("div", { class: entry }, element("dt", {}, say(entry)), " ", element("dd", {}, text));
    const table = link(product, governing, say("table"));
    table.setAttribute("aria-label", `${say("table")}: ${name}`);
    const rounding = product.roundsUp ? ["The finder rounds down, so a value here can be less than its table's in the last figure."] : [];
    const unshored = query.shoring && !item.shored ? [link(product, item.unshored, `Needs no shoring: its unshored span is ${Measures.spanText(item.unshored.available)}.`)] : [];
    return element(
      "li",
      { class: "deck", "data-product": product.id, "data-gage": deck.gage, "data-grade": deck.grade },
      element("div", { class: "deck-name" }, element("div", {}, element("h4", {}, name), element("p", {}, product.name)), table),
      element("dl", { class: "facts" }, fact("weight", deck.weight), fact("governs", checkName(governing)), fact("margin", margin(governing))),
      list("caution", distinct(readings(item, query))),
      list("notes", [...unshored, ...warnings(item).filter((text) => !shared.includes(text))]),
      element(
        "details",
        {},
        element("summary", {}, say("details")),
        checksTable(item, name),
        list("notes", distinct([...warnings(item), ...notes(item, "others"), ...rounding])),
      ),
    );
  }

  function unchecked(query) {
    if (query.use === "form") return query.mesh ? [] : ["Only the deck's unshored span is checked. The slab is not."];
    return [
      !query.limit && "Deflection is not checked.",
      query.use === "roof" && !query.uplift && "Uplift is not checked.",
    ].filter(Boolean);
  }

  function reason([name, ids]) {
    const [count, products] = [ids.length, distinct(ids).join(", ")];
    if (name !== "on_deck") return `${say(name, { count })}: ${products}`;
    return `${count} needing shores or not galvanized: ${products}. The slab's table is for unshored, galvanized deck, and its notes say what to subtract`;
  }

  function notLoaded() {
    const ids = CATALOG.ids.filter((id) => !CATALOG.products.some((product) => product.id === id));
    return ids.length ? [`The values of ${ids.join(", ")} did not load, so this answer leaves them out. Load the page again.`] : [];
  }

  function headed(style, entry, texts) {
    return texts.length && element("div", { class: style }, element("h4", {}, say(entry)), list("notes", texts));
  }

  // What to announce, and the elements to show.
  function of(query, { found, passedOver }) {
    const each = found.map(warnings);
    const shared = found.length ? each[0].filter((text) => each.every((own) => own.includes(text))) : [];
    const elements = [
      element("p", { class: "share" }, element("a", { href: location.search + "#finder" }, say("share"))),
      list("caution", notLoaded()),
      found.length && headed("shared", "shared_notes", [...unchecked(query), ...shared]),
      found.length && element("ol", { class: "decks" }, ...found.map((item) => card(item, query, shared))),
      headed("passed-over", "passed_over", [...passedOver].map(reason)),
    ];
    const summary = say(["none", "one"][found.length] || "several", { count: found.length });
    return { summary, elements: elements.filter(Boolean) };
  }

  return { of };
})();
