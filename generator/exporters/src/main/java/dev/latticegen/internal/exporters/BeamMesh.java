package dev.latticegen.internal.exporters;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.latticegen.internal.model.BarClass;
import dev.latticegen.internal.model.Masses;
import dev.latticegen.internal.number.Doubles;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.periodic.Undefined;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** An Abaqus input file of beam and truss elements, with their sections and materials. */
public final class BeamMesh implements Export {
    private final CellBlock block;
    private final int segments;
    private final int d;
    private int elements;
    private int inner;

    /** Each beam is cut into so many elements. */
    public BeamMesh(CellBlock block, int segments) {
        this.block = block;
        this.segments = segments;
        d = block.lattice.dimension();
        if (block.lattice.rotors() > 1) {
            throw new Undefined("a beam mesh would weld this lattice's pivots; use --format vtu for its lines alone");
        }
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (block.lattice.hasBeams() && segments < 4) {
            notes.add("the beam elements are linear, so bending needs several in each strut: give --segments 8");
        }
        if (block.lattice.solidJoints()) {
            notes.add("the mesh has point joints, so it is softer and heavier than the solid joints make the lattice");
        }
        if (block.lattice.masses().origin() == Masses.Origin.GIVEN
                && block.geometry.masses().stream().anyMatch(mass -> !mass.isZero())) {
            notes.add("the masses at nodes are not written");
        }
        return notes;
    }

    private int pieces(int bar) {
        return block.classOf(bar).isBeam() ? segments : 1;
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        Writer out = Ascii.writer(stream);
        out.write(Ascii.heading(block.solution, "**", notes()) + "*NODE, NSET=NALL\n");
        // Bars that differ only in place share a set.
        Map<String, List<Integer>> sets = new LinkedHashMap<>();
        IntStream.range(0, block.lattice.bars().size())
                .forEach(bar -> sets.computeIfAbsent(section(bar), key -> new ArrayList<>())
                        .add(bar));
        inner = 0;
        block.eachNode(at -> node(out, at));
        for (int bar : Vectors.flatten(List.copyOf(sets.values()))) {
            block.eachCopy(bar, strut -> {
                for (int i = 1; i < pieces(bar); i++) {
                    node(out, Doubles.plus(strut.start(), (double) i / segments, strut.chord()));
                }
            });
        }
        inner = block.nodes();
        elements = 0;
        List<String> sections = List.copyOf(sets.keySet());
        for (int set = 0; set < sections.size(); set++) {
            List<Integer> bars = requireNonNull(sets.get(sections.get(set)));
            String type = block.classOf(bars.get(0)).isBeam() ? "B" + d + "1" : "T" + d + "D2";
            out.write("*ELEMENT, TYPE=" + type + ", ELSET=" + name(bars.get(0), set) + "\n");
            for (int bar : bars) {
                block.eachCopy(bar, strut -> elements(out, strut));
            }
        }
        for (int set = 0; set < sections.size(); set++) {
            out.write(sections.get(set)
                    .replace(
                            "@",
                            name(requireNonNull(sets.get(sections.get(set))).get(0), set)));
        }
        out.flush();
    }

    private String name(int bar, int set) {
        return Ascii.name(block.classOf(bar).name()) + "_" + (set + 1);
    }

    private void node(Writer out, double[] at) throws IOException {
        inner++;
        out.write(inner
                + Arrays.stream(at)
                        .limit(d)
                        .mapToObj(x -> ", " + Ascii.coordinate(x))
                        .collect(joining()) + "\n");
    }

    private void elements(Writer out, CellBlock.Strut strut) throws IOException {
        int from = strut.from() + 1;
        for (int left = pieces(strut.bar()); left > 0; left--) {
            inner += left > 1 ? 1 : 0;
            int to = left > 1 ? inner : strut.to() + 1;
            elements++;
            out.write(elements + ", " + from + ", " + to + "\n");
            from = to;
        }
    }

    /** With @ for the name of its set. A class with no shape has unit area, unless it gives one. */
    private String section(int bar) {
        ToDoubleFunction<BarClass.Property> get = property -> block.get(bar, property);
        BarClass barClass = block.classOf(bar);
        double ea = get.applyAsDouble(BarClass.Property.EA)
                + get.applyAsDouble(BarClass.Property.K) * Doubles.norm(block.chord(bar));
        double area = barClass.has(BarClass.Property.YOUNG)
                ? ea / get.applyAsDouble(BarClass.Property.YOUNG)
                : barClass.has(BarClass.Property.AREA) ? get.applyAsDouble(BarClass.Property.AREA) : 1;
        double young = ea / area;
        double density = block.lattice.masses().origin() == Masses.Origin.GIVEN
                ? get.applyAsDouble(BarClass.Property.MASS) / area
                : 0;
        String direction = Ascii.reals(d == 2 ? new double[] {0, 0, -1} : block.across(bar)) + "\n";
        String comment = "** Class " + (block.lattice.bars().get(bar).barClass() + 1) + "\n";
        if (barClass.isBeam() && barClass.shape() == BarClass.Shape.NONE) {
            double moment = get.applyAsDouble(BarClass.Property.EI) / young;
            double ga = get.applyAsDouble(BarClass.Property.GA);
            return comment + "*BEAM GENERAL SECTION, ELSET=@, SECTION=GENERAL"
                    + (density > 0 ? ", DENSITY=" + Ascii.real(density) : "") + "\n"
                    + Ascii.reals(
                            area,
                            moment,
                            0,
                            moment,
                            d == 2 ? 2 * moment : 2 * get.applyAsDouble(BarClass.Property.GJ) / young)
                    + "\n"
                    + direction + Ascii.reals(young, young / 2, get.applyAsDouble(BarClass.Property.ALPHA)) + "\n"
                    + (ga > 0 ? "*TRANSVERSE SHEAR STIFFNESS\n" + Ascii.reals(ga, ga) + "\n" : "");
        }
        double r = get.applyAsDouble(BarClass.Property.RADIUS);
        String shape = switch (barClass.shape()) {
            case TUBE -> "PIPE\n" + Ascii.reals(r, r - get.applyAsDouble(BarClass.Property.BORE));
            case RECTANGLE ->
                "RECT\n"
                        + Ascii.reals(
                                get.applyAsDouble(BarClass.Property.WIDTH),
                                get.applyAsDouble(BarClass.Property.HEIGHT));
            case WALL -> "RECT\n" + Ascii.reals(1, 2 * r);
            default -> "CIRC\n" + Ascii.real(r);
        };
        return comment + "*MATERIAL, NAME=M_@\n*ELASTIC\n"
                + Ascii.reals(
                        young,
                        barClass.has(BarClass.Property.POISSON) ? get.applyAsDouble(BarClass.Property.POISSON) : 0.3)
                + "\n"
                + (density > 0 ? "*DENSITY\n" + Ascii.real(density) + "\n" : "")
                + (barClass.has(BarClass.Property.ALPHA)
                        ? "*EXPANSION\n" + Ascii.real(get.applyAsDouble(BarClass.Property.ALPHA)) + "\n"
                        : "")
                + (barClass.isBeam()
                        ? "*BEAM SECTION, ELSET=@, MATERIAL=M_@, SECTION=" + shape + "\n" + direction
                        : "*SOLID SECTION, ELSET=@, MATERIAL=M_@\n" + Ascii.real(area) + "\n");
    }
}
