// Keeps an open page up with the catalog, and shows a value's working beside it. The server makes all of the HTML.
"use strict";

const root = document.documentElement;
const part = (name, page = document) => page.getElementById(`deckpub-${name}`);
const valueAt = (address) => address && part("paper").querySelector(`.deckpub-value[href="${CSS.escape(address)}"]`);

let shown = part("panel").dataset.news; // the news that this page was made after
let announced = shown;
let updating = false;
let chosen = null; // the address of the working that is open
let stream = null;
let shift = 0; // see keepingPlace
let shiftedAt = 0;

async function fetched(address) {
  const response = await fetch(address);
  if (response.status >= 500) throw new Error(response.statusText);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

function say(text) {
  part("status").textContent = text;
}

// Following saves

function listen() {
  // A browser allows one server only a few connections, so a tab that is out of sight gives up its own.
  stream?.close();
  if (document.hidden) return;
  stream = new EventSource("/news");
  stream.onopen = () => say("");
  stream.onerror = () => say("The preview has stopped. This page no longer follows saves.");
  stream.onmessage = (event) => {
    announced = event.data;
    update();
  };
}

async function update() {
  if (updating || announced === shown) return;
  updating = true;
  const asked = announced;
  const slow = setTimeout(() => say("Computing…"), 700);
  try {
    show(await fetched(location.pathname));
    shown = asked;
    say("");
  } catch {
    await new Promise((resume) => setTimeout(resume, 1000));
  }
  clearTimeout(slow);
  updating = false;
  if (stream?.readyState === EventSource.OPEN) update();
}

function show(page) {
  for (const fresh of page.querySelectorAll(".deckpub[data-part], .deckpub [data-part]")) {
    const own = document.getElementById(fresh.id);
    if (own.innerHTML !== fresh.innerHTML) own.replaceChildren(...fresh.childNodes);
  }
  if (part("paper", page).dataset.content === part("paper").dataset.content) return;
  const focused = document.activeElement?.getAttribute("href");
  keepingPlace(() => {
    showStyles(page);
    part("paper").replaceWith(part("paper", page));
    layOutNew();
  });
  document.title = page.title;
  valueAt(focused)?.focus({ preventScroll: true });
  if (chosen) explain(chosen);
}

function showStyles(page) {
  const styles = (of) => [...of.head.querySelectorAll('style, link[rel="stylesheet"]:not([href="/preview.css"])')];
  const text = (of) => styles(of).map((style) => style.outerHTML).join();
  if (text(page) === text(document)) return;
  styles(document).forEach((style) => style.remove());
  document.querySelector('link[href="/preview.css"]').before(...styles(page));
}

// Old values make rows taller. So that neither the scroll bar nor the table in view moves, the page is shifted by as
// much as it has grown above that table, until the reader next scrolls.
function keepingPlace(change, held = null) {
  const [left, top] = [scrollX, scrollY];
  const place = (value) => value.getBoundingClientRect().top;
  const anchor = held ?? (top > 0 ? [...document.querySelectorAll(".deckpub-value")].find((v) => place(v) >= 0) : null);
  const before = anchor && place(anchor);
  change();
  const after = anchor?.isConnected ? anchor : valueAt(anchor?.getAttribute("href"));
  if (after && top > 0 && before < innerHeight) shiftBy(place(after) + scrollY - top - before);
  const isMessage = part("paper").querySelector(".deckpub-fault");
  scrollTo(left, isMessage ? 0 : top);
  if (isMessage || scrollY < top - 1) shiftBy(-shift); // the page no longer has that place
  shiftedAt = scrollY;
}

function shiftBy(distance) {
  shift += distance;
  document.body.style.marginTop = `${-shift}px`;
}

function unshift() {
  if (!shift || scrollY === shiftedAt) return;
  const top = scrollY && scrollY + shift;
  shiftBy(-shift);
  scrollTo(scrollX, top);
}

function layOut() {
  if (!part("contents")) Pages.layOut(part("paper"));
  fit();
}

// A picture that arrives late can move the page breaks, and so can a font.
function layOutNew() {
  const late = [...part("paper").querySelectorAll("img")].filter((picture) => !picture.complete);
  layOut();
  if (late.length) Promise.allSettled(late.map((picture) => picture.decode())).then(() => keepingPlace(layOut));
}

// The paper fills the room beside the panel.
function fit() {
  const zoom = (document.body.clientWidth - 32) / part("paper").offsetWidth;
  root.style.setProperty("--zoom", Math.min(1.5, Math.max(0.3, zoom)).toFixed(2));
}

// The working

async function explain(address) {
  chosen = address;
  document.querySelector(".deckpub-chosen")?.classList.remove("deckpub-chosen");
  valueAt(address)?.classList.add("deckpub-chosen");
  const page = await fetched(address).catch(() => null);
  if (chosen !== address) return;
  part("steps").replaceChildren(...(page?.querySelector("main")?.childNodes ?? ["The preview has stopped."]));
}

function setWorkingOpen(open, value) {
  keepingPlace(() => {
    part("working").hidden = !open;
    fit();
  }, value);
}

function openWorking(value) {
  part("steps").textContent = "Computing…";
  setWorkingOpen(true, value);
  value.focus({ preventScroll: true });
  explain(value.getAttribute("href"));
}

function closeWorking() {
  const value = valueAt(chosen);
  chosen = null;
  setWorkingOpen(false, value);
  value?.classList.remove("deckpub-chosen");
  value?.focus({ preventScroll: true });
}

function nextChange() {
  const marks = [...document.querySelectorAll(".deckpub-moved, .deckpub-new")];
  const tables = [...new Set(marks.map((mark) => mark.closest("table") ?? mark))];
  const atEnd = scrollY + innerHeight >= root.scrollHeight - 2;
  const next = atEnd ? null : tables.find((table) => table.getBoundingClientRect().top > 90);
  (next ?? tables[0])?.scrollIntoView();
}

const buttons = {
  "deckpub-close": closeWorking,
  "deckpub-next": nextChange,
  "deckpub-plain": () => keepingPlace(() => root.classList.toggle("deckpub-plain")),
};

document.addEventListener("click", (event) => {
  const value = event.target.closest(".deckpub-value") ?? event.target.closest("td")?.querySelector(".deckpub-value");
  if (value && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    openWorking(value);
  } else if (event.target.matches(".deckpub button")) {
    buttons[event.target.id]();
  }
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && chosen) closeWorking();
});
document.addEventListener("visibilitychange", listen);
addEventListener("resize", fit);
addEventListener("scroll", unshift);
document.fonts.addEventListener("loadingdone", () => keepingPlace(layOut));
root.classList.add("deckpub-live");
layOutNew();
listen();
