// What the generator writes at the top of a file.

export interface FileHeader {
  readonly date?: string;
  readonly cliVersion?: string;
  readonly steps?: string;
  readonly repeat?: string;
  readonly host?: string;
  readonly cpu?: string;
}

export type BuildProfile = "production" | "release" | "debug";

/** What the header's command says of the thing that was measured. */
export interface BenchmarkCommand {
  /** The node's file name. Absent for a general tool, which can measure any runtime. */
  readonly node?: string;
  readonly profile?: BuildProfile;
  /** The file name of the runtime or the chain spec, or the chain's id. */
  readonly chain?: string;
}
