// Pan and zoom. Dots and labels keep their size on the screen.

const MOST_ZOOM = 400;
const DRAG_PIXELS = 4;
const numbersIn = (text) => (text ? text.split(" ").map(Number) : []);
const between = (least, value, most) => Math.max(least, Math.min(most, value));

class Viewport {
  constructor(svg, onChange) {
    const [left, top, width, height] = numbersIn(svg.getAttribute("viewBox"));
    this.svg = svg;
    this.onChange = onChange;
    this.frame = { x: left + width / 2, y: top + height / 2, width, height };
    this.extent = numbersIn(svg.dataset.extent);
    this.glyphs = [...svg.querySelectorAll("[data-at]")];
    this.pointers = new Map();
    this.fit();
    this.listen();
    new ResizeObserver(() => this.draw()).observe(svg);
  }

  // The map's units in one pixel.
  get unit() {
    const { width, height } = this.frame;
    return Math.max(width / this.svg.clientWidth, height / this.svg.clientHeight) / this.zoom;
  }

  fit() {
    Object.assign(this, { x: this.frame.x, y: this.frame.y, zoom: 1 });
    this.redraw();
  }

  // Close in on these points, but no further than `mostZoom`.
  show(points, mostZoom) {
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    const [right, bottom] = [Math.max(...xs), Math.max(...ys)];
    const filled = Math.max(
      (right - left) / this.unit / this.svg.clientWidth,
      (bottom - top) / this.unit / this.svg.clientHeight,
    );
    const zoom = Math.min(mostZoom, (0.75 * this.zoom) / filled);
    if (zoom < 1.3) return this.fit();
    Object.assign(this, { x: (left + right) / 2, y: (top + bottom) / 2, zoom });
    this.redraw();
  }

  moveBy(across, down) {
    this.x += across * this.unit;
    this.y += down * this.unit;
    this.redraw();
  }

  // The spot under `event` stays where it is.
  zoomBy(factor, event) {
    const box = this.svg.getBoundingClientRect();
    const across = event ? event.clientX - box.left - box.width / 2 : 0;
    const down = event ? event.clientY - box.top - box.height / 2 : 0;
    this.moveBy(across, down);
    this.zoom = between(1, this.zoom * factor, MOST_ZOOM);
    this.moveBy(-across, -down);
  }

  redraw() {
    this.pending ??= requestAnimationFrame(() => this.draw());
  }

  draw() {
    this.pending = undefined;
    const { unit, svg } = this;
    if (!Number.isFinite(unit)) return;
    const [width, height] = [svg.clientWidth * unit, svg.clientHeight * unit];
    const kept = (centre, size, least, most) =>
      size > most - least ? (least + most) / 2 : between(least + size / 2, centre, most - size / 2);
    this.x = kept(this.x, width, this.extent[0], this.extent[2]);
    this.y = kept(this.y, height, this.extent[1], this.extent[3]);
    const [left, top] = [this.x - width / 2, this.y - height / 2];
    svg.setAttribute("viewBox", `${left} ${top} ${width} ${height}`);
    // Lines and dots grow a little as there is more room for them.
    svg.style.setProperty("--closeness", Math.sqrt(1.3 / unit).toFixed(1));
    svg.classList.toggle("zoomed", this.zoom > 1);
    for (const glyph of this.glyphs) {
      glyph.setAttribute("transform", `translate(${glyph.dataset.at}) scale(${unit})`);
    }
    this.onChange({ left, top, unit, width: svg.clientWidth, height: svg.clientHeight });
  }

  listen() {
    const { svg, pointers } = this;
    svg.addEventListener("pointerdown", (event) => {
      if (event.button === 0) pointers.set(event.pointerId, event);
      this.dragged = false;
    });
    addEventListener("pointermove", (event) => this.drag(event));
    for (const end of ["pointerup", "pointercancel"]) {
      addEventListener(end, (event) => pointers.delete(event.pointerId));
    }
    // The click that ends a drag chooses nothing.
    svg.addEventListener("click", (event) => this.dragged && event.stopPropagation());
    svg.addEventListener("dblclick", (event) => this.zoomBy(event.shiftKey ? 0.5 : 2, event));
    svg.addEventListener("keydown", (event) => this.press(event));
    svg.addEventListener("wheel", (event) => this.turn(event), { passive: false });
  }

  drag(event) {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if (!this.dragged && apart(last, event) < DRAG_PIXELS) return;
    this.dragged = true;
    this.pointers.set(event.pointerId, event);
    const other = [...this.pointers.values()].find((finger) => finger !== event);
    if (other) this.zoomBy(apart(event, other) / (apart(last, other) || 1), other);
    else this.moveBy(last.clientX - event.clientX, last.clientY - event.clientY);
  }

  turn(event) {
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    // With nothing left to zoom out of, the wheel goes back to scrolling the page.
    if (pixels >= 0 && this.zoom === 1 && !event.ctrlKey) return;
    if (!event.ctrlKey && performance.now() - Viewport.scrolled < 400) return;
    event.preventDefault();
    this.zoomBy(2 ** (-between(-60, pixels, 60) / 120), event);
  }

  press(event) {
    const action = {
      ArrowLeft: () => this.moveBy(-60, 0),
      ArrowRight: () => this.moveBy(60, 0),
      ArrowUp: () => this.moveBy(0, -60),
      ArrowDown: () => this.moveBy(0, 60),
      "+": () => this.zoomBy(1.5),
      "=": () => this.zoomBy(1.5),
      "-": () => this.zoomBy(1 / 1.5),
      0: () => this.fit(),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}

// A page that is scrolling under the pointer should not turn into a zoom.
Viewport.scrolled = -Infinity;
addEventListener("scroll", () => (Viewport.scrolled = performance.now()));
