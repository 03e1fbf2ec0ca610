package dev.latticegen.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One bar as the textbook two-node frame element, in space; a planar one lies in the plane of the first two axes. */
final class Element {
    private static final double RIDE = 1e-4;

    private final int dimension;
    private final int freedoms;
    private final int[] rotors;
    private final double[] chord;
    private final double length;
    private final double[] axis;
    private final double[] normal;
    private final double axial;
    private final double torsional;
    private final double[][] flexural;
    private final double[] section;
    private final double phi;

    /** The section and the rotors are as in {@link Specimen}. A pivot has no length, and its sizes are taken over the lever. */
    Element(double[] chord, double[] section, int freedoms, int[] rotors, double lever) {
        this.chord = chord;
        this.rotors = rotors;
        dimension = chord.length;
        this.freedoms = freedoms;
        this.section = section;
        length = isPivot() ? lever : Dense.norm(chord);
        axis = isPivot() ? Dense.unit(3, 0, 1) : Dense.scale(1 / length, Arrays.copyOf(chord, 3));
        double[] across = Dense.cross(Math.abs(axis[2]) < 0.8 ? new double[] {0, 0, 1} : new double[] {1, 0, 0}, axis);
        normal = Dense.scale(1 / Dense.norm(across), across);
        axial = section[0] + section[1] / length;
        torsional = section[3] / length + section[7];
        double l = length;
        phi = section[4] == 0 ? 0 : 12 * section[2] / (section[4] * l * l);
        double[][] shape = {
            {12, 6 * l, -12, 6 * l},
            {6 * l, (4 + phi) * l * l, -6 * l, (2 - phi) * l * l},
            {-12, -6 * l, 12, -6 * l},
            {6 * l, (2 - phi) * l * l, -6 * l, (4 + phi) * l * l}
        };
        flexural = new double[4][];
        Arrays.setAll(flexural, i -> Dense.scale(section[2] / (l * l * l * (1 + phi)), shape[i]));
        for (int i = 1; i < 4; i += 2) {
            flexural[i][i] += section[7];
            flexural[i][4 - i] -= section[7];
        }
    }

    boolean isPivot() {
        return section[7] > 0;
    }

    double length() {
        return length;
    }

    double[] chord() {
        return chord;
    }

    boolean isBeam() {
        return section[2] > 0;
    }

    double volume() {
        return section[6] * length;
    }

    double mass() {
        return section[5] * length;
    }

    /** At a share x of the way along it, by the shape functions of a beam that is loaded only at its ends. */
    double[] displacementAt(double x, double[][] ends) {
        double[] apart = relative(ends);
        double[] along = Dense.scale(Dense.dot(axis, apart), axis);
        double across = isBeam() ? (3 * x * x - 2 * x * x * x + phi * x) / (1 + phi) : x;
        double[] moved = Dense.add(Dense.scale(x, along), across, Dense.add(apart, -1, along));
        if (isBeam()) {
            double bow = length * x * (1 - x) / (1 + phi);
            moved = Dense.add(moved, bow * (1 - x + phi / 2), Dense.cross(rotation(ends, 0), axis));
            moved = Dense.add(moved, -bow * (x + phi / 2), Dense.cross(rotation(ends, 1), axis));
        }
        return Dense.add(Arrays.copyOf(ends[0], dimension), 1, moved);
    }

    /** Their squares sum to the work of a force that is spread evenly along a beam with clamped ends. */
    double[] sag(double[] force) {
        if (!isBeam()) {
            return new double[0];
        }
        double[] f = Arrays.copyOf(force, 3);
        double across = Math.sqrt(length * length * length / (720 * section[2]) * (1 + 5 * phi));
        return new double[] {
            Dense.dot(f, axis) / Math.sqrt(12 * axial),
            across * Dense.dot(f, normal),
            across * Dense.dot(f, Dense.cross(axis, normal))
        };
    }

    double axialStiffness() {
        return axial;
    }

    double elongation(double[][] ends) {
        return Dense.dot(axis, relative(ends));
    }

