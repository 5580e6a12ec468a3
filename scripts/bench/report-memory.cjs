// Loaded into a measured command, so that the last line of its standard error is its peak memory in KiB.

process.on("exit", () => console.error(process.resourceUsage().maxRSS));
