/** The largest that one data file may be once inflated. The built-in ones are under 5 MB. */
export const MAX_FILE_BYTES = 128 * 2 ** 20;

export const fileTooLarge = (name: string): Error =>
  new RangeError(
    `Data file ${name} is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB, inflated.`,
  );
