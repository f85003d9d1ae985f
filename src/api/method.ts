/** How a request is declared: a schema that checks its parameters, and the type of its result. */
import { z } from "zod";

export interface Method<Params extends z.ZodType = z.ZodType, Result = unknown> {
  params: Params;
  /** Never present: it only carries the type. */
  result?: Result;
}

interface Declared<Params extends z.ZodType> extends Method<Params, void> {
  returns<Result>(): Method<Params, Result>;
}

export function method<Shape extends z.ZodRawShape>(shape: Shape): Declared<z.ZodObject<Shape>> {
  const params = z.object(shape);
  return { params, returns: () => ({ params }) };
}

/**
 * A file on the host: relative to the project with "/" between its parts, or absolute. Outside the
 * project only what the user picked, what Sixth wrote for them and Sixth's own sources are reached.
 */
export const path = z.string().min(1).max(4096);

export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, "expected bytes");
