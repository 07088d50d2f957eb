// Ties the page together. Each change makes a new study, and all that is shown follows from that.

import { announce, byId, download, keepingFocus } from "./dom.js";
import { Form } from "./form.js";
import { Guess } from "./guess.js";
import { Intake } from "./intake.js";
import { LayerReader } from "./layers.js";
import { showDecisions, showLayers } from "./lists.js";
import { MapView } from "./map.js";
import { original } from "./routes.js";
import { EVALUATE, PLAN, Runs } from "./runs.js";
import { fileName, scenarioFile } from "./scenario.js";
import { sitesOf, Sketch } from "./sketch.js";
import { Stage } from "./stage.js";
import { History, layerFor, withDecision, withValue } from "./study.js";
import { offerWaysIn } from "./ways-in.js";
import { linkName } from "./words.js";
import { Work } from "./work.js";
import { call } from "./wps.js";

/** @typedef {import("./study.js").Study} Study */
/** @typedef {import("./study.js").Feature} Feature */
/** @typedef {import("./runs.js").Result} Result */

/** @param {string} url */
const json = async (url) => (await call(url)).json();
/** @type {[Record<string, import("./form.js").Process>, import("./intake.js").Sample[], import("./outlines.js").Topology]} */
const [processes, samples, countries] = await Promise.all([json("forms.json"), json("samples.json"), json("countries.json")]);
const inputs = [
  ...new Map([EVALUATE, PLAN].flatMap((name) => processes[name].inputs).map((input) => [input.name, input])).values(),
];
/** @param {string} message */
const inOwnWords = (message) =>
  message.replace(/`(\w+)`/g, (_, name) => `“${inputs.find((input) => input.name === name)?.title ?? name}”`);
const work = new Work(inOwnWords);
/** @type {{layers: string[], maxRequestBytes: number}} */
const server = await json("layers.json").catch((error) => {
  work.fail(error.message);
  return { layers: [], maxRequestBytes: Infinity };
});

const history = new History();
const runs = new Runs(processes);
const reader = new LayerReader(server.maxRequestBytes);
const intake = new Intake(reader, inputs);
const map = new MapView(byId("map"), byId("legend"), countries);
/** @type {import("./parts.js").Desk} */
const desk = { map, inOwnWords, decide, apply, compare, restore };
const stage = new Stage(desk, reader, countries);
const sketch = new Sketch(desk, render);
const form = new Form(({ name, title }, text) => {
  if (text === (history.study.values[name] ?? "")) return;
  if (/crs$/i.test(name)) load(`setting ${title}`, (study) => intake.placed(withValue(study, name, text)));
  else change(withValue(history.study, name, text), `setting ${title}`);
});
const guess = new Guess(runs, () => form.show(history.study, runs.find(history.study, process)?.summary ?? guess.summary));
const tabs = [...byId("tabs").querySelectorAll("button")];

let process = PLAN;
/** The plan that stays on show while it is being revised, so that the next link can be clicked. @type {Result | undefined} */
let revising;
/** @type {Result | undefined} */
let compared;
/** Layers are read one lot at a time, and a run waits for them. @type {Promise<unknown>} */
let loading = Promise.resolve();

function render() {
  const { study } = history;
  const current = runs.find(study, process);
  const result = current ?? revising;
  guess.follow(study);
  const known = current?.summary ?? guess.summary;
  const draw = () => {
    form.show(study, known);
    showLayers(study, inputs, {
      role: (layer, role) =>
        load(`${role === null ? "removing" : "changing the use of"} ${layer.label}`, (now) => intake.role(now, layer, role)),
      forget: (role) =>
        change({ ...study, missing: study.missing.filter((missing) => missing.role !== role) }, "removing a layer"),
    });
    showDecisions(study, { open: (link) => visit(link, result), remove: (link) => decide(link, null) });
    stage.show({ study, result, other: result && compared, rivals: result ? runs.rivals(result) : [], extra: sketch.themes });
  };
  keepingFocus(draw, "headline", "run");
  byId("result").ariaBusy = String(result !== current);
  Object.assign(byId("undo"), { ariaDisabled: String(!history.last), title: history.last && `Undo ${history.last}` });
  Object.assign(byId("redo"), { ariaDisabled: String(!history.next), title: history.next && `Redo ${history.next}` });
  byId("save").ariaDisabled = String(study.layers.length === 0);
}

/** @param {Study} study @param {string} what */
function change(study, what) {
  history.add(study, what);
  settle();
}

/** Drops whatever belonged to the study before. */
function settle() {
  // Layers that are being read are still wanted, and will be added to this study.
  if (!document.body.classList.contains("loading")) work.cancel();
  work.fail("");
  revising = compared = undefined;
  sketch.close();
  render();
}

