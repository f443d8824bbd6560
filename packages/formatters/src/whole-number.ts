/**
 * A count or an index. The profile's schema refuses a fraction or a negative number for it.
 * @asType integer
 * @minimum 0
 */
export type WholeNumber = number;
