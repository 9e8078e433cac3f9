import { once } from "node:events";
import { cpSync } from "node:fs";
import { createServer } from "node:http";
import { create } from "tar";
import { NIXPKGS_FILES } from "../../../server/src/workspace/nixpkgs/recognise";
import { folderWith } from "../../support/environment";
import { NIXPKGS } from "../../support/project";

/** Serves the stand-in for nixpkgs as an archive, on loopback. Replace `answer` to send something else. */
export async function serveLib() {
  const cwd = folderWith({
    ...Object.fromEntries(NIXPKGS_FILES.map((name) => [name, "{ }"])),
    "lib/.version": "25.05\n",
  });
  cpSync(NIXPKGS, cwd, { recursive: true });
  const server = createServer((_, response) => lib.answer(response)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const lib = {
    url: `http://127.0.0.1:${server.address().port}/lib.tar.gz`,
    archive: await create({ gzip: true, cwd, prefix: "top" }, ["lib"]).concat(),
    answer: (response) => void response.end(lib.archive),
    stop: () => server.close().closeAllConnections(),
  };
  return lib;
}
