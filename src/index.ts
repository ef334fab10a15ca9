export { configs, default, meta, rules, type Plugin } from "./plugin/plugin.js";
