import type { EcosystemHost } from "../host";

/** For an evaluator that is to know only what a file imports: not its callers, nor the modules around it. */
export const NO_PROJECT = {
  referrersOf: () => [],
  filesHolding: () => [],
  projectModules: () => undefined,
  systemModules: () => ({
    filesFor: () => [],
    namesBelow: () => [],
    declares: () => false,
  }),
} satisfies Partial<EcosystemHost>;
