/**
 * Gives each set of overlapping polygons one number, and works out the set at the far end of a
 * ray. 0 is the empty set and 1 to `polygonCount` are the polygons alone, so data without
 * overlaps stores nothing here.
 */
export class PolygonSets {
  private readonly overlaps: number[][] = [];
  private readonly overlapNumbers = new Map<string, number>();

  // The working set: `held` lists it, and `places` has each member's position there plus 1.
  private readonly held: Int32Array;
  private readonly places: Int32Array;
  private size = 0;

  constructor(private readonly polygonCount: number) {
    this.held = new Int32Array(polygonCount);
    this.places = new Int32Array(polygonCount + 1);
  }

  /** The members of a set, ascending. */
  members(set: number): readonly number[] {
    if (set > this.polygonCount) return this.overlaps[set - this.polygonCount - 1];
    return set === 0 ? [] : [set];
  }

  /** The number of the set with these members, which must be ascending. */
  numberOf(members: readonly number[]): number {
    if (members.length < 2) return members.length === 0 ? 0 : members[0];
    const key = members.join();
    let set = this.overlapNumbers.get(key);
    if (set === undefined) {
      set = this.polygonCount + this.overlaps.push([...members]);
      this.overlapNumbers.set(key, set);
    }
    return set;
  }

  /** Makes `set` the working set. */
  begin(set: number): void {
    while (this.size > 0) this.places[this.held[--this.size]] = 0;
    if (set <= this.polygonCount) this.toggle(set);
    else for (const polygon of this.members(set)) this.toggle(polygon);
  }

  /** Enters or leaves a polygon. Numbers under 1 stand for no polygon. */
  toggle(polygon: number): void {
    if (polygon <= 0) return;
    const { held, places } = this;
    const place = places[polygon];
    if (place === 0) {
      held[this.size] = polygon;
      places[polygon] = ++this.size;
    } else {
      const last = held[--this.size];
      held[place - 1] = last;
      places[last] = place;
      places[polygon] = 0;
    }
  }

  /** The lowest member of the working set, or 0. */
  lowest(): number {
    let lowest = this.size === 0 ? 0 : this.held[0];
    for (let i = 1; i < this.size; i++) lowest = Math.min(lowest, this.held[i]);
    return lowest;
  }

  /** The members of the working set, ascending. */
  current(): number[] {
    const members: number[] = [];
    for (let i = 0; i < this.size; i++) members.push(this.held[i]);
    return members.length > 1 ? members.sort((a, b) => a - b) : members;
  }

  /** The number of the working set. */
  currentNumber(): number {
    return this.size < 2 ? this.lowest() : this.numberOf(this.current());
  }
}
