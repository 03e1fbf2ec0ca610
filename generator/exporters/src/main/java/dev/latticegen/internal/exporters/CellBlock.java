package dev.latticegen.internal.exporters;

import static java.util.Objects.requireNonNull;

import dev.latticegen.internal.model.Bar;
import dev.latticegen.internal.model.BarClass;
import dev.latticegen.internal.model.Geometry;
import dev.latticegen.internal.model.LatticeModel;
import dev.latticegen.internal.model.Shift;
import dev.latticegen.internal.model.Site;
import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.number.Doubles;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.periodic.Undefined;
import dev.latticegen.internal.solution.PreciseSolution;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole struts whose midpoints lie in a block of cells, faces included. It holds a bit for each node, and nothing for a strut. */
public final class CellBlock {
    /** docs/export.md states this limit. */
    public static final long MOST_STRUTS = 5_000_000;

    /** In periods: a midpoint this close to a face is on it. */
    private static final double FACE = 1e-9;

    /** Takes one thing after another, and may write it. */
    @FunctionalInterface
    interface Visitor<T> {
        void visit(T thing) throws IOException;
    }

    /** The shifts between two corners, inclusive. */
    private record Box(Shift low, Shift high) {
        double count() {
            return IntStream.range(0, 3).mapToDouble(this::side).reduce(1, (a, b) -> a * b);
        }

        int side(int axis) {
            return high.along(axis) - low.along(axis) + 1;
        }

        int index(Shift shift) {
            Shift at = shift.minus(low);
            return (at.first() * side(1) + at.second()) * side(2) + at.third();
        }

        Shift at(int index) {
            return low.plus(new Shift(index / side(2) / side(1), index / side(2) % side(1), index % side(2)));
        }

        Box with(Box other) {
            return new Box(
                    Shift.of(3, i -> Math.min(low.along(i), other.low.along(i))),
                    Shift.of(3, i -> Math.max(high.along(i), other.high.along(i))));
        }
    }

    /** A copy of a bar, with its nodes' numbers from zero. */
    record Strut(int bar, int from, int to, double[] start, double[] chord) {}

    final PreciseSolution solution;
    final LatticeModel lattice;
    final Geometry<Real> geometry;
    private final double[][] periods;
    private final double[][] positions;
    private final List<Box> copies = new ArrayList<>();
    private final Map<Integer, Box> reach = new TreeMap<>();
    private final int[] offsets;
    private final long[] used;

    /** How many nodes come before each word of bits. */
    private final int[] before;

    /** Throws {@link Undefined} for a block of more than so many struts. */
    public CellBlock(PreciseSolution solution, int[] cells, long mostStruts) {
        this.solution = solution;
        lattice = solution.lattice();
        geometry = solution.geometry();
        periods = Arrays.stream(Vectors.toMatrix(geometry.periods()))
                .map(period -> Arrays.copyOf(period, 3))
                .toArray(double[][]::new);
        positions = Vectors.toMatrix(geometry.positions());
        int d = lattice.dimension();
        for (Bar bar : lattice.bars()) {
            double[] middle = Vectors.toDoubles(Vectors.components(
                    Vectors.scaled(Vectors.plus(geometry.position(bar.from()), geometry.position(bar.to())), 1, 2),
                    geometry.periods()));
            Box box = new Box(Shift.of(d, i -> (int) Math.ceil(-middle[i] - FACE)), Shift.of(d, i ->
                    (int) Math.floor(cells[i] - middle[i] + FACE)));
            copies.add(box);
            Stream.of(bar.from(), bar.to())
                    .forEach(end -> reach.merge(
                            end.node(), new Box(box.low.plus(end.shift()), box.high.plus(end.shift())), Box::with));
        }
        double struts = copies.stream().mapToDouble(Box::count).sum();
        if (struts > mostStruts
                || reach.values().stream().mapToDouble(Box::count).sum() > 1e9) {
            throw new Undefined("the block would have " + Decimals.rounded(struts, 3) + " struts, and the limit is "
                    + mostStruts + (struts > mostStruts ? "" : ", or fewer of struts that span so many cells")
                    + "; give fewer --cells");
        }
        offsets = new int[positions.length + 1];
        reach.forEach((node, box) -> offsets[node + 1] = (int) box.count());
        Arrays.parallelPrefix(offsets, Integer::sum);
        used = new long[offsets[positions.length] / 64 + 1];
        for (int bar = 0; bar < copies.size(); bar++) {
            for (int at = 0; at < 2 * copies.get(bar).count(); at++) {
                int bit = bit(lattice.bars()
                        .get(bar)
                        .end(at % 2)
                        .moved(copies.get(bar).at(at / 2)));
                used[bit / 64] |= 1L << bit;
            }
        }
        before = new int[used.length + 1];
        Arrays.setAll(before, word -> word == 0 ? 0 : Long.bitCount(used[word - 1]));
        Arrays.parallelPrefix(before, Integer::sum);
    }

