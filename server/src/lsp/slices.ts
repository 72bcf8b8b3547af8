// Cuts a long check into slices, between which the server takes in edits and answers other requests.
import type { CheckProgress } from "../ide/results";
import type { Indicator, ShowProgress } from "./progress";

const SLICE_MILLISECONDS = 50;
/** Progress is shown for a check that has taken this long, and still has this many items to go. */
const LONG_CHECK = { milliseconds: 300, items: 100 };

export interface SlicedWork<Result> {
  /** Runs `work` on the newest text. It throws if the result is no longer wanted. */
  readonly whenCurrent: <Value>(work: () => Value) => Promise<Value>;
  readonly checkUntil: (isTimeUp: () => boolean) => CheckProgress;
  readonly answer: () => Result;
}

export class Slices {
  /** Requests take turns, so that there is a pause after each slice however many of them wait. */
  private lastTurn = Promise.resolve();
  private running = 0;
  private indicator: Promise<Indicator | undefined> | undefined;

  constructor(private readonly showProgress: ShowProgress) {}

  /** A check that fits in one slice is answered at once, with no timer. */
  async run<Result>({ whenCurrent, checkUntil, answer }: SlicedWork<Result>): Promise<Result> {
    let spent = 0;
    const slice = (): { readonly result: Result } | undefined => {
      const deadline = performance.now() + SLICE_MILLISECONDS;
      const { checked, total } = checkUntil(() => performance.now() > deadline);
      // The answer is made in the same breath, so no edit can come between it and the check.
      if (checked === total) return { result: answer() };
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
