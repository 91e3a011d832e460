// Names beside nodes: as many as fit without touching, the most important first.

const LABEL_HEIGHT = 13;
const PIXELS_A_LABEL = 5000;
const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

class Labels {
  constructor(svg) {
    const nodes = svg.querySelectorAll(".node");
    const pen = document.createElement("canvas").getContext("2d");
    const style = getComputedStyle(svg.querySelector("#labels"));
    pen.font = `${style.fontSize} ${style.fontFamily}`;
    this.all = [...svg.querySelectorAll("#labels text")].map((text, number) => ({
      text,
      node: nodes[number],
      at: numbersIn(nodes[number].dataset.at),
      width: pen.measureText(text.textContent).width,
      links: Number(text.dataset.links),
      sides: [...text.dataset.sides].map((eighth) => (eighth * Math.PI) / 4),
    }));
  }

  place(view) {
    const seen = [];
    for (const label of this.all) {
      const is = (mark) => label.node.classList.contains(mark);
      label.rank = is("end") ? 3 : is("cut-off") || is("shared") ? 2 : is("on-path") ? 1 : 0;
      label.x = (label.at[0] - view.left) / view.unit;
      label.y = (label.at[1] - view.top) / view.unit;
      label.text.style.display = "none";
      label.node.classList.remove("named");
      if (overlap([label.x, label.y, label.x, label.y], [0, 0, view.width, view.height])) {
        seen.push(label);
      }
    }
    seen.sort((a, b) => b.rank - a.rank || b.links - a.links);
    let room = Math.round((view.width * view.height) / PIXELS_A_LABEL);
    // In a crowd, a few names on larger dots say more than many that might belong to any.
    const isCrowd = seen.length > 2 * room;
    if (isCrowd) room = Math.ceil(room / 2);
    const tried = seen.slice(0, 2 * room);
    const taken = [];
    const isChosen = this.all.some((label) => label.rank);
    for (const label of tried) {
      if (taken.length >= (isChosen && !label.rank ? room * 0.6 : room)) break;
      const others = tried.filter((other) => other !== label);
      const dots = (r) => others.map(({ x, y }) => [x - r, y - r, x + r, y + r]);
      // Best of all is a place where it cannot be taken for another node's name.
      const box =
        this.firstClear(label, view, taken, dots(8)) ??
        this.firstClear(label, view, taken, dots(3)) ??
        (label.rank > 1 ? this.firstClear(label, view, taken, []) : undefined);
      if (!box) continue;
      taken.push([box[0] - 3, box[1] - 1, box[2] + 3, box[3] + 1]);
      const { text } = label;
      text.style.display = "";
      label.node.classList.toggle("named", isCrowd);
      text.setAttribute("class", label.rank > 1 ? "strong" : isChosen && !label.rank ? "weak" : "");
      text.setAttribute("transform", `translate(${label.at}) scale(${view.unit})`);
      text.setAttribute("x", box[0] - label.x);
      text.setAttribute("y", box[1] - label.y + LABEL_HEIGHT / 2);
    }
  }

  firstClear(label, view, taken, dots) {
    const [width, gap] = label.rank > 1 ? [label.width * 1.1, 11] : [label.width, 7];
    return label.sides
      .map((angle) => {
        const [across, down] = [Math.cos(angle), Math.sin(angle)];
        const left = label.x + across * gap + ((Math.round(across) - 1) * width) / 2;
        const top = label.y + down * gap + ((Math.round(down) - 1) * LABEL_HEIGHT) / 2;
        return [left, top, left + width, top + LABEL_HEIGHT];
      })
      .find((box) => {
        const inside = box[0] > 0 && box[1] > 0 && box[2] < view.width && box[3] < view.height;
        const hits = (other) => overlap(box, other);
        return inside && !taken.some(hits) && !dots.some(hits);
      });
  }
}
