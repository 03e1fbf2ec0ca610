package dev.latticegen.internal.periodic;

import static java.util.Objects.requireNonNull;

import dev.latticegen.internal.algebra.Algebra;
import dev.latticegen.internal.algebra.Block;
import dev.latticegen.internal.algebra.Condition;
import dev.latticegen.internal.algebra.Operand;
import dev.latticegen.internal.algebra.Sparsity;
import dev.latticegen.internal.model.Bar;
import dev.latticegen.internal.model.BarClass;
import dev.latticegen.internal.model.Expression;
import dev.latticegen.internal.model.Geometry;
import dev.latticegen.internal.model.LatticeModel;
import dev.latticegen.internal.model.Masses;
import dev.latticegen.internal.model.Shift;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Scalar;
import dev.latticegen.internal.number.Vectors;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Step 1: every bar as springs, in the rows that {@link Numbering} describes. */
public final class Springs<S extends Scalar<S>> {
    /** The length of a row of {@link #sections}. */
    public static final int SECTION = BarKind.SECTION;

    private final Algebra<S> algebra;
    private final Numbering numbering;
    private final Geometry<S> geometry;
    private final Block<S> periods;
    private final Block<S> positions;
    private final Block<S> chords;
    private final List<List<Long>> references;
    private final Memo memo = new Memo();
    private final S volume;
    private final Block<S> volumeBlock;

    Springs(Algebra<S> algebra, Numbering numbering, List<List<Long>> references, Geometry<S> geometry) {
        this.algebra = algebra;
        this.numbering = numbering;
        this.geometry = geometry;
        periods = algebra.block("periods", Vectors.flatten(geometry.periods()));
        positions = algebra.block("positions", Vectors.flatten(geometry.positions()));
        volume = Vectors.determinant(geometry.periods()).abs();
        volumeBlock = algebra.block("volume", List.of(volume));
        List<Bar> bars = numbering.lattice().bars();
        chords = combineEnds(
                "chords",
                -1,
                bars,
                bar -> bars.get(bar).to().shift().minus(bars.get(bar).from().shift()));
        this.references = references;
    }

    /** For each bar: the position of its second node, plus or minus that of its first, plus some periods. */
    public Block<S> combineEnds(String name, int sign, List<Bar> bars, IntFunction<Shift> shift) {
        int d = numbering.dimension();
        int count = bars.size();
        Block<S> steps = algebra.block(
                name + "Shifts",
                Vectors.of(count * d, i -> algebra.of(shift.apply(i / d).along(i % d))));
        return algebra.map(
                name,
                List.of(
                        Operand.rows(
                                positions, d, count, i -> bars.get(i).from().node()),
                        Operand.rows(positions, d, count, i -> bars.get(i).to().node()),
                        Operand.rows(steps, d),
                        Operand.shared(periods, count)),
                in -> Vectors.plus(
                        Vectors.plus(in.get(1), Vectors.scaled(in.get(0), sign, 1)),
                        Vectors.combine(in.get(2), Vectors.rows(in.get(3), d))));
    }

    private Block<S> springsOf(BarKind kind, List<Integer> members, Block<S> sections) {
        int d = numbering.dimension();
        int count = members.size();
        List<Operand<S>> operands = new ArrayList<>(List.of(
                kind == BarKind.PIVOT
                        ? Operand.shared(algebra.block("noChord", Collections.nCopies(d, algebra.of(0))), count)
                        : Operand.rows(chords, d, count, members::get),
                Operand.rows(
                        sections,
                        BarKind.SECTION,
                        count,
                        i -> numbering.members().get(members.get(i)).barClass())));
        if (kind == BarKind.BEAM && d == 3) {
            List<S> vectors = Vectors.of(
                    count * d,
                    i -> algebra.of(references.get(members.get(i / d)).get(i % d)));
            operands.add(Operand.rows(algebra.block("references", vectors), d));
        }
        return algebra.map(kind.name().toLowerCase(Locale.ROOT) + "Springs", operands, in -> {
            List<S> rows = new ArrayList<>();
            List<S> reference = in.size() > 2 ? in.get(2) : List.of();
            for (BarKind.Spring<S> spring : kind.springs(in.get(0), in.get(1), reference, algebra.of(1))) {
                List<S> displacement = padded(spring.displacement(), d);
                List<S> rotation = padded(spring.rotation(), numbering.endFreedoms() - d);
                rows.add(spring.stiffness());
                rows.addAll(Vectors.scaled(in.get(0), 1, 2));
                rows.addAll(Vectors.scaled(displacement, -1, 1));
                rows.addAll(Vectors.scaled(rotation, spring.mode() == BarKind.Mode.SWAY ? 1 : -1, 1));
                rows.addAll(displacement);
                rows.addAll(rotation);
            }
            return rows;
        });
    }

