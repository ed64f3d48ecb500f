import type { Core } from "../src/core";
import type { Machine } from "../src/machine";
import type { Storage } from "../src/storage";
import type { Workspace } from "../src/workspace";

/** What every view is given. */
export interface App {
  core: Core;
  storage: Storage;
  workspace: Workspace;
  machine: Machine;
}
