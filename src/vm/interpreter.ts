// The inner interpreter: NEXT, the code fields, and every primitive that is quick.
//
// The loop calls nothing, which keeps its registers in machine registers. A primitive that finds a
// fault, or that has no case here, leaves the switch before it has changed anything, and
// slow-path.ts takes it from there.

import { Area, F, Field, Mask, NO_WORD, R, Reg, S, Shared } from "./layout.ts";
import type { Views } from "./memory.ts";
import { Op } from "./primitives.ts";

export enum Stop {
  OutOfFuel,
  /** The word in `Reg.W` is about to be called, and is hot. */
  HotWord,
  /** `Reg.Ip` is the head of a hot loop. */
  HotLoop,
  /** The primitive in `Reg.W` needs the slow path. */
  Slow,
}

/** Returns a function that runs threaded code from the registers until it has to stop. */
export function createInterpreter(views: Views): () => Stop {
  const { cells: allCells, floats: allFloats, bytes: allBytes, view: wholeView, heat: allHeat } = views;
  const memorySize = allBytes.length;

  return function interpret(): Stop {
    // V8 takes these for constants, and checks them no more, only if they are read before the loop.
    const cells = allCells;
    const floats = allFloats;
    const bytes = allBytes;
    const view = wholeView;
    const heat = allHeat;
    const size = memorySize;

    // The registers are array indices here. The top of the data stack is in `tos`, not in cells[s].
    let ip = cells[Reg.Ip] >>> 2;
    let w = cells[Reg.W];
    let s = cells[Reg.Sp] >> 2;
    let r = cells[Reg.Rp] >> 2;
    let f = cells[Reg.Fsp] >> 3;
    let tos = cells[s];
    let fuel = cells[Reg.Fuel];
    let stop = Stop.Slow;
    let floor = cells[Reg.Floor] >> 2;
    if (cells[Reg.Handler] !== 0 && cells[Reg.Handler] < cells[Reg.Floor]) floor = cells[Reg.Handler] >> 2;
    const lowest = cells[Reg.Lowest];

    for (;;) {
      if (fuel <= 0) {
        stop = Stop.OutOfFuel;
        break;
      }
      fuel = (fuel - 1) | 0;
      // NEXT. A code field that passes control to another word sets `w` instead.
      let xt = w;
      if (xt === NO_WORD) {
        xt = cells[ip] >>> 2;
        ip = (ip + 1) | 0;
      } else w = NO_WORD;

      switch (cells[xt] | 0) {
        case Op.Docol:
          if (r < R.Room1) break;
          if (heat[xt & Mask.Heat]++ >= cells[Reg.Threshold]) {
            stop = Stop.HotWord;
            break;
          }
          r = (r - 1) | 0;
          cells[r] = ip << 2;
          ip = xt + Field.Body;
          continue;
        case Op.Doframe: {
          // Pushes the return address, the old frame, the zeroed locals, and a way out through (unframe).
          const end = r - 3 - (cells[xt + Field.Does] & Mask.Slot);
          if (end + 1 < R.Room1) break;
          if (heat[xt & Mask.Heat]++ >= cells[Reg.Threshold]) {
            stop = Stop.HotWord;
            break;
          }
          cells[r - 1] = ip << 2;
          cells[r - 2] = cells[Reg.Frame];
          cells[Reg.Frame] = (r - 2) << 2;
          for (let slot = r - 3; slot > end; slot--) cells[slot] = 0;
          r = end;
          cells[r] = Shared.Unframe << 2;
          ip = xt + Field.Body;
          continue;
        }
        case Op.Dovar:
          if (s < S.Room1) break;
          cells[s--] = tos;
          tos = (xt + Field.Body) << 2;
          continue;
        case Op.Docon:
        case Op.Dovalue:
          if (s < S.Room1) break;
          cells[s--] = tos;
          tos = cells[xt + Field.Body] | 0;
          continue;
        case Op.Dofield:
          if (s > S.Has1) break;
          tos = (tos + (cells[xt + Field.Does] | 0)) | 0;
          continue;
        case Op.Dodoes:
          if (s < S.Room1) break;
          cells[s--] = tos;
          tos = (xt + Field.Body) << 2;
          w = cells[xt + Field.Does] >>> 2;
          continue;
        case Op.Dodefer:
          w = cells[xt + Field.Body] >>> 2;
          continue;
        case Op.Exit:
          if (r >= floor) break;
          ip = cells[r++] >>> 2;
          continue;
        case Op.Execute:
          if (s > S.Has1) break;
          w = tos >>> 2;
          tos = cells[++s];
          continue;
        case Op.Throw:
          if (s > S.Has1 || tos !== 0) break;
          tos = cells[++s];
          continue;

        case Op.Lit:
          if (s < S.Room1) break;
          cells[s--] = tos;
          tos = cells[ip++] | 0;
          continue;
        case Op.String:
          if (s < S.Room2) break;
          cells[s--] = tos;
          tos = cells[ip++] | 0;
          cells[s--] = ip << 2;
          ip = ((ip << 2) + tos + 3) >>> 2;
          continue;

        // Each of these that takes its branch goes on below the switch.
        case Op.Branch:
          stop = Stop.HotLoop;
          break;
        case Op.ZeroBranch: {
          if (s > S.Has1) break;
          const flag = tos;
          tos = cells[++s];
          if (flag === 0) {
            stop = Stop.HotLoop;
            break;
          }
          ip++;
          continue;
        }
        case Op.Loop: {
          if (r + 2 > floor) break;
          const index = (cells[r] + 1) | 0;
          if (index !== cells[r + 1]) {
            cells[r] = index;
            stop = Stop.HotLoop;
            break;
          }
          r += 2;
          ip++;
          continue;
        }
        case Op.PlusLoop: {
          if (s > S.Has1 || r + 2 > floor) break;
          const step = tos;
          const distance = (cells[r] - cells[r + 1]) | 0;
          tos = cells[++s];
          if (((distance ^ (distance + step)) & (distance ^ step)) >= 0) {
            cells[r] += step;
            stop = Stop.HotLoop;
            break;
          }
          r += 2;
          ip++;
          continue;
        }
        case Op.MinusLoop: {
          if (s > S.Has1 || r + 2 > floor) break;
          const step = tos;
          tos = cells[++s];
          if ((cells[r] - cells[r + 1]) >>> 0 > step >>> 0) {
            cells[r] -= step;
            stop = Stop.HotLoop;
            break;
          }
          r += 2;
          ip++;
          continue;
        }
        case Op.QueryDo:
          if (s > S.Has2 || r < R.Room2) break;
          if (tos === cells[s + 1]) ip = cells[ip] >>> 2;
          else {
            cells[--r] = cells[s + 1];
            cells[--r] = tos;
            ip++;
          }
          s += 2;
          tos = cells[s];
          continue;

        case Op.Do:
        case Op.TwoToR:
          if (s > S.Has2 || r < R.Room2) break;
          cells[--r] = cells[++s];
          cells[--r] = tos;
          tos = cells[++s];
          continue;
        case Op.Unloop:
          if (r + 2 > floor) break;
          r += 2;
          continue;
        case Op.I:
        case Op.RFetch:
          if (s < S.Room1 || r >= floor) break;
          cells[s--] = tos;
          tos = cells[r];
          continue;
        case Op.J:
          if (s < S.Room1 || r + 3 > floor) break;
          cells[s--] = tos;
          tos = cells[r + 2];
          continue;
        case Op.ToR:
          if (s > S.Has1 || r < R.Room1) break;
          cells[--r] = tos;
          tos = cells[++s];
          continue;
        case Op.RFrom:
          if (s < S.Room1 || r >= floor) break;
          cells[s--] = tos;
          tos = cells[r++];
          continue;
        case Op.RDrop:
          if (r >= floor) break;
          r++;
          continue;

        case Op.Unframe: {
          const frame = cells[Reg.Frame] >> 2;
          if (frame < r || frame >= floor) break;
          const outer = cells[frame];
          if (outer >> 2 <= frame || outer > Area.ReturnBase) break;
          cells[Reg.Frame] = outer;
          r = frame + 1;
          continue;
        }
        case Op.LocalFetch:
          if (s < S.Room1) break;
          cells[s--] = tos;
          tos = cells[(cells[Reg.Frame] >> 2) - (cells[ip++] & Mask.Slot)];
          continue;
        case Op.LocalStore:
          if (s > S.Has1) break;
          cells[(cells[Reg.Frame] >> 2) - (cells[ip++] & Mask.Slot)] = tos;
          tos = cells[++s];
          continue;

        case Op.Dup:
          if (s > S.Has1 || s < S.Room1) break;
          cells[s--] = tos;
          continue;
        case Op.QueryDup:
          if (s > S.Has1 || s < S.Room1) break;
          if (tos !== 0) cells[s--] = tos;
          continue;
        case Op.Drop:
          if (s > S.Has1) break;
          tos = cells[++s];
          continue;
        case Op.Swap: {
          if (s > S.Has2) break;
          const second = cells[s + 1];
          cells[s + 1] = tos;
          tos = second;
          continue;
        }
        case Op.Over:
          if (s > S.Has2 || s < S.Room1) break;
          cells[s--] = tos;
          tos = cells[s + 2];
          continue;
        case Op.Rot: {
          if (s > S.Has3) break;
          const third = cells[s + 2];
          cells[s + 2] = cells[s + 1];
          cells[s + 1] = tos;
          tos = third;
          continue;
        }
        case Op.Nip:
          if (s > S.Has2) break;
          s++;
          continue;
        case Op.Tuck:
          if (s > S.Has2 || s < S.Room1) break;
          cells[s] = cells[s + 1];
          cells[s + 1] = tos;
          s--;
          continue;
        case Op.TwoDup:
          if (s > S.Has2 || s < S.Room2) break;
          cells[s] = tos;
          cells[s - 1] = cells[s + 1];
          s -= 2;
          continue;
        case Op.TwoDrop:
          if (s > S.Has2) break;
          s += 2;
          tos = cells[s];
          continue;
        case Op.Pick:
          if (tos < 0 || tos > S.Has2 - s) break;
          tos = cells[s + 1 + tos];
          continue;

        case Op.Fetch:
          if (s > S.Has1 || tos < lowest || tos > size - 4) break;
          tos = view.getInt32(tos, true);
          continue;
        case Op.Store:
          if (s > S.Has2 || tos < lowest || tos > size - 4) break;
          view.setInt32(tos, cells[s + 1], true);
          s += 2;
          tos = cells[s];
          continue;
        case Op.PlusStore:
          if (s > S.Has2 || tos < lowest || tos > size - 4) break;
          view.setInt32(tos, (view.getInt32(tos, true) + cells[s + 1]) | 0, true);
          s += 2;
          tos = cells[s];
          continue;
        case Op.CFetch:
          if (s > S.Has1 || tos < lowest || tos >= size) break;
          tos = bytes[tos];
          continue;
        case Op.CStore:
          if (s > S.Has2 || tos < lowest || tos >= size) break;
          bytes[tos] = cells[s + 1];
          s += 2;
          tos = cells[s];
          continue;
        case Op.TwoFetch:
          if (s > S.Has1 || s < S.Room1 || tos < lowest || tos > size - 8) break;
          cells[s--] = view.getInt32(tos + 4, true);
          tos = view.getInt32(tos, true);
          continue;
        case Op.TwoStore:
          if (s > S.Has3 || tos < lowest || tos > size - 8) break;
          view.setInt32(tos, cells[s + 1], true);
          view.setInt32(tos + 4, cells[s + 2], true);
          s += 3;
          tos = cells[s];
          continue;

        case Op.Add:
          if (s > S.Has2) break;
          tos = (cells[++s] + tos) | 0;
          continue;
        case Op.Subtract:
          if (s > S.Has2) break;
          tos = (cells[++s] - tos) | 0;
          continue;
        case Op.Multiply:
          if (s > S.Has2) break;
          tos = Math.imul(cells[++s], tos);
          continue;
        case Op.DivMod: {
          const dividend = cells[s + 1];
          if (s > S.Has2 || tos <= 0 || dividend < 0) break;
          const quotient = (dividend / tos) | 0;
          cells[s + 1] = dividend - Math.imul(quotient, tos);
          tos = quotient;
          continue;
        }
        case Op.Negate:
          if (s > S.Has1) break;
          tos = (~tos + 1) | 0;
          continue;
        case Op.Increment:
          if (s > S.Has1) break;
          tos = (tos + 1) | 0;
          continue;
        case Op.Decrement:
          if (s > S.Has1) break;
          tos = (tos - 1) | 0;
          continue;
        case Op.TwoStar:
          if (s > S.Has1) break;
          tos <<= 1;
          continue;
        case Op.TwoSlash:
          if (s > S.Has1) break;
          tos >>= 1;
          continue;
        case Op.Cells:
          if (s > S.Has1) break;
          tos <<= 2;
          continue;
        case Op.CellPlus:
          if (s > S.Has1) break;
          tos = (tos + 4) | 0;
          continue;
        case Op.Min:
          if (s > S.Has2) break;
          tos = Math.min(cells[++s], tos);
          continue;
        case Op.Max:
          if (s > S.Has2) break;
          tos = Math.max(cells[++s], tos);
          continue;

        case Op.And:
          if (s > S.Has2) break;
          tos &= cells[++s];
          continue;
        case Op.Or:
          if (s > S.Has2) break;
          tos |= cells[++s];
          continue;
        case Op.Xor:
          if (s > S.Has2) break;
          tos ^= cells[++s];
          continue;
        case Op.Invert:
          if (s > S.Has1) break;
          tos = ~tos;
          continue;
        case Op.LShift:
          if (s > S.Has2) break;
          tos = tos & ~31 ? 0 : cells[s + 1] << tos;
          s++;
          continue;
        case Op.RShift:
          if (s > S.Has2) break;
          tos = tos & ~31 ? 0 : (cells[s + 1] >>> tos) | 0;
          s++;
          continue;
        case Op.ARShift:
          if (s > S.Has2) break;
          tos = cells[++s] >> (tos & ~31 ? 31 : tos);
          continue;

        case Op.Equal:
          if (s > S.Has2) break;
          tos = cells[++s] === tos ? -1 : 0;
          continue;
        case Op.NotEqual:
          if (s > S.Has2) break;
          tos = cells[++s] !== tos ? -1 : 0;
          continue;
        case Op.Less:
          if (s > S.Has2) break;
          tos = cells[++s] < tos ? -1 : 0;
          continue;
        case Op.Greater:
          if (s > S.Has2) break;
          tos = cells[++s] > tos ? -1 : 0;
          continue;
        case Op.ULess:
          if (s > S.Has2) break;
          tos = cells[++s] >>> 0 < tos >>> 0 ? -1 : 0;
          continue;
        case Op.ZeroEqual:
          if (s > S.Has1) break;
          tos = tos === 0 ? -1 : 0;
          continue;
        case Op.ZeroLess:
          if (s > S.Has1) break;
          tos >>= 31;
          continue;

        case Op.FLit:
          if (f < F.Room1 || ip * 4 > size - 8) break;
          floats[--f] = view.getFloat64(ip << 2, true);
          ip += 2;
          continue;
        case Op.FLocalFetch:
          if (f < F.Room1) break;
          floats[--f] = view.getFloat64(cells[Reg.Frame] - ((cells[ip++] & Mask.Slot) << 2), true);
          continue;
        case Op.FLocalStore:
          if (f > F.Has1) break;
          view.setFloat64(cells[Reg.Frame] - ((cells[ip++] & Mask.Slot) << 2), floats[f++], true);
          continue;
        case Op.FFetch:
          if (s > S.Has1 || f < F.Room1 || tos < lowest || tos > size - 8) break;
          floats[--f] = view.getFloat64(tos, true);
          tos = cells[++s];
          continue;
        case Op.FStore:
          if (s > S.Has1 || f > F.Has1 || tos < lowest || tos > size - 8) break;
          view.setFloat64(tos, floats[f++], true);
          tos = cells[++s];
          continue;
        case Op.FDup:
          if (f > F.Has1 || f < F.Room1) break;
          floats[f - 1] = floats[f];
          f--;
          continue;
        case Op.FDrop:
          if (f > F.Has1) break;
          f++;
          continue;
        case Op.FSwap: {
          if (f > F.Has2) break;
          const top = floats[f];
          floats[f] = floats[f + 1];
          floats[f + 1] = top;
          continue;
        }
        case Op.FOver:
          if (f > F.Has2 || f < F.Room1) break;
          floats[f - 1] = floats[f + 1];
          f--;
          continue;
        case Op.FAdd:
          if (f > F.Has2) break;
          floats[f + 1] += floats[f];
          f++;
          continue;
        case Op.FSubtract:
          if (f > F.Has2) break;
          floats[f + 1] -= floats[f];
          f++;
          continue;
        case Op.FMultiply:
          if (f > F.Has2) break;
          floats[f + 1] *= floats[f];
          f++;
          continue;
        case Op.FDivide:
          if (f > F.Has2) break;
          floats[f + 1] /= floats[f];
          f++;
          continue;
        case Op.FLess:
          if (f > F.Has2 || s < S.Room1) break;
          cells[s--] = tos;
          tos = floats[f + 1] < floats[f] ? -1 : 0;
          f += 2;
          continue;
      }

      if (stop !== Stop.HotLoop) {
        // The word has not run, so it has cost no step.
        w = xt;
        fuel++;
        break;
      }
      const target = cells[ip] >>> 2;
      const isHot = target < ip && heat[target & Mask.Heat]++ >= cells[Reg.Threshold];
      ip = target;
      if (isHot) break;
      stop = Stop.Slow;
    }

    cells[s] = tos;
    cells[Reg.Ip] = ip << 2;
    cells[Reg.W] = w;
    cells[Reg.Sp] = s << 2;
    cells[Reg.Rp] = r << 2;
    cells[Reg.Fsp] = f << 3;
    cells[Reg.Fuel] = fuel;
    return stop;
  };
}