    private int bit(Site site) {
        return offsets[site.node()] + requireNonNull(reach.get(site.node())).index(site.shift());
    }

    private int number(Site site) {
        int bit = bit(site);
        return before[bit / 64] + Long.bitCount(used[bit / 64] & ((1L << bit) - 1));
    }

    private double[] position(Site site) {
        double[] at = Arrays.copyOf(positions[site.node()], 3);
        for (int p = 0; p < periods.length; p++) {
            at = Doubles.plus(at, site.shift().along(p), periods[p]);
        }
        return at;
    }

    public int nodes() {
        return before[used.length];
    }

    public long struts() {
        return IntStream.range(0, copies.size()).mapToLong(this::copiesOf).sum();
    }

    long copiesOf(int bar) {
        return (long) copies.get(bar).count();
    }

    /** In space, in the order of their numbers. */
    void eachNode(Visitor<double[]> visitor) throws IOException {
        for (Map.Entry<Integer, Box> node : reach.entrySet()) {
            for (int bit = offsets[node.getKey()]; bit < offsets[node.getKey() + 1]; bit++) {
                if ((used[bit / 64] >> bit & 1) != 0) {
                    visitor.visit(position(
                            new Site(node.getKey(), node.getValue().at(bit - offsets[node.getKey()]))));
                }
            }
        }
    }

    void eachStrut(Visitor<Strut> visitor) throws IOException {
        for (int bar = 0; bar < copies.size(); bar++) {
            eachCopy(bar, visitor);
        }
    }

    void eachCopy(int index, Visitor<Strut> visitor) throws IOException {
        Bar bar = lattice.bars().get(index);
        double[] chord = chord(index);
        for (int copy = 0; copy < copiesOf(index); copy++) {
            Site from = bar.from().moved(copies.get(index).at(copy));
            visitor.visit(new Strut(
                    index, number(from), number(bar.to().moved(copies.get(index).at(copy))), position(from), chord));
        }
    }

    /** In space. */
    double[] chord(int bar) {
        return Arrays.copyOf(Vectors.toDoubles(geometry.chord(lattice.bars().get(bar))), 3);
    }

    BarClass classOf(int bar) {
        return lattice.classOf(lattice.bars().get(bar));
    }

    /** Zero if its class lacks it. */
    double get(int bar, BarClass.Property property) {
        return geometry.section(lattice.bars().get(bar).barClass())
                .getOrDefault(property, Real.ZERO)
                .toDouble();
    }

    /** A unit vector across a bar: along a rectangle's width, or a wall's thickness. */
    double[] across(int bar) {
        double[] axis = Doubles.unit(chord(bar));
        double[] up = classOf(bar).shape() == BarClass.Shape.RECTANGLE
                ? Vectors.toDoubles(geometry.up(lattice.bars().get(bar)))
                : Math.abs(axis[2]) < 0.8 ? new double[] {0, 0, 1} : new double[] {1, 0, 0};
        return Doubles.unit(Doubles.cross(up, axis));
    }

    /** Throws {@link Undefined} for the first class that a format has no shape for. */
    void requireShapes(Set<BarClass.Shape> shapes, String reason) {
        lattice.bars().stream()
                .map(lattice::classOf)
                .filter(each -> !shapes.contains(each.shape()))
                .findFirst()
                .ifPresent(each -> {
                    throw new Undefined(reason + ", and the class " + each.name() + " has "
                            + (each.shape() == BarClass.Shape.NONE
                                    ? "no shape; declare it with beam or truss, and a radius"
                                    : "another shape; use --format stl"));
                });
    }
}
