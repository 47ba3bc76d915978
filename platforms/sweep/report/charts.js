// The charts, in SVG.

const plot = { width: 550, height: 300, left: 58, right: 538, top: 12, bottom: 258 };

const canvas = (label, height = plot.height) =>
  svg("svg", { viewBox: `0 0 ${plot.width} ${height}`, role: "img", "aria-label": label });

const label = (x, y, text, anchor = "middle", more = {}) =>
  svg("text", { x, y, "text-anchor": anchor, ...more }, text);

function addTitles(chart, across, up) {
  const middle = (plot.top + plot.bottom) / 2;
  chart.append(label((plot.left + plot.right) / 2, plot.height - 4, across),
               label(12, middle, up, "middle", { transform: `rotate(-90 12 ${middle})` }));
}

// Maps the values onto the pixels from `start` to `end`, with round ticks and some air.
function scale(values, start, end) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const air = (most - least) * 0.05 || Math.abs(most) * 0.1 || 1;
  const [low, high] = [least - air, most + air];
  const decade = 10 ** Math.floor(Math.log10((high - low) / 7));
  const step = decade * [1, 2, 5, 10].find((factor) => (high - low) / (decade * factor) <= 7.01);
  const ticks = [];
  for (let n = Math.ceil(low / step); n * step <= high; ++n) {
    ticks.push(Number((n * step).toPrecision(10)));
  }
  const place = (value) => start + ((value - low) / (high - low)) * (end - start);
  return Object.assign(place, { ticks });
}

// The choices that meet, and that no other beats in both current and merit; by falling merit.
function paretoFront(choices, merit) {
  const front = [];
  const ordered = choices.filter((each) => each.meets)
    .sort((a, b) => b[merit] - a[merit] || a.current - b.current);
  for (const each of ordered) {
    if (front.length === 0 || each.current < front.at(-1).current) {
      front.push(each);
    }
  }
  return front;
}

const describeMark = (mark) => [
  report.names.map((name, i) => `${name}=${mark.shown[i]}`).join(" "),
  `${rounded(mark.current)} \u00B5A, ${rounded(mark.power)} \u00B5W, ${rounded(mark.frameRate)} Hz`,
  `contrast ${mark.contrast.toFixed(2)}, ${mark.look}`,
  mark.verdict,
];

function drawScatter(section, merit, title) {
  const drawn = marks.filter((each) => each.current !== null);
  if (drawn.length === 0) {
    section.append(note("No choice could run."));
    return;
  }
  const x = scale(drawn.map((each) => each[merit]), plot.left, plot.right);
  const y = scale(drawn.map((each) => each.current), plot.bottom, plot.top);
  const chart = canvas(section.textContent);
  for (const tick of x.ticks) {
    chart.append(svg("path", { class: "rule", d: `M${x(tick)} ${plot.top}V${plot.bottom}` }),
                 label(x(tick), plot.bottom + 17, tick));
  }
  for (const tick of y.ticks) {
    chart.append(svg("path", { class: "rule", d: `M${plot.left} ${y(tick)}H${plot.right}` }),
                 label(plot.left - 6, y(tick) + 4, tick, "end"));
  }
  addTitles(chart, title, "highest average current, \u00B5A");

  // All the dots of a colour are one path, which keeps thousands of them quick.
  const at = (mark) => `${x(mark[merit]).toFixed(1)} ${y(mark.current).toFixed(1)}`;
  const dots = (list, kind) =>
    svg("path", { class: `dots ${kind}`, d: list.map((each) => `M${at(each)}h0`).join("") });
  const centre = (mark) => ({ cx: x(mark[merit]), cy: y(mark.current) });
  const front = paretoFront(drawn, merit);
  // Between two choices of the front there is nothing to be had, so it is a staircase.
  const stair = (mark, i) =>
    (i === 0 ? [at(mark)] : [at({ ...mark, current: front[i - 1].current }), at(mark)]);
  const pointed = svg("circle", { class: "pointed", r: 0 });
  chart.append(dots(drawn.filter((each) => !each.meets), "miss"),
               dots(drawn.filter((each) => each.meets), "meets"),
               svg("polyline", { class: "front", points: front.flatMap(stair).join(" ") }),
               svg("circle", { class: "leader", r: 6.5, ...centre(drawn[0]) }), pointed);

  explain(chart, (event) => {
    const pointer = new DOMPoint(event.clientX, event.clientY)
      .matrixTransform(chart.getScreenCTM().inverse());
    // Where marks overlap, the one that is drawn on top is meant.
    const distance = (mark) => Math.hypot(x(mark[merit]) - pointer.x, y(mark.current) - pointer.y) -
      (mark === drawn[0] ? 5 : mark.meets ? 2 : 0);
    const nearest = drawn.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const near = distance(nearest) < 14;
    furnish(pointed, { r: near ? 6 : 0, ...centre(nearest) }, []);
    return near && describeMark(nearest);
  });
  chart.addEventListener("pointerleave", () => pointed.setAttribute("r", 0));
  section.append(legend([[drawn[0].meets ? "best" : "nearest", "var(--best)"], ["meets", "var(--good)"],
                         ["misses", "var(--miss)"], ["Pareto front", "var(--ink)", "line"]]), chart);
}

