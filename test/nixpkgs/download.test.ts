import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, utimesSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { create, Header } from "tar";
import { cacheFolder } from "../../server/src/workspace/platform/cache-folder";
import { downloadLib } from "../../server/src/workspace/nixpkgs/download";
import { NIXPKGS_FILES } from "../../server/src/workspace/nixpkgs/recognise";
import { requireCorpus } from "../support/environment";
import { PROGRAM, runProgram } from "../support/program";
import { bareEnvironment } from "../support/project";
import { machine } from "./machine";

function tar(entries) {
  const blocks = entries.flatMap(({ text = "", ...fields }) => {
    const header = new Header({ type: "File", mode: 0o644, size: text.length, ...fields });
    header.encode();
    return [header.block, Buffer.from(text), Buffer.alloc(-text.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

const libEntries = NIXPKGS_FILES.map((name) => ({ path: `top/${name}`, text: "{ }" }));
const libWith = (...extra) => gzipSync(tar([...extra, ...libEntries]));
const send = (body) => (response) => response.end(body);

describe("downloading lib", () => {
  let server, url, answer, m;

  before(async () => {
    server = createServer((request, response) => answer(response, request));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    url = `http://127.0.0.1:${server.address().port}/lib.tar.gz`;
  });
  beforeEach(() => (m = machine()));
  afterEach(() => server.closeAllConnections());
  after(() => server.close());

  function download(handler, options = {}) {
    answer = handler;
    return downloadLib({ url, cacheFolder: cacheFolder(m.env, m.at("home")), ...options });
  }

  it("serves `fetch-lib`, whose copy `doctor` then names", async () => {
    const env = { ...bareEnvironment(), NIX_DOC_LSP_LIB_URL: url };
    const fetchLib = () => promisify(execFile)(process.execPath, [PROGRAM, "fetch-lib"], { env });
    answer = (response) => response.writeHead(404).end();
    await assert.rejects(fetchLib(), { code: 1, stderr: /404/ });
    answer = send(libWith());
    await fetchLib();
    assert.ok(runProgram(["doctor"], { env }).stdout.includes(cacheFolder(env, env.HOME) + "/nixpkgs-lib"));
  });

  it("follows a redirect, reports progress and is then found", async () => {
    const body = libWith();
    const progress = [];
    const path = await download(
      (response, request) =>
        request.url === "/moved" ? response.end(body) : response.writeHead(302, { location: "/moved" }).end(),
      { onProgress: (...step) => progress.push(step) },
    );
    assert.deepEqual(progress.at(-1), [body.length, body.length]);
    assert.deepEqual([m.locate().found.source, m.locate().found.path], ["download", path]);
  });

  it("unpacks the real nixpkgs.lib", async function () {
    const real = requireCorpus(this, "nixpkgs.lib");
    const path = await download(
      send(await create({ gzip: true, cwd: real, prefix: "top" }, ["lib"]).concat()),
    );
    assert.deepEqual(
      readFileSync(join(path, "lib/modules.nix")),
      readFileSync(join(real, "lib/modules.nix")),
    );
  });

  it("takes its URL from the environment", async () => {
    process.env.NIX_DOC_LSP_LIB_URL = url;
    try {
      await download(send(libWith()), { url: undefined });
    } finally {
      delete process.env.NIX_DOC_LSP_LIB_URL;
    }
  });

  it("accepts gzip as the content encoding", async () => {
    await download((response) => response.writeHead(200, { "content-encoding": "gzip" }).end(libWith()));
  });

  it("replaces the earlier copy and clears abandoned ones", async () => {
    const first = await download(send(libWith()));
    for (const name of ["copy-abandoned", "copy-running"])
      m.nixpkgsAt(`cache/nix-doc-lsp/nixpkgs-lib/${name}`);
    utimesSync(join(dirname(first), "copy-abandoned"), 0, 0);
    const second = await download(send(libWith()));
    assert.deepEqual(
      readdirSync(dirname(first)).sort(),
      [basename(second), "copy-running", "current"].sort(),
    );
  });

  it("leaves a whole copy in use when several run at once", async () => {
    await Promise.all([1, 2, 3].map(() => download(send(libWith()))));
    for (const name of NIXPKGS_FILES) assert.ok(existsSync(join(m.locate().found.path, name)));
  });

  it("writes no links or devices, so nothing lands outside", async () => {
    m.write("outside/kept", "");
    const path = await download(
      send(
        libWith(
          { path: "top/link", type: "SymbolicLink", linkpath: m.at("outside") },
          { path: "top/link/new", text: "x" },
          { path: "top/hard", type: "Link", linkpath: m.at("outside/kept") },
          { path: "top/pipe", type: "FIFO" },
        ),
      ),
    );
    assert.deepEqual(readdirSync(m.at("outside")), ["kept"]);
    assert.deepEqual(readdirSync(path).sort(), ["lib", "link"]);
  });

  const unannounced = (response) => response.write(Buffer.alloc(2000));
  const cutOff = (response) =>
    response.writeHead(200, { "content-length": 999 }).write("x", () => response.destroy());
  const large = libWith({ path: "top/large", text: "0".repeat(200_000) });

  for (const [name, handler, message, limits] of [
    ["an error status", (response) => response.writeHead(404).end(), /answered 404 Not Found/],
    ["a web page", send("<html>Sign in</html>"), /not a complete \.tar\.gz/],
    ["half a gzip stream", send(libWith().subarray(0, 100)), /not a complete/],
    [
      "half an archive",
      send(gzipSync(tar([{ path: "top/a", text: "x".repeat(2000) }]).subarray(0, 1024))),
      /not a complete/,
    ],
    ["gzip twice over", send(gzipSync(libWith())), /not a complete/],
    ["a dropped connection", cutOff, /Could not fetch/],
    ["another project", send(gzipSync(tar([{ path: "top/lib/default.nix" }]))), /not nixpkgs\.lib/],
    ["a path that climbs out", send(libWith({ path: "top/../../escaped" })), /unsafe path/],
    ["a file where a folder must be", send(libWith({ path: "top/lib" })), /Could not fetch/],
    ["a large announced size", send(Buffer.alloc(2000)), /larger than 1,000 bytes/, { packedBytes: 1000 }],
    ["a large unannounced size", unannounced, /larger than 1,000 bytes/, { packedBytes: 1000 }],
    ["a large unpacked size", send(large), /unpacks to more than/, { unpackedBytes: 100_000 }],
    ["too many entries", send(libWith()), /more than 5 entries/, { entries: 5 }],
    ["silence", () => {}, /took more than 0\.2 seconds/, { milliseconds: 200 }],
    ["a stalled body", unannounced, /took more than/, { milliseconds: 200 }],
  ] as const) {
    it(`fails clearly on ${name}, and keeps the earlier copy`, async () => {
      const earlier = await download(send(libWith()));
      await assert.rejects(download(handler, { limits }), message);
      assert.equal(m.locate().found.path, earlier);
      assert.deepEqual(readdirSync(dirname(earlier)), [basename(earlier), "current"]);
    });
  }

  it("can be cancelled", async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await assert.rejects(download(unannounced, options), /cancelled/);
  });

  it("refuses other kinds of URL", async () => {
    await assert.rejects(download(assert.fail, { url: "lib.tar.gz" }), /must start with https/);
  });
});

describe("the cache folder", () => {
  it("follows each system's custom, and never a relative variable", () => {
    assert.equal(cacheFolder({ XDG_CACHE_HOME: "cache" }, "/h", "linux"), "/h/.cache/nix-doc-lsp");
    assert.equal(cacheFolder({ XDG_CACHE_HOME: "/c" }, "/h", "darwin"), "/c/nix-doc-lsp");
    assert.equal(cacheFolder({}, "/h", "darwin"), "/h/Library/Caches/nix-doc-lsp");
    assert.equal(cacheFolder({ LOCALAPPDATA: "D:\\L" }, "C:\\h", "win32"), "D:\\L\\nix-doc-lsp\\Cache");
    assert.equal(cacheFolder({}, "C:\\h", "win32"), "C:\\h\\AppData\\Local\\nix-doc-lsp\\Cache");
  });
});
