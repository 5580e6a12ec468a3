// The settings that have no numbers here, and go by their code alone. Both work only within `Project.retryUntilLoaded`.

import { type RustItem, textOf } from "../names/items.ts";
import type { Slot } from "../snapshot.ts";
import { FEE_SLOT, type RuntimeSource } from "./runtime-source.ts";

const NAMES_CHARGE = /weigh|ToFee/i;

export function feesOf(runtime: RuntimeSource): Slot[] {
  return runtime.configurations.flatMap((configuration) =>
    configuration.settings
      .filter(({ name }) => FEE_SLOT.test(name))
      .map((setting) => ({
        ...runtime.palletAt(configuration, setting),
        slot: setting.name,
        trace: runtime.traceThroughWeights(runtime.twinsOf(configuration, setting.name).map((item) => ({ item }))),
      })),
  );
}

/** The calls of macros that may hide a setting: those that speak of weights or fees, or stand in for `frame_system`'s. */
export function hidingMacrosOf(folder: string, runtime: RuntimeSource): Slot[] {
  const slotOf = (call: RustItem, pallet: string, mayHideSystem: boolean): Slot[] => {
    const definitions = runtime.tracer.index.macrosCalledAs(call.name, call);
    if (!mayHideSystem && ![call, ...definitions].some((item) => NAMES_CHARGE.test(textOf(item)))) return [];
    const slot = `${call.name.split("::").at(-1)}!`;
    const at = runtime.modules.spotOf(call);
    return [{ pallet: pallet || slot, id: pallet || slot, slot, at, trace: runtime.trace([{ item: call }]) }];
  };
  const unexpanded = runtime.tracer.index.macroCallsIn(folder);
  return [
    ...unexpanded.flatMap((call) => slotOf(call, "", runtime.system.length === 0)),
    ...runtime.configurations.flatMap(({ pallet, macros }) => macros.flatMap((call) => slotOf(call, pallet, false))),
  ];
}
