// The table of choices. Only a page of it is in the document at a time.

const pageSize = 25;

const figureColumn = (name, key, format = rounded) =>
  ({ name, value: (mark) => mark[key], text: (mark) => (mark[key] === null ? "" : format(mark[key])) });

const columns = [
  figureColumn("#", "rank", String),
  ...report.names.map((name, i) => ({ name, value: (mark) => mark.values[i], text: (mark) => mark.shown[i] })),
  figureColumn("average_uA", "current"),
  figureColumn("average_uW", "power"),
  figureColumn("frame_hz", "frameRate"),
  figureColumn("contrast", "contrast", (value) => value.toFixed(3)),
  figureColumn("look", "look", String),
  figureColumn("verdict", "verdict", String),
];

const relations = {
  "<": (a, b) => a < b, "<=": (a, b) => a <= b, "=": (a, b) => a === b,
  ">": (a, b) => a > b, ">=": (a, b) => a >= b, "!=": (a, b) => a !== b,
};

// A term is a comparison with a column, such as "bias=9", or else text to find in any cell.
function parseTerm(term) {
  const [, name, relation, limit] = term.match(/^(\w+)(<=|>=|!=|<|>|=)(.+)$/) ?? [];
  const column = columns.find((each) => each.name.toLowerCase() === name);
  if (!column) {
    return (mark) => columns.some((each) => each.text(mark).toLowerCase().includes(term));
  }
  const holds = relations[relation];
  return Number.isNaN(Number(limit))
    ? (mark) => holds(column.text(mark).toLowerCase(), limit)
    : (mark) => column.value(mark) !== null && holds(column.value(mark), Number(limit));
}

function setUpTable() {
  const view = { column: columns[0], direction: 1, length: pageSize };

  // Empty cells come last either way.
  const compare = (a, b) => {
    const [first, second] = [view.column.value(a), view.column.value(b)];
    return (first === null) - (second === null) || view.direction * ((first > second) - (first < second));
  };

  const tableRow = (mark) => {
    const row = html("tr", {}, ...columns.map((column) => html("td", {}, column.text(mark))));
    row.lastChild.className = mark.meets ? "meets" : "misses";
    return row;
  };

  function show(length = pageSize) {
    const typed = byId("filter").value.toLowerCase().replace(/\s*([<>=!]+)\s*/g, "$1");
    const tests = typed.split(/\s+/).filter(Boolean).map(parseTerm);
    if (byId("only-meeting").checked) {
      tests.push((mark) => mark.meets);
    }
    const kept = marks.filter((mark) => tests.every((test) => test(mark))).sort(compare);
    view.length = Math.min(length, kept.length);
    document.querySelector("tbody").replaceChildren(...kept.slice(0, length).map(tableRow));
    byId("shown").textContent = `${grouped(view.length)} shown of ${grouped(kept.length)}` +
      (marks.length < report.choices ? ", from the thinned choices" : "");
    byId("more").hidden = view.length === kept.length;
    for (const column of columns) {
      column.header.ariaSort =
        column !== view.column ? null : view.direction > 0 ? "ascending" : "descending";
    }
  }

  for (const column of columns) {
    column.header = html("th", { scope: "col" }, html("button", { type: "button" }, column.name));
    column.header.addEventListener("click", () => {
      Object.assign(view, { column, direction: view.column === column ? -view.direction : 1 });
      show();
    });
    document.querySelector("thead tr").append(column.header);
  }
  byId("filter").addEventListener("input", () => show());
  byId("only-meeting").addEventListener("change", () => show());
  byId("more").addEventListener("click", () => show(view.length * 4));
  show();
}
