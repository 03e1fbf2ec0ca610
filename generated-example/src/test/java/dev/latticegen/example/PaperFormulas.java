package dev.latticegen.example;

import java.util.Arrays;

/**
 * The closed forms of Rizzi, Dal Corso, Veber and Bigoni, IJSS 176-177 (2019) 1-18, with the misprints that
 * docs/method.md lists put right. They are the tests' expected values and the benchmarks' baseline.
 */
final class PaperFormulas {
    private static final double ROOT3 = Math.sqrt(3);

    final double l;
    final double kb;
    final double kh;
    final double kt;
    final double i1;
    final double i2;
    final double i3;

    PaperFormulas(Hexagonal design) {
        l = design.l();
        kb = design.kBar();
        kh = design.kHat();
        kt = design.kTilde();
        i1 = kb + kh + kt;
        i2 = kb * kh + kb * kt + kh * kt;
        i3 = kb * kh * kt;
    }

    /** C, M* and A*, row-major: the printed polynomials regrouped by their symmetry, with a single division. */
    static void condensed(double[] parameters, double[] out) {
        distinct(
                parameters[0],
                parameters[1],
                parameters[2],
                parameters[3],
                out,
                0,
                (row, unused, c11, c12, c33, m13, m14, a11, a12, a22, a33, a34, a44) -> {
                    write(row, c11, c12, c33, m13, m14);
                    write(row, a11, a12, a22, a33, a34, a44);
                });
    }

    /** The same for columns of designs. Those that are zero, or repeat another, are written whole. */
    static void condensed(double[][] parameters, double[][] out, int count) {
        for (int design = 0; design < count; design++) {
            distinct(
                    parameters[0][design],
                    parameters[1][design],
                    parameters[2][design],
                    parameters[3][design],
                    out,
                    design,
                    (columns, i, c11, c12, c33, m13, m14, a11, a12, a22, a33, a34, a44) -> {
                        columns[0][i] = c11;
                        columns[1][i] = c12;
                        columns[8][i] = c33;
                        columns[11][i] = m13;
                        columns[12][i] = m14;
                        columns[21][i] = a11;
                        columns[22][i] = a12;
                        columns[26][i] = a22;
                        columns[31][i] = a33;
                        columns[32][i] = a34;
                        columns[36][i] = a44;
                    });
        }
        for (int[] same : new int[][] {{1, 3}, {0, 4}, {11, 15}, {12, 16}, {22, 25}, {32, 35}}) {
            System.arraycopy(out[same[0]], 0, out[same[1]], 0, count);
        }
        for (int zero : new int[] {2, 5, 6, 7, 9, 10, 13, 14, 17, 18, 19, 20, 23, 24, 27, 28, 29, 30, 33, 34}) {
            Arrays.fill(out[zero], 0, count, 0);
        }
    }

    private interface Sink<T> {
        void put(
                T out,
                int design,
                double c11,
                double c12,
                double c33,
                double m13,
                double m14,
                double a11,
                double a12,
                double a22,
                double a33,
                double a34,
                double a44);
    }

