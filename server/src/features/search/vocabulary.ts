import { stemmer } from "stemmer";

/** Words of a question that say nothing of what is asked for. */
const FILLERS = new Set(
  "a an and are as at be by can do does for from how i in into is it its lib my of on or over pkgs that the to two using want what whether with".split(
    " ",
  ),
);

/** Verbs that a question opens with, and that its answer seldom repeats. */
const VAGUE = new Set("change check configure disable enable get install make set show turn use".split(" "));

/** Each line has words that people use for one another, coming from other languages or from plain English. */
const SYNONYMS = `
  list array
  attrset set attrs attribute attr dictionary dict object hashmap record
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
  create make mk write generate build builder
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
  update upgrade
  wifi wireless
  allow open permit
  login authentication auth
  package pkg derivation
  override force
  repository repo
server daemon
  gc garbage
  vm virtualisation virtualization
  disable enable`;

/** In Nix, `optional` has nothing to do with `option`. */
const stems = new Map([
  ["optional", "optional"],
  ["optionals", "optional"],
]);

export function stemOf(word: string): string {
  let stem = stems.get(word);
  if (stem === undefined) stems.set(word, (stem = stemmer(word)));
  return stem;
}

/** As `remove`, `removes` and `removing` are, and `local` and `locale` are not. */
export function areFormsOfOneWord(one: string, other: string): boolean {
  const plain = (word: string): string =>
    word.replace(/(?:ies|y|ing|e?[sd]|e|ly)$/, "").replace(/(.)\1$/, "$1");
  return plain(one) === plain(other) && one !== `${other}e` && other !== `${one}e`;
}

export function isVague(word: string): boolean {
  return VAGUE.has(word);
}

export function isStopWord(word: string): boolean {
  return FILLERS.has(word);
}

export function synonymsOf(stem: string): string[] {
  const lines = SYNONYMS.trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(stemOf));
  return [...new Set(lines.filter((line) => line.includes(stem)).flat())].filter((other) => other !== stem);
}
