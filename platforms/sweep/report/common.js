// The data, and the few ways in which anything gets onto the page. Text only ever becomes a text
// node, so what a user typed cannot become markup.

const byId = (id) => document.getElementById(id);
const [report, packedMarks] = JSON.parse(byId("data").textContent);

// The choices, best first.
const marks = packedMarks.map((packed, index) => {
  const count = report.names.length;
  const [current, power, frameRate, contrast, look, broken, corner] = packed.slice(2 * count);
  return {
    rank: index + 1, shown: packed.slice(0, count), values: packed.slice(count, 2 * count),
    current, power, frameRate, contrast, look, meets: !broken,
    verdict: broken ? `misses ${broken}${corner && " at " + corner}` : "meets",
  };
});

const rounded = (number) => (number === null ? "" : String(Number(number.toPrecision(4))));
const grouped = (count) => count.toLocaleString("en");
const withSigns = (text) => text.replace(/(\d) u(?=[AW]\b)/g, "$1 \u00B5").replace(/^-(?=\d)/, "\u2212");
const cornerName = (view) =>
  view.name.replace(/ /g, ", ").replace(/\btemperature=([^,]+)C/, (_, degrees) => `${withSigns(degrees)} \u00B0C`);

function furnish(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

const html = (tag, attributes, ...children) =>
  furnish(document.createElement(tag), attributes, children);

// The parser gives an element its namespace, so the page needs to name no address.
const svgNamespace = Object.assign(html("div", {}), { innerHTML: "<svg></svg>" }).firstChild.namespaceURI;
const svg = (tag, attributes, ...children) =>
  furnish(document.createElementNS(svgNamespace, tag), attributes, children);

const note = (text) => html("p", { class: "note" }, text);

const legend = (entries) =>
  html("p", { class: "legend" }, ...entries.map(([name, colour, shape = "dot"]) =>
    html("span", {}, html("i", { class: shape, style: `background: ${colour}` }), name)));

// Shows what `describe` returns for the place of the pointer, if anything.
function explain(node, describe) {
  const tip = byId("tip");
  const follow = (event) => {
    const lines = describe(event);
    tip.hidden = !lines;
    if (lines) {
      tip.textContent = lines.filter(Boolean).join("\n");
      const place = (at, size, room) => `${Math.max(0, at + 16 + size > room ? at - 16 - size : at + 16)}px`;
      tip.style.left = "0"; // so that it takes its full width
      tip.style.left = place(event.clientX, tip.offsetWidth, document.documentElement.clientWidth);
      tip.style.top = place(event.clientY, tip.offsetHeight, innerHeight);
    }
  };
  node.addEventListener("pointermove", follow);
  node.addEventListener("pointerdown", follow);
  node.addEventListener("pointerleave", () => { tip.hidden = true; });
  return node;
}
