// Starts Pyodide, and passes each request to fuzzyor.web.call. The first message has the settings.
let settings, started;
const here = (name) => new URL(`${name}?v=${settings.version}`, import.meta.url).href;
const report = (text, fraction) => postMessage({ progress: [text, fraction] });

// Pyodide fetches its own files and reports nothing, so count the bytes as they pass.
function countDownloads() {
  const plainFetch = self.fetch;
  const megabytes = (bytes) => Math.round(bytes / 1e6);
  let bytes = 0;
  async function count(reader) {
    for (let part; !(part = await reader.read()).done; ) {
      const before = megabytes(bytes);
      bytes += part.value.length;
      if (megabytes(bytes) === before || self.fetch === plainFetch) continue;
      const all = megabytes(settings.bytes);
      if (megabytes(bytes) >= all) report("Starting Python…", 0.85);
      else report(`Loading Python: ${megabytes(bytes)} of ${all} MB…`, (0.8 * bytes) / settings.bytes);
    }
  }
  self.fetch = async (...request) => {
    const response = await plainFetch(...request).catch((error) => fail(error));
    // Left to itself, Pyodide logs a missing file and waits for ever.
    if (!response.ok) fail(`${response.status} for ${new URL(response.url).pathname}`);
    count(response.clone().body.getReader()).catch(fail);
    return response;
  };
  return () => (self.fetch = plainFetch);
}

function fail(cause) {
  postMessage({ fatal: String(cause?.message ?? cause).slice(0, 200) });
}

async function archive(name) {
  const response = await fetch(here(name));
  if (!response.ok) throw new Error(`${response.status} for ${name}`);
  return new Uint8Array(await response.arrayBuffer());
}

// Python imports straight from a zip, and so unpacks only the modules that it uses.
function install(pyodide, name, bytes) {
  pyodide.FS.writeFile(`/lib/${name}`, bytes);
  pyodide.pyimport("sys").path.append(`/lib/${name}`);
}

async function start() {
  const stopCounting = countDownloads();
  const indexURL = new URL(`${settings.pyodide}/`, import.meta.url).href;
  const library = settings.precompiled ? { stdLibURL: here("library.zip") } : {};
  const [pyodide, ours] = await Promise.all([
    import(`${indexURL}pyodide.mjs`).then(({ loadPyodide }) => loadPyodide({ indexURL, ...library })),
    archive("fuzzyor.zip"),
  ]);
  stopCounting();
  install(pyodide, "fuzzyor.zip", ours);
  return { pyodide, call: pyodide.pyimport("fuzzyor.web").call };
}

async function answer({ id, name, request }) {
  const { pyodide, call } = await started;
  report("Working…", 0.95);
  let reply = call(name, request);
  if (reply.startsWith('{"missing": "openpyxl"')) {
    report("Loading the reader of workbooks…", 0.95);
    install(pyodide, "openpyxl.zip", await archive("openpyxl.zip"));
    reply = call(name, request);
  }
  postMessage({ id, reply });
}

onmessage = ({ data }) => {
  if (!data.settings) return answer(data).catch(fail);
  settings = data.settings;
  started = start();
};
