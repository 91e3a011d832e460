// Showing a choice. What to mark and what to say were both settled when the page was written.

const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

class Chooser {
  constructor(svg, data) {
    this.svg = svg;
    this.data = data;
    this.nodes = [...svg.querySelectorAll(".node")];
    this.lines = [...svg.querySelectorAll(".line")];
    this.keys = [...byId("path-keys").content.children];
    this.number = null;
  }

  // Returns the points that the choice touches. `number` is null for no choice.
  choose(number) {
    this.number = number;
    const choice = this.data.choices[number];
    const marks = choice?.marks ?? {};
    const routes = (marks.paths ?? []).map((links) => this.stops(marks.ends[0], links));
    this.svg.classList.toggle("chosen", Boolean(choice));
    this.markLines(marks);
    const touched = this.markNodes(marks, routes);
    this.describe(choice, routes);
    this.explain(marks, Boolean(choice));
    return touched.map((node) => numbersIn(this.nodes[node].dataset.at));
  }

  stops(source, links) {
    const stops = [source];
    for (const link of links) stops.push(this.data.ends[link].find((end) => end !== stops.at(-1)));
    return stops;
  }

  markLines(marks) {
    const layer = byId(`${this.svg.dataset.layer}-layer`);
    const paths = (marks.paths ?? []).map((links) => new Set(links));
    const [halos, down, full, strokes] = [[], [], [], paths.map(() => [])];
    for (const line of this.lines) {
      const kind = "span" in line.dataset ? "spans" : "links";
      const isIn = (list) => line.parentNode === layer && !!list?.includes(+line.dataset.number);
      const carried = line.parentNode === layer ? numbersIn(line.dataset.carries) : [];
      const on = [...paths.keys()].filter((at) => carried.some((link) => paths[at].has(link)));
      const copy = () => {
        const path = line.querySelector(".ink").cloneNode();
        path.removeAttribute("class");
        return path;
      };
      line.classList.toggle("on-path", on.length > 0);
      if (line.classList.toggle("shared", isIn(marks[`shared_${kind}`]))) halos.push(copy());
      if (line.classList.toggle("down", isIn(marks[kind]))) down.push(copy());
      if (line.classList.toggle("full", isIn(marks[`full_${kind}`]))) full.push(copy());
      for (const at of on) strokes[at].push(this.styled(copy(), at));
    }
    for (const path of down) path.classList.add("down");
    for (const path of full) path.classList.add("full");
    byId("halos").replaceChildren(...halos);
    byId("overlay").replaceChildren(...down, ...strokes.flat(), ...full);
  }

  key(at) {
    return this.keys[at % this.keys.length];
  }

  styled(path, at) {
    for (const { name, value } of this.key(at).firstElementChild.attributes) {
      if (name !== "d") path.setAttribute(name, value);
    }
    return path;
  }

  markNodes(marks, routes) {
    const links = [...(marks.links ?? []), ...(marks.full_links ?? [])];
    const beside = links.flatMap((link) => this.data.ends[link]);
    const classes = {
      end: marks.ends ?? [],
      shared: marks.shared_nodes ?? [],
      "cut-off": marks.cut_off ?? [],
      "on-path": [...routes.flat(), ...beside],
    };
    for (const [name, numbers] of Object.entries(classes)) {
      const marked = new Set(numbers);
      this.nodes.forEach((node, number) => node.classList.toggle(name, marked.has(number)));
    }
    return Object.values(classes).flat();
  }

  describe(choice, routes) {
    byId("choice").hidden = !choice;
    byId("invitation").hidden = Boolean(choice);
    if (!choice) return;
    const [first, ...rest] = choice.lines.map((line) => element("p", "", line));
    const paths = routes.map((stops, at) => {
      const names = stops.map((node) => this.nodes[node].dataset.node).join(" › ");
      const text = element("span", "", `${names} `, element("small", "", `(${choice.measures[at]})`));
      return element("p", "route", this.key(at).cloneNode(true), text);
    });
    byId("choice").querySelector("h3").textContent = choice.title;
    byId("choice-text").replaceChildren(first ?? "", ...paths, ...rest);
  }

  // The scale gives way to a legend of the marks in use.
  explain(marks, isChosen) {
    byId("scale").hidden = isChosen || this.svg.dataset.paint === "load";
    byId("load-scale").hidden = isChosen || this.svg.dataset.paint !== "load";
    byId("marks").hidden = !isChosen;
    const used = {
      ends: marks.ends && (marks.paths || marks.full_links),
      full: marks.full_links,
      shared: marks.shared_links ?? marks.shared_nodes,
      down: marks.links ?? marks.spans,
      "cut-off": marks.cut_off,
    };
    for (const entry of byId("marks").children) entry.hidden = !used[entry.dataset.mark];
  }
}
