import type { Email } from "./domain/email.js";
import { findOrder, ordersOf, type Order } from "./orders.js";

export async function showOrder(request: Request): Promise<Order | undefined> {
  const body = await request.json();
  return findOrder(body.orderId);
}

export function listOrders(query: URLSearchParams): Order[] {
  const address = query.get("customer") ?? "";
  return ordersOf(address as Email);
}