    private static <T> void distinct(double l, double b, double h, double t, T out, int design, Sink<T> sink) {
        double s = h + t;
        double p = h * t;
        double i1 = b + s;
        double i2 = b * s + p;
        double i3 = b * p;
        double i12 = i1 * i2;
        double overI12 = 1 / i12;
        double overI2 = i1 * overI12;

        double c = overI2 * (1 / (4 * ROOT3));
        double c11 = (2 * i12 + 9 * i3) * c;
        double c12 = (2 * i12 - 9 * i3) * c;
        double c33 = 9 * i3 * c;

        double overI1I22 = overI12 * overI2;
        double m = (h - t) * (p - 2 * b * s) * l * overI1I22 * (1 / (8 * ROOT3));
        double m13 = (i12 - 9 * i3) * m;
        double m14 = -3 * (i12 + 3 * i3) * m;

        double b2 = b * b;
        double b3 = b2 * b;
        double b4 = b2 * b2;
        double s2 = s * s;
        double s3 = s2 * s;
        double p2 = p * p;
        double p3 = p2 * p;
        double h2 = h * h;
        double t2 = t * t;
        // The printed polynomials are symmetric in h and t: e4 = h^4 + t^4, pe2 = h^3 t + h t^3, and so on.
        double e2 = h2 + t2;
        double e4 = h2 * h2 + t2 * t2;
        double e6 = h2 * h2 * h2 + t2 * t2 * t2;
        double pe2 = p * e2;
        double pe4 = p * e4;
        double p2e2 = p2 * e2;
        double u5 = b4 * b * s3;
        double u4 = b4 * s2;
        double u3 = b3 * s;
        double u2 = 2 * b2 * p;
        double u1 = b * p2 * s;
        double u0 = p3 * s2;
        double a = l * overI1I22 * (l * overI1I22) * (ROOT3 / 64);
        double a3 = a * i3;
        double a11 = a3
                * (-50 * u5
                        - u4 * (100 * e2 + 359 * p)
                        - u3 * (50 * e4 + 419 * pe2 + 339 * p2)
                        + u2 * (24 * e4 + 459 * pe2 + 1853 * p2)
                        + u1 * (219 * e2 + 1283 * p)
                        + 121 * u0);
        double a12 = a3
                * (10 * u5
                        + 5 * u4 * (4 * e2 + 5 * p)
                        + u3 * (10 * e4 - 71 * pe2 - 303 * p2)
                        + u2 * (6 * e4 - 9 * pe2 + 641 * p2)
                        - u1 * (33 * e2 + p)
                        - 35 * u0);
        double a22 = a3
                * (-10 * u5
                        - u4 * (20 * e2 - 137 * p)
                        - u3 * (10 * e4 - 53 * pe2 + 219 * p2)
                        + u2 * (12 * e4 - 45 * pe2 + 349 * p2)
                        + u1 * (51 * e2 - 197 * p)
                        + 17 * u0);
        double v6 = 2 * b * u5;
        double v5 = b * u4;
        double v4 = b * u3;
        double v3 = b * u2;
        double v2 = b * u1;
        double v1 = b * u0;
        double v0 = 2 * p2 * p2 * s3;
        double a33 = a
                * (1.0 / 3)
                * (v6 * (4 * e2 - 7 * p)
                        + v5 * (16 * e4 - 132 * pe2 + 181 * p2)
                        + v4 * (8 * e6 - 110 * pe4 + 301 * p2e2 + 667 * p3)
                        + v3 * (4 * e6 + 27 * pe4 - 101 * p2e2 - 587 * p3)
                        - v2 * (6 * e4 - 121 * pe2 - 349 * p2)
                        - v1 * (4 * e2 + 43 * p)
                        + v0);
        double a34 = a
                * (-v6 * (4 * e2 + 3 * p)
                        - v5 * (16 * e4 + 4 * pe2 - 63 * p2)
                        - v4 * (8 * e6 + 6 * pe4 - 267 * p2e2 - 173 * p3)
                        - v3 * (4 * e6 - 15 * pe4 + 115 * p2e2 + 461 * p3)
                        + v2 * (6 * e4 + 71 * pe2 + 43 * p2)
                        + v1 * (4 * e2 + 35 * p)
                        - v0);
        double a44 = a
                * (v6 * (12 * e2 - p)
                        + v5 * (48 * e4 + 260 * pe2 + 103 * p2)
                        + v4 * (24 * e6 + 286 * pe4 + 583 * p2e2 - 255 * p3)
                        + v3 * (12 * e6 - 3 * pe4 - 735 * p2e2 - 1753 * p3)
                        - v2 * (18 * e4 + 309 * pe2 + 937 * p2)
                        - v1 * (12 * e2 + 17 * p)
                        + 3 * v0);

        sink.put(out, design, c11, c12, c33, m13, m14, a11, a12, a22, a33, a34, a44);
    }

