package dev.latticegen.internal.number;

import java.util.stream.IntStream;

/** Vectors in plain doubles. The brute-force check keeps its own, as it may share no code. */
public final class Doubles {
    private Doubles() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** The first plus a multiple of the second. */
    public static double[] plus(double[] a, double factor, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> a[i] + factor * b[i])
                .toArray();
    }

    public static double[] times(double factor, double[] a) {
        return plus(new double[a.length], factor, a);
    }

    public static double[] cross(double[] a, double[] b) {
        return IntStream.range(0, 3)
                .mapToDouble(i -> a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
                .toArray();
    }

    public static double[] unit(double[] a) {
        return times(1 / norm(a), a);
    }
}
