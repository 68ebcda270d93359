import { FIRST_PAGES, itRunsExamplesOf, pages } from "./examples.js";

describe("the manual", () => itRunsExamplesOf(pages.filter((page) => !FIRST_PAGES.includes(page))));
