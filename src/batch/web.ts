// Takes the place of checkpoint.ts and queue.ts in a browser, which has neither files nor sockets.
import { InputError } from "../core/errors.js";

function refusal(option: string): { open(): never } {
  return {
    open() {
      throw new InputError("bad-option", `\`${option}\` needs Node, and cannot be used in a browser.`);
    },
  };
}

export const Checkpoint = refusal("checkpoint");
export const QueueRunner = refusal("queue");
