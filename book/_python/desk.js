// The desk: which homework is open, the files that are dropped on it, and its calls to Python.
// Every rule is Python's. docs/desk.md describes the page.
(() => {
  const desk = fuzzyorDesk;
  const { store, steps } = desk;
  const { h, draw, button, select, chooser, card, row, note, fault } = desk.ui;
  const MOST_BYTES = 2e9;
  const root = document.getElementById("desk");
  const ready = JSON.parse(root.dataset.ready);
  const place = fuzzyorState.slot("place", { version: 1, ownTab: true });
  const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");
  let records = [];
  let queue = Promise.resolve();
  let waiting = 0;
  let progress = null;
  let title = "";

  // `record` is the open homework, as stored. `view` is where this tab is in it, and `shown` holds
  // Python's replies for that place. `said` is the last message.
  Object.assign(desk, { record: null, view: {}, shown: {}, said: {} });

  // Python stops at a question that only the instructor can answer.
  class Question extends Error {}

  // A SCORM report says who its students are, and so will do for want of a class list.
  const classList = () => desk.record?.roster ?? desk.record?.sources.findLast((x) => x.isReport);
  const canMark = () => classList() && desk.record.sources.length + desk.record.entries.length > 0;

  async function call(action, request = {}, lent = {}) {
    const { text, sources = [], answers, entries } = desk.record ?? {};
    const roster = classList();
    const folders = { ...lent };
    for (const { id } of [roster, ...sources].filter(Boolean))
      folders[`/desk/${id}`] = await store.getFiles(id);
    const address = location.href.split(/[?#]/)[0];
    const whole = {
      action,
      text,
      roster: roster?.path,
      sources: sources.map((x) => x.path),
      answers,
      entries,
    };
    function onProgress(words, fraction) {
      progress = { words, fraction };
      draw(root.querySelector(".dk-busy"), busy());
    }
    const reply = await fuzzyorPython.call(
      "desk",
      { ...whole, address, ...request },
      { folders, onProgress },
    );
    if (reply.ask) throw Object.assign(new Question(), { ask: reply.ask });
    return reply;
  }

  // Acts run one at a time, each on what the last has left.
  function act(work, { refresh = true } = {}) {
    waiting += 1;
    root.ariaBusy = "true";
    queue = queue.then(async () => {
      try {
        if (refresh) desk.said = {};
        await work();
        if (refresh && desk.record) await load();
      } catch (error) {
        desk.said = {
          ...desk.said,
          ask: error.ask,
          fault: error.ask ? "" : error.message,
          again: error.name === "AbortError",
        };
      }
      waiting -= 1;
      if (!waiting) progress = null;
      root.ariaBusy = String(waiting > 0);
      render();
    });
    return queue;
  }

  async function load() {
    try {
      // Only Set shows a question, and to draw and solve it takes longer than marking again does.
      const question = desk.view.step === "Set" ? (desk.view.question ?? 1) : 0;
      const draft = await call("draft", { question, who: desk.view.who ?? "" });
      if (draft.title && draft.title !== desk.record.title) await save({ title: draft.title });
      if (draft.identity && draft.identity !== desk.record.identity) await save({ identity: draft.identity });
      const { posted, pasted, text } = desk.record;
      if (pasted)
        draft.fault ||= `The table that you pasted in question ${pasted.question} is not in use yet.`;
      if (posted && posted.fingerprint === draft.fingerprint && posted.text !== text)
        await save({ posted: { ...posted, text } });
      const isBarred = draft.fault && desk.view.step !== "Set";
      desk.shown = {
        step: desk.view.step,
        draft,
        ...(isBarred ? {} : await steps[desk.view.step].load?.(draft)),
      };
    } catch (error) {
      desk.shown = {};
      throw error;
    }
  }

  async function save(changes) {
    Object.assign(desk.record, changes);
    await store.put(desk.record);
  }

  function look(changes) {
    desk.view = { ...desk.view, ...changes };
    place.set({ id: desk.record?.id, view: desk.view });
  }

  const go = (changes) => act(() => look(changes));

  function open(record, view = { step: "Set" }) {
    Object.assign(desk, { record, view: {}, shown: {} });
    look(view);
  }

  async function begin(fields) {
    const blank = { title: "Homework", roster: null, sources: [], answers: {}, entries: [] };
    const record = { id: newId(), begun: Date.now(), ...blank, ...fields };
    records.push(record);
    open(record);
    await save({});
    navigator.storage?.persist?.();
  }

  // Files

  async function keep(files, isFolder) {
    const id = newId();
    await store.putFiles(id, files);
    const name = files.length > 1 ? `${files.length} files` : files[0].name.split("/").pop();
    return { id, name, path: isFolder ? `/desk/${id}` : `/desk/${id}/${files[0].name}` };
  }

  async function handIn(files) {
    const isZip = ({ name }) => /^[^/]*\.zip$/i.test(name);
    const batches = files.filter(isZip).sort((a, b) => a.data.lastModified - b.data.lastModified);
    const loose = files.filter((file) => !isZip(file));
    const added = [];
    for (const zip of batches) added.push(await keep([zip], false));
    if (loose.length) added.push(await keep(loose, true));
    await save({ sources: [...desk.record.sources, ...added] });
  }

  async function openCourse({ text, identity, fingerprint }) {
    const same = identity && records.find((x) => x.identity === identity);
    if (!same)
      return begin({
        text,
        identity,
        saved: fingerprint && text,
        posted: fingerprint && { fingerprint, text },
      });
    open(same);
    if (
      same.text !== text &&
      confirm(`“${same.title}” is here already, and differs. Take the file's version?`)
    ) {
      await save({ text, saved: text });
    }
  }

  async function takeFiles(files) {
    const large = files.find(({ data }) => data.size > MOST_BYTES);
    if (large)
      throw new Error(`${large.name} is past this page's limit of 2,000 MB. Download the class in parts.`);
    const found = { course: [], roster: [], submissions: [], report: [], overrides: [] };
    for (const file of files) {
      const folder = `/desk/${newId()}`;
      const request = { path: `${folder}/${file.name}`, alone: files.length === 1 };
      const is = file.name.includes("/")
        ? { kind: "submissions" }
        : await call("identify", request, { [folder]: [file] });
      found[is.kind].push({ ...is, ...file });
    }
    for (const course of found.course) await openCourse(course);
    if (!desk.record)
      throw new Error("First start a homework, or drop its course file. Then drop this again.");
    if (found.roster.length > 1) {
      throw new Error(
        `Drop one class list at a time. These could each be one: ${found.roster.map((x) => x.name).join(", ")}.`,
      );
    }
    const bare = ({ name, data }) => ({ name, data });
    for (const file of found.roster) await takeRoster(bare(file));
    for (const { entries, name } of found.overrides) {
      if (desk.record.entries.length && !confirm(`Replace the marks that you entered by those in ${name}?`))
        continue;
      await save({ entries });
    }
    if (found.submissions.length) await handIn(found.submissions.map(bare));
    for (const file of found.report) {
      await save({
        sources: [...desk.record.sources, { ...(await keep([bare(file)], false)), isReport: true }],
      });
    }
    if (found.submissions.length + found.report.length + found.overrides.length)
      look({ step: "Mark", student: null });
    else if (found.roster.length && desk.view.step === "Set") look({ step: "Post" });
    const names = (some) => (some.length > 3 ? `${some.length} files` : some.map((x) => x.name).join(", "));
    const kinds = {
      course: "the course file",
      roster: "the class list",
      submissions: "submissions",
      report: "a SCORM report",
      overrides: "your own marks",
    };
    const as = Object.keys(kinds).filter((kind) => found[kind].length);
    desk.said.done = `Took ${as.map((kind) => `${names(found[kind])} as ${kinds[kind]}`).join("; ")}.`;
  }

  async function takeRoster(file) {
    const old = desk.record.roster;
    if (old && !confirm(`Take ${file.name} as the class list, in place of ${old.name}?`)) {
      throw new Error(`${file.name} was left aside.`);
    }
    await save({ roster: await keep([file], false), answers: {} });
    if (old) await store.removeFiles(old.id);
  }

  const take = (files) => files.length && act(() => takeFiles(files));

  // Safari unpacks a ZIP as it downloads it, so a whole folder may be dropped.
  async function filesIn(entry) {
    const ask = (method, of) => new Promise((resolve, reject) => of[method](resolve, reject));
    if (entry.isFile) return [{ name: entry.fullPath.slice(1), data: await ask("file", entry) }];
    const [reader, files] = [entry.createReader(), []];
    for (let some = await ask("readEntries", reader); some.length; some = await ask("readEntries", reader)) {
      for (const inner of some) files.push(...(await filesIn(inner)));
    }
    return files;
  }

  async function dropped(event) {
    root.classList.remove("dk-over");
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    const found = [...event.dataTransfer.items]
      .filter((item) => item.kind === "file")
      .map((item) => {
        const [entry, data] = [item.webkitGetAsEntry(), item.getAsFile()];
        return entry?.isDirectory ? filesIn(entry) : [{ name: data.name, data }];
      });
    take((await Promise.all(found)).flat());
  }

  function blobOf({ data }, type = "application/octet-stream") {
    const text = atob(data);
    const bytes = new Uint8Array(text.length);
    for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
    return new Blob([bytes], { type });
  }

  function download(file, blob = blobOf(file)) {
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  function saveCourse() {
    return act(async () => {
      download({ name: `${desk.shown.draft?.name || "homework"}.toml` }, new Blob([desk.record.text]));
      await save({ saved: desk.record.text });
    });
  }

  function remove() {
    const { id, title, roster, sources } = desk.record;
    const loss =
      "Its questions, class list, submissions and your marks go. It cannot be marked again without its course file.";
    if (!confirm(`Remove “${title}” from this browser? ${loss}`)) return;
    act(async () => {
      await store.remove(id);
      for (const file of [roster, ...sources].filter(Boolean)) await store.removeFiles(file.id);
      records = records.filter((x) => x.id !== id);
      open(null);
    });
  }

  // The page

  function busy() {
    if (!progress) return [];
    const bar = h("progress", { "aria-label": "Progress", value: progress.fraction });
    return [h("div", {}, bar, h("span", {}, progress.words), button("Stop", fuzzyorPython.stop))];
  }

  function messages() {
    const { ask, done, again } = desk.said;
    const answer = (value) => act(() => save({ answers: { ...desk.record.answers, [ask.option]: value } }));
    const choices = ask?.choices.map(([value, words]) => button(words, () => answer(value)));
    const isStuck = again || (desk.said.fault && desk.record && !desk.shown.step);
    return h(
      "div.dk-messages",
      { role: "status" },
      store.isAtRisk &&
        fault(
          "This browser's storage is refused or full. Save the course file and your marks before you close this tab.",
        ),
      done && h("p.dk-done", {}, done),
      fault(desk.said.fault),
      isStuck && button("Try again", refresh),
      ask && h("div.dk-ask", {}, h("p", {}, ask.question), row(choices)),
    );
  }

  function welcome() {
    const start = (model, name) =>
      act(async () =>
        begin(await call("begin", { title: title.trim() || (model ? name : "Homework"), model })),
      );
    const named = ({ target }) => {
      title = target.value;
    };
    const choice = (name, about, model) =>
      h(
        "button.dk-choice",
        { type: "button", onclick: () => start(model, name) },
        h("b", {}, name),
        h("span", {}, about),
      );
    return card(
      "Start a homework",
      desk.ui.labelled(
        "Its title",
        h("input", { placeholder: "Week 3", value: title, oninput: named }),
        "As you will call it in Moodle or Canvas.",
      ),
      h(
        "div.dk-choices",
        {},
        choice("Start from nothing", "With questions of your own", null),
        ready.map((x) => choice(x.title, x.about, x.text)),
        records.map((x) =>
          choice(`${x.title} again`, "Your questions, with other numbers for everyone", x.text),
        ),
      ),
    );
  }

  function header() {
    const change = (id) => act(() => open(records.find((x) => x.id === id)));
    const choices = records.toSorted((a, b) => b.begun - a.begun).map((x) => [x.id, x.title]);
    return h(
      "div.dk-header",
      {},
      records.length > 0 &&
        select(
          { "aria-label": "Homework", value: desk.record?.id ?? "" },
          [...choices, ["", "Start another…"]],
          change,
        ),
      desk.record && button("Save the course file", saveCourse),
      desk.record && button("Remove…", remove),
    );
  }

  function dropZone() {
    return h(
      "div.dk-drop",
      {},
      h("span", {}, "Drop a course file, a class list or submissions anywhere on this page."),
      chooser("Choose files", take),
    );
  }

  function changedSincePosting({ fingerprint }) {
    const { posted } = desk.record;
    if (!posted || !fingerprint || posted.fingerprint === fingerprint) return null;
    return h(
      "div.dk-ask",
      { role: "alert" },
      h(
        "p",
        {},
        "This change gives students other problems. Answers to what you posted before could not be marked.",
      ),
      row(
        button("Go back to what was posted", () => act(() => save({ text: posted.text })), ".dk-main"),
        button("Nobody has it yet: keep the change", () => act(() => save({ posted: null }))),
      ),
    );
  }

  function step() {
    const { shown, view } = desk;
    const tab = (name, k) =>
      h(
        "button",
        {
          type: "button",
          "aria-current": name === view.step ? "step" : undefined,
          onclick: () => go({ step: name }),
        },
        h("i", {}, `${k + 1}`),
        name,
      );
    const isBarred = shown.draft?.fault && view.step !== "Set";
    const page = isBarred
      ? card(
          "The questions come first",
          fault(shown.draft.fault),
          button("Go to Set", () => go({ step: "Set" }), ".dk-main"),
        )
      : shown.step === view.step && steps[view.step].page(shown);
    return [
      h("nav.dk-steps", { "aria-label": "Steps" }, Object.keys(steps).map(tab)),
      messages(),
      changedSincePosting(shown.draft ?? {}),
      h("div", { key: `${desk.record.id} ${view.step}` }, page || steps[view.step].meanwhile?.()),
    ];
  }

  function render() {
    if (fuzzyorPython.unavailable) return draw(root, [note(fuzzyorPython.unavailable)]);
    const body = desk.record ? step() : [messages(), welcome()];
    draw(root, [h("div.dk-top", {}, header(), dropZone()), h("div", {}, body), h("div.dk-busy", {}, busy())]);
  }

  const refresh = () => act(() => {});

  async function reread() {
    records = await store.all();
    desk.record = records.find((x) => x.id === desk.record?.id) ?? null;
  }

  Object.assign(desk, {
    classList,
    canMark,
    call,
    act,
    save,
    look,
    go,
    render,
    take,
    handIn,
    blobOf,
    download,
    saveCourse,
  });
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    root.classList.add("dk-over");
  });
  document.addEventListener("dragleave", () => root.classList.remove("dk-over"));
  document.addEventListener("drop", dropped);
  root.addEventListener("pointerdown", () => fuzzyorPython.warm("desk"), { once: true });
  // Another tab's change is taken at once, and worked through when this tab is next in use.
  store.watch(() => {
    act(reread, { refresh: false });
    addEventListener("focus", refresh, { once: true });
  });
  root.replaceChildren();
  act(async () => {
    await reread();
    const { id, view } = place.get() ?? {};
    const record = records.find((x) => x.id === id);
    if (record) open(record, view);
    render();
  });
})();
