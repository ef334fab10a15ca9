import type { Library } from "./library.js";

export const vue: Library = {
  packages: ["vue", "@vue/reactivity", "@vue/runtime-core"],
  names: { componentInput: /^define(Props|Model|Slots|Emits)$/ },
  // These tell Vue's own types how deep to unwrap. Reactive state is there to be changed.
  keys: [
    {
      key: /^(__shallowReactiveBrand|Shallow(Reactive|Ref)Marker|ReactiveMarkerSymbol|RawSymbol)$/,
      isCommon: true,
      role: "constraint",
    },
  ],
};
