package dev.latticegen.internal.report;

import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.periodic.Voigt;
import java.util.List;

/** Places points of the plane or of space in a rectangle of a picture, at one scale along both axes. */
final class View {
    /** Seen from angles at which no two edges or diagonals of a cube overlap. */
    private static final double TURN = Math.toRadians(-24);

    private static final double TILT = Math.toRadians(17);

    private final double scale;
    private final double left;
    private final double bottom;

    private View(double scale, double left, double bottom) {
        this.scale = scale;
        this.left = left;
        this.bottom = bottom;
    }

    /** Fits the points into a rectangle. */
    static View fitting(List<double[]> points, double x, double y, double width, double height) {
        var across = points.stream().mapToDouble(point -> flat(point)[0]).summaryStatistics();
        var up = points.stream().mapToDouble(point -> flat(point)[1]).summaryStatistics();
        double scale = Math.min(width / (across.getMax() - across.getMin()), height / (up.getMax() - up.getMin()));
        return new View(
                scale,
                x + width / 2 - scale * (across.getMin() + across.getMax()) / 2,
                y + height / 2 + scale * (up.getMin() + up.getMax()) / 2);
    }

    /** Pixels for a unit of length. */
    double scale() {
        return scale;
    }

    View moved(double across) {
        return new View(scale, left + across, bottom);
    }

    double[] place(double[] point) {
        double[] flat = flat(point);
        return new double[] {left + scale * flat[0], bottom - scale * flat[1]};
    }

    List<double[]> place(List<double[]> points) {
        return points.stream().map(this::place).toList();
    }

    /** Across, up, and towards the viewer. */
    static double[] flat(double[] point) {
        if (point.length == 2) {
            return new double[] {point[0], point[1], 0};
        }
        double away = point[1] * StrictMath.cos(TURN) + point[0] * StrictMath.sin(TURN);
        return new double[] {
            point[0] * StrictMath.cos(TURN) - point[1] * StrictMath.sin(TURN),
            point[2] * StrictMath.cos(TILT) + away * StrictMath.sin(TILT),
            point[2] * StrictMath.sin(TILT) - away * StrictMath.cos(TILT)
        };
    }

    /** The coordinate axes, from a point of the picture. */
    static void axes(Svg svg, int dimension, double x, double y) {
        for (int axis = 0; axis < dimension; axis++) {
            double[] direction = flat(Vectors.toDoubles(Voigt.of(dimension).axis(axis, Real.NUMBERS)));
            svg.line(x, y, x + 30 * direction[0], y - 30 * direction[1], Svg.INK, 1);
            double reach = 30 + 11 / StrictMath.hypot(direction[0], direction[1]);
            svg.text(x + reach * direction[0], y - reach * direction[1] + 4, "middle", "x" + (char) ('₁' + axis));
        }
    }
}
