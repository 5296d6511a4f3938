// The finder's form: its choices, what it makes of what is typed, and the search in the page's address.
"use strict";

(() => {
  const byId = (id) => document.getElementById(id);
  const form = byId("search");
  const controls = [...form.querySelectorAll("input, select")];
  const unit = CATALOG.pressure;
  const USUAL_LIMITS = ["120", "180", "240", "360", "480"];
  const FIRST_LIMIT = { roof: "240", composite: "360" };
  const value = (name) => byId(name).value.trim();
  const inOrder = (values) => [...new Set(values)].filter(Boolean).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));

  // Keeps what was chosen, if it is still a choice.
  function offer(name, choices, usual) {
    const select = byId(name);
    const before = select.options.length ? select.value : usual;
    select.replaceChildren(...choices.map(([key, text]) => new Option(text, key)));
    select.selectedIndex = Math.max(0, choices.findIndex(([key]) => key === before));
  }

  function offerChoices() {
    const use = value("use");
    const products = CATALOG.products.filter((product) => product.uses.includes(use));
    const rows = products.flatMap((product) => product.decks.flatMap((deck) => deck.rows));
    const own = rows.filter((row) => "slab" in row === (use !== "roof"));
    const named = (kind) => Object.entries(Object.assign({}, ...products.map((product) => product[kind]))).sort((a, b) => parseFloat(a[0]) - parseFloat(b[0]));
    const limits = inOrder([...USUAL_LIMITS, ...own.map((row) => row.limit)]);
    const tabulated = inOrder(own.map((row) => row.limit));
    for (const name of ["limit", "mesh"]) byId(name).replaceChildren();
    offer("spans", inOrder(["1", "2", "3", ...own.map((row) => row.spans)]).map((count) => [count, count]), "3");
    offer("slab", named("depths"));
    offer("concrete", named("concretes").reverse());
    offer("mesh", [...inOrder(own.map((row) => row.mesh)).map((mesh) => [mesh, mesh]), ["none", words("form.no_mesh")]]);
    const usual = tabulated.includes(FIRST_LIMIT[use]) ? FIRST_LIMIT[use] : tabulated[0] || FIRST_LIMIT[use];
    offer("limit", [...limits.map((limit) => [limit, `L/${limit}`]), ["none", words("form.no_limit")]], usual);
  }

  // Shows the fields of this use, and says which load each one takes.
  function arrange() {
    const use = value("use");
    const [roof, factored] = [use === "roof", value("method") !== "ASD"];
    const slabs = !roof && byId("slab").options.length > 0;
    const deflects = use !== "form" && value("limit") !== "none";
    const shown = {
      slab: slabs,
      concrete: slabs,
      shoring: slabs,
      mesh: slabs && use === "form",
      load: use !== "form" || value("mesh") !== "none",
      uplift: roof,
      limit: use !== "form",
      service: deflects,
      uplift_service: roof && deflects,
    };
    for (const [name, on] of Object.entries(shown)) {
      byId(name).disabled = !on;
      byId(name).closest(".field").hidden = !on;
    }
    for (const group of form.querySelectorAll("fieldset")) group.hidden = !group.querySelector(".field:not([hidden])");
    for (const item of document.querySelectorAll("[data-uses]")) item.hidden = !item.dataset.uses.split(" ").includes(use);

    const label = (name, entry) => (byId(name).labels[0].textContent = words(`form.${entry}`, { unit }));
    const hint = (name, entry) => (byId(`${name}-hint`).textContent = entry ? words(`form.${entry}`) : "");
    const load = roof ? "inward" : "superimposed";
    label("load", factored && use !== "form" ? `${load}_factored` : load);
    hint("load", use === "form" ? "reinforced_hint" : `${load}_hint`);
    label("uplift", factored ? "uplift_factored" : "uplift");
    label("service", "service");
    hint("service", factored ? "unfactored_hint" : "service_hint");
    label("uplift_service", "uplift_service");
    hint("uplift_service", factored ? "uplift_unfactored_hint" : "uplift_service_hint");
    hint("spans", use === "composite" && "spans_hint");
  }

  // The search that the form holds. What is wrong with it goes in `errors`, by field.
  function read(errors) {
    const method = value("method");
    const on = (name) => !byId(name).disabled;
    const chosen = (name) => (on(name) && value(name) !== "none" ? value(name) : "");
    const fail = (name, entry, values) => errors.has(name) || errors.set(name, words(`errors.${entry}`, { unit, method, ...values }));

    function positive(name) {
      const load = Measures.load(value(name));
      if (!(load > 0 && Number.isFinite(load))) fail(name, "load");
      return load;
    }

    function service(name, whole) {
      if (!on(name) || !whole) return 0;
      if (value(name)) return positive(name);
      if (method !== "ASD") fail(name, "service");
      return whole;
    }

    const query = { method, span: Measures.span(value("span")), limit: Number(chosen("limit")), shoring: chosen("shoring") === "yes" };
    for (const name of ["use", "spans", "slab", "concrete", "mesh"]) query[name] = chosen(name);
    if (query.use !== "roof" && !query.slab) fail("use", "no_slabs");
    if (!(query.span > 0)) fail("span", `span_${CATALOG.units}`);
    if (query.span > Measures.longest) fail("span", "long_span", { most: `${Measures.longest} ${Measures.spanUnit}`, unit: Measures.spanUnit });
    query.load = on("load") ? positive("load") : 0;
    query.uplift = on("uplift") && value("uplift") ? Measures.load(value("uplift")) : 0;
    if (!Number.isFinite(query.uplift)) fail("uplift", "uplift");
    query.service = service("service", query.load);
    query.uplift_service = service("uplift_service", query.uplift);
    if (query.service > query.load) fail("service", "above_load");
    if (on("uplift_service") && query.uplift === 0 && Measures.load(value("uplift_service") || "0") !== 0) fail("uplift", "load");
    if (query.use === "form" && !query.mesh && query.shoring) fail("shoring", "nothing_to_check");
    return query;
  }

  function show(summary, elements = [], errors = new Map()) {
    for (const control of controls) {
      byId(`${control.id}-error`).textContent = errors.get(control.id) || "";
      control.setAttribute("aria-invalid", errors.has(control.id));
    }
    byId("summary").classList.toggle("wrong", errors.size > 0);
    byId("summary").textContent = summary;
    byId("results").replaceChildren(...elements);
  }

  // Returns the first field that is wrong, if any is.
  function answer(errors = new Map()) {
    const query = read(errors);
    const wrong = controls.filter((control) => errors.has(control.id));
    if (wrong.length) {
      const problems = wrong.map((control) => `${control.labels[0].textContent}: ${errors.get(control.id)}`).join(" ");
      show(words("errors.summary", { problems }), [], errors);
    } else {
      const { summary, elements } = Results.of(query, Search.run(query));
      show(summary, elements);
    }
    return wrong[0];
  }

  let shownAddress = null;

  function followAddress() {
    if (location.search === shownAddress) return;
    shownAddress = location.search;
    const asked = new URLSearchParams(location.search);
    const unknown = [];
    form.reset();
    for (const name of ["spans", "slab", "concrete"]) byId(name).replaceChildren();
    for (const control of controls) {
      const text = asked.get(control.name);
      if (text !== null && control.options && ![...control.options].some((option) => option.value === text)) unknown.push(control);
      else if (text !== null) control.value = text;
      if (control.name === "use") offerChoices();
    }
    arrange();
    if (!controls.some((control) => asked.has(control.name))) return show(words("results.waiting"));
    const wrong = unknown.filter((control) => !control.disabled);
    answer(new Map(wrong.map(({ name }) => [name, words("errors.choice", { value: asked.get(name).slice(0, 40) })])));
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const address = `?${new URLSearchParams(new FormData(form))}`;
    if (address !== location.search) history.pushState(null, "", `${address}#finder`);
    shownAddress = location.search;
    const wrong = answer();
    if (wrong) wrong.focus();
    else byId("summary").scrollIntoView({ block: form.offsetTop < byId("answer").offsetTop ? "start" : "nearest" });
  });

  // An answer never stands beside entries that it is not for.
  for (const kind of ["input", "change"]) {
    form.addEventListener(kind, ({ target }) => {
      if (kind === "change" && !target.options) return;
      if (target.name === "use") offerChoices();
      arrange();
      if (byId("results").firstChild) show(words("results.waiting"));
    });
  }

  const uses = ["roof", "composite", "form"].filter((use) => CATALOG.products.some((product) => product.uses.includes(use)));
  offer("use", uses.map((use) => [use, words(`form.${use}`)]));
  form.hidden = false;
  window.addEventListener("popstate", followAddress);
  followAddress();
})();
