// For each library: `port` checks an integer in 1..65535, and `other(index)` makes a different type and a valid value.
// Each is loaded only in its own process.

const kinds = (make) => (index) => {
  const values = [index + 1, index + 0.5, "x".repeat(index + 1), `id-${index}`, [index]];
  return { parse: make(index)[index % values.length](), value: values[index % values.length] };
};

export const contenders = {
  async "hand-written"() {
    const Port = {
      parse(value) {
        if (Number.isSafeInteger(value) && value >= 1 && value <= 65535) return value;
        throw new RangeError("not a port");
      },
    };
    return { port: (value) => Port.parse(value), other: (index) => ({ parse: (value) => value, value: index }) };
  },

  async newtype() {
    const nt = await import("../../../dist/runtime/index.js");
    const Port = nt.newtype("Port", nt.number, nt.int, nt.between(1, 65535));
    const define = (...parts) => nt.newtype("Other", ...parts).parse;
    return {
      port: (value) => Port.parse(value),
      other: kinds((index) => [
        () => define(nt.number, nt.int, nt.between(0, index + 9)),
        () => define(nt.number, nt.gt(index), nt.lt(1e6)),
        () => define(nt.string, nt.minLength(1), nt.maxLength(index + 9)),
        () => define(nt.string, nt.startsWith("id-"), nt.matches(/\d$/)),
        () => define(nt.array(nt.number), nt.minLength(1)),
      ]),
    };
  },

  async valibot() {
    const v = await import("valibot");
    const Port = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65535), v.brand("Port"));
    const define = (...parts) => v.parser(v.pipe(...parts, v.brand("Other")));
    return {
      port: (value) => v.parse(Port, value),
      other: kinds((index) => [
        () => define(v.number(), v.integer(), v.minValue(0), v.maxValue(index + 9)),
        () => define(v.number(), v.gtValue(index), v.ltValue(1e6)),
        () => define(v.string(), v.minLength(1), v.maxLength(index + 9)),
        () => define(v.string(), v.startsWith("id-"), v.regex(/\d$/)),
        () => define(v.array(v.number()), v.minLength(1)),
      ]),
    };
  },

  async zod() {
    const { z } = await import("zod");
    const Port = z.int().min(1).max(65535).brand("Port");
    const define = (schema) => (value) => schema.parse(value);
    return {
      port: (value) => Port.parse(value),
      other: kinds((index) => [
        () =>
          define(
            z
              .int()
              .min(0)
              .max(index + 9),
          ),
        () => define(z.number().gt(index).lt(1e6)),
        () =>
          define(
            z
              .string()
              .min(1)
              .max(index + 9),
          ),
        () => define(z.string().startsWith("id-").regex(/\d$/)),
        () => define(z.array(z.number()).min(1)),
      ]),
    };
  },
};
