// Wiring the parts together.

const MOST_NODES_SHOWN_WHOLE = 100;

document.documentElement.classList.add("scripted");
const map = byId("map");
const chooser = new Chooser(map, JSON.parse(byId("data").textContent));
const labels = new Labels(map);
const viewport = new Viewport(map, (view) => labels.place(view));
let chosenBy = null;

function choose(source) {
  chosenBy?.removeAttribute("aria-current");
  chosenBy = source === chosenBy ? null : source;
  chosenBy?.setAttribute("aria-current", "true");
  const points = chooser.choose(chosenBy && Number(chosenBy.dataset.choice));
  if (points.length && !map.contains(source)) {
    viewport.show(points, chooser.nodes.length > MOST_NODES_SHOWN_WHOLE ? 5 : 1);
    const { top, bottom } = map.getBoundingClientRect();
    const panel = byId("map-panel");
    const block = panel.offsetHeight > innerHeight ? "start" : "nearest";
    if (top < 0 || bottom > innerHeight) panel.scrollIntoView({ block });
  }
  viewport.draw();
}

function showLayer(button) {
  map.dataset.layer = button.dataset.layer;
  map.dataset.paint = button.dataset.paint;
  for (const other of button.parentNode.children) {
    other.setAttribute("aria-pressed", other === button);
  }
  chooser.choose(chooser.number);
}

function enlarge() {
  byId("enlarge").setAttribute("aria-pressed", byId("explorer").classList.toggle("enlarged"));
  byId("map-panel").scrollIntoView();
}

document.addEventListener("click", (event) => {
  const source = event.target.closest("[data-choice]");
  if (!source) return;
  // A span is drawn on its own layer only.
  if (source.closest("#spans")) showLayer(document.querySelector("button[data-layer=spans]"));
  choose(source);
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.target.matches("input")) choose(null);
});
byId("clear").addEventListener("click", () => {
  const source = chosenBy;
  choose(null);
  map.focus({ preventScroll: true });
  // Where the map is not beside the tables, choosing a row has scrolled away from it.
  if (!map.contains(source)) source.scrollIntoView({ block: "nearest" });
});
byId("zoom-in").addEventListener("click", () => viewport.zoomBy(1.6));
byId("zoom-out").addEventListener("click", () => viewport.zoomBy(1 / 1.6));
byId("zoom-fit").addEventListener("click", () => viewport.fit());
byId("enlarge").addEventListener("click", enlarge);
for (const button of document.querySelectorAll("button[data-layer]")) {
  button.addEventListener("click", () => showLayer(button));
}
for (const section of document.querySelectorAll(".listing")) {
  if (section.querySelector("table")) new Listing(section);
}
document.querySelectorAll(".heat").forEach(steerGrid);
matchMedia("print").addEventListener("change", () => viewport.draw());
viewport.draw();
