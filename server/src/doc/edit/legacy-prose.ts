export { proseAsMarkdown as legacyProseAsMarkdown } from "../legacy/markdown";
