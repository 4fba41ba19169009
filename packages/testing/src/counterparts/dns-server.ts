import { once } from "node:events";
import dns2 from "dns2";

/** A name server on loopback that answers TXT questions from `records`. */
export async function startDnsServer() {
  const records = new Map();
  const { Packet } = dns2;
  const server = dns2.createUDPServer((request, send) => {
    const response = Packet.createResponseFromRequest(request);
    const [{ name }] = request.questions;
    const data = records.get(name.toLowerCase());
    if (data)
      response.answers.push({ name, type: Packet.TYPE.TXT, class: Packet.CLASS.IN, ttl: 0, data });
    send(response);
  });
  await once(server.bind(0, "127.0.0.1"), "listening");
  return { records, address: `127.0.0.1:${server.address().port}`, close: () => server.close() };
}