    private List<S> padded(List<S> coefficients, int size) {
        return coefficients.isEmpty() ? Collections.nCopies(size, algebra.of(0)) : coefficients;
    }

    /** What the geometry and the sections must satisfy for the springs to mean anything. */
    public List<Condition<S>> conditions() {
        LatticeModel lattice = numbering.lattice();
        List<Condition<S>> conditions = new ArrayList<>();
        S zero = algebra.of(0);
        conditions.add(Condition.of(
                algebra.block("radicands", geometry.radicands()),
                algebra.of(new BigDecimal("-1e-200")),
                "an expression takes the square root of a negative number"));
        List<S> squares = geometry.periods().stream()
                .map(period -> Vectors.dot(period, period))
                .toList();
        S flat = algebra.of(new BigDecimal("1e-20"));
        S determinant = Vectors.determinant(geometry.periods());
        conditions.add(Condition.of(
                algebra.block("squaredVolume", List.of(determinant.times(determinant))),
                squares.stream().reduce(flat, Scalar::times),
                "the periods are linearly dependent or undefined"));
        conditions.add(new Condition<>(
                Operand.rows(
                        algebra.map(
                                "squaredLengths",
                                List.of(Operand.rows(chords, numbering.dimension())),
                                in -> List.of(Vectors.dot(in.get(0), in.get(0)))),
                        1),
                squares.get(0).times(flat),
                "the bar %s has zero or undefined length",
                lattice.bars().stream().map(Bar::label).toList()));
        List<S> properties = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int c = 0; c < lattice.classes().size(); c++) {
            Map<BarClass.Property, S> elastic = new EnumMap<>(geometry.section(c));
            elastic.keySet()
                    .removeAll(Set.of(BarClass.Property.MASS, BarClass.Property.GYRATION, BarClass.Property.RADIUS));
            properties.addAll(elastic.values());
            names.addAll(
                    Collections.nCopies(elastic.size(), lattice.classes().get(c).name()));
        }
        conditions.add(new Condition<>(
                Operand.rows(algebra.block("sectionProperties", properties), 1),
                zero,
                "a property of the section of class '%s' is not positive",
                names));
        List<BarClass> pivots = lattice.pivots().classes();
        if (!pivots.isEmpty()) {
            List<S> turns = Vectors.of(
                    pivots.size(),
                    c -> requireNonNull(
                            geometry.section(lattice.classes().size() + c).get(BarClass.Property.TURN)));
            conditions.add(new Condition<>(
                    Operand.rows(algebra.block("pivotStiffnesses", turns), 1),
                    zero,
                    "the stiffness of the pivot '%s' is not positive",
                    pivots.stream().map(BarClass::name).toList()));
        }
        if (lattice.masses().origin() == Masses.Origin.GIVEN) {
            addMassConditions(conditions);
        }
        return conditions;
    }

    private void addMassConditions(List<Condition<S>> conditions) {
        LatticeModel lattice = numbering.lattice();
        Map<String, S> masses = new LinkedHashMap<>();
        for (int node = 0; node < lattice.nodes().size(); node++) {
            if (!lattice.masses().atNodes().get(node).equals(Expression.of(0))) {
                masses.put(lattice.nodes().get(node).name(), geometry.masses().get(node));
            }
        }
        List<S> all = new ArrayList<>(masses.values());
        List<String> names = new ArrayList<>(masses.keySet());
        lattice.bars().stream().map(Bar::barClass).distinct().forEach(c -> {
            all.add(requireNonNull(geometry.section(c).get(BarClass.Property.MASS)));
            names.add(lattice.classes().get(c).name());
        });
        conditions.add(new Condition<>(
                Operand.rows(algebra.block("masses", all), 1),
                algebra.of(new BigDecimal("-1e-200")),
                "the mass of '%s' is negative",
                names));
        conditions.add(Condition.of(
                algebra.block("anyMass", List.of(Vectors.sum(all.size(), all::get))),
                algebra.of(0),
                "the lattice has no mass anywhere"));
    }

    /** The stiffest spring over the softest, with rotations counted over the length of their bars. */
    public static double contrast(Springs<Real> springs) {
        Operand<Real> each = springs.each();
        // A pivot has no length, and takes the first bar's.
        ToDoubleFunction<List<Real>> length = row ->
                2 * Vectors.norm(springs.halfChord(Vectors.norm(springs.halfChord(row)) > 0 ? row : each.item(0)));
        var stiffnesses = IntStream.range(0, each.count())
                .mapToObj(each::item)
                .mapToDouble(row -> springs.stiffness(row).toDouble()
                        * StrictMath.pow(reach(springs, row, length.applyAsDouble(row)), 2))
                .summaryStatistics();
        return stiffnesses.getMax() / stiffnesses.getMin();
    }

    /** The size of a spring's coefficients, with rotations counted over the given length. */
    static double reach(Springs<Real> springs, List<Real> row, double length) {
        List<Real> rotation = springs.rotation(row, 1);
        return Vectors.norm(springs.displacement(row)) + (rotation.isEmpty() ? 0 : Vectors.norm(rotation) / length);
    }

    public Algebra<S> algebra() {
        return algebra;
    }

    public Numbering numbering() {
        return numbering;
    }

    public Geometry<S> geometry() {
        return geometry;
    }

    public Block<S> periods() {
        return periods;
    }

    public Block<S> positions() {
        return positions;
    }

    /** Made when first needed, since the conditions can be had without it. */
    public Block<S> table() {
        return memo.once("table", () -> {
            List<Block<S>> parts = new ArrayList<>();
            numbering.barsByKind().forEach((kind, members) -> parts.add(springsOf(kind, members, sections())));
            return algebra.join("springs", parts);
        });
    }

    /** For each class: its k or EA, then its EI, GJ and 1/GA, with zero for what it lacks. */
    public Block<S> sections() {
        return memo.once(
                "sections",
                () -> algebra.block(
                        "sections",
                        Vectors.flatten(Vectors.of(
                                numbering.lattice().memberClasses().size(),
                                c -> BarKind.section(geometry.section(c), algebra)))));
    }

    /** A row for each bar. */
    public Block<S> chords() {
        return chords;
    }

    /** What each spring's second end adds to its stretch, less what its first does. Their sum is given. */
    public Block<S> endDifferences(Block<S> freedoms, Block<S> sums) {
        Block<S> second = algebra.product(
                "endStretches", numbering.secondEnds(), table(), freedoms, freedoms.size() / numbering.rows());
        return algebra.map(
                "endDifferences",
                List.of(Operand.rows(second, 1), Operand.rows(sums, 1)),
                in -> Vectors.minus(Vectors.scaled(in.get(0), 2, 1), in.get(1)));
    }

    /** For a lattice whose bars all have areas. */
    public Block<S> relativeDensity() {
        List<Bar> bars = numbering.lattice().bars();
        Block<S> areas = algebra.block(
                "areas",
                Vectors.of(
                        numbering.lattice().classes().size(),
                        c -> geometry.section(c).getOrDefault(BarClass.Property.AREA, algebra.of(0))));
        List<S> filled = algebra.sum(
                "barVolumes",
                List.of(
                        Operand.rows(chords, numbering.dimension()),
                        Operand.rows(areas, 1, bars.size(), bar -> bars.get(bar).barClass())),
                in -> Vectors.times(Vectors.dot(in.get(0), in.get(0)).sqrt(), in.get(1)));
        return algebra.block("relativeDensity", List.of(filled.get(0).over(volume)));
    }

    /** Of the cell. */
    public S volume() {
        return volume;
    }

    public Block<S> volumeBlock() {
        return volumeBlock;
    }

    /** The stretches that uniform displacement gradients cause. These have a row for each du_k/dx_j, and a column each. */
    public Block<S> underGradient(Block<S> gradients) {
        int d = numbering.dimension();
        int width = gradients.size() / (d * d);
        Sparsity along = Sparsity.of(
                chords.size(),
                d * d,
                (row, pattern) -> IntStream.range(0, d).forEach(j -> pattern.add(row % d * d + j, row / d * d + j)));
        Sparsity felt = Sparsity.of(
                numbering.springs(),
                chords.size(),
                (spring, pattern) -> IntStream.range(0, numbering.feelsDisplacement(spring) ? d : 0)
                        .forEach(k -> pattern.add(
                                numbering.barOf(spring) * d + k,
                                spring * numbering.springWidth() + numbering.endOffset(1) + k)));
        return algebra.product(
                "gradientStretches",
                felt,
                table(),
                algebra.product("gradientGaps", along, chords, gradients, width),
                width);
    }

    /** Each spring's row, for {@link #stiffness}, {@link #halfChord}, {@link #displacement} and {@link #rotation}. */
    public Operand<S> each() {
        return Operand.rows(table(), numbering.springWidth());
    }

    public S stiffness(List<S> row) {
        return row.get(0);
    }

    public List<S> halfChord(List<S> row) {
        return row.subList(1, numbering.endOffset(0));
    }

    /** The stretch per unit displacement of the second end; the first end has its negative. */
    public List<S> displacement(List<S> row) {
        return row.subList(numbering.endOffset(1), numbering.endOffset(1) + numbering.dimension());
    }

    public List<S> rotation(List<S> row, int end) {
        return row.subList(numbering.endOffset(end) + numbering.dimension(), numbering.endOffset(end + 1));
    }
}
