/**
 * Counts each step that changes the disk, and stops a job at a chosen one, for good. A process is
 * dear to start, so one serves many copies of a job: when a copy comes to its point the next is
 * begun on top of it, and the last sends SIGKILL. No copy ever goes on, unwinds or closes a file.
 */
import fs from "node:fs";
import Module from "node:module";

let steps = 0;
/** A write gets only part of the way, and the fraction says how far. */
let point = Infinity;
let atPoint = () => {};

function step(partly = () => {}) {
  if (steps++ < Math.floor(point)) return;
  partly();
  atPoint();
}

/** There is a step just before the call and another just after. */
function watch(owner, name, partly?) {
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
  write(file, Buffer.from(content).subarray(0, content.length * (point % 1))),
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

/**
 * Runs the job whole in the first folder, to count its steps, and then in each of the others up to
 * a point: one in each equal part of the run, where `offsets` say. It prints the points.
 */
export function killDuring(job: (folder: string) => void, folders: string[], offsets: number[]) {
  job(folders[0]);
  const points = offsets.map((offset, index) => ((index + offset) * steps) / offsets.length);
  const begin = (index: number) => {
    if (index === points.length) {
      fs.writeSync(2, `\nkilled at ${JSON.stringify(points)}`);
      process.kill(process.pid, "SIGKILL");
    }
    [steps, point, atPoint] = [0, points[index], () => begin(index + 1)];
    job(folders[index + 1]);
    fs.writeSync(2, `\nthe job ended before step ${point}`);
    process.exit(1);
  };
  begin(0);
}
