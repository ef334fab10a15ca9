import newtype from "eslint-plugin-newtype";
import { defineConfig } from "eslint/config";

export default defineConfig(newtype.configs.setup, newtype.configs.strict);
