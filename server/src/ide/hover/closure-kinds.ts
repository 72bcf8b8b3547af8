import { FACTS_OF_OTHER_BODIES } from "../../check/body/infer-body";
import { Printer } from "../../types/print";

/** Prints a closure by the call trait that its body earns it. Only a checked body knows that, so `print` cannot. */
export const hoverPrinter: Printer = new Printer({
  override(type) {
    const kind = type.kind === "closure" ? FACTS_OF_OTHER_BODIES.closure?.(type)?.kind : undefined;
    return kind && hoverPrinter.type(type.args[0]).replace(/^fn/, `impl ${kind}`);
  },
});
