// Practice in a chapter. Python judges and draws every move; this only passes clicks and keys on.
(() => {
  const ARROWS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
  const PATIENCE = 400; // milliseconds before a wait is shown
  let boxes = 0;

  class Practice extends HTMLElement {
    #held = null; // the exercise and its state, as Python last gave them
    #queue = Promise.resolve();
    #place = ""; // the table is one tab stop, at this place
    #question = "";

    #part = (selector) => this.querySelector(selector);
    #button = (action) => this.#part(`[data-do=${action}]`);
    #places = () => [...this.querySelectorAll("[data-do=pick]")];

    constructor() {
      super();
      this.addEventListener("click", (event) => this.#clicked(event));
      this.addEventListener("keydown", (event) => this.#pressed(event));
    }

    #clicked({ target, detail }) {
      const button = target.closest("[data-do]");
      if (!button || button.ariaDisabled === "true") return;
      const action = button.dataset.do, field = this.#part("input");
      if (action === "stop") return window.fuzzyorPython.stop();
      if (action === "sign") {
        field.value = /^[-−]/.test(field.value) ? field.value.slice(1) : `-${field.value}`;
        return field.focus();
      }
      // The second half of a double click would answer a question that has not been read.
      if (detail > 1 && !["show", "undo"].includes(action)) return;
      if (action === "pick") this.#place = button.value;
      const seed = String(Math.floor(Math.random() * 1e9));
      this.#send(action, { pick: button.value, check: field.value, another: seed }[action]);
    }

    #pressed(event) {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      const { key, target } = event;
      const isBusy = "busy" in this.dataset;
      if (key === "Enter" && target.matches("input") && !isBusy) this.#send("check", target.value);
      if (!(key in ARROWS)) return;
      event.stopPropagation(); // or the theme would turn the page
      if (target.dataset.do !== "pick") return;
      event.preventDefault();
      const [down, across] = ARROWS[key], places = this.#places(), cell = target.parentElement;
      const row = cell.closest("table").rows[cell.parentElement.rowIndex + down];
      const next = cell.matches("th")
        ? places[places.indexOf(target) + down + across]
        : row?.cells[cell.cellIndex + across]?.querySelector("button");
      if (next) this.#stopAt(next).focus();
    }

    #stopAt(place) {
      for (const other of this.#places()) other.tabIndex = other === place ? 0 : -1;
      this.#place = place.value;
      return place;
    }

    // Actions wait their turn, since each needs the state that the one before it left.
    #send(action, value = "") {
      this.#queue = this.#queue.then(async () => {
        const status = this.#part("[role=status]"), bar = this.#part("progress");
        const onProgress = (text, fraction) => {
          status.textContent = text;
          bar.value = fraction ?? 0;
        };
        const timer = setTimeout(() => this.#waiting(true), this.#held ? PATIENCE : 0);
        const held = this.#held ?? { exercise: JSON.parse(this.dataset.exercise) };
        this.dataset.busy = "";
        status.textContent = "";
        try {
          const request = { ...held, action, value };
          this.#show(await window.fuzzyorPython.call("practice", request, { onProgress }), action);
          status.textContent = "";
        } catch (error) {
          status.textContent = error.message;
        }
        clearTimeout(timer);
        this.#waiting(false);
        delete this.dataset.busy;
      });
    }

    #waiting(isWaiting) {
      const start = this.#button("start"), stop = this.#button("stop");
      const [from, to] = isWaiting ? [start, stop] : [stop, this.#held ? this.#button("hint") : start];
      const hadFocus = document.activeElement === from;
      start.hidden = isWaiting || !!this.#held;
      stop.hidden = this.#part("progress").hidden = !isWaiting;
      if (hadFocus) to.focus({ preventScroll: true });
    }

    #show(reply, action) {
      const focused = document.activeElement, field = this.#part("input");
      const hadFocus = this.contains(focused) || focused === document.body;
      const moved = String(reply.state.moves) !== String(this.#held?.state.moves);
      const scrolled = this.#part(".fo-board .fo-scroll")?.scrollLeft ?? 0;
      this.#held = { exercise: reply.exercise, state: reply.state };
      this.dataset.started = "";
      this.#part(".fo-work").hidden = false;
      this.#part(".fo-board").innerHTML = reply.board;
      this.#part(".fo-board .fo-scroll")?.scrollTo(scrolled, 0);

      // Only what changes is read aloud, so a question that stands is left alone.
      const [feedback, question] = this.#part(".fo-talk").children;
      feedback.innerHTML = reply.feedback;
      if (reply.question !== this.#question) question.innerHTML = this.#question = reply.question;
      question.id ||= `fo-question-${++boxes}`;
      field.setAttribute("aria-describedby", question.id);

      const can = ({ dataset }) => reply.actions.includes(dataset.do);
      for (const tool of this.querySelectorAll(".fo-tools button")) tool.ariaDisabled = !can(tool);
      for (const button of this.querySelectorAll(".fo-reply button")) button.hidden = !can(button);
      field.previousSibling.textContent = reply.label;
      field.parentElement.hidden = !reply.label;
      field.inputMode = reply.digitsOnly ? "decimal" : "text";
      this.#button("sign").hidden = !(reply.label && reply.digitsOnly); // keypads have no minus
      if (moved || action === "another") field.value = "";

      const places = this.#places();
      const place = places.find(({ value }) => value === this.#place) ?? places[0];
      if (place) this.#stopAt(place).closest(".fo-scroll").removeAttribute("tabindex");
      if (action === "start") place?.setAttribute("aria-describedby", question.id);
      if (!hadFocus || (action !== "start" && this.#button(action)?.closest(".fo-tools"))) return;
      if (reply.label) field.select();
      (reply.label ? field : place ?? this.#button("another")).focus({ preventScroll: !reply.label });
    }
  }

  customElements.define("fo-practice", Practice);
})();
