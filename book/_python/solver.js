// The page "Solve your own problem": it passes the form to fuzzyor.web.solver, and shows the reply.
(() => {
  const LARGEST_FILE = 5e6;
  const root = document.getElementById("solver");
  const form = new SolverForm(root);
  const { part, fields, grid } = form;
  const examples = JSON.parse(root.dataset.examples);
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const button = (label, onclick) => make("button", { type: "button", onclick }, label);
  const say = (text) => (part("status").textContent = text);
  let shown = null; // the result on the page: its link, and the form's link at the time
  let file = null;
  let latest = 0;

  // Ask Python. Gives null if there was a fault, which is then on the page, or a later request.
  async function ask(request, again) {
    const mine = ++latest;
    const [bar, words] = part("busy").children;
    const onProgress = (text, fraction) => ([words.textContent, bar.value] = [text, fraction]);
    clearFault();
    part("busy").hidden = false;
    say("Working.");
    let reply;
    try {
      reply = await fuzzyorPython.call("solver", request, { onProgress });
    } catch (error) {
      reply = { fault: { message: error.message, mends: [], stopped: error.name === "AbortError" } };
    }
    if (mine !== latest) return null;
    if (part("busy").contains(document.activeElement)) part("solve").focus();
    part("busy").hidden = true;
    say("");
    if (reply.fault) showFault(reply.fault, again);
    return reply.fault ? null : reply;
  }

  function clearFault() {
    part("fault").replaceChildren();
    for (const field of part("form").querySelectorAll("[aria-invalid]")) {
      field.removeAttribute("aria-invalid");
      field.removeAttribute("aria-errormessage");
    }
  }

  function showFault({ message, mends, notebook, position, span, excerpt, stopped }, again) {
    const box = part("fault");
    box.classList.toggle("solver-calm", Boolean(stopped || notebook));
    box.append(make("p", {}, message));
    const buttons = mends.map(({ label, name, value }) =>
      button(label, () => {
        form.set(name, value);
        form.refresh();
        part("solve").focus();
        again();
      }),
    );
    if (notebook) buttons.unshift(button("Download the notebook", () => save("problem.ipynb", notebook)));
    if (excerpt && !form.inGrid) {
      box.append(make("pre", {}, excerpt[0], make("mark", {}, excerpt[1]), excerpt[2]));
      form.text.setSelectionRange(...span);
    }
    if (buttons.length) box.append(make("div", { className: "solver-actions" }, ...buttons));
    const field = position && (form.inGrid ? grid.field(position[0] - 1, position[1] - 1) : form.text);
    field?.setAttribute("aria-invalid", "true");
    field?.setAttribute("aria-errormessage", box.id);
    field?.focus();
    box.scrollIntoView({ block: "nearest", behavior: "instant" });
  }

  function save(name, text) {
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    make("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  // `action` is "solve" or "check". A link or a file goes into the grid once it has been read.
  async function run(action, { link = form.link(), toGrid = false } = {}) {
    const asked = form.link();
    const reply = await ask({ action, link }, () => run(action, { toGrid }));
    if (!reply) return markStale();
    const untouched = form.link() === asked;
    if (untouched && toGrid && reply.cells) form.showGrid(reply.cells);
    shown = { link: reply.link, form: untouched ? form.link() : asked };
    if (location.hash !== `#${link}`) history.replaceState(null, "", `#${reply.link}`);
    part("heading").textContent = action === "solve" ? "The answer" : "Check my plan";
    part("read").textContent = reply.read;
    // Python has escaped whatever the reader wrote.
    part("answer").innerHTML = reply.answer ?? reply.box;
    part("steps").replaceChildren();
    part("working").hidden = action !== "solve";
    part("result").hidden = false;
    markStale();
    say(reply.summary ?? "");
    if (action === "solve") drawSteps(link);
    if (!untouched) return;
    part("heading").focus({ preventScroll: true });
    part("heading").scrollIntoView({ block: "start", behavior: "instant" });
  }

  async function drawSteps(link) {
    const [mine, place] = [shown, part("steps")];
    const stop = button("Stop", () => fuzzyorPython.stop());
    const words = make("span", {}, "Drawing the steps…");
    place.append(make("p", { className: "fo-busy solver-controls" }, words, stop));
    const reply = await fuzzyorPython.call("solver", { action: "steps", link }).catch((fault) => ({ fault }));
    if (mine !== shown) return;
    if (reply.fault) place.replaceChildren(make("p", {}, reply.fault.message));
    else place.innerHTML = reply.steps;
  }

  function markStale() {
    part("stale").hidden = !shown || shown.form === form.link();
  }

  function changed() {
    form.refresh();
    markStale();
    part("copy").textContent = "Copy the link";
  }

  function replaceTable(show) {
    latest++;
    part("busy").hidden = true;
    [file, form.hasFile, part("example").value] = [null, false, ""];
    clearFault();
    show();
    changed();
  }

  async function openFile() {
    const request = { ...file, encoding: fields.encoding.value, sheet: fields.sheet.value };
    const reply = await ask({ action: "open", link: form.link({ table: false }), ...request }, openFile);
    if (!reply) return;
    if (reply.rewritten) form.forgetReading();
    form.showText(reply.text);
    await run("solve", { toGrid: true });
  }

  function followLink() {
    if (!/[#&]table=/.test(location.hash)) return;
    replaceTable(() => form.load(location.hash.slice(1)));
    part("result").hidden = true;
    if (!fuzzyorPython.unavailable) run("solve", { link: location.hash.slice(1), toGrid: true });
    part("busy").scrollIntoView({ block: "nearest", behavior: "instant" });
  }

  part("form").addEventListener("submit", (event) => {
    event.preventDefault();
    run("solve");
  });
  part("form").addEventListener("input", ({ target }) => {
    if (target === part("example") || target === part("file")) return;
    if (target === part("margins")) {
      grid.margins = target.checked;
      grid.draw();
    }
    if (target.closest(".solver-table")) part("example").value = "";
    target.removeAttribute("aria-invalid");
    changed();
  });
  part("check").onclick = () => run("check");
  part("stop").onclick = () => fuzzyorPython.stop();
  part("open").onclick = () => part("file").click();
  part("clear").onclick = () => replaceTable(() => grid.clear());
  for (const resize of root.querySelectorAll("[data-resize]")) {
    const [line, change] = resize.dataset.resize.split(" ");
    resize.onclick = () => {
      grid.resize(line, +change);
      changed();
    };
  }
  part("example").onchange = ({ target: { value } }) => {
    if (!value) return;
    replaceTable(() => {
      form.load(`method=${examples[value].method}`);
      form.showGrid(examples[value].cells);
    });
    part("example").value = value;
  };
  part("as-text").onclick = () => {
    if (form.inGrid) {
      const wasFresh = part("stale").hidden;
      clearFault();
      form.showText(grid.text());
      if (shown && wasFresh) shown.form = form.link();
    }
    form.text.focus();
    form.text.select();
  };
  part("as-grid").onclick = async function toGrid() {
    if (form.inGrid) return;
    const [link, wasFresh] = [form.link(), part("stale").hidden];
    if (!form.text.value.trim()) grid.clear();
    if (!form.text.value.trim() || form.text.value === grid.text()) form.showGrid();
    else {
      const reply = await ask({ action: "read", link }, toGrid);
      if (!reply || form.link() !== link) return;
      const message = `The grid holds up to ${grid.most} × ${grid.most}, so this table stays as text.`;
      if (reply.cells) form.showGrid(reply.cells);
      else showFault({ message, mends: [], stopped: true });
    }
    if (shown && wasFresh) shown.form = form.link();
  };
  // Several lines pasted into a cell are a whole table.
  part("grid").addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text");
    if (!/[\n\t]/.test(text.trim())) return;
    event.preventDefault();
    replaceTable(() => form.showText(text));
    form.text.focus();
  });
  part("file").onchange = ({ target }) => {
    const [chosen] = target.files;
    if (!chosen) return;
    const reader = new FileReader();
    const refuse = (message) => (clearFault(), showFault({ message, mends: [] }));
    reader.onerror = () => refuse(`${chosen.name} could not be opened.`);
    reader.onloadend = () => (target.value = "");
    reader.onload = () => {
      replaceTable(() => ["encoding", "sheet", ...SolverForm.READING].forEach((x) => form.set(x, "")));
      [file, form.hasFile] = [{ name: chosen.name, data: reader.result.split("base64,")[1] ?? "" }, true];
      form.refresh();
      openFile();
    };
    if (chosen.size <= LARGEST_FILE) return reader.readAsDataURL(chosen);
    refuse(`${chosen.name} is over ${LARGEST_FILE / 1e6} MB. Use a notebook or the command line for it.`);
    target.value = "";
  };
  for (const name of ["encoding", "sheet"]) fields[name].onchange = () => file && openFile();
  for (const download of root.querySelectorAll("[data-download]")) {
    download.onclick = async () => {
      const reply = await ask({ action: download.dataset.download, link: shown.link });
      if (reply) save(reply.name, reply.text);
    };
  }
  part("copy").onclick = async ({ target }) => {
    const address = new URL(`#${shown.link}`, location).href;
    try {
      await navigator.clipboard.writeText(address);
      say((target.textContent = "Copied"));
    } catch {
      prompt("Copy this link:", address); // there is no clipboard on plain http
    }
  };
  addEventListener("hashchange", followLink);
  // Sphinx turns the page on an arrow key, which would lose the reader's table.
  root.addEventListener("keydown", (event) => /^Arrow/.test(event.key) && event.stopPropagation());

  part("notice").textContent = fuzzyorPython.unavailable;
  part("notice").hidden = !fuzzyorPython.unavailable;
  form.showGrid(examples.workshop.cells);
  part("example").value = "workshop";
  root.hidden = false;
  followLink();
})();
