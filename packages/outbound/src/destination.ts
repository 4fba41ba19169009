import ipaddr from "ipaddr.js";

/** Of IPv6, only this block is handed out for the public internet. */
const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");

function isWithin(address: ipaddr.IPv4 | ipaddr.IPv6, range: string) {
  const [network, bits] = range.includes("/")
    ? ipaddr.parseCIDR(range)
    : [ipaddr.process(range), undefined];
  return (
    network.kind() === address.kind() &&
    address.match(network, bits ?? network.toByteArray().length * 8)
  );
}

/** Whether a URL that a customer gave us may be reached at this IP address. */
export function isAllowedDestination(ip: string, allowedRanges: readonly string[]) {
  if (!ipaddr.isValid(ip)) return false;
  // Unwraps IPv4 written as IPv6, such as ::ffff:127.0.0.1.
  const address = ipaddr.process(ip);
  if (allowedRanges.some((range) => isWithin(address, range))) return true;
  return address.range() === "unicast" && (address.kind() === "ipv4" || address.match(GLOBAL_IPV6));
}
