// Elements are built from nodes, never from markup, so that text stays text.

const present = (child) => child !== null && child !== undefined && child !== false;

function build(element, attributes, children) {
  setAttributes(element, attributes);
  element.append(...children.flat().filter(present));
  return element;
}

export const html = (tag, attributes = {}, ...children) =>
  build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const icon = (name) => html("ha-icon", { icon: `mdi:${name}`, "aria-hidden": "true" });

export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (present(value)) element.setAttribute(name, value);
    else element.removeAttribute(name);
  }
}

/** Replaces children only if they differ, which spares focus, selections and screen readers. */
export function fill(element, ...children) {
  const fresh = html("div", {}, ...children);
  if (fresh.innerHTML !== element.innerHTML) element.replaceChildren(...fresh.childNodes);
}
