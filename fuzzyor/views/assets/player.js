// Brings every <fo-steps> and <fo-sliders> on the page to life, whenever it arrives.
// All state is in the markup, and the listeners are on the document.
if (!customElements.get("fo-steps")) {
  customElements.define("fo-steps", class extends HTMLElement {});
  customElements.define("fo-sliders", class extends HTMLElement {});
  const slider = (box) => box.querySelector(".fo-controls input");
  const frames = (box) => [...box.querySelector(".fo-stage").children];
  const reveal = (box, shown) => {
    for (const frame of frames(box)) frame.toggleAttribute("data-current", frame === shown);
    box.querySelector(":scope > .fo-aloud").textContent = shown.firstChild.textContent;
  };
  const pause = (box) => {
    clearTimeout(box.timer);
    box.timer = null;
    box.querySelector("[data-go=play]").textContent = "Play";
  };
  const go = (box, wanted) => {
    const last = +slider(box).max;
    const at = Math.max(1, Math.min(last, wanted));
    slider(box).value = at;
    box.querySelector(".fo-count").textContent = `${at} / ${last}`;
    const stuck = { first: at === 1, back: at === 1, next: at === last, last: at === last };
    for (const name in stuck) box.querySelector(`[data-go=${name}]`).setAttribute("aria-disabled", stuck[name]);
    reveal(box, frames(box)[at - 1]);
  };
  const play = (box) => {
    go(box, (slider(box).value % slider(box).max) + 1);
    if (slider(box).value === slider(box).max || !box.isConnected) return pause(box);
    box.querySelector("[data-go=play]").textContent = "Pause";
    // A longer sentence stays for longer.
    const length = box.querySelector("[data-current] .fo-say").textContent.length;
    box.timer = setTimeout(() => play(box), 1200 + 14 * length);
  };
  const act = (box, action) => {
    if (action === "play") return box.timer ? pause(box) : play(box);
    pause(box);
    const at = +slider(box).value;
    go(box, { first: 1, back: at - 1, stay: at, next: at + 1, last: Infinity }[action]);
  };
  document.addEventListener("click", (event) => {
    const button = event.target.closest?.("fo-steps [data-go]");
    if (button) act(button.closest("fo-steps"), button.dataset.go);
  });
  document.addEventListener("input", ({ target }) => {
    if (target.matches("fo-steps .fo-controls input")) act(target.closest("fo-steps"), "stay");
    if (!target.matches("fo-sliders .fo-dials input")) return;
    const box = target.closest("fo-sliders");
    const label = target.dataset.stops.split("\n")[target.value];
    target.nextSibling.textContent = label;
    target.setAttribute("aria-valuetext", label);
    const at = [...box.querySelectorAll(".fo-dials input")].map((dial) => dial.value).join();
    reveal(box, frames(box).find((frame) => frame.dataset.at === at));
  });
  // Capturing, because Sphinx turns the page on an arrow key.
  document.addEventListener("keydown", (event) => {
    const action = { ArrowLeft: "back", ArrowRight: "next", Home: "first", End: "last" }[event.key];
    const box = event.target.closest?.("fo-steps");
    if (!action || !box || event.altKey || event.ctrlKey || event.metaKey) return;
    event.stopPropagation();
    const { scrollWidth, clientWidth } = event.target;
    if (event.target.matches(".fo-scroll:focus-visible") && scrollWidth > clientWidth + 1) return;
    event.preventDefault();
    if (event.target.closest(".fo-frame")) box.focus({ preventScroll: true });
    act(box, action);
  }, true);
}
