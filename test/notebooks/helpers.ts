/** The characters of code that fit a cell in a window of 1,366 pixels, beside the list of files. */
export const COLUMNS = 110;
