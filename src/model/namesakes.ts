// Statements that share a name form a ring in the file's order, and a map holds the first of each ring.
import type { Statement } from "./statement.js";

export interface Order {
  precedes(one: Statement, other: Statement): boolean;
}

/** While a text is read, each new statement is the last. */
export const AS_THEY_COME: Order = { precedes: () => false };

export function addNamesake(firsts: Map<string, Statement>, name: string, statement: Statement, order: Order): void {
  const first = firsts.get(name);
  if (!first) {
    statement.earlier = statement;
    statement.later = statement;
    firsts.set(name, statement);
    return;
  }
  const { previous } = statement;
  let earlier = first.earlier;
  if (previous.type === statement.type && previous.name === statement.name) earlier = previous;
  else if (order.precedes(statement, first)) firsts.set(name, statement);
  else while (order.precedes(statement, earlier)) earlier = earlier.earlier;
  statement.earlier = earlier;
  statement.later = earlier.later;
  earlier.later.earlier = statement;
  earlier.later = statement;
}

export function removeNamesake(firsts: Map<string, Statement>, name: string, statement: Statement): void {
  const { earlier, later } = statement;
  earlier.later = later;
  later.earlier = earlier;
  if (later === statement) firsts.delete(name);
  else if (firsts.get(name) === statement) firsts.set(name, later);
}

export function namesakesFrom(first: Statement | undefined): Statement[] {
  if (!first) return [];
  const all = [first];
  for (let at = first.later; at !== first; at = at.later) all.push(at);
  return all;
}
