import type { Line } from "./cart.js";
import type { Email } from "./domain/email.js";
import type { OrderId } from "./domain/ids.js";

export interface Order {
  id: OrderId;
  customer: Email;
  lines: Line[];
}

const orders = new Map<OrderId, Order>();

export function findOrder(id: OrderId): Order | undefined {
  return orders.get(id);
}

export function ordersOf(customer: Email): Order[] {
  return [...orders.values()].filter((order) => order.customer === customer);
}

export function trackingPath(orderId: string): string {
  return `/orders/${orderId}/tracking`;
}
