// Every service of the host. Each file owns a range of numbers.

import type { Service } from "../vm/machine.ts";
import { askingServices } from "./asking.ts";
import { clockServices } from "./clock-services.ts";
import { commandServices } from "./command-services.ts";
import { fileServices } from "./file-services.ts";
import { folderServices } from "./folder-services.ts";
import type { Host } from "./host.ts";
import { memoryServices } from "./memory-services.ts";
import { packageServices } from "./package-services.ts";
import { promptServices } from "./prompt-services.ts";
import { sourceServices } from "./source-services.ts";
import { systemServices } from "./system-services.ts";
import { terminalServices } from "./terminal-services.ts";
import { toolServices } from "./tool-services.ts";

export function hostServices(host: Host): Service[] {
  return [
    ...systemServices(host),
    ...terminalServices(host),
    ...memoryServices,
    ...clockServices(host),
    ...fileServices(host),
    ...sourceServices(host),
    ...toolServices(host),
    ...askingServices(host),
    ...promptServices(host),
    ...commandServices(host),
    ...folderServices(host),
    ...packageServices,
  ];
}