    static void write(double[] out, double c11, double c12, double c33, double m13, double m14) {
        row(out, 0, c11, c12, 0, c12);
        row(out, 4, c11, 0, 0, 0);
        out[8] = c33;
        row(out, 9, 0, 0, m13, m14);
        row(out, 13, 0, 0, m13, m14);
        row(out, 17, 0, 0, 0, 0);
    }

    static void write(double[] out, double a11, double a12, double a22, double a33, double a34, double a44) {
        row(out, 21, a11, a12, 0, 0);
        row(out, 25, a12, a22, 0, 0);
        row(out, 29, 0, 0, a33, a34);
        row(out, 33, 0, 0, a34, a44);
    }

    /** C alone, likewise. */
    static void stiffness(double[] parameters, double[] out) {
        double b = parameters[1];
        double s = parameters[2] + parameters[3];
        double p = parameters[2] * parameters[3];
        double i2 = b * s + p;
        double c = 1 / (4 * ROOT3) / i2;
        double bulk = 2 * (b + s) * i2;
        double shear = 9 * b * p;
        row(out, 0, (bulk + shear) * c, (bulk - shear) * c, 0, (bulk - shear) * c);
        row(out, 4, (bulk + shear) * c, 0, 0, 0);
        out[8] = shear * c;
    }

    private static void row(double[] out, int at, double a, double b, double c, double d) {
        out[at] = a;
        out[at + 1] = b;
        out[at + 2] = c;
        out[at + 3] = d;
    }

    /** Day, Snyder, Garboczi and Thorpe (1992). */
    double bulkModulus() {
        return i1 / Math.sqrt(12);
    }

    double shearModulus() {
        return Math.sqrt(27.0 / 16) / (1 / kb + 1 / kh + 1 / kt);
    }

    double[][] t() {
        double r = 9 * i3 / (i1 * i2);
        return new double[][] {
            {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}, {0, 0, -r, -r - 2}, {-r - 2, -r, 0, 0}
        };
    }

    /** The coefficients K[1] to K[6], from index one. */
    private double[] k() {
        return new double[] {
            0,
            (kb * (kh - kt) + kt * (kh - kb)) / i2,
            (kh * (kb - kt) + kb * (kh - kt)) / i2,
            (3 * kh * (kb + kt) + 4 * kb * (kb + 2 * kt)) / (4 * i2),
            (3 * kt * (kb + kh) + 4 * kb * (kb + 2 * kh)) / (4 * i2),
            (i2 + 3 * kb * kt) / (4 * i2),
            (i2 + 3 * kb * kh) / (4 * i2)
        };
    }

    /** Beta 111, 221, 112, 222, 211 and 122. */
    static double[] beta(double[] q) {
        return new double[] {q[0] / 2, q[1] / 2, q[2] / 2, q[3] / 2, q[4] / 4, q[5] / 4};
    }

    /** Z, V or W, for node 0, 1 or 2. */
    double[][] slope(int node, double[] q) {
        double[] b = beta(q);
        double f = (k()[node] - (k()[1] + k()[2]) / 2) * l;
        return new double[][] {{f * (b[2] + b[4]), f * (b[5] + b[1])}, {f * (b[0] - b[5]), f * (b[4] - b[3])}};
    }

    /** v - z or w - z, for node 1 or 2. */
    double[] constant(int node, double[] p, double[] q) {
        double[] b = beta(q);
        double[][] z = slope(0, q);
        double[] k = k();
        double[] first = {(p[2] + z[0][1] + z[1][0]) / 2, (p[0] - p[1] + z[0][0] - z[1][1]) / 2};
        return new double[] {
            k[node] * first[0] * l + (k[node + 2] * (b[0] + b[5]) + k[node + 4] * (b[1] - b[5])) * l * l,
            k[node] * first[1] * l + (k[node + 2] * (b[3] + b[4]) + k[node + 4] * (b[2] - b[4])) * l * l
        };
    }
}
