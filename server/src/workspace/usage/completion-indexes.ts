import type { Indexes } from "../../features/completion/item";
import type { Workspace } from "../workspace";
import { usageFor } from "./usage";

export function completionIndexes(workspace: Workspace, folder: string): Indexes {
  return { usage: usageFor(workspace, folder), packagesProviding: () => [] };
}
