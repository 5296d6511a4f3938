// Breaks a sheet into pages, by the @page and break-* rules that the PDF follows, and gives each its head and foot.
"use strict";

const Pages = (() => {
  const SIZES = { letter: "8.5in 11in", legal: "8.5in 14in", ledger: "11in 17in", a3: "297mm 420mm", a4: "210mm 297mm" };
  const SIDES = ["top", "right", "bottom", "left"];
  const NEW_PAGE = ["page", "left", "right", "recto", "verso"];

  // The rules for every page, in order.
  function pageRules(rules = [...document.querySelectorAll("style")].flatMap((style) => [...(style.sheet?.cssRules ?? [])])) {
    return rules.flatMap((rule) => {
      if (rule instanceof CSSMediaRule) return matchMedia(rule.conditionText).matches ? pageRules([...rule.cssRules]) : [];
      return rule instanceof CSSPageRule && !rule.selectorText ? [rule] : [];
    });
  }

  function setSize(paper, rules) {
    const last = (name) => rules.map((rule) => rule.style.getPropertyValue(name)).findLast(Boolean);
    const words = (last("size") ?? "").toLowerCase().split(" ");
    const named = words.find((word) => word in SIZES);
    const lengths = named ? SIZES[named].split(" ") : words.filter((word) => /^[\d.]/.test(word));
    const [short, long] = lengths.length ? [lengths[0], lengths.at(-1)] : ["var(--short)", "var(--long)"];
    const turned = words.includes("landscape");
    paper.style.setProperty("--width", turned ? long : short);
    paper.style.setProperty("--height", turned ? short : long);
    for (const side of SIDES) paper.style.setProperty(`--${side}`, last(`margin-${side}`) ?? "");
  }

  // What cannot be broken, in order. Each piece has the outermost element that begins with it.
  function pieces(element, room) {
    const style = getComputedStyle(element);
    const { top, bottom } = element.getBoundingClientRect();
    const whole = style.breakInside.startsWith("avoid") && bottom - top <= room;
    const inner = whole ? [] : parts(element, style).flatMap((part) => pieces(part, room));
    const found = inner.length ? inner : [{ bottom, before: [], after: [] }];
    Object.assign(found[0], { element, top });
    found[0].before.push(style.breakBefore);
    found.at(-1).after.push(style.breakAfter);
    return found;
  }

  function parts(element, style) {
    if (style.display === "table") return [...(element.tBodies ?? [])];
    const hasText = [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
    if (style.display !== "block" || hasText || !(element instanceof HTMLElement)) return [];
    const children = [...element.children].filter(isInFlow);
    return children.some((child) => getComputedStyle(child).display.startsWith("inline")) ? [] : children;
  }

  function isInFlow(element) {
    const { display, float, position } = getComputedStyle(element);
    return display !== "none" && float === "none" && !["absolute", "fixed"].includes(position) && element.id !== "running";
  }

  // The elements that begin a page, after the first.
  function starts(all, top, room) {
    const rules = (index) => [...all[index - 1].after, ...all[index].before];
    const isForced = (index) => rules(index).some((rule) => NEW_PAGE.includes(rule));
    const isKept = (index) => rules(index).some((rule) => rule.startsWith("avoid"));
    const found = [];
    for (let first = 0, index = 1; index < all.length; index++) {
      if (!isForced(index) && all[index].bottom - top <= room) continue;
      let start = index;
      while (start > first && !isForced(start) && isKept(start)) start--;
      first = index = start > first ? start : index;
      const { element } = all[first];
      const repeated = element.matches("tbody") && element.parentElement.tHead;
      top = all[first].top - (repeated ? repeated.getBoundingClientRect().height : 0);
      found.push(element);
    }
    return found;
  }

  // A table that runs over goes on as another, under the same headings.
  function continued(group) {
    const table = group.parentElement;
    const rest = table.cloneNode();
    rest.classList.add("deckpub-continued");
    rest.append(...[...table.querySelectorAll(":scope > :is(colgroup, thead)")].map((part) => part.cloneNode(true)));
    rest.append(...[...table.children].slice([...table.children].indexOf(group)));
    table.after(rest);
    return rest;
  }

  function undo(paper) {
    paper.querySelectorAll(".deckpub-margins").forEach((margins) => margins.remove());
    for (const rest of paper.querySelectorAll(".deckpub-continued")) {
      rest.previousElementSibling.append(...rest.querySelectorAll(":scope > :is(tbody, tfoot)"));
      rest.remove();
    }
  }

  function box(name, ...children) {
    const made = document.createElement("div");
    made.className = `deckpub-${name}`;
    made.append(...children);
    return made;
  }

  // A head or a foot. A browser cannot fill a page's margin boxes as the PDF does, but some can tell how they look.
  function running(side, texts, rules) {
    const boxes = ["left", "right"].map((end, index) => {
      const own = rules.flatMap((rule) => [...(rule.cssRules ?? [])]).filter((rule) => rule.name === `${side}-${end}`);
      const made = box(end, texts[index]);
      made.style.cssText = own.map((rule) => rule.style.cssText).join("");
      return made;
    });
    return box(side, ...boxes);
  }

  // Puts a foot and a head between pages. Returns them all: before the first page, between pages, and after the last.
  function addMargins(paper, firsts, rules) {
    const { left = "", right = "", foot = "", prefix = "" } = paper.querySelector("#running")?.dataset ?? {};
    const namesSheets = [...document.querySelectorAll("style")].some((style) => style.textContent.includes("string(sheet)"));
    const sheetOf = (first) => (first.closest("[data-sheet]") ?? first.querySelector("[data-sheet]"))?.dataset.sheet ?? "";
    const head = (first) => running("top", [left + (namesSheets ? sheetOf(first) : ""), right], rules);
    const footOf = (page) => running("bottom", [foot, prefix + page], rules);
    const between = firsts.map((first, index) => box("margins", footOf(index + 1), box("gap"), head(first)));
    const all = [box("margins", head(paper)), ...between, box("margins", footOf(firsts.length + 1))];
    firsts.forEach((first, index) => first.before(between[index]));
    paper.prepend(all[0]);
    paper.append(all.at(-1));
    return all;
  }

  // Old values are left out while it is measured, so they lengthen a page and move no break.
  function layOut(paper) {
    undo(paper);
    const rules = pageRules();
    setSize(paper, rules);
    paper.classList.add("deckpub-paged", "deckpub-measured");
    const ruler = paper.appendChild(box("ruler"));
    const { height: room, width: hundredPixels } = ruler.getBoundingClientRect();
    ruler.remove();
    const all = [...paper.children].filter(isInFlow).flatMap((child) => pieces(child, room));
    const found = starts(all, paper.getBoundingClientRect().top, room);
    const firsts = found.map((element) => (element.matches("tbody") ? continued(element) : element));
    const margins = addMargins(paper, firsts, rules);

    const places = margins.map((own) => own.getBoundingClientRect());
    const tops = [places[0].bottom, ...firsts.map((first) => first.getBoundingClientRect().top)];
    const pixels = (length) => `${(100 * length) / hundredPixels}px`;
    tops.forEach((top, page) => {
      margins[page].style.marginBottom = pixels(places[page].bottom - top);
      margins[page + 1].style.paddingTop = pixels(Math.max(0, room - (places[page + 1].top - top)));
    });
    paper.classList.remove("deckpub-measured");
  }

  return { layOut };
})();
