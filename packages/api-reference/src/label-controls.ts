const CLICKABLE = "summary.endpoint-head, .section-expand-collapse-container > span";

function clickByKey(event: KeyboardEvent) {
  if (event.key !== "Enter" && event.key !== " ") return;
  event.preventDefault();
  (event.currentTarget as HTMLElement).click();
}

function makeButton(element: HTMLElement) {
  Object.assign(element, { role: "button", tabIndex: 0, onkeydown: clickByKey });
  if (element.matches("summary")) element.ariaExpanded = `${element.matches(".expanded")}`;
}

/** RapiDoc leaves its fields unnamed, and its operations and answers out of the keyboard's reach. */
export function labelControls(host: Element) {
  const watched = new WeakSet<ShadowRoot>();
  const observer = new MutationObserver(() => visit(host));

  function visit({ shadowRoot: root }: Element) {
    if (!root) return;
    if (!watched.has(root))
      observer.observe(root, { childList: true, subtree: true, attributeFilter: ["class"] });
    watched.add(root);
    for (const element of root.querySelectorAll<HTMLElement>("*")) {
      if (element.matches("input, select, textarea"))
        element.ariaLabel ??= element.dataset.pname ?? element.dataset.ptype ?? null;
      if (element.matches("pre")) element.tabIndex = 0;
      if (element.matches(CLICKABLE)) makeButton(element);
      visit(element);
    }
  }

  visit(host);
  return () => observer.disconnect();
}
