// What users wrote reaches the document only as text. The one markup taken in is the report, which the seed has escaped.
const POLL_MILLISECONDS = 1000;
const MOST_ROWS = 100;
const EXTENSIONS = { text: "txt", latex: "tex" };

const $ = (id) => document.getElementById(id);
const report = $("report").attachShadow({ mode: "open" });
const chosen = () => location.hash.match(/^#([0-9a-f]+)$/)?.[1];
const isPending = (job) => job.state === "queued" || job.state === "running";
let reported;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

async function ask(path, options = {}) {
  const token = sessionStorage.getItem("token");
  const response = await fetch(path, { ...options, headers: token ? { Authorization: `Bearer ${token}` } : {} });
  $("login").hidden = response.status !== 401;
  if (response.ok) return response;
  const fault = await response.json().catch(() => ({ message: response.statusText }));
  throw Object.assign(new Error(fault.message), { position: fault.position });
}

const get = async (path) => (await ask(path)).json();
const complain = (error) => ($("notice").textContent = error.message);

function headline(job) {
  if (job.state === "finished") return job.summary;
  if (!isPending(job)) return job.fault?.message ?? "";
  if (job.paused) return `paused: ${job.paused}`;
  return job.progress ? `${job.progress.phase}, ${job.progress.itemsDone} of ${job.progress.itemsStarted} items` : "";
}

// Rows and cells stay from one poll to the next, so that a click or a selection is not lost.
function fill(table, items, keyOf, create, update) {
  const body = table.tBodies[0];
  const old = new Map([...body.rows].map((row) => [row.dataset.key, row]));
  items.forEach((item, index) => {
    const row = old.get(keyOf(item)) ?? element("tr", {}, ...create(item).map((cell) => element("td", {}, cell)));
    old.delete((row.dataset.key = keyOf(item)));
    if (body.rows[index] !== row) body.insertBefore(row, body.rows[index] ?? null);
    update(item, row);
  });
  old.forEach((row) => row.remove());
}

function write(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

function showJobs(jobs) {
  const newest = jobs.toReversed();
  const listed = [...newest.filter(isPending), ...newest.filter((job) => !isPending(job))].slice(0, MOST_ROWS);
  const cancel = (job) => ask(`jobs/${job.id}/cancel`, { method: "POST" }).then(refresh, complain);
  write($("census"), listed.length < jobs.length ? `${listed.length} of ${jobs.length}` : "");
  fill($("jobs"), listed, (job) => job.id,
    (job) => [element("a", { href: `#${job.id}` }), "", "", element("button", { onclick: () => cancel(job) }, "Cancel")],
    (job, row) => {
      const [name, state, result, action] = row.cells;
      write(name.firstChild, job.name || job.id);
      write(state, (state.className = job.state));
      write(result, headline(job));
      action.firstChild.hidden = !isPending(job);
      row.className = job.id === chosen() ? "chosen" : "";
    });
}

function showCluster({ members, coordinator, paused, jobs }) {
  write($("state"), paused ? `paused: ${paused}` : `${jobs.running} running, ${jobs.queued} queued, ${jobs.finished} finished`);
  fill($("members"), members, (member) => member.address, (member) => [member.address, "", "", ""], (member, row) => {
    write(row.cells[1], member.address === coordinator ? "coordinator" : member.role);
    write(row.cells[2], member.state);
    write(row.cells[3], member.threads ? `${member.running} of ${member.threads} busy` : "");
  });
}

async function showAnswer(job) {
  if (job && job.id === reported) return;
  reported = undefined;
  report.replaceChildren();
  $("downloads").hidden = job?.state !== "finished";
  write($("title"), job ? job.name || job.id : "Answer");
  write($("notice"), job ? [job.state, headline(job)].filter(Boolean).join(": ") : "Solve a problem, or choose a job.");
  if (job?.state !== "finished") return;
  reported = job.id;
  try {
    const page = new DOMParser().parseFromString(await (await ask(`jobs/${job.id}/answer?format=html`)).text(), "text/html");
    if (reported !== job.id) return;
    report.replaceChildren(page.querySelector("style"), ...page.body.children);
    write($("notice"), "");
  } catch (error) {
    reported = undefined;
    complain(error);
  }
}

async function refresh() {
  try {
    showCluster(await get("cluster"));
    const { jobs } = await get("jobs");
    showJobs(jobs);
    await showAnswer(jobs.find((job) => job.id === chosen()));
  } catch (error) {
    write($("state"), error instanceof TypeError ? "the seed does not answer" : error.message);
  }
}

async function download(format) {
  const id = chosen();
  const href = URL.createObjectURL(await (await ask(`jobs/${id}/answer?format=${format}`)).blob());
  element("a", { href, download: `${id}.${EXTENSIONS[format] ?? format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function pointAt(position) {
  const lines = $("text").value.slice(0, position).split("\n");
  $("text").focus();
  $("text").setSelectionRange(position, position + 1);
  return `line ${lines.length}, column ${lines.at(-1).length + 1}: `;
}

async function submit(event) {
  event.preventDefault();
  const query = new URLSearchParams();
  for (const input of event.target.querySelectorAll("[name]")) {
    const value = input.type === "checkbox" ? input.checked : input.value;
    if (value) query.set(input.name, value);
  }
  try {
    location.hash = (await (await ask(`jobs?${query}`, { method: "POST", body: $("text").value })).json()).id;
    write($("refusal"), "");
    await refresh();
  } catch (error) {
    write($("refusal"), (error.position === undefined ? "" : pointAt(error.position)) + error.message);
  }
}

function load(name, text) {
  [$("name").value, $("text").value] = [name, text];
}

$("problem").onsubmit = submit;
$("file").onchange = async ({ target: { files: [file] } }) => file && load(file.name, await file.text());
$("login").onsubmit = (event) => {
  event.preventDefault();
  sessionStorage.setItem("token", $("token").value.trim());
  refresh();
};
window.onhashchange = refresh;

const { formats, examples } = await get("page.json");
$("examples").onchange = ({ target: { value } }) => {
  $("file").value = "";
  if (value) load(value, examples[value]);
};
$("examples").append(...Object.keys(examples).map((name) => element("option", {}, name)));
$("downloads").append(...formats.map((format) => element("button", { onclick: () => download(format).catch(complain) }, format)));
while (true) {
  if (!document.hidden) await refresh();
  await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
}
