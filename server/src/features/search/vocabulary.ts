import { stemmer } from "stemmer";

/** Words of a question that say nothing of what is asked for. */
const FILLERS = new Set(
  "a an and are as at be by can do does for from how i in into is it its lib my of on or pkgs that the to two using want what whether with".split(
    " ",
  ),
);

/** Each line has words that people use for one another, coming from other languages or from plain English. */
const SYNONYMS = `
  list array
  attrset attrs attribute attr dictionary dict object hashmap record
  string str text
  int integer number
  bool boolean
  key name
  element elem item member entry
  character char letter
  function lambda
  directory folder dir
  executable exe binary program
  length size count
  first head
  last final
  rest tail
  start prefix begin
  end suffix
  substring infix slice
  contain has include elem exist
  join concat concatenate
  merge combine update join union
  remove delete drop strip subtract exclude without
  duplicate unique dedupe deduplicate distinct
  add append extra
  find search lookup
  get fetch read
  download fetch clone
  create make mk write generate build
  convert to
  parse from decode
  serialize encode
  fold reduce accumulate
  map transform
  filter select keep
  repeat replicate
  deep recursive nested
  print log trace debug
  error throw fail abort
  condition conditional if optional when
  maximum max largest
  minimum min smallest
  regex pattern match
  separator sep delimiter
  argument arg parameter param
  environment env
  variable var
  configuration config setting
  automatic auto
  allow open permit
  login authentication auth
  package pkg derivation
  override force`;

const stems = new Map<string, string>();

export function stemOf(word: string): string {
  let stem = stems.get(word);
  if (stem === undefined) stems.set(word, (stem = stemmer(word)));
  return stem;
}

export function isFiller(word: string): boolean {
  return FILLERS.has(word);
}

export function synonymsOf(stem: string): string[] {
  const lines = SYNONYMS.trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(stemOf));
  return [...new Set(lines.filter((line) => line.includes(stem)).flat())].filter((other) => other !== stem);
}
