import { expect } from "chai";
import { InputError } from "../../src/core/errors.js";

export const plain = ({ columns }) => columns.map((column) => [...column]);

/** Checks that an action throws the given kind of InputError, and gives the error. */
export function refuses(action, code, place = {}, phrase = "") {
  try {
    action();
  } catch (error) {
    expect(error, error.stack).to.be.instanceOf(InputError);
    expect(error.code, error.message).to.equal(code);
    expect(error.message).to.include(phrase);
    expect(error.place).to.deep.include(place);
    return error;
  }
  expect.fail(`accepted, but expected the error ${code}`);
}
