/** board.json, which chips.ts checks. */
declare const board: unknown;
export default board;
