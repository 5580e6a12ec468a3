import { THREAD_ARGUMENT } from "./installation.ts";
import { runProgram } from "./program.ts";

if (process.argv[2] === THREAD_ARGUMENT)
  void import("./inspection-thread.ts").then((thread) => thread.serveInspections(process.argv[3] ?? "."));
else runProgram();