function drawWindow(section) {
  const { volumes, temperatures, looks, contrasts, held, chosen_volume: chosen } = report.window;
  if (volumes.length === 0) {
    section.append(note("This map needs a volume: vary it, or set it."));
    return;
  }
  const width = (plot.right - plot.left) / volumes.length;
  const height = (plot.bottom - plot.top) / temperatures.length;
  const middleOf = (column) => plot.left + (column + 0.5) * width;
  const chart = canvas(section.textContent);
  temperatures.forEach((celsius, row) => {
    const y = plot.bottom - (row + 1) * height;
    chart.append(label(plot.left - 6, y + height / 2 + 4, rounded(celsius), "end"));
    volumes.forEach((volume, column) => {
      const cell = row * volumes.length + column;
      const box = svg("rect", { class: "cell", x: plot.left + column * width, y, width: width + 0.5,
                                height: height - 1, fill: `var(--${looks[cell] || "line"})` });
      chart.append(explain(box, () => [
        `volume=${volume} temperature=${rounded(celsius)}C`,
        looks[cell] ? `contrast ${contrasts[cell].toFixed(2)}, ${looks[cell]}` : "it cannot run",
      ]));
    });
  });
  const x = (volume) => middleOf((volume - volumes[0]) / (volumes[1] - volumes[0]));
  for (const tick of scale(volumes, 0, 1).ticks.filter((each) => x(each) >= plot.left - width && x(each) <= plot.right)) {
    chart.append(label(x(tick), plot.bottom + 17, tick));
  }
  chart.append(svg("path", { class: "chosen", d: `M${x(chosen)} ${plot.top - 6}V${plot.bottom + 3}` }));
  addTitles(chart, "volume", "temperature, \u00B0C");
  const kinds = ["blank", "faint", "good", "dark", "black"].map((look) => [look, `var(--${look})`]);
  section.append(legend([...kinds, [`volume ${chosen}`, "var(--best)", "line"]]), chart,
                 note(`The other settings are as chosen${held && ", with " + held}.`));
}

function drawCauses(section) {
  const colours = ["#3b6ea5", "#86b3d9", "#d9822b", "#ecc169", "#12876f", "#a678b5"];
  const bars = [...report.corners.map((view) => [cornerName(view) || "as chosen", view]),
                ...report.defaults.map((view) => [`default settings${view.name && " at " + cornerName(view)}`, view])];
  const pitch = 42;
  const perMicroampere = (plot.width - 2) / (Math.max(...bars.map(([, view]) => view.average_uA)) || 1);
  const chart = canvas(section.textContent, bars.length * pitch + 6);
  bars.forEach(([name, view], row) => {
    const y = row * pitch + 20;
    chart.append(label(0, y, name, "start"),
                 label(plot.width, y, `${rounded(view.average_uA)} \u00B5A`, "end", { class: "strong" }));
    let x = 0;
    view.by_cause_uA.forEach((current, cause) => {
      const width = Math.max(0, current * perMicroampere);
      const part = svg("rect", { x, y: y + 5, width, height: 16, fill: colours[cause] });
      chart.append(explain(part, () => [`${report.causes[cause]}: ${rounded(current)} \u00B5A`, name]));
      x += width;
    });
  });
  section.append(legend(report.causes.map((name, cause) => [name, colours[cause]])), chart);
}