/** @param {string} what @param {(study: Study) => Promise<Study>} next */
function load(what, next) {
  const done = loading.then(async () => {
    const before = history.study;
    document.body.classList.add("loading");
    const study = await work.start("Reading the layers", () => next(before));
    document.body.classList.remove("loading");
    if (!study || study === before) return render();
    // A value that was typed in the meantime is kept.
    const typed = Object.entries(history.study.values).filter(([name, text]) => before.values[name] !== text);
    change({ ...study, values: { ...study.values, ...Object.fromEntries(typed) } }, what);
    announce(inOwnWords(study.layers.map(({ label, role }) => `${label}: ${role ? `\`${role}\`` : "not used"}.`).join(" ")));
    work.fail(layerFor(study, "network")?.preview.unplaced ?? "");
  });
  loading = done;
  return done;
}

/** @param {File[]} files @param {"scenario" | "any"} expected */
async function take(files, expected = "any") {
  /** @type {{opened: boolean, faults: string[]}} */
  let outcome = { opened: false, faults: [] };
  await load("adding files", async (study) => {
    const alone = expected === "scenario" && files.length === 1;
    const taken = alone ? { study: await intake.scenario(files[0]), opened: true, faults: [] } : await intake.files(study, files);
    outcome = taken;
    return taken.study;
  });
  if (outcome.faults.length > 0) work.fail(outcome.faults.join(" "));
  else if (outcome.opened) await run();
}

/** @param {Study} study */
function requireLayers(study) {
  if (study.missing.length > 0)
    throw new Error(`The scenario only points to ${study.missing.map(fileName).join(", ")}. Add those files to go on.`);
  if (!layerFor(study, "network")) throw new Error("There is no network yet. Add a layer of lines, or choose an example.");
}

async function run() {
  await loading;
  const [{ study }, started, kept] = [history, document.activeElement, revising];
  guess.giveWay();
  const result = await work.start(processes[process].title, (watcher) => {
    requireLayers(study);
    return runs.run(study, process, watcher);
  });
  if (history.study !== study) return;
  const undisturbed = [started, document.body].includes(document.activeElement) && !(started instanceof HTMLInputElement);
  if (revising === kept) revising = undefined;
  render();
  if (!result) return;
  announce(`${result.summary.trust === "check" ? "Check this result. " : ""}${byId("headline").textContent}`);
  if (undisturbed && !map.pen) byId("headline").focus({ preventScroll: true });
  // On a narrow screen the form is above the map.
  scrollTo(0, byId("side").offsetHeight);
}

/** Changes the study, and runs again if there was a result. @param {Study} study @param {string} what */
function revise(study, what) {
  const shown = runs.find(history.study, process) ?? revising;
  history.add(study, what);
  work.cancel();
  work.fail("");
  revising = shown && !runs.find(study, process) ? shown : undefined;
  render();
  if (revising) run();
}

/** @param {Feature} link @param {import("./study.js").List | null} list */
function decide(link, list) {
  const { study } = history;
  // While a plan is being revised, a link of it may be clicked a second time.
  const same =
    Object.values(study.lines)
      .flat()
      .find(({ geometry }) => geometry === link.geometry) ?? link;
  const verb = list ? { locked: "locking", vetoed: "vetoing", links: "drawing" }[list] : "taking back";
  revise(withDecision(study, same, list), `${verb} ${linkName(link.properties)}`);
}

/** @param {string} input @param {string} value */
function apply(input, value) {
  const what = inOwnWords(`setting \`${input}\``);
  if (/crs$/i.test(input)) load(what, (study) => intake.placed(withValue(study, input, value))).then(run);
  else revise(withValue(history.study, input, value), what);
}

/** @param {Result | null} other */
function compare(other) {
  compared = other ?? undefined;
  sketch.close();
  render();
}

/** @param {Result} result */
function restore(result) {
  showTab(result.process);
  change(result.study, `going back to ${result.title}`);
}

/** A link that is in the result is drawn as the result has it. @param {Feature} link @param {Result | undefined} result */
function visit(link, result) {
  const given = result?.study.lines[result.process === EVALUATE ? "links" : "locked"] ?? [];
  const links =
    result?.layers.links?.filter(({ properties }) => result.process === EVALUATE || properties.action === "locked") ?? [];
  map.visit((given.includes(link) && links.length > 0 ? original(link, links) : link).geometry);
}

async function drawLink() {
  await loading;
  const { study } = history;
  const sites = await work.start("Finding the places", (watcher) => {
    requireLayers(study);
    return sitesOf(study, runs, reader, watcher);
  });
  if (!sites) return;
  sketch.start(sites, async (link) => {
    change(withDecision(history.study, link, "links"), `drawing ${linkName(link.properties)}`);
    const alone = { ...history.study, lines: { ...history.study.lines, links: [link] } };
    const scored = await work.start("Scoring your link", (watcher) => runs.glance(alone, EVALUATE, [], watcher));
    if (scored) sketch.tell(link, scored, runs.find(history.study, PLAN));
  });
}

/** @param {1 | -1} by */
function travel(by) {
  const what = by < 0 ? history.last : history.next;
  if (!what) return;
  history.move(by);
  settle();
  announce(`${by < 0 ? "Undid" : "Redid"} ${what}.`);
}

/** @param {string} name */
function showTab(name) {
  process = name;
  tabs.forEach((tab) => (tab.ariaPressed = String(tab.value === name)));
  byId("run").textContent = tabs.find((tab) => tab.value === name)?.dataset.action ?? "";
  byId("purpose").textContent = name === PLAN ? "" : processes[name].help;
  form.build(processes[name]);
  revising = compared = undefined;
  render();
}

/** @param {import("./intake.js").Sample} sample */
const trySample = (sample) => load("opening an example", () => intake.sample(sample));
offerWaysIn(samples, server.layers, {
  sample: trySample,
  demonstrate: (sample) => trySample(sample).then(run),
  published: (name) => load(`adding ${name}`, (study) => intake.published(study, name)),
  files: take,
});
tabs.forEach((tab) => (tab.onclick = () => showTab(tab.value)));
byId("draw").onclick = drawLink;
byId("undo").onclick = () => travel(-1);
byId("redo").onclick = () => travel(1);
byId("save").onclick = async () => {
  const { study } = history;
  if (study.layers.length > 0)
    download(await scenarioFile(study), `${layerFor(study, "network")?.preview.name ?? "linkplan"}-scenario.json`);
};
byId("form").onsubmit = (event) => {
  event.preventDefault();
  run();
};
addEventListener("keydown", (event) => {
  const isTyping = event.target instanceof HTMLInputElement && event.target.type === "text";
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || isTyping) return;
  event.preventDefault();
  travel(event.shiftKey ? 1 : -1);
});
showTab(PLAN);
