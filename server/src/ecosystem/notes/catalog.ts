import type { SyntaxFile } from "../../syntax/tree";
import { type Note, notesIn } from "./note";

/** What notes are about: `notes/<topic>.nix`, or the files in `notes/<topic>/`. */
export type NoteTopic = "builtins" | "lib" | "pkgs" | "modules" | "flakes" | "keys" | "language";

export interface NoteFile {
  readonly text: string;
  parse(): SyntaxFile;
}

/** Our own notes. A file of them is parsed only when a name that it mentions is asked for. */
export class NoteCatalog {
  private readonly files = new Map<NoteTopic, readonly NoteFile[]>();
  private readonly parsed = new Map<NoteFile, readonly Note[]>();
  private readonly found = new Map<string, readonly Note[]>();

  constructor(private readonly read: (topic: NoteTopic) => readonly NoteFile[]) {}

  list(topic: NoteTopic): Note[] {
    return this.filesOn(topic).flatMap((file) => this.notesOf(file));
  }

  /** `path` is below the topic, as in `find("lib", "types.str")`. */
  find(topic: NoteTopic, path: string): Note | undefined {
    const name = path.replace(/^.*\w\./, "");
    return this.named(topic, name).find(({ paths }) => paths.includes(path));
  }

  /** The notes with a path that ends in this name. */
  named(topic: NoteTopic, name: string): readonly Note[] {
    const key = `${topic} ${name}`;
    const known = this.found.get(key);
    if (known) return known;
    const notes = this.filesOn(topic)
      .filter(({ text }) => text.includes(`${name} =`) || text.includes(`${name}" =`))
      .flatMap((file) => this.notesOf(file))
      .filter(({ paths }) => paths.some((path) => `.${path}`.endsWith(`.${name}`)));
    if (notes.length > 0) this.found.set(key, notes);
    return notes;
  }

  /** The description alone, for what has no value of its own, such as a module's `imports`. */
  text(topic: NoteTopic, path: string): string | undefined {
    return this.find(topic, path)?.doc.description;
  }

  private filesOn(topic: NoteTopic): readonly NoteFile[] {
    let files = this.files.get(topic);
    if (!files) this.files.set(topic, (files = this.read(topic)));
    return files;
  }

  private notesOf(file: NoteFile): readonly Note[] {
    let notes = this.parsed.get(file);
    if (!notes) this.parsed.set(file, (notes = notesIn(file.parse())));
    return notes;
  }
}
