import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // No test reaches the real source of V6. One that wants a source starts its own.
    env: { SIXTH_V6_SOURCE: "data:," },
  },
});
