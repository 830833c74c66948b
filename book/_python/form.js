// The solver's form, and the link that says what it holds.
window.SolverForm = class {
  static READING = ["kind", "labels", "empty", "spreads", "decimal", "separator"];
  #extras = []; // a link's settings for the genetic algorithm, which have no field

  constructor(root) {
    this.part = (name) => root.querySelector(`#solver-${name}`);
    this.fields = this.part("form").elements;
    this.grid = new SolverGrid(this.part("grid"), +root.dataset.most);
    this.text = this.part("text");
    this.hasFile = false;
  }

  get inGrid() {
    return this.part("text-view").hidden;
  }

  // The grid holds the table as it was read, so the options for reading it are spent.
  showGrid(cells) {
    if (cells) {
      this.grid.load(cells);
      this.forgetReading();
    }
    this.#show("grid");
  }

  showText(text) {
    this.text.value = text;
    this.#show("text");
  }

  forgetReading() {
    for (const name of SolverForm.READING) this.set(name, "");
  }

  #show(shown) {
    for (const view of ["grid", "text"]) {
      this.part(`${view}-view`).hidden = view !== shown;
      this.part(`as-${view}`).ariaPressed = view === shown;
    }
    this.refresh();
  }

  set(name, value) {
    const field = this.fields[name];
    if (field.type === "checkbox") field.checked = Boolean(value);
    else field.value = value;
    if (field.selectedIndex < 0) field.value = "";
    if (value && field.closest("details")) field.closest("details").open = true;
  }

  // Show the options that apply, and no others. A hidden one stays out of the link.
  refresh() {
    const { fields, grid, inGrid } = this;
    const assigning = inGrid && !grid.margins;
    const unsuited = !inGrid ? [] : assigning ? ["compromise", "genetic"] : ["hungarian"];
    if (unsuited.includes(fields.method.value)) fields.method.value = "";
    const usual = !inGrid ? null : assigning ? "hungarian" : "modi";
    if (fields.method.value === usual) fields.method.value = "";
    fields.method.options[0].text = !inGrid ? "Automatic" : assigning ? "Hungarian" : "MODI";
    for (const option of fields.method.options) {
      option.disabled = option.hidden = [usual, ...unsuited].includes(option.value);
    }

    const method = fields.method.value;
    const starts = method === "modi" || (!method && !assigning);
    const open = method === "compromise" || method === "genetic";
    const applies = {
      start: starts, only: starts, "start-plan": starts && fields.start.value === "own",
      level: fields.ranking.value === "optimism", epsilon: open, whole: open,
      kind: !inGrid, labels: !inGrid, separator: !inGrid, encoding: this.hasFile, sheet: this.hasFile,
    };
    for (const name in applies) fields[name].closest("label").hidden = !applies[name];
    this.part("margins").checked = grid.margins;
    for (const line of ["row", "column"]) this.part(`${line}s`).value = grid.size[line];
  }

  link({ table = true } = {}) {
    const value = (name) => {
      const field = this.fields[name];
      const unused = field.closest("label").hidden || (field.type === "checkbox" && !field.checked);
      return unused ? "" : field.value;
    };
    const names = ["method", "start", "start-plan", "only", "ranking", "maximize", "epsilon", "whole"];
    const options = Object.fromEntries([...names, ...SolverForm.READING].map((x) => [x, value(x)]));
    if (options.start === "own") Object.assign(options, { start: "", "start-plan": value("start-plan") || " " });
    // A pasted table may turn out to be an assignment, whose usual method has no start.
    if (!this.inGrid && (options.start || options.only || options["start-plan"])) options.method = "modi";
    if (options.ranking === "optimism") options.ranking += `:${value("level").replace(",", ".")}`;
    if (this.inGrid && table) Object.assign(options, { labels: "both", separator: "comma" });
    const text = !table ? "" : this.inGrid ? this.grid.text() : this.text.value;
    const pairs = [["table", text], ...Object.entries(options), ...(options.method === "genetic" ? this.#extras : [])];
    const written = ([name, x]) => `${name}=${encodeURIComponent(x.toWellFormed?.() ?? x)}`;
    return pairs.filter(([, x]) => x).map(written).join("&");
  }

  load(link) {
    const given = new URLSearchParams(link);
    const [ranking, level] = (given.get("ranking") ?? "").toLowerCase().trim().split(":");
    const isOn = (name) => (/^(true|1|yes|)$/i.test(given.get(name) ?? "no") ? "true" : "");
    const values = {
      ranking, level: level ?? "0.5", maximize: isOn("maximize"), whole: isOn("whole"), spreads: isOn("spreads"),
      start: given.get("start-plan") ? "own" : given.get("start"),
    };
    for (const { name } of this.fields) if (name) this.set(name, values[name] ?? given.get(name) ?? "");
    this.#extras = [...given].filter(([name]) => /^\w+$/.test(name) && name !== "table" && !this.fields[name]);
    this.showText(given.get("table") ?? "");
  }
};
