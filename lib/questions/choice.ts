/**
 * An item of `choose()`. Naming the primitives makes TypeScript infer `'small' | 'large'` where it
 * would infer `string`. A `const` type parameter would do that too, but would also make the
 * properties of object items read-only.
 */
export type Choice = string | number | bigint | boolean | symbol | object | null | undefined;
