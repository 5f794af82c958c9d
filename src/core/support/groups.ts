/** Group `g` is `members[start[g]]` up to `members[start[g + 1]]`. */
export interface Groups {
  readonly start: Int32Array;
  readonly members: Int32Array;
}

/** Sorts the indices of `groupOf` into groups, in rising order within each. A negative group leaves an index out. */
export function groupBy(groupOf: Int32Array, groupCount: number): Groups {
  const start = new Int32Array(groupCount + 1);
  for (let index = 0; index < groupOf.length; index++) if (groupOf[index] >= 0) start[groupOf[index]]++;
  for (let group = 1; group <= groupCount; group++) start[group] += start[group - 1];
  const members = new Int32Array(start[groupCount]);
  for (let index = groupOf.length - 1; index >= 0; index--) {
    if (groupOf[index] >= 0) members[--start[groupOf[index]]] = index;
  }
  return { start, members };
}

export function membersOf({ start, members }: Groups, group: number): Int32Array {
  return members.subarray(start[group], start[group + 1]);
}
