// On every page: the answer boxes, and "Change the numbers" under each step-through.
(() => {
  const SOLVER = new URL("../../book/solver.html", document.currentScript.src);
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const fieldsOf = (form) => [...form.querySelectorAll("input, select")];

  for (const steps of document.querySelectorAll("fo-steps[data-solver]")) {
    const link = make("a", { href: `${SOLVER}#${steps.dataset.solver}` }, "Change the numbers");
    steps.after(make("p", { className: "fo-change" }, link));
  }

  function unmark(field) {
    field.removeAttribute("aria-invalid");
    field.parentNode.querySelector(".fo-remark")?.remove();
  }

  // A remark stands in its field's label, so a screen reader says it with the field.
  function mark(field, { state, text }) {
    if (state === "wrong") field.setAttribute("aria-invalid", "true");
    if (text) field.after(make("span", { className: `fo-remark fo-${state}` }, text));
  }

  async function check(form) {
    const fields = fieldsOf(form);
    const answers = fields.map((field) => field.value);
    let feedback = form.querySelector(".fo-feedback");
    if (!feedback) form.append((feedback = make("div", { className: "fo-feedback", role: "status" })));
    const bar = make("progress", { ariaLabel: "Progress" });
    const words = make("span", { ariaHidden: "true" });
    const stop = make("button", { type: "button", onclick: () => fuzzyorPython.stop() }, "Stop");
    const busy = make("p", { className: "fo-busy" }, bar, words, stop);
    const onProgress = (text, fraction) => ([words.textContent, bar.value] = [text, fraction]);
    fields.forEach(unmark);
    delete feedback.dataset.right;
    feedback.replaceChildren(busy);
    try {
      const request = { task: JSON.parse(form.dataset.task), answers };
      const { right, html, remarks } = await fuzzyorPython.call("answers", request, { onProgress });
      // While Python was loading, the reader may have changed an answer.
      if (fields.some((field, k) => field.value !== answers[k])) return check(form);
      feedback.innerHTML = html;
      feedback.dataset.right = right;
      remarks.forEach((remark, k) => mark(fields[k], remark));
      const faults = [...form.querySelectorAll(".fo-wrong")].map((x) => x.parentNode.innerText);
      feedback.append(make("span", { className: "fo-spoken" }, faults.join(" ")));
    } catch (error) {
      if (document.activeElement === stop) form.querySelector("button").focus();
      feedback.replaceChildren(make("p", {}, error.message));
    }
  }

  document.addEventListener("submit", (event) => {
    if (!event.target.matches("form.fo-answer")) return;
    event.preventDefault();
    if (!event.target.querySelector(".fo-busy")) check(event.target);
  });
  document.addEventListener("input", ({ target }) => {
    const form = target.closest("form.fo-answer");
    if (!form) return;
    unmark(target);
    form.querySelector(".fo-feedback")?.setAttribute("data-right", "stale");
  });
  // A phone would make "e" a capital, and correct a label's spelling.
  document.addEventListener("focusin", ({ target }) => {
    if (!target.matches(".fo-answer input")) return;
    Object.assign(target, { spellcheck: false, autocapitalize: "none" });
  });
})();
