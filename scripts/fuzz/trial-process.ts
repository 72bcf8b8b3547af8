// The child process that runs the trials, so that one that hangs can be ended.
import { flawIn, type Trial } from "./trial";

process.on("message", (trial: Trial) => process.send?.({ flaw: flawIn(trial) }));
