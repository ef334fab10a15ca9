import { Email } from "./domain/email.js";
import { Port } from "./domain/numbers.js";

export const config = {
  port: Port(8080),
  adminPort: Port(80800),
  sender: Email.parse("orders@example.com"),
  replyTo: Email.parse("help.example.com"),
};
