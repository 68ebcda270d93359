// The examples of all but the first pages are run by docs.check.ts.
import { expect } from "chai";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkExample, examplesOf, FENCE, FIRST_PAGES, itRunsExamplesOf, pages, read } from "./examples.js";
import { shows } from "./printed.js";

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page) {
  const headings =
    read(page)
      .replace(FENCE, "")
      .match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function isBroken(page, link) {
  const [file, anchor] = link.split("#");
  const target = file ? join(dirname(page), file) : page;
  return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
}

describe("the manual", () => {
  it("has examples of the library and of the command on its first page", () => {
    const kinds = examplesOf("README.md").map(({ code }) => (code ? "library" : "command"));
    expect(kinds).to.include.members(["library", "command"]);
  });

  itRunsExamplesOf(FIRST_PAGES);

  it("links only to files and headings that exist", () => {
    const broken = pages.flatMap((page) =>
      (
        read(page)
          .replace(FENCE, "")
          .match(/(?<=\]\()(?!https?:)[^)]+/g) ?? []
      )
        .filter((link) => isBroken(page, link))
        .map((link) => `${page}: ${link}`),
    );
    expect(broken).to.deep.equal([]);
  });

  it("lists every page in the README", () => {
    expect(pages.slice(1).filter((page) => !read("README.md").includes(`](${page})`))).to.deep.equal([]);
  });
});

describe("the comparison of an example with what it prints", () => {
  it("allows other spacing and quotes, rounding and marked gaps", () => {
    expect(shows('["a", 2.41, 3]', "[\n  'a', 2.4142, 2.9999999999 ]")).to.equal(true);
    expect(shows("{ sum: 4.2426..., ... }", "{ sum: 4.24268, point: [ 1, 1 ] }")).to.equal(true);
  });

  it("refuses other numbers and words, and unmarked gaps", () => {
    for (const shown of [
      "2.42 true",
      "2 true",
      "-2.41 true",
      "2.41 false",
      "2.41",
      "2.41 true 1",
      "... false",
    ])
      expect(shows(shown, "2.4142 true"), shown).to.equal(false);
  });

  it("names each line that prints something else", async () => {
    const code = "console.log(1); // 1\nconsole.log(2); // 3\nconsole.log(\n  4,\n); // 5\n";
    const example = { ...examplesOf("README.md").find(({ code }) => code), line: 10, code, output: "1 2 5" };
    const { message } = await checkExample(example).catch((error) => error);
    expect(message.match(/(?<=README.md:)\d+/g)).to.deep.equal(["12", "13", "10"]);
  });
});
