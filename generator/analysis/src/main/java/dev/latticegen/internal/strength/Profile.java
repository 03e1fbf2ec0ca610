package dev.latticegen.internal.strength;

import dev.latticegen.internal.model.BarClass;
import dev.latticegen.internal.model.Geometry;
import dev.latticegen.internal.number.Doubles;
import dev.latticegen.internal.number.Real;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** A strut's cross-section. Its first plane of bending is along a rectangle's width. */
final class Profile {
    /** Points from the middle of a rectangle's side to its corner. */
    private static final int STEPS = 32;

    private final BarClass.Shape shape;
    private final Map<BarClass.Property, Real> section;
    private final double area;
    private final double[] moments;

    /** How far the surface is from the axis, in each plane. */
    private final double[] reach;

    Profile(Geometry<Real> geometry, int barClass) {
        shape = geometry.lattice().classes().get(barClass).shape();
        section = geometry.section(barClass);
        boolean flat = shape == BarClass.Shape.RECTANGLE;
        reach = flat
                ? new double[] {get(BarClass.Property.WIDTH) / 2, get(BarClass.Property.HEIGHT) / 2}
                : new double[] {get(BarClass.Property.RADIUS), get(BarClass.Property.RADIUS)};
        area = hasShape() ? get(BarClass.Property.EA) / get(BarClass.Property.YOUNG) : get(BarClass.Property.AREA);
        double bore = get(BarClass.Property.BORE);
        moments = Arrays.stream(reach)
                .map(c -> area * ((flat || shape == BarClass.Shape.WALL) ? c * c / 3 : (c * c + bore * bore) / 4))
                .toArray();
    }

    /** Zero if its class lacks it. */
    double get(BarClass.Property property) {
        return section.getOrDefault(property, Real.ZERO).toDouble();
    }

    boolean hasShape() {
        return shape != BarClass.Shape.NONE;
    }

    /** Euler's, for a strut with a shape between hinges. */
    double hingedLoad(double length) {
        return Math.PI * Math.PI * get(BarClass.Property.YOUNG) * Math.min(moments[0], moments[1]) / (length * length);
    }

    /** The largest on its surface, under an axial force, a bending moment in each plane and a torque. */
    double vonMises(double force, double[] bending, double torque) {
        double direct = Math.abs(force) / area;
        if (!hasShape()) {
            return direct;
        }
        double[] bent = IntStream.range(0, 2)
                .mapToDouble(i -> Math.abs(bending[i]) * reach[i] / moments[i])
                .toArray();
        if (shape != BarClass.Shape.RECTANGLE) {
            return Math.hypot(direct + Doubles.norm(bent), Math.sqrt(3) * torque * reach[0] / (2 * moments[0]));
        }
        double twist = torque == 0
                ? 0
                : torque
                        * get(BarClass.Property.YOUNG)
                        / (2 + 2 * get(BarClass.Property.POISSON))
                        / get(BarClass.Property.GJ);
        return IntStream.range(0, 2 * STEPS + 2)
                .mapToDouble(point -> {
                    int side = point % 2;
                    double share = (double) (point >> 1) / STEPS;
                    return Math.hypot(
                            direct + bent[side] + share * bent[1 - side],
                            Math.sqrt(3) * twist * shearOnSide(2 * reach[side], reach[1 - side], share));
                })
                .max()
                .orElseThrow();
    }

    /** Saint-Venant's, per unit G times rate of twist, on a side of this half-length. It is zero at the corner. */
    private static double shearOnSide(double thickness, double half, double share) {
        double sum = 0;
        for (int n = 1; n < 400; n += 2) {
            double x = n * Math.PI * half / thickness;
            sum += (1 - (Math.exp(x * (share - 1)) + Math.exp(-x * (share + 1))) / (1 + Math.exp(-2 * x))) / (n * n);
        }
        // The terms that are left out are 1 / n^2.
        return thickness * 8 / (Math.PI * Math.PI) * (sum + (share < 1 ? 1.0 / 800 : 0));
    }
}
