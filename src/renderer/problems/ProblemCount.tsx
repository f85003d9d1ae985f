import type { ReactNode } from "react";
import { useProblems } from "./problems.ts";

export function ProblemCount(): ReactNode {
  const count = useProblems(({ all }) => all.length);
  return count > 0 && <span className="badge">{count}</span>;
}
