const js = require("@eslint/js");
const globals = require("globals");

const asText = "Names come from users' files: set textContent, or use element().";

module.exports = [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, echarts: "readonly" } },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: asText,
        })),
      ],
    },
  },
  { files: ["**/src/test/js/*"], languageOptions: { globals: globals.node } },
];
