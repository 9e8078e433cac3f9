import { nearestWords } from "../../text/nearest";

/** Whether a term may be an earlier spelling of a name: `list` and `lists`, or `colour` and `color`. */
export function isSimilar(term: string, name: string | undefined): boolean {
  if (name === undefined) return false;
  const [one, other] = [term.toLowerCase(), name.toLowerCase()];
  // Any two names of a letter or two are alike.
  const isPart = Math.min(one.length, other.length) > 2 && (one.includes(other) || other.includes(one));
  return isPart || (term.length > 3 && nearestWords(term, [name]).length > 0);
}
