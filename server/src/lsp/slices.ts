// Cuts long work into slices, between which the server takes in edits and answers other requests.
import type { Steps } from "../ide/steps";
import { currentRevision } from "../query/query";
import type { Indicator, ShowProgress } from "./progress";

const SLICE_MILLISECONDS = 50;
/** Progress is shown for work that has taken this long, and still has this many items to go. */
const LONG_CHECK = { milliseconds: 300, items: 100 };

/** Runs `work` on the newest text. It throws if the result is no longer wanted. */
export type WhenCurrent = <Value>(work: () => Value) => Promise<Value>;

export class Slices {
  /** Requests take turns, so that there is a pause after each slice however many of them wait. */
  private lastTurn = Promise.resolve();
  private running = 0;
  private indicator: Promise<Indicator | undefined> | undefined;

  constructor(private readonly showProgress: ShowProgress) {}

  /** Work that fits in one slice is answered at once, with no timer. After a change of any text it starts again. */
  async run<Result>(start: () => Steps<Result>, whenCurrent: WhenCurrent): Promise<Result> {
    let spent = 0;
    let paused: { readonly steps: Steps<Result>; readonly revision: number } | undefined;
    const slice = (): { readonly result: Result } | undefined => {
      const deadline = Date.now() + SLICE_MILLISECONDS;
      const steps = paused?.revision === currentRevision() ? paused.steps : start();
      let step = steps.next();
      while (!step.done && Date.now() <= deadline) step = steps.next();
      if (step.done) return { result: step.value };
      paused = { steps, revision: currentRevision() };
      const { checked, total } = step.value;
      spent += SLICE_MILLISECONDS;
      if (spent >= LONG_CHECK.milliseconds && total - checked >= LONG_CHECK.items)
        this.indicator ??= this.showProgress("Checking");
      void this.indicator?.then((indicator) => indicator?.report(Math.floor((100 * checked) / total)));
      return undefined;
    };

    this.running++;
    try {
      for (;;) {
        const finished = await whenCurrent(slice);
        if (finished) return finished.result;
        await this.nextTurn();
      }
    } finally {
      if (--this.running === 0) this.endProgress();
    }
  }

  private nextTurn(): Promise<void> {
    return (this.lastTurn = this.lastTurn.then(() => new Promise((resume) => setTimeout(resume))));
  }

  private endProgress(): void {
    void this.indicator?.then((indicator) => indicator?.end());
    this.indicator = undefined;
  }
}
