// How much threaded code has run each place: a word, or the head of a loop. The engine counts visits by a hash
// of the address, and notes a tick, with the address itself, each time that a count runs over.

import type { Machine } from "../vm/machine.ts";
import { Form } from "./convention.ts";
import { EngineReg, LOOP_TAG, Table, Visit } from "./tables.ts";

/** The engine returns when it has noted so many ticks, which take about a millisecond. */
const TICKS_PER_LOOK = 192;

/** A program may make code as it runs. Beyond so many places, all are forgotten. */
const MAX_PLACES = 16_384;

export interface Place {
  readonly form: Form.Open | Form.Loop;
  readonly address: number;
  ticks: number;
  /** Those of them that have come since it was last compiled, or turned down. */
  newTicks: number;
  /** What `Heat.now` was at the first one, and at the last. */
  readonly firstTick: number;
  lastTick: number;
}

export class Heat {
  /** The ticks of all places so far. */
  now = 0;
  /** By the address, with `LOOP_TAG` for a loop. */
  private readonly places = new Map<number, Place>();

  constructor(private readonly m: Machine) {}

  get placeCount(): number {
    return this.places.size;
  }

  /** Starts anew. If `isEager`, each visit is a tick, and the engine returns at each tick. */
  reset(isEager: boolean): void {
    const { registers, bytes } = this.m;
    const firstCount = isEager ? Visit.Count : 0;
    this.places.clear();
    if (firstCount !== registers[EngineReg.FirstCount]) {
      new Uint16Array(bytes.buffer, Table.Visits, (Table.Words - Table.Visits) / 2).fill(firstCount);
    }
    registers[EngineReg.FirstCount] = firstCount;
    registers[EngineReg.TicksLimit] = 4 * (isEager ? 1 : TICKS_PER_LOOK);
    this.dropTicks();
  }

  dropTicks(): void {
    this.m.registers[EngineReg.TicksUsed] = 0;
  }

  /** Takes in the ticks that the engine has noted, and gives the place among those that has most new ones. */
  takeTicks(): Place | undefined {
    const { places } = this;
    const { registers } = this.m;
    if (places.size > MAX_PLACES) places.clear();
    let hottest: Place | undefined;
    const end = (Table.Ticks + registers[EngineReg.TicksUsed]) / 4;
    for (let index = Table.Ticks / 4; index < end; index++) {
      const place = places.get(registers[index]) ?? this.add(registers[index]);
      place.ticks++;
      place.newTicks++;
      place.lastTick = ++this.now;
      if (!hottest || place.newTicks > hottest.newTicks) hottest = place;
    }
    this.dropTicks();
    return hottest;
  }

  /** Code that has stopped running is not worth compiling. The longer a place has been in use, the longer it may pause. */
  running(): Place[] {
    const isRunning = ({ firstTick, lastTick }: Place): boolean =>
      this.now - lastTick <= 2 * TICKS_PER_LOOK + (lastTick - firstTick) / 2;
    return [...this.places.values()].filter(isRunning);
  }

  ticksOf(form: Form, address: number): number {
    return this.places.get(form === Form.Loop ? address + LOOP_TAG : address)?.ticks ?? 0;
  }

  forget(address: number): void {
    for (const key of this.places.keys()) if (key >= address) this.places.delete(key);
  }

  private add(key: number): Place {
    const form = key & LOOP_TAG ? Form.Loop : Form.Open;
    const place: Place = {
      form,
      address: key & ~LOOP_TAG,
      ticks: 0,
      newTicks: 0,
      firstTick: this.now,
      lastTick: 0,
    };
    this.places.set(key, place);
    return place;
  }
}
