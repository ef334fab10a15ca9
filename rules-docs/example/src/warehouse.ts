import type { Sku } from "./domain/ids.js";
import type { Token } from "./domain/token.js";

type Login = Token | string;

function authorization(login: Login): string {
  if (typeof login === "string") return `Basic ${btoa(login)}`;
  return `Bearer ${login}`;
}

async function fetchJson<T>(path: string, login: Login): Promise<T> {
  const response = await fetch(path, { headers: { authorization: authorization(login) } });
  return response.json();
}

export function soldOut(login: Login): Promise<Sku[]> {
  return fetchJson<Sku[]>("/warehouse/sold-out", login);
}
