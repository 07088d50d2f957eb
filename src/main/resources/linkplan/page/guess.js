// Asks in the background which kind a network is taken for. Any fault will show when it is run.

import { INSPECT } from "./runs.js";
import { layerFor, signature } from "./study.js";

export class Guess {
  /** Inspect's, once it has come. @type {Record<string, any> | undefined} */
  summary;
  #asked = "";
  #job = new AbortController();

  /** @param {import("./runs.js").Runs} runs @param {() => void} known */
  constructor(runs, known) {
    this.runs = runs;
    this.known = known;
  }

  /** Asks again only if the study differs in what shapes the network. @param {import("./study.js").Study} study */
  async follow(study) {
    const asked = signature(study, this.runs.processes[INSPECT]);
    if (asked === this.#asked) return;
    this.giveWay();
    const { signal } = (this.#job = new AbortController());
    [this.#asked, this.summary] = [asked, undefined];
    if (study.values.kind !== "auto" || !layerFor(study, "network") || study.missing.length > 0) return;
    const result = await this.runs.glance(study, INSPECT, [], { signal, progress: () => {} }).catch(() => null);
    if (!result) return;
    this.summary = result.summary;
    this.known();
  }

  /** A real run tells the same, and should have the server to itself. */
  giveWay() {
    this.#job.abort();
  }
}
