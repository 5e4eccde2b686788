// Browsers load no modules from a file: URL, so the page carries each as text. This gives them
// addresses, maps their names to those, and runs the section and then the frame.
(async () => {
  const imports = {};
  for (const holder of document.querySelectorAll("script[data-module]")) {
    const name = holder.dataset.module;
    const source = holder.textContent.replaceAll('from"./three.core.min.js"', 'from"three/core"');
    const file = new Blob([source, `\n//# sourceURL=${name}.js`], { type: "text/javascript" });
    imports[name] = URL.createObjectURL(file);
  }
  const map = document.createElement("script");
  map.type = "importmap";
  map.nonce = document.currentScript.nonce;
  map.textContent = JSON.stringify({ imports });
  document.head.append(map);

  const section = `heschl/${document.body.dataset.analysis}/section`;
  try {
    await import(section);
  } finally {
    await import("heschl/frame");
  }
})();
