// One check's pictures, zoomed and panned together. It shares one inline script with report.js.
"use strict";

/** @typedef {{x: number, y: number}} Point */

const MAX_SCALE = 64;
const WORST_PIXEL_SCALE = 16;
const WHEEL_PIXELS_PER_DOUBLING = 150;

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(selector: string, within?: ParentNode) => HTMLElement} */
const one = (selector, within = document) =>
  /** @type {HTMLElement} */ (within.querySelector(selector));

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

class Viewer {
  /** Screen pixels to a picture pixel, or null to fit. @type {number | null} */
  zoom = null;
  /** The place in the picture that is in the middle of each pane. @type {Point} */
  centre = { x: 0, y: 0 };
  /** The pixel under the pointer. @type {Point | null} */
  pointed = null;

  /** @param {HTMLElement} root */
  constructor(root) {
    const controls = /** @type {HTMLTemplateElement} */ (one("#viewer-controls"));
    root.append(controls.content.cloneNode(true));
    this.root = root;
    this.pane = one(".pane", root);
    this.slider = /** @type {HTMLInputElement} */ (one(".divider input", root));
    this.images = [...root.querySelectorAll("img")];

    const [x, y] = root.dataset.worst?.split(" ").map(Number) ?? [];
    this.worst = x === undefined ? null : { x, y };

    this.slider.addEventListener("input", () => this.draw());
    this.images.forEach((image) => image.addEventListener("load", () => this.draw()));
    all(".pane", root).forEach((pane) => this.listenTo(pane));
    new ResizeObserver(() => this.draw()).observe(this.pane);
  }

  /** Enough for every picture, since a golden may have another size. @returns {Point} */
  get extent() {
    return {
      x: Math.max(...this.images.map((image) => image.naturalWidth)),
      y: Math.max(...this.images.map((image) => image.naturalHeight)),
    };
  }

  /** Whole when it enlarges, so that all pixels come out the same size. */
  get fitScale() {
    const { x, y } = this.extent;
    const scale = Math.min(this.pane.clientWidth / x, this.pane.clientHeight / y, MAX_SCALE);
    return scale > 1 ? Math.floor(scale) : scale;
  }

  get scale() {
    return this.zoom ?? this.fitScale;
  }

  /** Where the pictures' top-left corner is in a pane. @returns {Point} */
  get origin() {
    return {
      x: Math.round(this.pane.clientWidth / 2 - this.centre.x * this.scale),
      y: Math.round(this.pane.clientHeight / 2 - this.centre.y * this.scale),
    };
  }

  draw() {
    const extent = this.extent;
    if (extent.x === 0 || this.pane.clientWidth === 0) {
      return;
    }
    this.centre =
      this.zoom === null
        ? { x: extent.x / 2, y: extent.y / 2 }
        : { x: clamp(this.centre.x, 0, extent.x), y: clamp(this.centre.y, 0, extent.y) };

    const { scale, origin, root } = this;
    const variables = {
      "--scale": `${scale}px`,
      "--left": `${origin.x}px`,
      "--top": `${origin.y}px`,
      "--divider": `${this.slider.value}%`,
      "--worst-x": `${this.worst?.x ?? 0}`,
      "--worst-y": `${this.worst?.y ?? 0}`,
    };
    Object.entries(variables).forEach(([name, value]) => root.style.setProperty(name, value));
    for (const image of this.images.filter((image) => image.naturalWidth > 0)) {
      image.style.setProperty("--width", `${image.naturalWidth}`);
    }
    root.classList.add("placed");
    root.classList.toggle("zoomed", this.zoom !== null);
    root.classList.toggle("sharp", scale >= 1);

    const place = this.pointed ? `(${this.pointed.x}, ${this.pointed.y}) · ` : "";
    one(".readout", root).textContent = `${place}${Math.round(scale * 100)}%`;
  }

  /**
   * @param {number} scale
   * @param {Point} anchor the place in the picture that stays still
   */
  zoomTo(scale, anchor = this.centre) {
    const next = Math.min(scale, MAX_SCALE);
    const ratio = this.scale / next;
    this.centre = {
      x: anchor.x + (this.centre.x - anchor.x) * ratio,
      y: anchor.y + (this.centre.y - anchor.y) * ratio,
    };
    this.zoom = next > this.fitScale ? next : null;
    this.draw();
  }

  /** Goes to the next power of two. @param {Point} [anchor] */
  zoomIn(anchor) {
    this.zoomTo(2 ** (Math.floor(Math.log2(this.scale)) + 1), anchor);
  }

  zoomOut() {
    this.zoomTo(2 ** (Math.ceil(Math.log2(this.scale)) - 1));
  }

  fit() {
    this.zoom = null;
    this.draw();
  }

  showWorst() {
    if (this.worst) {
      this.centre = { x: this.worst.x + 0.5, y: this.worst.y + 0.5 };
      this.zoomTo(Math.max(this.scale, WORST_PIXEL_SCALE));
    }
  }

  /** @param {Point} step in screen pixels */
  pan(step) {
    const { centre, scale } = this;
    this.centre = { x: centre.x + step.x / scale, y: centre.y + step.y / scale };
    this.draw();
  }

  /** @param {number} percent */
  moveDivider(percent) {
    this.slider.valueAsNumber += percent;
    this.draw();
  }

  /** The place in the picture. @param {MouseEvent} event on a pane @returns {Point} */
  locate(event) {
    const { origin, scale } = this;
    return { x: (event.offsetX - origin.x) / scale, y: (event.offsetY - origin.y) / scale };
  }

  /** @param {PointerEvent} event @param {HTMLElement} pane */
  follow(event, pane) {
    const { x, y } = this.locate(event);
    const inside = x >= 0 && y >= 0 && x < this.extent.x && y < this.extent.y;
    this.pointed = inside ? { x: Math.floor(x), y: Math.floor(y) } : null;

    const dragging = pane.hasPointerCapture(event.pointerId);
    if (dragging && this.zoom !== null) {
      this.pan({ x: -event.movementX, y: -event.movementY });
      return;
    }
    if (dragging) {
      this.slider.valueAsNumber = (100 * event.offsetX) / pane.clientWidth;
    }
    this.draw();
  }

  /** The plain wheel is left to scroll the page. @param {WheelEvent} event */
  zoomByWheel(event) {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      const doublings = -event.deltaY / WHEEL_PIXELS_PER_DOUBLING;
      this.zoomTo(this.scale * 2 ** doublings, this.locate(event));
    }
  }

  /** @param {HTMLElement} pane */
  listenTo(pane) {
    pane.addEventListener("pointerdown", (event) => pane.setPointerCapture(event.pointerId));
    pane.addEventListener("pointermove", (event) => this.follow(event, pane));
    pane.addEventListener("dblclick", (event) => this.zoomIn(this.locate(event)));
    pane.addEventListener("wheel", (event) => this.zoomByWheel(event), { passive: false });
    pane.addEventListener("pointerleave", () => {
      this.pointed = null;
      this.draw();
    });
  }
}
