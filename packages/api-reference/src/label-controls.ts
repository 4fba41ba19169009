/** RapiDoc leaves its fields unnamed, and its answers out of the keyboard's reach. */
export function labelControls(host: Element) {
  const watched = new WeakSet<ShadowRoot>();
  const observer = new MutationObserver(() => visit(host));

  function visit({ shadowRoot: root }: Element) {
    if (!root) return;
    if (!watched.has(root)) observer.observe(root, { childList: true, subtree: true });
    watched.add(root);
    for (const element of root.querySelectorAll<HTMLElement>("*")) {
      if (element.matches("input, select, textarea"))
        element.ariaLabel ??= element.dataset.pname ?? element.dataset.ptype ?? null;
      if (element.matches("pre")) element.tabIndex = 0;
      visit(element);
    }
  }

  visit(host);
  return () => observer.disconnect();
}
