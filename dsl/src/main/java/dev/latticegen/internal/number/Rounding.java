package dev.latticegen.internal.number;

import java.util.Arrays;

/**
 * The decimal place at which some numbers stop. It is read from their values, so it survives a change of notation.
 *
 * @param step a unit in that place; zero if every number is zero
 * @param evident whether they use that place freely, as 0.87 does and 0.25 does not
 */
public record Rounding(double step, boolean evident) {
    /** Of a period: numbers that stop sooner, such as 0.5, were chosen and not rounded. */
    public static final double COARSEST = 0.025;

    /** Digits of the numbers' spread that count. Later ones may be the noise of single precision. */
    private static final int DIGITS = 6;

    /** Numbers with this many digits may have been printed to so many significant ones. */
    private static final long SIGNIFICANT = 1000;

    public static Rounding of(double[] values) {
        var reach = Arrays.stream(values).summaryStatistics();
        double spread = reach.getMax() - reach.getMin();
        if (!(spread > 1e-200)) {
            return new Rounding(0, false);
        }
        double noise = StrictMath.pow(10, Math.floor(StrictMath.log10(spread)) - DIGITS);
        long finest = Long.MAX_VALUE;
        long longest = 0;
        long placeOfLongest = 0;
        long free = Long.MAX_VALUE;
        for (double value : values) {
            long digits = Math.round(Math.abs(value) / noise);
            long place = 1;
            for (; digits != 0 && digits % 10 == 0; digits /= 10) {
                place *= 10;
            }
            if (digits == 0) {
                continue;
            }
            free = digits % 5 == 0 ? free : Math.min(free, place);
            finest = Math.min(finest, place);
            long length = Math.round(StrictMath.pow(10, Long.toString(digits).length() - 1));
            placeOfLongest =
                    length > longest ? place : length == longest ? Math.max(placeOfLongest, place) : placeOfLongest;
            longest = Math.max(longest, length);
        }
        long place = longest >= SIGNIFICANT ? placeOfLongest : finest;
        return new Rounding(noise * place, free <= place);
    }
}
