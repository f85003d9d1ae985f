/**
 * Loaded with `node --require`. It counts each step that changes the disk, and sends its own
 * process SIGKILL at step KILL_AT. A write gets only part of the way: KILL_AT's fraction says how far.
 */
const fs = require("node:fs");
const Module = require("node:module");

const at = Number(process.env.KILL_AT ?? Infinity);
const { writeSync } = fs;
let steps = 0;

function step(partly = () => {}) {
  if (steps++ < Math.floor(at)) return;
  partly();
  process.kill(process.pid, "SIGKILL");
}

/** There is a step just before the call and another just after. */
function watch(owner, name, partly) {
  const original = owner[name];
  owner[name] = function (...args) {
    step();
    if (partly) step(() => partly(original, ...args));
    const result = original.apply(this, args);
    step();
    return result;
  };
}

for (const name of ["renameSync", "rmSync", "fsyncSync", "chmodSync"]) watch(fs, name);
watch(fs, "writeFileSync", (write, file, content) =>
  write(file, Buffer.from(content).subarray(0, content.length * (at % 1))),
);
Module.syncBuiltinESMExports();

// SQLite writes from native code, so its steps are its statements, BEGIN and COMMIT among them.
const load = Reflect.get(Module.prototype, "require");
Module.prototype.require = function (name) {
  const loaded = load.call(this, name);
  if (/^better-sqlite3[\w-]*$/.test(name)) {
    Module.prototype.require = load;
    watch(Object.getPrototypeOf(new loaded(":memory:").prepare("SELECT 1")), "run");
    for (const method of ["exec", "close"]) watch(loaded.prototype, method);
  }
  return loaded;
};

process.on("exit", () => writeSync(2, `\nsteps: ${steps}\n`));
