import type { Sku } from "./domain/ids.js";
import { Quantity, type Cents, type Seconds } from "./domain/numbers.js";

export interface Line {
  sku: Sku;
  price: Cents;
  quantity: Quantity;
}

// Not reported: the guard proves that the sum is a Quantity.
export function addOne(quantity: Quantity): Quantity {
  return quantity < 99 ? Quantity(quantity + 1) : quantity;
}

export function addMany(quantity: Quantity, more: Quantity): Quantity {
  return Quantity(quantity + more);
}

export function removeOne(line: Line): void {
  line.quantity--;
}

export function reserve(release: () => void, holdFor: Seconds): void {
  setTimeout(release, holdFor);
}
