// window.fuzzyorPython: our package, in Pyodide, in a worker that starts on the first call.
// docs/browser.md describes it.
(() => {
  const script = document.currentScript;
  const settings = JSON.parse(script.dataset.settings);
  const NO_SERVER =
    "Python cannot start in a page that was opened as a file. Run “make serve” in the book's " +
    "folder, and open http://localhost:8000. The recorded step-throughs work either way.";
  const NO_START = "Python could not start. Check the connection, and try again in a recent browser.";
  const unavailable = location.protocol === "file:" ? NO_SERVER : "";
  const waiting = new Map();
  let worker = null;
  let calls = 0;

  function end(error) {
    worker?.terminate();
    worker = null;
    for (const { reject } of waiting.values()) reject(error);
    waiting.clear();
  }

  function receive({ data }) {
    if (data.fatal) return end(new Error(`${NO_START} (${data.fatal})`));
    if (data.progress) return waiting.forEach(({ onProgress }) => onProgress?.(...data.progress));
    const { resolve, reject } = waiting.get(data.id);
    waiting.delete(data.id);
    const { response, error } = JSON.parse(data.reply);
    if (error) reject(new Error(error));
    else resolve(response);
  }

  function start() {
    worker = new Worker(new URL(`worker.js?v=${settings.version}`, script.src), { type: "module" });
    worker.onmessage = receive;
    worker.onerror = () => end(new Error(NO_START));
    worker.postMessage({ settings });
  }

  window.fuzzyorPython = {
    unavailable,
    call(name, request, { onProgress } = {}) {
      return new Promise((resolve, reject) => {
        if (unavailable) throw new Error(unavailable);
        if (!worker) {
          onProgress?.("Loading Python…", 0);
          start();
        }
        waiting.set(++calls, { resolve, reject, onProgress });
        worker.postMessage({ id: calls, name, request: JSON.stringify(request) });
      });
    },
    stop() {
      if (waiting.size) end(Object.assign(new Error("Stopped."), { name: "AbortError" }));
    },
  };
})();
