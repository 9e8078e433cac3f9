import type * as TreeSitter from "web-tree-sitter";
import { commonEnds } from "../../text/edits";

// The package's ES module build locates itself through `import.meta`, which a CommonJS bundle lacks.
const { Edit, Language, Parser } = require("web-tree-sitter") as typeof TreeSitter;

/** The bytes of the two WebAssembly modules. */
export interface ParserAssets {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
}

/** A tree and the text that it was parsed from. */
export interface Parsed {
  readonly tree: TreeSitter.Tree;
  readonly text: string;
}

/** What Emscripten adds to the options object that it is started with. */
interface EmscriptenExports {
  _malloc(bytes: number): number;
}

const MEMORY_PAGES = { initial: 512, maximum: 32768 };
/** The runtime copies a chunk again after every jump, and an incremental parse is mostly jumps. */
const CHUNK_LENGTH = 1024;

/** tree-sitter's WebAssembly instance, with a way back to its state at start-up. */
export class Runtime {
  private static shared: Promise<Runtime> | undefined;

  /** The package allows one instance in a thread, so every caller gets the same. */
  static load(assets: ParserAssets): Promise<Runtime> {
    return (Runtime.shared ??= Runtime.start(assets));
  }

  private static async start(assets: ParserAssets): Promise<Runtime> {
    const memory = new WebAssembly.Memory(MEMORY_PAGES);
    const compiled = new WebAssembly.Module(assets.runtime);
    let stackPointer: WebAssembly.Global | undefined;
    const options = {
      wasmMemory: memory,
      instantiateWasm(imports: WebAssembly.Imports, done: (...made: unknown[]) => void): void {
        const pointer = imports.env?.__stack_pointer;
        if (pointer instanceof WebAssembly.Global) stackPointer = pointer;
        done(new WebAssembly.Instance(compiled, imports), compiled);
      },
    };
    await Parser.init(options);
    if (!stackPointer) throw new Error("This build of web-tree-sitter does not import its stack pointer.");
    const parser = new Parser().setLanguage(Language.loadSync(new WebAssembly.Module(assets.grammar)));
    // No gap in the young heap is this large, so the block lies above everything in use.
    const markerBytes = 64 * 1024;
    const heapEnd = (options as typeof options & EmscriptenExports)._malloc(markerBytes) + 2 * markerBytes;
    const image = new Uint8Array(memory.buffer).slice(0, heapEnd);
    return new Runtime(parser, memory, image, stackPointer, stackPointer.value);
  }

  private readonly trees = new Set<TreeSitter.Tree>();

  private constructor(
    private readonly parser: TreeSitter.Parser,
    private readonly memory: WebAssembly.Memory,
    private readonly image: Uint8Array,
    private readonly stackPointer: WebAssembly.Global,
    private readonly stackBase: number,
  ) {}

  /** Undefined where the text is not valid. `previous` is edited and freed. */
  parse(text: string, previous: Parsed | undefined): TreeSitter.Tree | undefined {
    const old = previous && this.isAlive(previous.tree) ? previous : undefined;
    old?.tree.edit(editBetween(old.text, text));
    // The grammar's scanner takes a NUL for the end of the file.
    const readable = text.replaceAll("\0", " ");
    const read = (offset: number): string => readable.slice(offset, offset + CHUNK_LENGTH);
    const tree = this.parser.parse(read, old?.tree, { progressCallback: (state) => state.hasError });
    if (old) this.free(old.tree);
    if (!tree) {
      this.parser.reset();
      return undefined;
    }
    this.trees.add(tree);
    if (!tree.rootNode.hasError) return tree;
    this.free(tree);
    return undefined;
  }

  isAlive(tree: TreeSitter.Tree): boolean {
    return this.trees.has(tree);
  }

  free(tree: TreeSitter.Tree): void {
    if (this.trees.delete(tree)) tree.delete();
  }

  /** Runs `work`; after a trap, once more on a fresh heap, where every tree is gone. */
  guarded<Result>(work: () => Result): Result {
    for (let isRetry = false; ; isRetry = true) {
      try {
        return work();
      } catch (error) {
        if (!isTrap(error)) throw error;
        this.restart();
        if (isRetry) throw error;
      }
    }
  }

  private restart(): void {
    this.stackPointer.value = this.stackBase;
    new Uint8Array(this.memory.buffer).set(this.image);
    for (const tree of this.trees) {
      // Deleting cancels the tree's finaliser; without its address, it frees nothing in the new heap.
      Reflect.set(tree, 0, 0);
      tree.delete();
    }
    this.trees.clear();
  }
}

/** Whether WebAssembly code was stopped halfway. V8 reports a call stack that runs out there as a RangeError. */
function isTrap(error: unknown): boolean {
  const isStackFull = error instanceof RangeError && error.message.includes("call stack");
  return error instanceof WebAssembly.RuntimeError || isStackFull;
}

/** The one edit that covers all that lies between the common prefix and the common suffix. */
function editBetween(before: string, after: string): TreeSitter.Edit {
  const { start, suffix } = commonEnds(before, after);
  const startPosition = advance({ row: 0, column: 0 }, before.slice(0, start));
  return new Edit({
    startIndex: start,
    oldEndIndex: before.length - suffix,
    newEndIndex: after.length - suffix,
    startPosition,
    oldEndPosition: advance(startPosition, before.slice(start, before.length - suffix)),
    newEndPosition: advance(startPosition, after.slice(start, after.length - suffix)),
  });
}

function advance(from: TreeSitter.Point, over: string): TreeSitter.Point {
  let row = from.row;
  let lineStart = -from.column;
  for (let end = over.indexOf("\n"); end >= 0; end = over.indexOf("\n", lineStart)) {
    row++;
    lineStart = end + 1;
  }
  return { row, column: over.length - lineStart };
}
