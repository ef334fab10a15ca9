import type { Library } from "./library.js";

export const angular: Library = { packages: ["@angular/core"], inputFunctions: /^(input|model)(\.required)?$/ };
