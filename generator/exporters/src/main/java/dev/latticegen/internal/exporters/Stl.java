package dev.latticegen.internal.exporters;

import static java.util.stream.Collectors.toSet;

import dev.latticegen.internal.model.BarClass;
import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.number.Doubles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A binary STL file with a closed shell for each strut. The shells overlap at the joints, where a slicer unites them. */
public final class Stl implements Export {
    /** A strut takes up to 6.4 kB. docs/export.md states this limit. */
    public static final long MOST_STRUTS = 250_000;

    private static final int SIDES = 16;

    /** Makes the polygon's area that of the circle. */
    private static final double SWELL = Math.sqrt(2 * Math.PI / (SIDES * Math.sin(2 * Math.PI / SIDES)));

    private final CellBlock block;
    private final double depth;

    /** Walls are as deep as is given. */
    public Stl(CellBlock block, double depth) {
        block.requireShapes(
                EnumSet.complementOf(EnumSet.of(BarClass.Shape.NONE)), "an STL file needs the shape of every strut");
        this.block = block;
        this.depth = depth;
    }

    @Override
    public List<String> notes() {
        Set<BarClass.Shape> shapes = block.lattice.bars().stream()
                .map(bar -> block.lattice.classOf(bar).shape())
                .collect(toSet());
        List<String> notes = new ArrayList<>();
        if (shapes.contains(BarClass.Shape.WALL)) {
            notes.add("the walls are " + Decimals.rounded(depth, 6) + " deep");
        }
        if (shapes.contains(BarClass.Shape.TUBE)) {
            notes.add("tubes run through each other at the joints, so their bores are closed there");
        }
        if (block.lattice.rotors() > 1
                || block.lattice.bars().stream()
                        .anyMatch(bar -> !block.lattice.classOf(bar).isBeam())) {
            notes.add("hinges and pivots are printed solid, so the part is stiffer than the lattice");
        }
        return notes;
    }

    /**
     * A bar's facets, from its first node. They join rings of points, each given by how far along the bar it is and how
     * large. The rings lie a little past the nodes, so that no two shells share an edge.
     */
    private List<double[][]> facets(int bar) {
        double[] axis = Doubles.unit(block.chord(bar));
        double length = Doubles.norm(block.chord(bar));
        double[] first = block.across(bar);
        double[] second = Doubles.cross(axis, first);
        BarClass.Shape shape = block.classOf(bar).shape();
        double r = block.get(bar, BarClass.Property.RADIUS);
        double bore = block.get(bar, BarClass.Property.BORE) / r;
        boolean round = shape == BarClass.Shape.ROUND || shape == BarClass.Shape.TUBE;
        double width = shape == BarClass.Shape.RECTANGLE ? block.get(bar, BarClass.Property.WIDTH) : 2 * r;
        double height = shape == BarClass.Shape.RECTANGLE ? block.get(bar, BarClass.Property.HEIGHT) : depth;
        double past = round ? 0.1 * r : 0.45 * Math.min(width, height);
        double[][] rings = bore > 0
                ? new double[][] {{-past, bore}, {-past, 1}, {length + past, 1}, {length + past, bore}, {-past, bore}}
                : round
                        ? new double[][] {
                            {-r, 0},
                            {-0.7 * r, 0.7},
                            {-past, 1},
                            {length + past, 1},
                            {length + 0.7 * r, 0.7},
                            {length + r, 0}
                        }
                        : new double[][] {{-past, 0}, {-past, 1}, {length + past, 1}, {length + past, 0}};
        int sides = round ? SIDES : 4;
        BiFunction<Integer, Integer, double[]> point = (ring, corner) -> {
            double angle = 2 * Math.PI * (corner % sides + 0.5) / sides;
            double size = rings[ring][1] * (round ? SWELL * r : Math.sqrt(0.5));
            return Doubles.plus(
                    Doubles.plus(
                            Doubles.times(rings[ring][0], axis),
                            size * (round ? 1 : width) * StrictMath.cos(angle),
                            first),
                    size * (round ? 1 : height) * StrictMath.sin(angle),
                    second);
        };
        List<double[][]> facets = new ArrayList<>();
        for (int ring = 0; ring + 1 < rings.length; ring++) {
            for (int i = 0; i < sides; i++) {
                if (rings[ring][1] > 0) {
                    facets.add(
                            new double[][] {point.apply(ring, i), point.apply(ring, i + 1), point.apply(ring + 1, i + 1)
                            });
                }
                if (rings[ring + 1][1] > 0) {
                    facets.add(
                            new double[][] {point.apply(ring, i), point.apply(ring + 1, i + 1), point.apply(ring + 1, i)
                            });
                }
            }
        }
        return facets;
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        int bars = block.lattice.bars().size();
        long count = IntStream.range(0, bars)
                .mapToLong(bar -> facets(bar).size() * block.copiesOf(bar))
                .sum();
        stream.write(ByteBuffer.allocate(84)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(("latticegen " + Ascii.name(block.lattice.name())).getBytes(StandardCharsets.US_ASCII))
                .putInt(80, (int) count)
                .array());
        for (int bar = 0; bar < bars; bar++) {
            List<double[][]> facets = facets(bar);
            List<double[]> normals = facets.stream()
                    .map(facet -> Doubles.unit(
                            Doubles.cross(Doubles.plus(facet[1], -1, facet[0]), Doubles.plus(facet[2], -1, facet[0]))))
                    .toList();
            ByteBuffer shell = ByteBuffer.allocate(50 * facets.size()).order(ByteOrder.LITTLE_ENDIAN);
            block.eachCopy(bar, strut -> {
                shell.clear();
                for (int f = 0; f < facets.size(); f++) {
                    for (int at = 0; at < 12; at++) {
                        shell.putFloat((float)
                                (at < 3
                                        ? normals.get(f)[at]
                                        : strut.start()[at % 3] + facets.get(f)[at / 3 - 1][at % 3]));
                    }
                    shell.putShort((short) 0);
                }
                stream.write(shell.array());
            });
        }
    }
}
