import { test as base, expect } from "@playwright/test";
import { startServer } from "./server.js";

export { expect };

export const test = base.extend({
  /** `await serve(options)` starts a server for this test and gives its address; see server.js. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  serve: async ({}, use) => {
    const servers = [];
    await use(async (options) => {
      const server = await startServer(options);
      servers.push(server);
      return server.url;
    });
    for (const server of servers) server.close();
  },

  baseURL: async ({ serve }, use) => use(await serve()),

  /** Uncaught errors fail the test. One that expects some takes them out of this list. */
  pageErrors: [
    async ({ context }, use) => {
      const errors = [];
      context.on("weberror", (event) => errors.push(event.error().message));
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

/** The solution of an element in a page or frame, once it has one. */
export async function solution(page, selector = "wifi-contracts") {
  const read = () => page.locator(selector).evaluate((element) => element.solution ?? null);
  await expect.poll(read, { message: "the element has a solution" }).not.toBeNull();
  return read();
}
