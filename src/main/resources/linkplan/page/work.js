// The one job that the planner is waiting for: its progress, its cancelling, and what went wrong.

import { announce, byId, keepingFocus } from "./dom.js";

/** A screen reader hears of progress in steps of this many percent. */
const SPOKEN_STEP = 25;

export class Work {
  /** @type {AbortController | null} */
  #job = null;

  /** @param {(message: string) => string} inOwnWords */
  constructor(inOwnWords) {
    this.inOwnWords = inOwnWords;
    byId("cancel").onclick = () => {
      this.cancel();
      announce("Cancelled.");
    };
  }

  cancel() {
    this.#job?.abort();
  }

  /** @param {string} message a blank one takes the last away */
  fail(message) {
    byId("error").textContent = this.inOwnWords(message);
  }

  /**
   * Cancels the job before it.
   * @template Outcome
   * @param {string} what
   * @param {(watcher: import("./runs.js").Watcher) => Promise<Outcome>} work
   * @returns {Promise<Outcome | null>} null if it failed or was cancelled
   */
  async start(what, work) {
    this.cancel();
    const job = (this.#job = new AbortController());
    let spoken = 0;
    /** @param {number} percent @param {string} task */
    const progress = (percent, task) => {
      if (job.signal.aborted) return;
      if (percent > 0) byId("progress").setAttribute("value", String(percent));
      else byId("progress").removeAttribute("value");
      byId("task").textContent = task;
      if (percent < spoken + SPOKEN_STEP) return;
      spoken = percent - (percent % SPOKEN_STEP);
      announce(`${task}: ${spoken}%`);
    };
    this.fail("");
    progress(0, what);
    announce(`${what}…`);
    byId("running").hidden = false;
    try {
      const outcome = await work({ progress, signal: job.signal });
      return job.signal.aborted ? null : outcome;
    } catch (error) {
      if (!job.signal.aborted) this.fail(error instanceof Error ? error.message : String(error));
      return null;
    } finally {
      if (this.#job === job) keepingFocus(() => (byId("running").hidden = true), "run");
    }
  }
}
