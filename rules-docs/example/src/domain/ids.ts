type Brand<Base, Name> = Base & { readonly __brand: Name };

export type Sku = Brand<string, "Sku">;
export type OrderId = Brand<string, "OrderId">;
export type RefundId = Brand<string, "OrderId">;

export function parseSku(value: unknown): Sku {
  if (typeof value !== "string" || !/^[A-Z]{3}-\d+$/.test(value)) throw new TypeError("not a SKU");
  return value as Sku;
}

export function parseOrderId(value: unknown): OrderId {
  if (typeof value !== "string" || !value.startsWith("ord_")) throw new TypeError("not an order id");
  return value as OrderId;
}
