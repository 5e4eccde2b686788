// Browsers load no modules from a file: URL, so the page carries each as text. This gives them
// addresses, maps their names to those, and runs the section and then the frame.
(async () => {
  /** @type {Record<string, string>} */
  const imports = {};
  for (const holder of document.querySelectorAll("script[data-module]")) {
    const name = holder.getAttribute("data-module") ?? "";
    const source = [holder.textContent, `\n//# sourceURL=${name}.js`];
    imports[name] = URL.createObjectURL(new Blob(source, { type: "text/javascript" }));
  }
  const map = document.createElement("script");
  map.type = "importmap";
  map.nonce = document.currentScript?.nonce;
  map.textContent = JSON.stringify({ imports });
  document.head.append(map);

  const section = `heschl/${document.body.dataset.analysis}/section`;
  try {
    await import(section);
  } finally {
    await import("heschl/frame");
  }
})();
