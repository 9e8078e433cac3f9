import type { ModulesHost } from "./model";

/** For an evaluator that is to know no module beside those that a file imports. */
export const NO_MODULES: ModulesHost = {
  projectModules: () => undefined,
  systemModules: () => ({
    filesFor: () => [],
    namesBelow: () => [],
    declares: () => false,
    isWhole: () => false,
  }),
};
