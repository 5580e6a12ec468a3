// The settings that have no numbers here, and go by their code alone. Both work only within `Project.retryUntilLoaded`.

import { type RustItem, textOf } from "../names/items.ts";
import type { Slot } from "../snapshot.ts";
import { FEE_SLOT, type RuntimeSource } from "./runtime-source.ts";

const NAMES_CHARGE = /weigh|ToFee/i;
const NAMES_SETTING = /\bweights\b|WeightInfo|SubstrateWeight|DbWeight|BlockWeights|ToFee|Weigher/;
/** In a macro's code, a setting whose name is a charge's, or is still a variable. */
const MAKES_SETTING = /\btype\s+\w*(Weigh|ToFee)\w*\s*=|Config\b[^{;]*\bfor\b[^{;]*\{[^}]*\btype\s+\$/;

export function feesOf(runtime: RuntimeSource): Slot[] {
  return runtime.configurations.flatMap((configuration) =>
    configuration.settings
      .filter(({ name }) => FEE_SLOT.test(name))
      .map((setting) => ({
        ...runtime.palletAt(configuration, setting),
        slot: setting.name,
        trace: runtime.traceThroughWeights(runtime.twinsOf(configuration, setting.name)),
      })),
  );
}

/** The calls of macros that may hide a setting: those that name one, or may stand in for `frame_system`'s configuration. */
export function hidingMacrosOf(folder: string, runtime: RuntimeSource): Slot[] {
  const { index } = runtime.tracer;
  const slotOf = (call: RustItem, pallet?: string): Slot => {
    const slot = `${call.name.split("::").at(-1)}!`;
    const at = runtime.modules.spotOf(call);
    return { pallet: pallet ?? slot, id: pallet ?? slot, slot, at, trace: runtime.trace([{ item: call }]) };
  };
  const mayHideInModule = (call: RustItem): boolean => {
    if (call.partialCode !== undefined) return MAKES_SETTING.test(call.partialCode);
    return NAMES_SETTING.test(textOf(call)) || (runtime.system.length === 0 && /\bRuntime\b/.test(textOf(call)));
  };
  // No macro is expanded inside an `impl`, so there its definition has yet to be found.
  const mayHideInImpl = (call: RustItem): boolean =>
    [call, ...index.macrosCalledAs(call.name, call)].some((item) => NAMES_CHARGE.test(textOf(item)));
  return [
    ...index.macroCallsIn(folder).flatMap((call) => (mayHideInModule(call) ? slotOf(call) : [])),
    ...runtime.configurations.flatMap(({ pallet, macros }) =>
      macros.filter(mayHideInImpl).map((call) => slotOf(call, pallet)),
    ),
  ];
}
