// Sorting, filtering and paging a table, and the keyboard in the heat map.

const MOST_ROWS_PRINTED = 1000;
const collator = new Intl.Collator("en", { numeric: true });
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

class Listing {
  constructor(section) {
    this.table = section.querySelector("table");
    this.input = section.querySelector("input");
    [this.status, this.more] = section.querySelector(".count").children;
    this.rows = [...this.table.tBodies[0].rows];
    this.limit = Number(this.table.dataset.firstRows);
    this.input.addEventListener("input", () => this.show());
    this.more.addEventListener("click", () => this.show((this.limit *= 5)));
    for (const header of this.table.tHead.rows[0].cells) {
      header.addEventListener("click", () => this.sort(header));
    }
    // Paper has no "Show more". Of a ranking of fixes, though, only the top is of use.
    const printed = section.id.startsWith("fixes") ? 0 : MOST_ROWS_PRINTED;
    addEventListener("beforeprint", () => this.show(Math.max(this.limit, printed)));
    addEventListener("afterprint", () => this.show());
    this.show();
  }

  sort(header) {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const isNumeric = this.rows.some((row) => row.cells[header.cellIndex]?.dataset.order);
    const keyed = this.rows.map((row) => {
      const cell = row.cells[header.cellIndex];
      return { row, key: isNumeric ? Number(cell?.dataset.order) : (cell?.textContent ?? "") };
    });
    const compare = isNumeric ? (a, b) => a - b : collator.compare;
    // A bad row has no figures, and goes last either way.
    keyed.sort((a, b) => Number.isNaN(a.key) - Number.isNaN(b.key) || sign * compare(a.key, b.key));
    this.rows = keyed.map(({ row }) => row);
    const body = this.table.tBodies[0];
    body.replaceChildren();
    for (const row of this.rows) body.append(row);
    this.show();
  }

  show(limit = this.limit) {
    const wanted = this.input.value.trim();
    const words = folded(wanted).split(/\s+/);
    let found = 0;
    for (const row of this.rows) {
      if (wanted) row.words ??= folded([...row.cells].map((cell) => cell.textContent).join(" "));
      const fits = !wanted || words.every((word) => row.words.includes(word));
      row.hidden = !fits || ++found > limit;
    }
    const count = (number) => number.toLocaleString("en");
    const among = wanted ? ` that match “${wanted}”, out of ${count(this.rows.length)}` : "";
    const told = `Showing ${count(Math.min(found, limit))} of ${count(found)}${among}.`;
    this.status.textContent = wanted || found > limit ? told : "";
    this.more.hidden = found <= limit;
  }
}

// One stop for the Tab key; the arrow keys move within.
function steerGrid(table) {
  const steps = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
  table.querySelector("[data-choice]").tabIndex = 0;
  table.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (!(key in steps || key === "Enter" || key === " ")) return;
    event.preventDefault();
    if (!(key in steps)) return target.click();
    const [down, across] = steps[key];
    const next = table.rows[target.parentNode.rowIndex + down]?.cells[target.cellIndex + across];
    if (!next?.matches("tbody td")) return;
    target.removeAttribute("tabindex");
    next.tabIndex = 0;
    next.focus();
  });
}
