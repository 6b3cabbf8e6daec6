// The script of an exported web page. ui/export/web_page.cpp writes its data. No text is ever parsed as HTML.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const word = (english) => data.words[english];
const px = (length) => `${length}px`;

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

function styled(element, properties) {
  for (const [name, value] of Object.entries(properties)) element.style.setProperty(name, value);
  return element;
}

/** Unpacks a part that was left compressed so that the page opens at once. */
async function unpack(id) {
  const packed = Uint8Array.from(atob(byId(id).textContent), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")));
}

// Texts. Each is a list of strings and of [string, marks, term], and rows name it by its place in data.texts.

const plain = (text) => (data.texts[text] ?? []).map((span) => (Array.isArray(span) ? span[0] : span)).join("");

function rich(tag, className, text) {
  const spans = (data.texts[text] ?? []).map((span) => {
    if (!Array.isArray(span)) return span;
    let [node, marks, term] = span;
    if (term !== undefined) (node = make("abbr", "", node)).dataset.term = term;
    for (const mark of marks) node = make({ b: "strong", i: "em", c: "code" }[mark], "", node);
    return node;
  });
  return Object.assign(make(tag, className, ...spans), { dir: "auto" });
}

const inkOf = (row) => (row.refusal ? "var(--bad)" : `var(--series-${row.colour})`);

function drawArrow(start, end, { via = [], lost, altered, again, refusal }) {
  const shape = (tag, attributes) => {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  };
  const path = (look, d) => shape("path", { class: look, d });
  const way = Math.sign(end - start);
  const arrow = shape("svg", { class: "arrow" });
  arrow.append(path(again ? "again" : "", `M${start} 8H${end - 7 * way}`),
    shape("circle", { class: "solid", cx: start, cy: 8, r: 2.5 }),
    ...via.map((cx) => shape("circle", { class: "hollow", cx, cy: 8, r: 3 })),
    lost ? path("harm", `M${end - 4} 4l8 8m0-8l-8 8`) : path("solid", `M${end} 8l${-9 * way} -4v8z`));
  if (altered) arrow.append(path("harm", `M${start + 20 * way - 7} 8l4-4 6 8 4-4`));
  if (refusal) {
    const sign = end - 20 * way;
    arrow.append(shape("circle", { class: "sign", cx: sign, cy: 8, r: 6 }), path("cut", `M${sign - 3} 8h6`));
  }
  return arrow;
}

/** The sequence chart. Only the rows in view exist as elements. */
class Chart {
  /** The console's heights leave too little room for a browser's larger type. */
  static #scale = 8 / 7;
  #view = byId("chart");
  #drawn = new Map();
  #selected = -1;
  #found = new Set();
  #gutter = 0;
  #spacing = 0;

  constructor(onPick) {
    this.#view.addEventListener("scroll", () => this.#drawRows());
    this.#view.addEventListener("click", ({ target }) => {
      const row = target.closest("[role=option]");
      if (row) onPick(Number(row.dataset.row));
    });
    this.#layOut();
    new ResizeObserver(() => this.#layOut()).observe(this.#view);
  }

  /** A negative row selects nothing. */
  select(index) {
    this.#selected = index;
    this.#markRows();
    if (index < 0) return this.#view.removeAttribute("aria-activedescendant");
    this.#view.setAttribute("aria-activedescendant", `row-${index}`);
    const { from, to = from } = data.rows[index];
    const view = this.#view;
    const room = view.clientHeight - byId("heads").offsetHeight;
    const margin = Math.min(96, room / 4);
    view.scrollTop = Math.min(this.#top(index) - margin, Math.max(view.scrollTop, this.#top(index + 1) + margin - room));
    view.scrollLeft = (this.#x(from) + this.#x(to) - view.clientWidth) / 2;
    this.#drawRows();
  }

  showFound(rows) {
    this.#found = new Set(rows);
    this.#markRows();
  }

  #top = (index) => Math.round((data.rows[index]?.top ?? data.height) * Chart.#scale);
  #x = (column) => Math.round(this.#gutter + (column + 0.5) * this.#spacing);

  #rowAt(y) {
    let low = 0;
    for (let high = data.rows.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#top(middle + 1) <= y) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #layOut() {
    this.#gutter = parseFloat(getComputedStyle(this.#view).getPropertyValue("--gutter"));
    const margins = this.#gutter + 4;
    const narrowest = this.#gutter < 10 ? 50 : 72;
    this.#spacing = Math.max(narrowest, (this.#view.clientWidth - margins) / data.lifelines.length);
    const width = px(Math.floor(margins + this.#spacing * data.lifelines.length));
    styled(byId("sheet"), { width, height: px(this.#top(data.rows.length) + 24) });
    styled(byId("heads"), { width }).replaceChildren(...data.lifelines.map((title, column) => {
      const head = make("div", "head", rich("span", "", title));
      if (!head.querySelector("abbr")) head.title = plain(title);
      return styled(head, { left: px(this.#x(column)), width: px(Math.min(150, this.#spacing - 3)) });
    }));
    byId("lines").replaceChildren(
      ...data.lifelines.map((_, column) => styled(make("div", "lifeline"), { left: px(this.#x(column)) })));
    this.#drawn.clear();
    byId("rows").replaceChildren();
    this.#drawRows();
  }

  #drawRows() {
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.#view;
    const [top, bottom] = [scrollTop - clientHeight / 2, scrollTop + 1.5 * clientHeight];
    const [first, last] = [this.#rowAt(top), Math.min(this.#rowAt(bottom), data.rows.length - 1)];
    styled(byId("rows"), { "--from": px(Math.max(this.#gutter, scrollLeft + 4)), "--to": px(scrollLeft + clientWidth - 4) });
    for (const [index, element] of this.#drawn) {
      if (index >= first && index <= last) continue;
      element.remove();
      this.#drawn.delete(index);
    }
    for (let index = first; index <= last; ++index) {
      if (!this.#drawn.has(index)) this.#drawn.set(index, byId("rows").appendChild(this.#drawRow(index)));
    }
    const inView = (bar) => bar.top * Chart.#scale < bottom && bar.bottom * Chart.#scale > top;
    byId("bars").replaceChildren(...data.timers.filter(inView).map((bar) => {
      const element = Object.assign(make("div", bar.background ? "bar background" : "bar"), { title: bar.title });
      return styled(element, { left: px(this.#x(bar.column) + bar.offset), top: px(bar.top * Chart.#scale),
        height: px((bar.bottom - bar.top) * Chart.#scale) });
    }));
    this.#markRows();
  }

  #markRows() {
    for (const [index, element] of this.#drawn) {
      if (element.role === "option") element.ariaSelected = index === this.#selected;
      element.classList.toggle("found", this.#found.has(index));
    }
    const row = data.rows[this.#selected];
    [...byId("heads").children].forEach((head, column) =>
      head.classList.toggle("involved", column === row?.from || column === row?.to));
  }

  #drawRow(index) {
    const row = data.rows[index];
    const element = styled(make("div", "row"), { top: px(this.#top(index)), height: px(this.#top(index + 1) - this.#top(index)) });
    if (row.route !== undefined) {
      Object.assign(element, { id: `row-${index}`, role: "option" }).dataset.row = index;
    }
    if (row.kind === "message") {
      element.append(...this.#drawMessage(row));
      styled(element, { "--ink": inkOf(row), "--x": px((this.#x(row.from) + this.#x(row.to)) / 2) });
    } else if (row.kind === "pause" || row.kind === "phase") {
      element.classList.add(row.kind);
      styled(element, { "--x": "calc((var(--from) + var(--to)) / 2)" }).append(make("div", "rule"), rich("div", "label", row.name));
    } else {
      styled(element, { "--x": px(this.#x(row.from)) }).append(rich("div", `label mark ${row.kind}`, row.name));
    }
    return element;
  }

  #drawMessage(row) {
    const end = this.#x(row.to) + 0.5;
    // Between two addresses of one node, a short arrow comes back to its lifeline.
    const start = row.from === row.to ? end + 30 : this.#x(row.from) + 0.5;
    const shortfall = row.lost && row.from !== row.to ? Math.sign(end - start) * this.#spacing / 3 : 0;
    const name = rich("div", "label name", row.name);
    name.classList.toggle("bad", Boolean(row.lost || row.altered || row.refusal));
    name.classList.toggle("noted", row.note !== undefined);
    return [make("div", "when", row.time, make("small", "", row.protocol)), name, rich("div", "label values", row.values),
      drawArrow(start, end - shortfall, { ...row, via: (row.via ?? []).map((column) => this.#x(column) + 0.5) })];
  }
}

/** Wireshark's tree and the bytes of one frame, each of which points into the other. */
class Inspector {
  #batches = new Map();
  /** The names of the fields that the reader has opened or closed, which stay so in the next message. */
  #opened = new Map();
  #wanted = null;
  #sources = [];
  #fields = [];
  #chosen = null;

  constructor() {
    byId("fields").addEventListener("keydown", (event) => this.#press(event));
    byId("bytes").addEventListener("click", ({ target }) => {
      if (target.dataset.at) this.#chooseOctet(Number(target.dataset.at));
    });
  }

  /** The last frame is shown first, since a message that was cut into segments is whole only there. */
  async show(row, frame = row?.frames?.at(-1)) {
    this.#wanted = frame;
    if (frame) {
      if (!this.#batches.has(frame.batch)) this.#batches.set(frame.batch, unpack(`batch-${frame.batch}`).then((part) => part.json()));
      const { fields, sources } = (await this.#batches.get(frame.batch))[frame.number];
      if (this.#wanted !== frame) return;
      this.#drawHops(row, frame);
      this.#sources = sources;
      this.#fields = this.#flatten(fields, null, row.fields ?? []);
      const isLayer = (field) => !field.parent && field.hasChildren;
      const pointed = this.#fields.filter((field) => field.pointed);
      for (const field of this.#fields) field.open = this.#opened.get(field.name) ?? field === this.#fields.findLast(isLayer);
      for (const field of pointed) this.#reveal(field);
      this.#choose(pointed[0] ?? null);
    }
    byId("packet").hidden = byId("octets").hidden = !frame;
  }

  #drawHops(row, shown) {
    const hadFocus = byId("hops").contains(document.activeElement);
    byId("hops").replaceChildren(...row.frames.map((frame) => Object.assign(make("button", "", `${frame.number} · ${frame.link}`),
      { ariaPressed: frame === shown, onclick: () => this.show(row, frame) })));
    if (hadFocus) byId("hops").querySelector("[aria-pressed=true]").focus();
  }

  #flatten(fields, parent, pointedNames) {
    return fields.flatMap(([label, name, source, offset, length, problem, children]) => {
      const field = { label, name, source, offset, length, problem, parent, depth: parent ? parent.depth + 1 : 0,
        hasChildren: children.length > 0, pointed: pointedNames.includes(name) };
      return [field, ...this.#flatten(children, field, pointedNames)];
    });
  }

  #shown() {
    const isShown = ({ parent }) => !parent || (parent.open && isShown(parent));
    return this.#fields.filter(isShown);
  }

  #reveal(field) {
    for (let above = field.parent; above; above = above.parent) above.open = true;
  }

  #setOpen(field, open) {
    field.open = open;
    if (field.name) this.#opened.set(field.name, open);
  }

  #choose(chosen) {
    this.#chosen = chosen;
    byId("fields").replaceChildren(...this.#shown().map((field) => {
      const element = styled(make("div", "field", field.label), { "--depth": field.depth });
      Object.assign(element, { role: "treeitem", title: field.name, ariaLevel: field.depth + 1, ariaSelected: field === chosen });
      if (field === chosen) element.id = "chosen-field";
      if (field.hasChildren) element.ariaExpanded = field.open;
      element.classList.toggle("pointed", field.pointed);
      element.classList.toggle("problem", Boolean(field.problem));
      element.onclick = () => {
        if (field.hasChildren) this.#setOpen(field, !field.open);
        this.#choose(field);
      };
      return element;
    }));
    byId("fields").setAttribute("aria-activedescendant", chosen ? "chosen-field" : "");
    this.#drawBytes();
  }

  #goTo(field) {
    this.#choose(field);
    byId("chosen-field")?.scrollIntoView({ block: "nearest" });
  }

  /** Of the fields that cover an octet, the shortest and deepest says most. */
  #chooseOctet(at) {
    const source = this.#chosen?.source ?? 0;
    const covering = this.#fields.filter((field) => field.source === source && at >= field.offset && at < field.offset + field.length);
    const [best] = covering.sort((one, other) => one.length - other.length || other.depth - one.depth);
    if (!best) return;
    this.#reveal(best);
    this.#goTo(best);
  }

  #press(event) {
    const shown = this.#shown();
    const field = this.#chosen;
    const place = shown.indexOf(field);
    if (event.key === "ArrowDown") {
      this.#goTo(shown[place + 1] ?? field);
    } else if (event.key === "ArrowUp") {
      this.#goTo(shown[place - 1] ?? field);
    } else if (field && (event.key === "ArrowRight" || event.key === "ArrowLeft")) {
      const open = event.key === "ArrowRight";
      const turns = field.hasChildren && field.open !== open;
      if (turns) this.#setOpen(field, open);
      this.#goTo(turns || open ? field : field.parent ?? field);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  #drawBytes() {
    const { source = 0, offset = 0, length = 0 } = this.#chosen ?? {};
    const [name, hex] = this.#sources[source] ?? ["", ""];
    const octets = hex.match(/../g) ?? [];
    const inLine = byId("details").clientWidth >= 545 ? 16 : 8;
    const cell = (at, text) => {
      const element = make("span", at >= offset && at < offset + length ? "chosen" : "", text);
      element.dataset.at = at;
      return element;
    };
    const letterOf = (octet) => (octet >= "20" && octet < "7f" ? String.fromCharCode(parseInt(octet, 16)) : "·");
    const lines = new DocumentFragment();
    for (let start = 0; start < octets.length; start += inLine) {
      const line = octets.slice(start, start + inLine);
      lines.append(make("span", "offset", `${start.toString(16).padStart(4, "0")}  `),
        ...line.flatMap((octet, i) => [cell(start + i, octet), " "]), " ".repeat(3 * (inLine - line.length) + 1),
        ...line.map((octet, i) => cell(start + i, letterOf(octet))), "\n");
    }
    byId("source").textContent = name;
    byId("bytes").replaceChildren(lines);
    byId("bytes").scrollTop = (byId("bytes").querySelector(".chosen")?.offsetTop ?? 0) - 24;
  }
}

// What the side panel says: the story before the first step, the end after the last, and each step between.

const paragraphs = (...pairs) => pairs.filter(([, text]) => text !== undefined).map(([look, text]) => rich("p", look, text));

function tellStory() {
  const looks = { Message: {}, "Passed on": { via: [26] }, Retransmission: { again: true }, Refusal: { refusal: true },
    Altered: { altered: true }, Lost: { lost: true } };
  const legend = Object.entries(looks).map(([name, look]) => make("div", "", drawArrow(6, 48, look), word(name)));
  const { title, source, summary, warning, filter } = data.story;
  return [rich("h2", "", title), ...paragraphs(["facts", source], ["note", warning], ["", summary], ["facts filter", filter]),
    make("h3", "", word("Legend")), make("div", "legend", ...legend)];
}

function tellStep(row) {
  const title = rich("h2", "", row.name);
  if (row.kind === "message") styled(title, { "--ink": inkOf(row) });
  const route = rich("p", "facts", row.route);
  route.append(` · ${row.time} s`);
  if (row.clause !== undefined) route.append(" · ", rich("span", "", row.clause));
  return [title, route, ...paragraphs(["facts", row.values], ["remark", row.remark], ["", row.reason], ["", row.lesson], ["note", row.note])];
}

function tellEnd() {
  const cause = ({ sentence, step }) => {
    const item = rich("li", "", sentence);
    if (step !== undefined) item.append(" ", Object.assign(make("a", "", `→ ${step + 1}`), { href: `#${step + 1}` }));
    return item;
  };
  const { lines, undelivered } = data.end;
  return [make("h2", "", word("The end")), ...lines.map((line) => rich("p", "", line)),
    ...(undelivered.length > 0 ? [make("h3", "", word("Why it did not arrive"))] : []),
    ...undelivered.flatMap(({ title, causes }) => [rich("p", "remark", title), make("ol", "", ...causes.map(cause))])];
}

const stepRows = data.rows.flatMap((row, index) => (row.route === undefined ? [] : [index]));
const lastPlace = stepRows.length + (data.end ? 1 : 0);
const chart = new Chart((row) => goTo(stepRows.indexOf(row) + 1));
const inspector = new Inspector();
/** Zero for the story, then the steps from 1. */
let place = 0;
/** The places that fit the search. */
let found = [];

function goTo(wanted) {
  place = Math.max(0, Math.min(lastPlace, wanted));
  const row = data.rows[stepRows[place - 1]];
  chart.select(stepRows[place - 1] ?? -1);
  byId("account").replaceChildren(...(row ? tellStep(row) : place === 0 ? tellStory() : tellEnd()));
  byId("place").value = row ? `${place} / ${stepRows.length}` : word(place === 0 ? "The story" : "The end");
  byId("previous").disabled = place === 0;
  byId("next").disabled = place === lastPlace;
  byId("details").scrollTop = byId("details").parentElement.scrollTop = 0;
  byId("tip").hidden = true;
  inspector.show(row);
  countFound();
  // A browser refuses many changes of address in a short time, as a key that is held down would make.
  clearTimeout(goTo.pending);
  goTo.pending = setTimeout(() => history.replaceState(null, "", `#${place}`), 200);
}

function countFound() {
  const at = found.includes(place) ? `${found.indexOf(place) + 1} / ` : "";
  byId("found").value = byId("search").value.trim() ? at + found.length : "";
}

function search() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  search.texts ??= stepRows.map((index) => {
    const row = data.rows[index];
    const texts = [row.name, row.values, row.route, row.remark, row.reason, row.lesson, row.clause, row.note].map(plain);
    return [...texts, row.protocol].join("\n").toLowerCase();
  });
  found = search.texts.flatMap((text, step) => (words.length > 0 && words.every((each) => text.includes(each)) ? [step + 1] : []));
  chart.showFound(found.map((each) => stepRows[each - 1]));
  goTo(found.find((each) => each >= place) ?? found[0] ?? place);
}

function findNext(backwards) {
  const next = backwards ? found.findLast((each) => each < place) ?? found.at(-1) : found.find((each) => each > place) ?? found[0];
  goTo(next ?? place);
}

async function saveCapture() {
  if (!data.capture) return;
  const href = URL.createObjectURL(await (await unpack("capture")).blob());
  Object.assign(make("a"), { href, download: data.capture }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function switchTheme() {
  const { style } = document.documentElement;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
}

function openGlossary() {
  if (data.terms.length === 0) return;
  const sorted = data.terms.toSorted(([one], [other]) => one.localeCompare(other));
  byId("terms").replaceChildren(...sorted.flatMap(([abbreviation, expansion, meaning]) =>
    [make("dt", "", abbreviation), make("dd", "", expansion, make("span", "", meaning))]));
  byId("glossary").showModal();
}

function explainAbbreviation({ target, pointerType }) {
  const tip = byId("tip");
  // A finger on the chart means to choose a message.
  const abbreviation = pointerType === "touch" && target.closest("#rows") ? null : target.closest("abbr");
  tip.hidden = !abbreviation;
  if (!abbreviation) return;
  const [, expansion, meaning] = data.terms[abbreviation.dataset.term];
  tip.replaceChildren(expansion, make("span", "", meaning));
  const { left, right, top, bottom } = abbreviation.getBoundingClientRect();
  const fitsBelow = bottom + tip.offsetHeight + 12 < innerHeight;
  styled(tip, { "--x": px((left + right) / 2), top: px(fitsBelow ? bottom + 6 : top - tip.offsetHeight - 6) });
}

function press(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || byId("glossary").open) return;
  const by = (steps) => () => goTo(place + steps);
  const keys = event.target === byId("search")
    ? { Enter: () => findNext(event.shiftKey), ArrowDown: () => findNext(false), ArrowUp: () => findNext(true),
      Escape: () => byId("chart").focus() }
    : { ArrowRight: by(1), ArrowDown: by(1), PageDown: by(1), ArrowLeft: by(-1), ArrowUp: by(-1), PageUp: by(-1),
      Home: by(-Infinity), End: by(Infinity), "/": () => byId("search").select(), n: () => findNext(event.shiftKey),
      g: openGlossary, s: saveCapture, t: switchTheme };
  const act = keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  if (!act) return;
  event.preventDefault();
  act();
}

function followAddress() {
  goTo(parseInt(location.hash.slice(1), 10) || 0);
}

function start() {
  byId("title").textContent = plain(data.story.title);
  for (const element of document.querySelectorAll("[data-text]")) element.textContent = word(element.dataset.text);
  for (const element of document.querySelectorAll("[data-name]")) element.ariaLabel = word(element.dataset.name);
  for (const element of document.querySelectorAll("[data-label]")) {
    element.ariaLabel = word(element.dataset.label);
    element.title = `${element.ariaLabel} (${element.dataset.key})`;
  }
  Object.assign(byId("search"), { placeholder: word("Search"), oninput: search });
  Object.assign(byId("save"), { hidden: !data.capture, onclick: saveCapture });
  Object.assign(byId("open-glossary"), { hidden: data.terms.length === 0, onclick: openGlossary });
  byId("theme").onclick = switchTheme;
  byId("previous").onclick = () => goTo(place - 1);
  byId("next").onclick = () => goTo(place + 1);
  byId("glossary").onclick = ({ target }) => target === byId("glossary") && target.close();
  document.addEventListener("keydown", press);
  document.addEventListener("pointerover", explainAbbreviation);
  addEventListener("hashchange", followAddress);
  followAddress();
}

start();
