// A static server that can play the part of an awkward host.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";

/** The built site. */
export const SITE = resolve(process.env.SITE ?? "dist");

const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves a folder on a free port, which makes it an origin of its own.
 *
 * @param {object} [options]
 * @param {string | null} [options.folder] null serves only `files`.
 * @param {string} [options.path] Where the folder appears.
 * @param {Record<string, string>} [options.headers] Sent with every file.
 * @param {Record<string, string>} [options.types] Content types by extension.
 * @param {Record<string, string | Buffer | null>} [options.files] Added, replaced or (null) missing.
 * @param {boolean} [options.gzip] Compresses and allows caching, as a public host does.
 */
export async function startServer({
  folder = SITE,
  path = "/",
  headers,
  types,
  files = {},
  gzip,
} = {}) {
  const zipped = new Map();

  async function contents(name) {
    if (Object.hasOwn(files, name)) return files[name];
    return folder && readFile(join(folder, name)).catch(() => null);
  }

  const server = createServer({ maxHeaderSize: 1 << 20 }, async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(path.length) || "index.html";
    const body = pathname.startsWith(path) ? await contents(name) : null;
    const type = { ...TYPES, ...types }[extname(name)] ?? "application/octet-stream";
    if (gzip && body) {
      if (!zipped.has(name)) zipped.set(name, gzipSync(body));
      response.writeHead(200, {
        "Content-Type": type,
        "Content-Encoding": "gzip",
        "Cache-Control": "max-age=600",
      });
      return response.end(zipped.get(name));
    }
    response.writeHead(body === null ? 404 : 200, { "Content-Type": type, ...headers });
    response.end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${server.address().port}${path}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
