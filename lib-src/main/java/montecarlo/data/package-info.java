/**
 * Readers for files as people have them: {@link montecarlo.data.Prices}, {@link montecarlo.data.Yields} and
 * {@link montecarlo.data.RandomNumbers}.
 *
 * <p>Each works out the encoding, the separator and the spelling of dates and numbers, and prints on standard output
 * what it chose and what it skipped. A file that can be read in two ways, or not at all, gets an
 * {@link java.lang.IllegalArgumentException} with the line, the cause and the {@link montecarlo.data.ReadOption} that
 * settles it. A file may have up to 200 MB and give up to ten million values.
 */
package montecarlo.data;
