// Preloaded into a run of the program: saves all that V8 has compiled of its bundle by the end.
const { renameSync, writeFileSync } = require("node:fs");
const vm = require("node:vm");

vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    process.on("exit", () => {
      const path = options.filename.replace(/js$/, "bytecode");
      writeFileSync(`${path}.${process.pid}`, this.createCachedData());
      renameSync(`${path}.${process.pid}`, path);
    });
  }
};
