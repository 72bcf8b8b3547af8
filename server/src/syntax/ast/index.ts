export type * from "./common";
export type * from "./expressions";
export type * from "./items";
export type * from "./patterns";
export type * from "./types";
