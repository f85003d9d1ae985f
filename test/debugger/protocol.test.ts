/** The built `sixth dap` on standard input and output, under the protocol's own test client. */
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { expect, onTestFinished, test } from "vitest";
import { Client } from "../support/dap.ts";
import { folderWith, startSixth } from "../support/sixth.ts";
import { squares } from "./programs.ts";

class StdioClient extends DebugClient {
  readonly adapter = startSixth(["dap"]);
  readonly heard: string[] = [];

  constructor() {
    super("", "", "sixth");
    this.defaultTimeout = 100_000;
    this.connect(this.adapter.stdout, this.adapter.stdin);
    for (const name of ["initialized", "stopped", "output", "exited", "terminated"]) {
      this.on(name, () => this.heard.push(name));
    }
    onTestFinished(() => void this.adapter.kill());
  }
}

test("a whole session goes by the specification, and disconnect ends the adapter", async () => {
  const path = join(folderWith({ "é b.c": squares }), "é b.c");
  const client = new StdioClient();
  await client.hitBreakpoint({ program: path }, { path, line: 18 }, { path, line: 18, column: 3 });
  const { threads } = (await client.threadsRequest()).body;
  const [{ id: threadId }] = threads;
  await client.setBreakpointsRequest({ source: { path }, breakpoints: [] });
  await Promise.all([
    client.assertOutput("stdout", "1\n5\n14\n30\n55\n"),
    client.waitForEvent("terminated"),
    client.continueRequest({ threadId }),
  ]);
  expect([...new Set(client.heard)]).toEqual([
    "initialized",
    "stopped",
    "output",
    "exited",
    "terminated",
  ]);
  const [[status]] = await Promise.all([once(client.adapter, "exit"), client.disconnectRequest()]);
  expect(status).toBe(0);
});

test("a client may wait for initialized before it launches, and the end of input ends the adapter", async () => {
  const program = join(folderWith({ "a.c": "main() { for (;;) ; }" }), "a.c");
  const client = new StdioClient();
  await Promise.all([client.waitForEvent("initialized"), client.initializeRequest()]);
  await client.configurationDoneRequest();
  await client.customRequest("launch", { program });
  client.adapter.stdin.end();
  expect(await once(client.adapter, "exit")).toEqual([0, null]);
});

test("a client may count from 0 and name files by URI", async () => {
  const client = new Client(folderWith({ "a.c": squares }));
  const path = pathToFileURL(join(client.folder, "a.c")).href;
  await client.request("initialize", {
    linesStartAt1: false,
    columnsStartAt1: false,
    pathFormat: "uri",
  });
  await client.request("launch", { program: "a.c", cwd: client.folder });
  await client.request("setBreakpoints", { source: { path }, breakpoints: [{ line: 6 }] });
  client.textAt = () => "";
  await client.go("configurationDone");
  const [{ line, column, source }] = await client.frames();
  expect([line, column, source?.path?.toLowerCase().replace("%3a", ":")]).toEqual([
    6,
    1,
    path.toLowerCase(),
  ]);
});

test("args reach the program, and noDebug passes every breakpoint and crash", async () => {
  const client = new Client(
    folderWith({ "a.c": 'main(c, v) char **v; {\nprintf("%s", v[2]);\nabort(); }' }),
  );
  await client.request("launch", {
    program: join(client.folder, "a.c"),
    args: ["x", "y z"],
    noDebug: true,
  });
  await client.breakAt(["printf"]);
  expect(await client.go("configurationDone")).toEqual({ reason: "exited", exitCode: 134 });
  expect([client.output(), client.output("console")]).toEqual(["y z", "IOT trap, core dumped\n"]);
});