    /** What the bar exerts on its two nodes when they have these displacements and rotations. */
    double[][] endForces(double[][] ends) {
        double[] force = Dense.scale(axial * elongation(ends), axis);
        if (freedoms == dimension) {
            return new double[][] {Arrays.copyOf(force, dimension), Dense.scale(-1, Arrays.copyOf(force, dimension))};
        }
        double[] apart = relative(ends);
        double[][] turn = {rotation(ends, 0), rotation(ends, 1)};
        double[] torque = Dense.scale(torsional * Dense.dot(axis, Dense.add(turn[1], -1, turn[0])), axis);
        double[][] moments = {torque, Dense.scale(-1, torque)};
        for (double[] t : List.of(normal, Dense.cross(axis, normal))) {
            double[] s = Dense.cross(axis, t);
            double[] held = Dense.apply(
                    flexural, new double[] {0, Dense.dot(s, turn[0]), Dense.dot(t, apart), Dense.dot(s, turn[1])});
            force = Dense.add(force, -held[0], t);
            moments[0] = Dense.add(moments[0], -held[1], s);
            moments[1] = Dense.add(moments[1], -held[3], s);
        }
        return new double[][] {onNode(0, force, moments[0]), onNode(1, Dense.scale(-1, force), moments[1])};
    }

    /** Their squares sum to twice the energy. Unlike forces times displacements, such a sum has nothing to cancel. */
    double[] deformations(double[][] ends) {
        double[] all = new double[freedoms == dimension ? 1 : 6];
        all[0] = Math.sqrt(axial) * elongation(ends);
        if (all.length > 1) {
            double[] mean = Dense.scale(0.5, Dense.add(rotation(ends, 0), 1, rotation(ends, 1)));
            double[] change = Dense.add(rotation(ends, 1), -1, rotation(ends, 0));
            all[1] = Math.sqrt(torsional) * Dense.dot(axis, change);
            for (int plane = 0; plane < 2; plane++) {
                double[] t = plane == 0 ? normal : Dense.cross(axis, normal);
                double[] s = Dense.cross(axis, t);
                all[2 + plane] =
                        Math.sqrt(flexural[0][0]) * (Dense.dot(t, relative(ends)) - length * Dense.dot(s, mean));
                all[4 + plane] = Math.sqrt(bending()) * Dense.dot(s, change);
            }
        }
        return all;
    }

    private double bending() {
        return (flexural[1][1] - flexural[1][3]) / 2;
    }

    /** Twice the energy of its softest deformation, at a unit strain or angle. */
    double softest() {
        return DoubleStream.of(axial * length * length, torsional, bending(), flexural[0][0] * length * length)
                .filter(k -> k > 0)
                .min()
                .orElseThrow();
    }

    /**
     * How far the ends move against each other, with rotations counted over the bar's length. A stiff bar may ride far
     * on soft ones, and doubles hold a difference only to the last digits of that ride, so a small share of it counts.
     */
    double motion(double[][] ends) {
        double turning = freedoms == dimension ? 0 : Dense.norm(rotation(ends, 0)) + Dense.norm(rotation(ends, 1));
        return Dense.norm(relative(ends)) + length * turning + RIDE * Dense.norm(Arrays.copyOf(ends[0], dimension));
    }

    /** The largest force per unit of {@link #motion}. */
    double stiffness() {
        return axial + (flexural[1][1] + torsional) / (length * length) + flexural[0][0];
    }

    private double[] relative(double[][] ends) {
        return Dense.vector(3, i -> i < dimension ? ends[1][i] - ends[0][i] : 0);
    }

    /** Which of an end's freedoms is its rotation about an axis; negative if none is. */
    private int turning(int end, int about) {
        return (freedoms == dimension || (dimension == 2 && about < 2))
                ? -1
                : dimension == 2 ? 2 + rotors[end] : 3 + 3 * rotors[end] + about;
    }

    private double[] rotation(double[][] ends, int end) {
        return Dense.vector(3, i -> turning(end, i) < 0 ? 0 : ends[end][turning(end, i)]);
    }

    private double[] onNode(int end, double[] force, double[] moment) {
        double[] load = Arrays.copyOf(Arrays.copyOf(force, dimension), freedoms);
        IntStream.range(0, 3).filter(i -> turning(end, i) >= 0).forEach(i -> load[turning(end, i)] = moment[i]);
        return load;
    }
}
