import type { SectionKind } from "../../../doc/model";
import type { Documented } from "../docs/documented";
import type { Inspection } from "../inspection";

/** The docs of exported functions that lack a section. */
export function docsWithout(inspection: Inspection, wanted: SectionKind): Documented[] {
  return inspection.docs.filter((item) => {
    const { sections, examples, defects } = item.doc;
    if (sections.some(({ kind }) => kind === wanted || kind === "deprecated") || defects.length > 0)
      return false;
    const exported = wanted === "examples" && examples.length > 0 ? undefined : inspection.exportOf(item);
    return exported !== undefined && exported.name === item.name && inspection.isOwed(exported);
  });
}
